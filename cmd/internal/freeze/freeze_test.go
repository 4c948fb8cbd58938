package freeze

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

var (
	formats = []string{
		"General", "0", "0.000", "#,##0", "$#,##0.00", "+0.0%;-0.0%;0.0%", "#,##0,", `0.0,,"M"`, "0.00E+00", "#,##0;(#,##0);-", "#.##", "00000",
		`0.0"x"`, `"yes";"no";"nil"`, "0.0;0.0", `0"%"`, "m/d/yyyy", "0.00000000000000000000", `"="0`, `0"00"`, "0%", "@", `0","0`,
	}
	texts = []string{
		"plain", "", " padded ", "=1+2", "+cmd", "-x", "@SUM(A1)", "-5", "'quoted", `"quoted"`, "NA", "n/a", "missing", "null", "--", "-", "#N/A",
		"0,5", "1.234,5", "06021", "3/1/2021", "true", "a,b", "a;b", "two\nlines", "cr\r\nlf", "tab\t", "<b>bold</b>", `="x"`, "Total", "Note: x",
		"naïve 東京", "\u00a0", `back\slash`, "[x]", "a=b", "sep=;", "cell", "expected", "*", "one two three four five.",
	}
)

func evaluate(t *testing.T, source string) *interpreter.Result {
	t.Helper()
	return testenv.Run(t, testenv.Folder(t, map[string]string{"filing.hcl": source}))
}

// mustFreeze freezes a filing, and requires that so many figures tie and none is a formula.
func mustFreeze(t *testing.T, source string, figures int) {
	t.Helper()
	result := evaluate(t, source)
	plan, err := New(result, nil)
	if err == nil {
		err = plan.Apply(false)
	}
	if err != nil {
		t.Fatal(err)
	}
	report, err := golden.Compare(result)
	if err != nil || report.Count(golden.Ties) != figures || !report.Passes() {
		t.Fatalf("want %d figures that tie, got %+v, %v", figures, report, err)
	}
	for _, f := range report.Figures {
		if f.Cell.Node.Kind == functions.Text && strings.ContainsAny(f.Expected[:1], "=+-@") || strings.HasPrefix(f.Expected, "=") {
			t.Errorf("%s would be a formula in a spreadsheet", f.Expected)
		}
	}
	if again, err := New(result, nil); err != nil || again.Pending() > 0 {
		t.Errorf("a second freeze would change something: %v", err)
	}
}

func TestEveryFormatTies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	numbers := []float64{0, 1, -1, 0.5, -0.0004, 1234, 999.9995, 9.9999999999, 1e15, 1e-12, 1e300, 1e-300, 123456789012.5}
	for range 60 {
		numbers = append(numbers, (random.Float64()-0.5)*math.Pow10(random.IntN(30)-12))
	}
	var keys, values []string
	for i, x := range numbers {
		keys, values = append(keys, strconv.Itoa(i)), append(values, strconv.FormatFloat(x, 'e', -1, 64))
	}
	source := fmt.Sprintf("dimension \"k\" { keys = [%s] }\ninput \"x\" {\nover = [\"k\"]\nvalue = [%s]\n}\n", strings.Join(keys, ", "), strings.Join(values, ", "))
	for i, format := range formats {
		source += fmt.Sprintf("exhibit \"e%d\" {\ncolumn \"v\" {\nformula = \"x\"\nformat = %q\n}\n}\n", i, format)
	}
	mustFreeze(t, source, len(numbers)*len(formats))
}

func TestEveryTextTiesAsValueAndAsKey(t *testing.T) {
	var source strings.Builder
	for i, text := range texts {
		fmt.Fprintf(&source, "input \"t%d\" { value = %q }\ndimension \"d%[1]d\" { keys = [%[2]q] }\n", i, text)
		fmt.Fprintf(&source, "exhibit \"alone%d\" {\nline \"note\" { formula = \"t%[1]d\" }\n}\n", i)
		fmt.Fprintf(&source, "exhibit \"mixed%d\" {\nline \"a\" { formula = \"t%[1]d\" }\nline \"b\" { formula = \"t%[1]d\" }\n", i)
		fmt.Fprintf(&source, "line \"total\" {\nformula = \"1.234\"\nround = 3\n}\nline \"source\" { formula = \"d%d\" }\n}\n", i)
	}
	mustFreeze(t, source.String(), 5*len(texts))
}

func TestDatesBooleansAndAmbiguousKeysTie(t *testing.T) {
	mustFreeze(t, `
dimension "from" { keys = [1, 2.5] }
dimension "to" { keys = [1, 2.5] }
dimension "day" {
  keys   = ["2020-02-01", "2020-03-04"]
  format = "mmm-yy"
}
exhibit "e" {
  column "gap" {
    formula = "to - from"
    total   = "sum(gap, to)"
  }
  column "later" { formula = "to > from" }
  column "due" {
    formula = "add_months(day, 1)"
    format  = "d/m/yy"
  }
}`, 4+2+4+2)
}

func TestFigures(t *testing.T) {
	for _, c := range []struct {
		number       float64
		format, want string
	}{
		{-0.1624, "+0.0%;-0.0%;0.0%", "-16.2%"},
		{1234567.8, "$#,##0", "$1,234,568"},
		{1234567.8, "#,##0,", "1234568"},
		{-12.34, "0.0;0.0", "-12.3"},
		{1.5, "0.###", "1.500"},
		{1.5, "General", "1.500000000"},
	} {
		format, err := functions.ParseFormat(c.format)
		if got := numberFigure(functions.NumberValue(c.number), format); err != nil || got != c.want {
			t.Errorf("%v as %s: got %s (%v), want %s", c.number, c.format, got, err, c.want)
		}
	}
}
