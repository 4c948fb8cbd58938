package interpreter

import (
	"strings"
	"testing"

	"github.com/ratespec/ratespec/functions"
)

// withFormula has the names that functions.Example promises, and a few more.
func withFormula(formula string) string {
	return `
dimension "year" { keys = [2017, 2018, 2019] }
dimension "peril" { keys = ["fire", "wind"] }
input "loss" {
  over  = ["year"]
  value = { 2017 = 100, 2018 = 110, 2019 = 121 }
}
input "rate" {
  over  = ["peril"]
  value = { fire = 0.5, wind = 2 }
}
exhibit "e" {
  column "gap" { formula = "by(year, {2017: 4, 2019: 0})" }
  column "x" {
    formula = <<-END
      ` + formula + `
    END
  }
}`
}

// Each cell's trace must also give its value, since explanations and workbooks are made from it.
func wantFormula(t *testing.T, formula, want string) {
	t.Helper()
	result, err := runText(t, withFormula(formula))
	if err != nil {
		t.Errorf("%s: %v", formula, err)
		return
	}
	if got := cellsText(t, result, "e.x"); got != want {
		t.Errorf("%s = %s, want %s", formula, got, want)
	}
	cells, _ := result.Program.Cells("e.x")
	for _, live := range []bool{false, true} {
		for _, c := range cells {
			if traced := result.Tracer(TraceOptions{Live: live}).Trace(c); traced.Value != result.At(c) {
				t.Errorf("%s: %s traces to %s = %v, but is %v", formula, c, traced, traced.Value, result.At(c))
			}
		}
	}
}

func TestEveryFunctionsExamples(t *testing.T) {
	for _, f := range functions.All() {
		if len(f.Examples) == 0 {
			t.Errorf("%s has no example", f.Name)
		}
		for _, example := range f.Examples {
			wantFormula(t, example.Formula, example.Result)
		}
	}
}

func TestFormulas(t *testing.T) {
	for formula, want := range map[string]string{
		// Arithmetic, with no integers.
		"7 / 2":                           "3.5",
		"-2 ^ 2":                          "-4",
		"2 ^ 3 ^ 2":                       "512",
		"2 ^ -1":                          "0.5",
		"9000000000 * 9000000000":         "8.1E+19",
		"let a = 2; let b = a + 1; a * b": "6",
		"loss | sum(year)":                "331",
		"1 < 2 and not (2 < 1)":           "true",
		"1 < year - 2016 < 3":             "false, true, false",
		// Dimensions line up by name.
		"loss * rate":                   "50, 200, 55, 220, 60.5, 242",
		"2 ^ (2019 - year)":             "4, 2, 1",
		"(loss * rate)[2018][\"wind\"]": "220",
		"peril == \"fire\" ? 1 : rate":  "1, 2",
		// Rounding and comparison are the spreadsheet's.
		"round(0.75 * 1.059 + 0.25 * 1.081, 3)": "1.065",
		"round(-2.5, 0)":                        "-3",
		"round(-0.0001, 2)":                     "0",
		"round(1250, -2)":                       "1300",
		"0.1 + 0.2 == 0.3":                      "true",
		"0.1 + 0.2 > 0.3":                       "false",
		"floor((0.1 + 0.7) * 10)":               "8",
		"round_to(0.075, 0.05)":                 "0.1",
		// Missing is not zero.
		"gap + 1":          "5, missing, 1",
		"gap ?? 9":         "4, 9, 0",
		"gap > 1 ? 1 : 2":  "1, missing, 2",
		"max(gap, 1)":      "4, missing, 1",
		"present(gap)":     "true, false, true",
		"mean(gap, year)":  "2",
		"count(gap, year)": "2",
		"sum(year > 2030 ? loss : missing, year)":                      "missing",
		"count(year > 2030 ? loss : missing, year)":                    "0",
		"weighted_mean(gap, loss, year)":                               "1.809954751", // 400 / 221
		"latest(gap, year, 2)":                                         "4, missing, 0",
		"last(gap, year)":                                              "0",
		"at(loss, year, gap > 1 ? 2018 : 2019)":                        "110, missing, 121",
		"trimmed_mean(by(year, {2017: 5, 2018: 5, 2019: 1}), year, 1)": "5",
		"trimmed_mean(gap, year, 1)":                                   "2",
		// A fault in the branch that is not taken is no fault.
		"gap == 0 ? 0 : 8 / gap": "2, missing, 0",
		"loss ?? (1 / 0)":        "100, 110, 121",
		// Dates.
		`add_months(date("2020-01-31"), 1)`:                      "2020-02-29",
		`months_between(date("2020-02-29"), date("2020-08-31"))`: "6",
		`months_between(date("2020-05-15"), date("2022-03-01"))`: "21.53333333",
		`fiscal_year(date("2018-10-01"), 9)`:                     "2019",
		`fiscal_year(date("2018-09-30"), 9)`:                     "2018",
		// A column may use itself a step away.
		"(previous(x, year) ?? 0) + loss": "100, 210, 331",
		"(next(x, year) ?? 1) * rate":     "0.125, 8, 0.25, 4, 0.5, 2",
	} {
		wantFormula(t, formula, want)
	}
}

func TestFormulasThatAreRefused(t *testing.T) {
	for formula, want := range map[string]string{
		"loss * 5% - 1":                     "remainder",
		"7 // 2":                            "comment",
		"loss / gap ?? 1":                   "without brackets",
		"gap ?? 1 + 2":                      "without brackets",
		"2 ** 3":                            "Write ^",
		"loss = 1":                          "Write ==",
		"not loss > 1":                      "brackets",
		"max(loss, 1,250)":                  "two numbers",
		"2021-03-01":                        "date(",
		"[1, 2]":                            "not values",
		"loss[-1]":                          "-1",
		"loss[2020]":                        "2020",
		"gap == missing":                    "present(x)",
		`peril == "fier"`:                   `Did you mean "fire"`,
		"by(peril, {fier: 1})":              `Did you mean "fire"`,
		"los + 1":                           `Did you mean "loss"`,
		"summ(loss, year)":                  `Did you mean "sum"`,
		"sum(loss)":                         "sum(x, dim",
		"sum(loss, rate)":                   "not one",
		"sum(loss, peril)":                  "peril",
		"if(loss > 1, 1, 2)":                "test ? a : b",
		`loss + "a"`:                        "text",
		"loss ? 1 : 2":                      "number",
		"x + 1":                             "cycle",
		"previous(x, year) + next(x, year)": "cycle",
		"sum(previous(x, year), year)":      "cycle",
		"loss / gap":                        "division by zero in e.x[2019]",
		"sum(loss / gap, year)":             "121 / 0",
		"(loss / gap) ?? 1":                 "division by zero",
		"present(loss / gap)":               "division by zero",
		"ln(-loss)":                         "ln(-100)",
		"10 ^ (loss * 3)":                   "e.x[2018]",
		"(-8) ^ 0.5":                        "(-8) ^ 0.5",
		"at(loss, year, year + 1)":          "2020",
	} {
		if _, err := runText(t, withFormula(formula)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", formula, err, want)
		}
	}
}
