// Package companytest tests the methods of a company's own filing, in filings/methods.
package companytest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// files are the contents of a filing's folder, by name.
type files map[string]string

// write makes a filing that extends the bundled methods, and returns its folder.
func (f files) write(tb testing.TB, dir string) string {
	tb.Helper()
	methods, err := filepath.Rel(dir, filepath.Join(testenv.Root(tb), "filings", "methods"))
	must(tb, err)
	must(tb, os.WriteFile(filepath.Join(dir, "filing.hcl"), fmt.Appendf(nil, "filing { extends = [%q] }\n", filepath.ToSlash(methods)), 0o600))
	for name, text := range f {
		must(tb, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	return dir
}

func evaluate(dir string) (*interpreter.Result, error) {
	filing, err := spec.Load(dir)
	if err != nil {
		return nil, err
	}
	program, err := interpreter.Compile(filing)
	if err != nil {
		return nil, err
	}
	return program.Run(interpreter.Overrides{})
}

func (f files) run(tb testing.TB) *interpreter.Result {
	tb.Helper()
	result, err := evaluate(f.write(tb, tb.TempDir()))
	must(tb, err)
	return result
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func read(tb testing.TB, path ...string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(tb, err)
	return string(text)
}

// none stands for a missing cell among the figures that a test expects.
var none = math.NaN()

// figures are the values that some addresses must have, to nine digits.
type figures map[string]float64

func (want figures) holdIn(t *testing.T, result *interpreter.Result) {
	t.Helper()
	for address, figure := range want {
		got, err := result.Value(address)
		must(t, err)
		if math.IsNaN(figure) != (got.Kind == functions.Missing) || math.Abs(got.Number-figure) > 1e-9*max(1, math.Abs(figure)) {
			t.Errorf("%s = %s, want %v", address, got, figure)
		}
	}
}

// objections returns what a filing's faults or failed checks say.
func (f files) objections(t *testing.T) string {
	t.Helper()
	result, err := evaluate(f.write(t, t.TempDir()))
	if err != nil {
		return err.Error()
	}
	var said []string
	for _, finding := range result.Findings() {
		said = append(said, finding.Problem)
	}
	return strings.Join(said, "\n")
}
