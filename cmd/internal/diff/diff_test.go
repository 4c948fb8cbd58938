package diff

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// sideOf evaluates a filing given as its spec and, after a line of dashes, its data.csv.
func sideOf(t *testing.T, text string) Side {
	t.Helper()
	source, data, _ := strings.Cut(text, "\n---\n")
	dir := testenv.Folder(t, map[string]string{"filing.hcl": source, "data.csv": data})
	return Side{Name: dir, Result: testenv.Run(t, dir)}
}

// edited compares a filing with itself after some replacements.
func edited(t *testing.T, text string, edits ...string) *Report {
	t.Helper()
	for i := 0; i < len(edits); i += 2 {
		if !strings.Contains(text, edits[i]) {
			t.Fatalf("there is no %q to replace", edits[i])
		}
	}
	return Compare(sideOf(t, text), sideOf(t, strings.NewReplacer(edits...).Replace(text)), Options{Cells: 100, Records: 10})
}

// Its figure is (10 * 1 + 20 * 2) * 2 + 5 = 105.
const base = `
dimension "year" {}
table "t" {
  source = "data.csv"
  keys   = ["year"]
}
input "weight" {
  over  = ["year"]
  value = { 2018 = 1, 2019 = 2 }
}
input "scale" { value = 2 }
input "fee" { value = 5 }
function "grow" {
  params  = ["x"]
  formula = "x * scale"
}
exhibit "e" {
  column "part" { formula = "t.loss * weight" }
  line "sum" { formula = "sum(part, year)" }
  line "figure" { formula = "grow(sum) + fee + sum(t.extra, year)" }
  line "aside" { formula = "part[2019] / scale" }
}
# more
---
year,loss,extra
2018,10,0
2019,20,0
`

func selection(address string, value int) string {
	return fmt.Sprintf("select %q {\nvalue = %d\nreason = \"Why not.\"\n}\n", address, value)
}

func TestSteps(t *testing.T) {
	for name, c := range map[string]struct {
		before      string
		edits, want []string
	}{
		"the columns of one file are parted": {
			edits: []string{"2018,10,0", "2018,11,3"},
			want:  []string{"107 t.loss[2018]: 10 -> 11", "110 t.extra[2018]: 0 -> 3"},
		},
		"a year rolling forward is one step, with its selection": {
			edits: []string{"2018,10,0", "2020,30,0", "2018 = 1, 2019 = 2", "2019 = 1, 2020 = 2", "value = 5", "value = 6", "# more", selection("e.part[2020]", 70)},
			want: []string{
				"185 dimension year drops 2018; adds 2020 & weight: 3 cells & e.part[2020] (selected) & t.loss: 2 cells & t.extra: 2 cells",
				"186 fee: 5 -> 6",
			},
		},
		"a renamed line is one step that moves nothing": {
			edits: []string{`line "sum"`, `line "whole"`, "grow(sum)", "grow(whole)"},
			want:  []string{"105 line e.figure: formula & line e.whole added", "105 line e.sum removed"},
		},
		"a function and its callers change together": {
			edits: []string{`["x"]`, `["x", "y"]`, "x * scale", "x * y", "grow(sum)", "grow(sum, 3)", "value = 5", "value = 0"},
			want:  []string{"100 fee: 5 -> 0", "150 function grow: params & function grow: formula & line e.figure: formula"},
		},
		"a fault in a line that the figure does not use ties nothing together": {
			edits: []string{"value = 2 }", "value = 0 }", "/ scale", "/ (scale + 1)", "value = 5", "value = 7"},
			want:  []string{"5 scale: 2 -> 0", "7 fee: 5 -> 7"},
		},
		"a new line that hides an input": {
			edits: []string{`line "aside"`, "line \"fee\" { formula = \"9\" }\nline \"aside\""},
			want:  []string{"109 line e.fee added"},
		},
		"a selection is taken away": {
			before: selection("e.sum", 40), edits: []string{selection("e.sum", 40), "", "2019,20", "2019,25"},
			want: []string{"105 e.sum (no longer selected)", "125 t.loss[2019]: 20 -> 25"},
		},
		"a selection of all cells gives way to one of a cell": {
			before: selection("e.part", 1), edits: []string{selection("e.part", 1), selection("e.part[2018]", 3)},
			want: []string{"91 e.part: 2 values (selected)"},
		},
		"a name that is bound and never used": {
			edits: []string{"grow(sum)", "let unused = aside; grow(sum) + 1", "value = 5", "value = 6"},
			want:  []string{"106 line e.figure: formula", "107 fee: 5 -> 6"},
		},
		"a file gives way to a computed table": {
			edits: []string{
				`dimension "year" {}`, `dimension "year" { keys = [2018, 2019] }`,
				`source = "data.csv"`, "column \"loss\" { formula = \"u.x\" }\ncolumn \"extra\" { formula = \"0\" }",
				"# more", "table \"u\" {\nkeys = [\"year\"]\ncolumn \"x\" { formula = \"year - 2000\" }\n}",
			},
			want: []string{"117 column t.loss: formula & column u.x added", "117 column t.extra: formula", "117 t.loss removed & t.extra removed"},
		},
		"rounding": {
			edits: []string{`{ formula = "sum(part, year)" }`, "{\nformula = \"sum(part, year)\"\nround = -2\n}"},
			want:  []string{"205 line e.sum: round"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := edited(t, strings.Replace(base, "# more", c.before+"# more", 1), c.edits...)
			if err := r.Attribute("e.figure"); err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, step := range r.Attribution.Steps {
				got = append(got, fmt.Sprint(step.To, " ", strings.Join(step.Changes, " & ")))
			}
			if difference := cmp.Diff(c.want, got); difference != "" {
				t.Error(difference)
			}
		})
	}
}

