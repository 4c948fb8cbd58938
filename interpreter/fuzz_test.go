package interpreter

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

const fuzzedBlocks = `
dimension "year" { keys = [2017, 2018, 2019] }
dimension "peril" { keys = ["fire", "wind"] }
dimension "day" { keys = ["2019-01-31", "2019-06-30"] }
input "rate" {
  over  = ["peril"]
  value = { fire = 0.5, wind = 2 }
}
table "given" {
  source = "given.csv"
  keys   = ["year"]
  sparse = true
}
table "claims" { source = "claims.csv" }
function "twice" {
  params  = ["x"]
  formula = "2 * x"
}
exhibit "base" {
  column "loss" { formula = "given.loss" }
  column "grid" {
    formula = "loss * rate"
    round   = 1
    total   = "sum(grid, year)"
  }
}
`

const fuzzedFiles = `
-- given.csv --
year,loss,gap,name
2017,100,,a
2018,110,0,b
2019,121,-1,
-- claims.csv --
id,year,peril,amount,day
a,2017,fire,5,2017-02-28
a,2019,wind,0,2019-12-31
b,2019,fire,-2.5,2019-01-31
`

// exercise wants of any spec either diagnostics, or a result whose every cell is sound, can be
// found again by its address, and is what its trace arrives at.
func exercise(t *testing.T, text string) {
	t.Helper()
	result, err := runText(t, text)
	if err != nil {
		if _, ok := errors.AsType[spec.Diagnostics](err); !ok || err.Error() == "" {
			t.Fatalf("the error %q is no list of diagnostics", err)
		}
		return
	}
	_ = result.Findings()
	tracers := []*Tracer{result.Tracer(TraceOptions{LongestList: 2}), result.Tracer(TraceOptions{Live: true})}
	for _, n := range result.Program.Nodes {
		for index := range min(n.Size(), 20) {
			cell := Cell{n, index}
			value := result.At(cell)
			if value.Kind == functions.Fault || math.IsInf(value.Number, 0) || strings.Contains(result.Display(cell), "NaN") && value.Kind != functions.Text {
				t.Fatalf("%s is %v", cell, value)
			}
			if found, err := result.Program.Cell(cell.String()); n.Role != Check && n.Role != Series && (err != nil || found != cell) {
				t.Fatalf("the address %s finds %v: %v", cell, found, err)
			}
			for _, tracer := range tracers {
				if term := tracer.Trace(cell); term != nil && (term.String() == "" && value.Kind != functions.Text || term.Value != result.Computed(cell)) {
					t.Fatalf("%s is %v, but its trace %s gives %v", cell, result.Computed(cell), term, term.Value)
				}
			}
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, function := range functions.All() {
		f.Add(function.Examples[0].Formula)
	}
	for _, formula := range []string{
		"(previous(v, year) ?? 1) * loss", "given.gap == 0 ? missing : loss / given.gap", "let x = twice(rate); x | sum(peril)",
		"sum_by(group_sum(claims.amount, claims.id), year, claims.year, peril, claims.peril)", `base.grid[2018]["fire"]`,
		"at(rate, peril, claims.peril) * months_between(day, claims.day)", `given.name ?? by(peril, {fire: "x"})`, "not (loss > 1 and rate < 1)",
	} {
		f.Add(formula)
	}
	f.Fuzz(exerciseFormula)
}

func exerciseFormula(t *testing.T, formula string) {
	t.Helper()
	t.Log(formula)
	exercise(t, fuzzedBlocks+`exhibit "e" {
  column "loss" { formula = "given.loss" }
  column "v" { formula = `+strconv.Quote(formula)+" }\n}"+fuzzedFiles)
}

// randomFormula writes calls that have the right number of arguments, which changing bytes at random seldom does.
func randomFormula(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	part := func() string { return randomFormula(random, depth-1-random.IntN(2)) }
	switch choice := random.IntN(10); {
	case depth <= 0 && choice == 0:
		return pick("peril", "day", "claims.day", "claims.id", "claims.peril", "given.name", `"fire"`, "true", "(loss > 105)")
	case depth <= 0:
		return pick("loss", "loss", "base.grid", "base.grid", "rate", "year", "given.gap", "claims.amount", "claims.year",
			"0", "1", "2", "(-1)", "0.5", "2018", "1e308", "missing", "previous(v, year)")
	case choice < 2:
		return "(" + part() + pick(" + ", " - ", " * ", " / ", " ^ ", " ?? ") + part() + ")"
	case choice < 3:
		return "(" + part() + pick(" < ", " == ", " >= 0 and 0 != ", " > 0 or 1 > ") + part() + " ? " + part() + " : " + part() + ")"
	}
	all := functions.All()
	function := all[random.IntN(len(all))]
	args := make([]string, len(function.Params))
	for i := range args {
		if args[i] = pick("year", "year", "year", "peril", "claims", "day"); !function.Param(i).Dimension {
			args[i] = part()
		}
	}
	return function.Name + "(" + strings.Join(args, ", ") + ")"
}

func FuzzCalls(f *testing.F) {
	for seed := range uint64(100) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		exerciseFormula(t, randomFormula(rand.New(rand.NewPCG(seed, 0)), 1+int(seed%3)))
	})
}

