package testenv

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Folder writes some files to a new folder, and returns its path.
func Folder(tb testing.TB, files map[string]string) string {
	tb.Helper()
	dir := tb.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

// Compile loads and compiles a filing that must be sound.
func Compile(tb testing.TB, dir string) *interpreter.Program {
	tb.Helper()
	filing, err := spec.Load(dir)
	if err != nil {
		tb.Fatal(err)
	}
	program, err := interpreter.Compile(filing)
	if err != nil {
		tb.Fatal(err)
	}
	return program
}

// Run evaluates a filing that must be sound.
func Run(tb testing.TB, dir string, set ...interpreter.Setting) *interpreter.Result {
	tb.Helper()
	result, err := Compile(tb, dir).Run(interpreter.Overrides{Set: set})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}
