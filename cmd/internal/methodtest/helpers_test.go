package methodtest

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
)

// reporter is what a test and a property test have in common.
type reporter interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// bundled returns the folder of a filing in filings/.
func bundled(tb testing.TB, name string) string {
	tb.Helper()
	return filepath.Join(testenv.Root(tb), "filings", name)
}

// extend writes a filing that extends a bundled one, and returns its folder. hcl is all
// its blocks but the filing block, and data its other files by name.
func extend(tb testing.TB, parent, hcl string, data map[string]string) string {
	tb.Helper()
	dir := tb.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	write("filing.hcl", fmt.Sprintf("filing {\n  id = \"test\"\n  language = 1\n  extends = [%q]\n}\n%s\n", filepath.ToSlash(bundled(tb, parent)), hcl))
	for name, text := range data {
		write(name, text)
	}
	return dir
}

// run evaluates a program with settings that are written as for --set: "address=value".
func run(t reporter, program *interpreter.Program, settings ...string) *interpreter.Result {
	t.Helper()
	var overrides interpreter.Overrides
	for _, setting := range settings {
		at := strings.LastIndex(setting, "=")
		overrides.Set = append(overrides.Set, interpreter.Setting{Address: setting[:at], Value: setting[at+1:]})
	}
	result, err := program.Run(overrides)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return result
}

func value(t reporter, result *interpreter.Result, address string) functions.Value {
	t.Helper()
	v, err := result.Value(address)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return v
}

func number(t reporter, result *interpreter.Result, address string) float64 {
	t.Helper()
	v := value(t, result, address)
	if v.Kind != functions.Number {
		t.Fatalf("%s is %s, not a number", address, v.Kind)
	}
	return v.Number
}

// near reports a cell that is further than tolerance from want.
func near(t reporter, result *interpreter.Result, address string, want, tolerance float64) {
	t.Helper()
	if got := number(t, result, address); math.Abs(got-want) > tolerance {
		t.Errorf("%s = %v, want %v", address, got, want)
	}
}

// expect holds cells to figures that are exact, but for floating point.
func expect(t reporter, result *interpreter.Result, figures map[string]float64) {
	t.Helper()
	for address, want := range figures {
		near(t, result, address, want, 1e-12*max(1, math.Abs(want)))
	}
}

// failedChecks returns the messages of the checks that do not hold: the warnings, or the errors.
func failedChecks(result *interpreter.Result, warnings bool) []string {
	var problems []string
	for _, finding := range result.Findings() {
		if finding.Warning == warnings {
			problems = append(problems, finding.Problem)
		}
	}
	return problems
}

// fails reports whether an error check of that name does not hold.
func fails(result *interpreter.Result, check string) bool {
	return strings.Contains(strings.Join(failedChecks(result, false), "\n"), check+`"`)
}
