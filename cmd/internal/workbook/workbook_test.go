package workbook

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const small = `
filing {
  id       = "S-1"
  title    = "A small review"
  headline = ["B1.change"]
}
dimension "year" { label = "Year" }
dimension "age" { label = "Months" }
table "experience" {
  source = "experience.csv"
  keys   = ["year"]
}
table "reported" {
  source = "triangle.csv"
  keys   = ["year"]
  across = "age"
  sparse = true
}
input "weights" {
  over  = ["year"]
  value = { 2017 = 0.2, 2018 = 0.3, 2019 = 0.5 }
}
input "trend" {
  value  = 0.017
  format = "0.0%"
}
exhibit "B1" {
  number = "B1-1"
  title  = "Indication"
  column "premium" {
    formula = "experience.premium"
    total   = "sum(premium, year)"
    format  = "$#,##0"
  }
  column "losses" { formula = "experience.losses" }
  column "ratio" {
    formula = "losses / premium"
    round   = 3
  }
  column "factor" { formula = "(1 + trend) ^ (2019 - year)" }
  line "weighted" { formula = "weighted_mean(ratio, weights, year)" }
  line "trended" { formula = "sum(losses * factor, year)" }
  line "rate" { formula = "exp_rate(losses, year)" }
  line "recent" { formula = "mean(latest(ratio, year, 2), year)" }
  line "signs" { formula = "-trend ^ 2 + trend ^ 3 ^ 2" }
  line "change" {
    formula = "weighted - 1"
    format  = "0.0%"
  }
}
exhibit "C8" {
  number = "C8"
  column "link" { formula = "next(reported.value, age) / reported.value" }
}
exhibit "D1" {
  number = "D1"
  line "doubled" { formula = "B1.ratio[2019] * 2" }
}
select "B1.change" {
  value  = -0.25
  reason = "Tempered."
}`

func runSmall(t *testing.T) *interpreter.Result {
	t.Helper()
	return runText(t, small,
		"experience.csv", "year,premium,losses\n2017,1000,600\n2018,1100,700\n2019,1200,900\n",
		"triangle.csv", "year,12,24,36\n2017,10,15,16\n2018,11,17,\n2019,12,,\n")
}

func opened(t *testing.T, b *book) *excelize.File {
	t.Helper()
	return must(excelize.OpenReader(bytes.NewReader(saved(t, b))))
}

// shows returns a sheet's rows as they display, with bars between their cells.
func shows(f *excelize.File, sheet string) string {
	var lines []string
	for _, row := range must(f.GetRows(sheet)) {
		lines = append(lines, strings.Join(slices.DeleteFunc(row, func(cell string) bool { return cell == "" }), " | "))
	}
	return strings.Join(lines, "\n")
}

func wantShown(t *testing.T, f *excelize.File, sheet string, texts ...string) {
	t.Helper()
	for _, want := range texts {
		if got := shows(f, sheet); !strings.Contains(got, want) {
			t.Errorf("%s does not show %q:\n%s", sheet, want, got)
		}
	}
}

func TestFormulasReadAsAnActuaryWouldWriteThem(t *testing.T) {
	b := drawAll(runSmall(t))
	for address, want := range map[string]string{
		"B1.premium[2017]": "experience!B5",
		"B1.premium.total": "SUM(B5:B7)",
		"B1.ratio[2019]":   "ROUND(C7/B7,3)",
		"B1.factor[2018]":  "(1+Assumptions!$B$4)^(2019-A6)",
		"B1.weighted":      "SUMPRODUCT(D5:D7,Assumptions!B7:B9)/SUM(Assumptions!B7:B9)",
		"B1.trended":       "SUMPRODUCT(C5:C7,E5:E7)",
		"B1.rate":          "INDEX(LOGEST(C5:C7,A5:A7),1)-1",
		"B1.recent":        "AVERAGE(D6:D7)",
		"B1.signs":         "-(Assumptions!B4^2)+Assumptions!B4^(3^2)",
		"B1.change":        "",
		"C8.link[2017,12]": `IF(OR(reported!C6="",reported!B6=""),"",reported!C6/reported!B6)`,
		"C8.link[2019,24]": `IF(OR(reported!D8="",reported!C8=""),"",reported!D8/reported!C8)`,
		"D1.doubled":       "'B1-1'!D7*2",
	} {
		if got := b.formulaAt(address); got != want {
			t.Errorf("%s is =%s, want =%s", address, got, want)
		}
	}
}

