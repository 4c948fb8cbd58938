package methodtest

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// withMethods runs a filing that extends filings/methods.
func withMethods(t *testing.T, hcl string, data map[string]string) *interpreter.Result {
	t.Helper()
	return run(t, testenv.Compile(t, extend(t, "methods", hcl, data)))
}

func expectMissing(t *testing.T, result *interpreter.Result, addresses ...string) {
	t.Helper()
	for _, address := range addresses {
		if got := value(t, result, address); got.Kind != functions.Missing {
			t.Errorf("%s = %s, want it missing", address, got)
		}
	}
}

func noError(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func readText(tb testing.TB, path ...string) string {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	noError(tb, err)
	return string(text)
}

// csvRows returns the rows below the headings.
func csvRows(tb testing.TB, text string) [][]string {
	tb.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	noError(tb, err)
	return rows[1:]
}

func parsed(tb testing.TB, text string) float64 {
	tb.Helper()
	x, err := strconv.ParseFloat(text, 64)
	noError(tb, err)
	return x
}

// applied runs one exhibit, x, of a method. blocks declares what its args name.
func applied(t *testing.T, method, args, blocks string) *interpreter.Result {
	t.Helper()
	return withMethods(t, blocks+exhibitOf("x", method, args), nil)
}

func exhibitOf(name, method, args string) string {
	return fmt.Sprintf("\nexhibit %q {\nmethod = %q\nargs = {\n%s\n}\n}\n", name, method, args)
}
