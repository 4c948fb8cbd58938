package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestServeAnswersUntilItIsStopped(t *testing.T) {
	running, stop := context.WithCancel(t.Context())
	defer stop()
	printed, stdout := io.Pipe()
	root := newRoot()
	root.SetArgs([]string{"serve", "../report/testdata/small", "--addr", "127.0.0.1:0", "--set", "target=35%"})
	root.SetOut(stdout)
	ended := make(chan error, 1)
	go func() {
		ended <- root.ExecuteContext(running)
		_ = stdout.Close()
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	url := regexp.MustCompile(`http://127.0.0.1:\d+/`).FindString(line)
	if url == "" {
		t.Fatalf("it printed %q, and ended with %v", line, <-ended)
	}

	page, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer page.Body.Close()
	if text, _ := io.ReadAll(page.Body); !strings.Contains(string(text), "110.0%") {
		t.Error("the page does not open with the setting in force")
	}
	download, err := http.Post(url+"workbook", "application/json", strings.NewReader(`{"set": [{"address": "target", "value": "50%"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	defer download.Body.Close()
	book, err := excelize.OpenReader(download.Body)
	if err != nil {
		t.Fatal(err)
	}
	if rows, err := book.GetRows("A1"); !slices.Contains(slices.Concat(rows...), "+47.0%") {
		t.Errorf("the workbook lacks the changed indication: %q (%v)", rows, err)
	}

	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}
