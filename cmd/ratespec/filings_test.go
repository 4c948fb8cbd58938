package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/cli"
	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func mustSucceed(tb testing.TB, args ...string) string {
	tb.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Main(args, &stdout, &stderr); status != 0 {
		tb.Fatalf("ratespec %s: status %d\n%s%s", strings.Join(args, " "), status, &stdout, &stderr)
	}
	return stdout.String()
}

func tennessee(tb testing.TB) string {
	tb.Helper()
	return filepath.Join(testenv.Root(tb), "filings", "tn-bp-2020")
}

func TestEveryFilingTies(t *testing.T) {
	folders, _ := filepath.Glob(filepath.Join(testenv.Root(t), "filings", "*", "expected"))
	if len(folders) == 0 {
		t.Fatal("no filing has golden files")
	}
	for _, folder := range folders {
		mustSucceed(t, "check", filepath.Dir(folder))
	}
}

func TestDesignExamplesTie(t *testing.T) {
	mustSucceed(t, "check", testenv.Shared(t, "design", "example"), testenv.Shared(t, "design", "example-records"))
}

func TestTennesseeHasTwoUnexplainedFigures(t *testing.T) {
	output := mustSucceed(t, "check", tennessee(t), "--why")
	var unexplained []string
	for line := range strings.Lines(output) {
		if strings.Contains(line, " unexplained:") {
			unexplained = append(unexplained, line)
		}
	}
	if len(unexplained) != 2 || !strings.HasPrefix(unexplained[0], "C6.") || !strings.HasPrefix(unexplained[1], "C6.") {
		t.Errorf("want two unexplained figures, both in C6, but got:\n%s", strings.Join(unexplained, ""))
	}
	if want := "1,537 figures: 1,460 tie, 77 known differences, 0 fail"; !strings.Contains(output, want) {
		t.Errorf("the summary is not %q:\n%s", want, output)
	}
}