func TestYearsRollForwardTogetherButOtherKeysDoNot(t *testing.T) {
	r := edited(t, `
dimension "year" { keys = [2018, 2019] }
dimension "territory" { keys = [701] }
dimension "quarter" { keys = ["2019-03-31"] }
exhibit "e" {
  line "figure" { formula = "last(year, year) + sum(territory, territory) + count(quarter, quarter)" }
}`, "2018, 2019", "2019, 2020", "701", "701, 702", `"2019-03-31"`, `"2020-03-31", "2020-06-30"`)
	if err := r.Attribute("e.figure"); err != nil {
		t.Fatal(err)
	}
	if steps := r.Attribution.Steps; len(steps) != 2 || steps[0].Change != "2" || steps[1].Change != "702" {
		t.Errorf("%+v", steps)
	}
}

func TestStepsAddUpExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		scale, fee, loss := random.Float64()*3, random.NormFloat64()*1e6, random.Float64()/7
		r := edited(t, base, "value = 2 }", fmt.Sprintf("value = %v }", scale), "value = 5", fmt.Sprintf("value = %v", fee), "2018,10", fmt.Sprintf("2018,%v", loss))
		if err := r.Attribute("e.figure"); err != nil {
			t.Fatal(err)
		}
		a, sum := r.Attribution, decimal(105)
		for i, want := range []float64{50*scale + 5, 50*scale + fee, (loss+40)*scale + fee} {
			if math.Abs(a.Steps[i].To-want) > 1e-6 {
				t.Errorf("step %d ends at %v, want %v", i, a.Steps[i].To, want)
			}
			change, _ := new(big.Rat).SetString(a.Steps[i].Change.String())
			sum.Add(sum, change)
		}
		if sum.Cmp(decimal(a.New.Value.Number)) != 0 {
			t.Errorf("the steps come to %s, not %v", sum.FloatString(20), a.New.Value.Number)
		}
	}
}

func TestPrintedStepsAddUpAndShowEveryMove(t *testing.T) {
	format, err := functions.ParseFormat("+0.0%;-0.0%")
	if err != nil {
		t.Fatal(err)
	}
	// Rounded one by one, the two steps of 0.14% would be 0.1% each, and the whole 0.3%.
	s := styleFor(format, 0.05, 0.0514, 0.0528)
	if got := s.difference(0.05, 0.0514) + s.difference(0.0514, 0.0528) + s.difference(0.05, 0.0528); got != "+0.1%+0.2%+0.3%" {
		t.Error(got)
	}
	if got := styleFor(format, 0.05, 0.04998).difference(0.05, 0.04998); got != "-0.002%" {
		t.Error(got)
	}
	if got := (style{grouped: true, places: 1}).figure(-123456.78); got != "-123,456.8" {
		t.Error(got)
	}
}