func TestLayout(t *testing.T) {
	b := drawAll(rerun(t, runSmall(t), "trend", "2%"))
	f := opened(t, b)
	if got, want := f.GetSheetList(), []string{"Contents", "Assumptions", "B1-1", "C8", "D1", "experience", "reported", "Checks"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
	wantShown(t, f, "Contents", "A small review\nS-1", "B1-1 | change | -25.0%", "Overrides in force\ntrend = 0.02", "B1-1 | Indication",
		"Every derived figure in this workbook is a formula.")
	wantShown(t, f, "Assumptions", "trend | 2.0% | 1.7%\nSet for this run.")
	// 0.2 * 0.600 + 0.3 * 0.636 + 0.5 * 0.750 - 1 is -0.3142.
	wantShown(t, f, "B1-1", "Exhibit B1-1: Indication", "2019 | $1,200 | 900 | 0.750", "Total | $3,300", "change | -25.0% | -31.4%\nTempered.")
	if _, target, _ := f.GetCellHyperLink("Contents", "A5"); target != "'B1-1'!"+b.at("B1.change").name(false) {
		t.Errorf("the headline leads to %q", target)
	}
	if panes := must(f.GetPanes("B1-1")); !panes.Freeze || panes.YSplit != 4 {
		t.Errorf("the panes are %+v, want the headings frozen", panes)
	}
	if layout := must(f.GetPageLayout("B1-1")); *layout.FitToWidth != 1 {
		t.Errorf("it prints %d pages wide", *layout.FitToWidth)
	}
	for address, blue := range map[string]bool{"trend": true, "weights[2017]": true, "experience.losses[2019]": true, "B1.change": true, "B1.ratio[2019]": false} {
		at := b.at(address)
		if ink := must(f.GetStyle(must(f.GetCellStyle(at.sheet.name, at.name(false))))).Font.Color; (ink == "0000FF") != blue {
			t.Errorf("%s is in the colour %q", address, ink)
		}
	}
}

func TestChosenExhibitsBringWhatTheyRead(t *testing.T) {
	result := runSmall(t)
	b := must(draw(result, result.Program.Exhibits[2:]))
	if got, want := opened(t, b).GetSheetList(), []string{"Contents", "Assumptions", "B1-1", "D1", "experience", "Checks"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	first := saved(t, drawAll(runSmall(t)))
	for range 5 {
		if !bytes.Equal(first, saved(t, drawAll(runSmall(t)))) {
			t.Fatal("two workbooks of one filing differ")
		}
	}
}

func TestASolverIsAMarkedValue(t *testing.T) {
	b := drawAll(runText(t, partly))
	if factor := b.at("e.factor").entry(); factor.formula != "" || factor.style.look != lookValue {
		t.Errorf("the solver's result is %+v", factor)
	}
	f := opened(t, b)
	wantShown(t, f, "Contents", "Values in place of formulas | Cells\ne | Balancing Factor. It uses balancing_factor, which a sheet cannot do. | 1")
	wantShown(t, f, "e", "Balancing Factor | 1.07", "Balancing Factor: The shaded figures are values")
}

func TestManyRecordsStayOut(t *testing.T) {
	b := drawAll(runText(t, `
table "claims" { source = "claims.csv" }
input "load" { value = 1.5 }
check "positive" { formula = "claims.amount > 0" }
exhibit "e" {
  line "total" { formula = "sum(claims.amount, claims)" }
  line "loaded" { formula = "total * load" }
}`, "claims.csv", "amount\n"+strings.Repeat("2\n", mostRecords+1)))
	f := opened(t, b)
	if slices.Contains(f.GetSheetList(), "claims") || b.formulaAt("e.loaded") != "B3*Assumptions!B3" {
		t.Errorf("the sheets are %q, and e.loaded is =%s", f.GetSheetList(), b.formulaAt("e.loaded"))
	}
	wantShown(t, f, "e", "total | 10002")
	wantShown(t, f, "Contents", "total. It reads the 5,001 records of claims, which are not in this workbook.", "The check positive.")
}

func TestAnExhibitTooLargeForASheet(t *testing.T) {
	var keys []string
	for i := range 101 {
		keys = append(keys, fmt.Sprint(i))
	}
	hcl := `exhibit "e" {` + "\n" + `column "x" { formula = "a + b + c" }` + "\n}\n"
	for _, name := range []string{"a", "b", "c"} {
		hcl += fmt.Sprintf("dimension %q { keys = [%s] }\n", name, strings.Join(keys, ", "))
	}
	result := runText(t, hcl)
	if err := Write(io.Discard, result, result.Program.Exhibits); err == nil || !strings.Contains(err.Error(), "e.x has 1,030,301 cells") {
		t.Errorf("the error is %v", err)
	}
}

func TestACellThatNoTableShowsStillHasAPlace(t *testing.T) {
	b := drawAll(runText(t, `
dimension "year" { keys = [2018, 2019] }
dimension "peril" { keys = ["fire", "wind"] }
input "base" { value = 3 }
exhibit "e" {
  rows = ["year", "peril"]
  column "yearly" { formula = "base * position(year)" }
  column "late" { formula = "year == 2019 ? position(peril) : missing" }
  line "first_year" { formula = "yearly[2018] + 1" }
}`))
	wantNoValues(t, b)
	if at := b.at("e.yearly[2018]"); at.entry().value != functions.NumberValue(3) || b.formulaAt("e.first_year") != at.name(false)+"+1" {
		t.Errorf("e.first_year is =%s", b.formulaAt("e.first_year"))
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, name := range []string{"tn-bp-2020", "sample-book"} {
		result := runFolder(b, bundled(b, name))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(0, Write(io.Discard, result, result.Program.Exhibits))
			}
		})
	}
}
