package workbook

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/functions"
)

// awkwardText has names that Excel refuses, and text that it would take for formulas.
const awkwardText = `
filing {
  id    = "R&D &P \"1\""
  title = "=HYPERLINK(\"x\")"
}
dimension "kind" {
  label = "@kind"
  keys  = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "<b>_x0041_"]
}
input "amount" {
  label = "=2+2"
  note  = "+note"
  over  = ["kind"]
  value = { "=1+1" = 1, "+SUM(A1)" = 2, "-2+3" = 3, "@cmd" = 4, "<b>_x0041_" = 5 }
}
input "word" { value = "=3+3" }
input "old" { value = "1850-06-01" }
exhibit "a" {
  number = "A/1: [draft]*?"
  title  = "-title"
  column "x" { formula = "amount * 2" }
  column "key" { formula = "kind" }
  line "said" { formula = "word" }
  line "lines" { formula = "word == \"x\" ? word : \"two\\nlines\"" }
  line "older" { formula = "add_months(old, 1)" }
  line "share" { formula = "sum(x, kind) / 3" }
}
select "a.share" {
  value  = 7
  reason = "=4+4"
}
`

var awkwardNumbers = []string{
	"A-1- -draft---", "contents", "History", "'quoted'", "O'Brien", "R1C1", "Assumptions", "Checks", "Überprüfung 検査", "[]", "''",
	"A very long exhibit number that runs on, first", "A very long exhibit number that runs on, second",
}

// awkward chains exhibits with those numbers, so that each sheet is read by another.
func awkward(t *testing.T) *book {
	t.Helper()
	hcl, from := awkwardText, "a.share"
	for i, number := range awkwardNumbers {
		hcl += fmt.Sprintf("exhibit \"n%d\" {\n  number = %q\n  line \"x\" { formula = \"%s + 1\" }\n}\n", i, number, from)
		from = fmt.Sprintf("n%d.x", i)
	}
	return drawAll(runText(t, hcl))
}

// enormous has formulas that would break each of Excel's limits if they were spelled out.
func enormous(t *testing.T) *book {
	t.Helper()
	var keys, terms []string
	choice, doubling := "0", "let a0 = two; "
	for i := 1; i <= 300; i++ {
		keys, terms = append(keys, fmt.Sprint(i)), append(terms, fmt.Sprintf("two * %d", i))
		if i <= 70 {
			choice = fmt.Sprintf("two == %d ? %d : %s", 71-i, i, choice)
		}
		if i <= 40 {
			doubling += fmt.Sprintf("let a%d = a%d + a%[2]d / 8; ", i, i-1)
		}
	}
	return drawAll(runText(t, `
input "two" { value = 2 }
dimension "long" { keys = [`+strings.Join(keys, ", ")+`] }
dimension "pair" { keys = [1, 2] }
`+exhibitsOf([]string{
		"max(" + strings.Join(terms, ", ") + ")", strings.Join(terms[:150], " + "), choice, doubling + "a40",
		"mean(long * two * pair, long, pair)", "at(long * two, long, two * 100)", `two > 1 ? "` + strings.Repeat("long text ", 40) + `." : "x"`,
	})))
}

// partly has a solver, whose result is a value.
const partly = `
dimension "year" { keys = [2017, 2018, 2019] }
input "loss" {
  over  = ["year"]
  value = { 2017 = 100, 2018 = 110, 2019 = 121 }
}
input "load" { value = 1.1 }
check "small" {
  formula  = "loss < 125"
  severity = "warning"
}
exhibit "e" {
  line "factor" {
    label   = "Balancing Factor"
    formula = "balancing_factor(loss, 0, 112, year)"
  }
  line "loaded" { formula = "factor * load" }
}`

func awkwardTrials(t *testing.T) []trial {
	t.Helper()
	names, large, solved := awkward(t), enormous(t), drawAll(runText(t, partly))
	wantNoValues(t, large)
	return []trial{
		asWritten(t, "awkward names", names),
		asWritten(t, "enormous formulas", large),
		asEdited(t, "enormous formulas edited", large, "two", "3"),
		asEdited(t, "an edit after a value", solved, "load", "1.5"),
		asMistyped(t, "an edit before a value", solved, "loss[2019]", functions.NumberValue(125), "OK", "Out of date", "Warning", "See Checks"),
		asMistyped(t, "a cleared input", solved, "load", functions.Value{}, "Fails", "OK", "OK", "See Checks"),
	}
}

func TestSheetNames(t *testing.T) {
	f := must(excelize.OpenReader(bytes.NewReader(saved(t, awkward(t)))))
	want := []string{
		"Contents", "Assumptions", "Sheet", "quoted", "--", "A very long exhibit number that", "A very long exhibit number (2)",
		"A-1- -draft---", "A-1- -draft--- (2)", "Assumptions (2)", "Checks", "contents (2)", "History (2)", "O'Brien", "R1C1", "Überprüfung 検査", "Checks (2)",
	}
	if got := f.GetSheetList(); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	b := awkward(t)
	file := saved(t, b)
	texts := map[string]bool{}
	for _, cells := range cellsIn(file) {
		for _, c := range cells {
			if c.Formula == "" && c.Type == "inlineStr" {
				texts[c.Value] = true
			}
		}
	}
	for _, want := range []string{`=HYPERLINK("x")`, "@kind", "=1+1", "+SUM(A1)", "-2+3", "@cmd", "=2+2", "=3+3", "=4+4", "-title", "<b>_x0041_"} {
		if !texts[want] {
			t.Errorf("no cell holds %s as text", want)
		}
	}
	if got := b.formulaAt(`a.key["=1+1"]`); got != `"=1+1"` {
		t.Errorf("a key in a formula is %s", got)
	}
	f := must(excelize.OpenReader(bytes.NewReader(file)))
	if footer := must(f.GetHeaderFooter("Contents")).OddFooter; !strings.Contains(footer, `R&&D &&P "1"`) {
		t.Errorf("the footer is %s", footer)
	}
	if older := b.at("a.older").entry(); older.formula != "" || older.style.look != lookValue || older.value.Kind != functions.Date {
		t.Errorf("a date before 1900 is %+v, want a marked value", older)
	}
}
