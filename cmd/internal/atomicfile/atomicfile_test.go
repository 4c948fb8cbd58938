//go:build unix

package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out.csv")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

// wantAlone also fails if a draft was left beside the file.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	files, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(files) != 1 {
		t.Errorf("the file holds %.20q among %v, want %q alone", got, files, want)
	}
}

func TestReplacingKeepsLinkAndPermissions(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	must(t, os.Chmod(path, 0o662))
	must(t, os.Symlink(path, link))
	must(t, WriteBytes(link, []byte("new")))
	wantAlone(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o662 {
		t.Errorf("the mode changed: %v, %v", info, err)
	}
}

func TestLinkToNewFile(t *testing.T) {
	folder := t.TempDir()
	must(t, os.Mkdir(filepath.Join(folder, "to"), 0o700))
	must(t, os.Symlink("to/new", filepath.Join(folder, "link")))
	must(t, WriteBytes(filepath.Join(folder, "link"), []byte("new")))
	wantAlone(t, filepath.Join(folder, "to", "new"), "new")
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	path, failure := oldFile(t), errors.New("failed")
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want the writer's error", err)
	}
	wantAlone(t, path, "old")
}

func TestRefusals(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o400))
	for target, want := range map[string]string{
		path: "read-only", filepath.Dir(path): "is a folder", path + "-no/file": "folder does not exist",
	} {
		if err := WriteBytes(target, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", target, err, want)
		}
	}
	wantAlone(t, path, "old")
}

func TestPipeIsWrittenDirectly(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	must(t, exec.CommandContext(t.Context(), "mkfifo", pipe).Run())
	reader, err := os.OpenFile(pipe, os.O_RDWR, 0)
	must(t, err)
	defer reader.Close()
	must(t, WriteBytes(pipe, []byte("new\n")))
	if info, err := os.Stat(pipe); err != nil || info.Mode().IsRegular() {
		t.Fatalf("the pipe was replaced: %v", err)
	}
	if got, err := bufio.NewReader(reader).ReadString('\n'); got != "new\n" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestInterruptKeepsTheOldFile(t *testing.T) {
	if path := os.Getenv("INTERRUPTED_FILE"); path != "" {
		must(t, Write(path, func(w io.Writer) error {
			_, err := w.Write(make([]byte, 1<<20))
			must(t, WriteBytes("/dev/stdout", []byte("writing\n")))
			time.Sleep(time.Minute)
			return err
		}))
		return
	}
	path := oldFile(t)
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	child.Env = append(os.Environ(), "INTERRUPTED_FILE="+path)
	output, err := child.StdoutPipe()
	must(t, err)
	must(t, child.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	must(t, err)
	must(t, child.Process.Signal(syscall.SIGTERM))
	if child.Wait() == nil {
		t.Error("the interrupted program reported success")
	}
	wantAlone(t, path, "old")
}
