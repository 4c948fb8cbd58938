package interpreter

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// compileText compiles a spec, which may be followed by other files in txtar form.
func compileText(tb testing.TB, text string) (*Program, error) {
	tb.Helper()
	archive, dir := txtar.Parse([]byte(text)), filepath.Join(tb.TempDir(), "filing")
	if !strings.Contains(string(archive.Comment), "filing {") {
		archive.Comment = append(slices.Clip(archive.Comment), "\nfiling { language = 1 }\n"...)
	}
	for _, file := range append(archive.Files, txtar.File{Name: "filing.hcl", Data: archive.Comment}) {
		path := filepath.Join(dir, file.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, file.Data, 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	filing, err := spec.Load(dir)
	if err != nil {
		return nil, err
	}
	return Compile(filing)
}

func runText(tb testing.TB, text string) (*Result, error) {
	tb.Helper()
	program, err := compileText(tb, text)
	if err != nil {
		return nil, err
	}
	return program.Run(Overrides{})
}

func mustRun(tb testing.TB, text string) *Result {
	tb.Helper()
	result, err := runText(tb, text)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// cellsText lists the cells at an address, at ten digits.
func cellsText(tb testing.TB, result *Result, address string) string {
	tb.Helper()
	cells, err := result.Program.Cells(address)
	if err != nil {
		tb.Fatal(err)
	}
	texts := make([]string, len(cells))
	for i, c := range cells {
		if texts[i] = (*functions.Format)(nil).Display(result.At(c)); result.At(c).Kind == functions.Missing {
			texts[i] = "missing"
		}
	}
	return strings.Join(texts, ", ")
}

func wantCells(tb testing.TB, result *Result, want map[string]string) {
	tb.Helper()
	for address, cells := range want {
		if got := cellsText(tb, result, address); got != cells {
			tb.Errorf("%s = %s, want %s", address, got, cells)
		}
	}
}