func FuzzSpec(f *testing.F) {
	f.Add(fuzzedBlocks)
	f.Add(`dimension "year" {
  labels  = ["a", "b", "c"]
  aliases = { last = 2019 }
}
dimension "what" { type = "text" }
table "t" {
  source = "given.csv"
  keys   = ["year"]
  across = "what"
  sparse = true
  column "name" { type = "text" }
  column "half" { formula = "value / 2" }
}
method "m" {
  param "x" { default = "t.half" }
  param "along" {}
  line "sum" {
    formula = "sum(x, along)"
    format  = "$#,##0.0;(0%)"
  }
  chart "c" {
    x = "year"
    series "s" { formula = "x" }
  }
}
exhibit "e" {
  method = "m"
  args   = { along = "year" }
  rows   = ["what"]
}
select "e.sum[loss]" {
  value  = null
  reason = "none"
}
scenario "s" { set = { "t.value[2017,gap]" = 1 } }
check "c" {
  formula  = "e.sum > 0"
  message  = "low"
  severity = "warning"
}`)
	f.Fuzz(func(t *testing.T, text string) {
		// A spec may name any file or folder, and the test is to keep to its own.
		if strings.Contains(text, "-- ") || strings.Contains(text, "..") || strings.Contains(text, `\`) || strings.Contains(text, `"/`) || strings.Contains(text, "<<") {
			t.Skip()
		}
		exercise(t, text+fuzzedFiles)
	})
}

// FuzzAddress wants an address to mean the same once it is printed, and any setting to run or be refused.
func FuzzAddress(f *testing.F) {
	for _, address := range []string{"rate", "rate[fire]", "base.grid[2018, wind]", `base.grid[peril="fire",year=2019.0]`, "base.grid.total[wind]", "claims.amount[2]"} {
		f.Add(address, "7.5%")
	}
	result := mustRun(f, fuzzedBlocks+`exhibit "e" {
  column "v" { formula = "claims.amount * year_of(day)" }
}`+fuzzedFiles)
	f.Fuzz(func(t *testing.T, text, value string) {
		if address, err := spec.ParseAddress(text); err == nil {
			again, err := spec.ParseAddress(address.String())
			if err != nil || again.String() != address.String() || len(again.Keys) != len(address.Keys) {
				t.Fatalf("%q prints as %q, which reads as %q: %v", text, address, again, err)
			}
		}
		cells, unknown := result.Program.Cells(text)
		again, err := result.Rerun(set(text, value))
		if err == nil && (unknown != nil || again.Override(cells[0]) == nil) {
			t.Fatalf("%q was set, but is not found: %v", text, unknown)
		}
	})
}
