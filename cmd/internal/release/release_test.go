package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func TestArchiveRunsTennesseeOutsideTheCheckout(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("this unpacks a tar archive")
	}
	// Paths are not trimmed, so that the build can use the packages that are already compiled.
	r := release{checkout: testenv.Root(t), version: "v0.0.1-test", output: t.TempDir()}
	if err := r.build([]string{runtime.GOOS + "/" + runtime.GOARCH}); err != nil {
		t.Fatal(err)
	}
	folder := "ratespec_v0.0.1-test_" + runtime.GOOS + "_" + runtime.GOARCH
	path := filepath.Join(r.output, folder+".tar.gz")
	archive, _ := os.ReadFile(path)
	sums, _ := os.ReadFile(filepath.Join(r.output, "SHA256SUMS"))
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), folder); string(sums) != want {
		t.Errorf("SHA256SUMS is %q, want %q", sums, want)
	}

	elsewhere := t.TempDir()
	run := func(name string, args ...string) string {
		command := exec.Command(name, args...)
		command.Dir = elsewhere
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
		return string(output)
	}
	run("tar", "-xzf", path)
	program := filepath.Join(elsewhere, folder, "ratespec")
	if got := run(program, "version"); got != "ratespec v0.0.1-test\n" {
		t.Errorf("the version is %q", got)
	}
	run(program, "init", "--from", "tn-bp-2020", "tennessee")
	if got := run(program, "check", "tennessee"); !strings.Contains(got, " 0 fail") {
		t.Errorf("check printed:\n%s", got)
	}
	if _, err := os.Stat(filepath.Join(elsewhere, folder, "docs", "data.md")); err != nil {
		t.Errorf("the archive lacks the manual: %v", err)
	}
}

func TestZipHoldsItsMembersAndRepeats(t *testing.T) {
	members := []member{{"ratespec.exe", 0o755, []byte("MZ")}, {"docs/data.md", 0o644, []byte("# Data")}}
	first, _ := zipped("top", members)
	if second, _ := zipped("top", members); !bytes.Equal(first, second) {
		t.Error("two archives of the same files differ")
	}
	archive, err := zip.NewReader(bytes.NewReader(first), int64(len(first)))
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range members {
		if content, err := fs.ReadFile(archive, "top/"+m.name); err != nil || !bytes.Equal(content, m.content) {
			t.Errorf("%s holds %q: %v", m.name, content, err)
		}
	}
}

func TestABadCallWritesNothing(t *testing.T) {
	root := testenv.Root(t)
	for want, c := range map[string]struct{ checkout, version, target string }{
		"give the version":    {root, "1.0", "linux/amd64"},
		"top of the checkout": {t.TempDir(), "v1.0.0", "linux/amd64"},
		"SYSTEM/PROCESSOR":    {root, "v1.0.0", "linux"},
		"unsupported":         {root, "v1.0.0", "abacus/amd64"},
	} {
		r := release{checkout: c.checkout, version: c.version, output: t.TempDir()}
		if err := r.build([]string{c.target}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
		if written, _ := os.ReadDir(r.output); len(written) > 0 {
			t.Errorf("after %q it left %v", want, written)
		}
	}
}