func TestFormulasThatMeanSomethingElseDiffer(t *testing.T) {
	for _, c := range [][2]string{
		{"a - (b - c)", "a - b - c"}, {"(-a) ^ 2", "-a ^ 2"}, {"(a ^ b) ^ c", "a ^ b ^ c"}, {`a == "x y"`, `a == "x  y"`},
		{"0.1", "0.10000001"}, {"by(p, {a: 1, b: 2})", "by(p, {a: 2, b: 1})"}, {"(a ? b : c) ? d : e", "a ? b : c ? d : e"},
	} {
		if parseFormula(&spec.Formula{Text: c[0]}).tree == parseFormula(&spec.Formula{Text: c[1]}).tree {
			t.Errorf("%s passes for %s", c[0], c[1])
		}
	}
}

func TestWhatIsListed(t *testing.T) {
	const grid = `
dimension "a" { keys = [1, 2] }
dimension "b" { keys = ["x", "y"] }
input "v" {
  over  = ["a", "b"]
  value = { 1 = { x = 1, y = 2 }, 2 = { x = 3, y = null } }
}
input "text" { value = "fire" }
scenario "s" { set = { "v[1,x]" = 0.10 } }
exhibit "e" {
  column "c" { formula = "v" }
  check "k" { formula = "c > 0" }
}
`
	swapped := []string{`dimension "a" { keys = [1, 2] }`, "", `input "v"`, "dimension \"a\" { keys = [1, 2] }\ninput \"v\""}
	if r := edited(t, grid, swapped...); r.Differ {
		t.Errorf("the order of dimensions is no change: %+v", r)
	}
	for want, edits := range map[string][]string{
		"v[y,2]  missing  ->  4":                     append([]string{"y = null", "y = 4"}, swapped...),
		"dimension a has its keys in another order":  {"[1, 2]", "[2, 1]"},
		"text  fire  ->  wind":                       {"fire", "wind"},
		"scenario s: v[1,x]":                         {"0.10", "0.2"},
		"check e.k: formula":                         {"c > 0", "c > 1"},
		"e.c[x]    ":                                 {`formula = "v"`, `formula = "sum(v, a)"`},
		"v[1,x]  1.000000000000  ->  1.000000000001": {"x = 1,", "x = 1.000000000001,"},
		"dimension b: label of x\n    - x\n    + Ex": {`keys = ["x", "y"] }`, "\nkeys = [\"x\", \"y\"]\nlabels = { x = \"Ex\" }\n}"},
	} {
		var text strings.Builder
		if edited(t, grid, edits...).WriteText(&text); !strings.Contains(text.String(), want) {
			t.Errorf("want %q in:\n%s", want, &text)
		}
	}
}

func TestLongTablesAreSummarised(t *testing.T) {
	text := "table \"claims\" {\nsource = \"data.csv\"\ncolumn \"capped\" { formula = \"min(amount, 500)\" }\n}\n---\namount\n"
	for amount := 1; amount <= 1000; amount++ {
		text += fmt.Sprintln(amount)
	}
	r := edited(t, text, "amount\n1\n", "amount\n2000\n1\n", "\n700\n", "\n")
	records, capped := r.Records[0], r.Results
	if records.Old.Only != 1 || records.New.Only != 1 || records.Old.Examples[0].Values[0].Number != 700 || records.Totals[0].Cells[0].New.Value.Number != 500500+1300 {
		t.Errorf("%+v", records)
	}
	if len(capped) > 0 {
		t.Errorf("both claims are capped at 500, but: %+v", capped[0])
	}
	if capped = edited(t, text, "500)", "999)").Results; len(capped[0].Cells) != 1 || capped[0].Cells[0].New.Value.Number != 500499 {
		t.Errorf("%+v", capped[0])
	}
}
