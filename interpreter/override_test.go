package interpreter

import (
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const layered = `
filing {
  language = 1
  extends  = ["../base"]
}
select "e.ratio[2018]" {
  value  = 0.12345
  reason = "Own cell."
}
scenario "flat" { set = { "e.ratio" = 0.5, "e.ratio[2019]" = 0.6 } }
scenario "later" { set = { "e.ratio" = 0.9 } }
-- ../base/base.hcl --
filing { language = 1 }
dimension "year" { keys = [2017, 2018, 2019] }
input "start" { value = "2020-01-01" }
input "premium" { value = 200 }
table "data" {
  source = "data.csv"
  keys   = ["year"]
}
exhibit "e" {
  column "ratio" {
    formula = "data.loss / premium"
    total   = "sum(ratio, year)"
    round   = 2
  }
  column "running" {
    formula = "(previous(running, year) ?? 1) * 1.24"
    round   = 1
  }
  line "end" { formula = "add_months(start, 12)" }
}
select "e.ratio" {
  value  = { 2017 = 0.7, 2018 = 0.8 }
  reason = "Inherited."
}
-- ../base/data.csv --
year,loss
2017,100
2018,110
2019,121
`

func set(pairs ...string) (overrides Overrides) {
	for i := 0; i < len(pairs); i += 2 {
		overrides.Set = append(overrides.Set, Setting{pairs[i], pairs[i+1]})
	}
	return overrides
}

func TestOverridesRank(t *testing.T) {
	filed := mustRun(t, layered)
	for name, c := range map[string]struct {
		overrides Overrides
		want      map[string]string
	}{
		"own selection beats inherited, unrounded":   {Overrides{}, map[string]string{"e.ratio": "0.7, 0.12345, 0.61", "e.ratio.total": "1.43"}},
		"scenario beats selection, cell beats whole": {Overrides{Scenarios: []string{"flat"}}, map[string]string{"e.ratio": "0.5, 0.5, 0.6"}},
		"later scenario wins":                        {Overrides{Scenarios: []string{"flat", "later"}}, map[string]string{"e.ratio": "0.9, 0.9, 0.9"}},
		"setting beats scenario":                     {Overrides{Scenarios: []string{"flat"}, Set: set("e.ratio", "25%").Set}, map[string]string{"e.ratio": "0.25, 0.25, 0.25"}},
		"cell beats whole in any order":              {set("e.ratio[2017]", "1", "e.ratio", "2"), map[string]string{"e.ratio": "1, 2, 2"}},
		"data as typed":                              {set("data.loss[year=2019]", "1,250"), map[string]string{"e.ratio[2019]": "6.25"}},
		"date as typed":                              {set("start", "3/1/2021"), map[string]string{"e.end": "2022-03-01"}},
		"missing":                                    {set("e.ratio[2018]", "missing"), map[string]string{"e.ratio.total": "1.31"}},
		"a total":                                    {set("e.ratio.total", "3"), map[string]string{"e.ratio.total": "3"}},
		"rounded steps":                              {Overrides{}, map[string]string{"e.running": "1.2, 1.5, 1.9"}},
		"a step":                                     {set("e.running[2018]", "2.25"), map[string]string{"e.running": "1.2, 2.25, 2.8"}},
		"covered faults":                             {set("premium", "0", "e.ratio[2019]", "1"), map[string]string{"e.ratio": "0.7, 0.12345, 1"}},
	} {
		t.Run(name, func(t *testing.T) {
			fresh, err := filed.Program.Run(c.overrides)
			if err != nil {
				t.Fatal(err)
			}
			wantCells(t, fresh, c.want)
			again, err := filed.Rerun(c.overrides)
			if err != nil {
				t.Fatal(err)
			}
			wantCells(t, again, c.want)
		})
	}
	wantCells(t, filed, map[string]string{"e.ratio": "0.7, 0.12345, 0.61", "data.loss": "100, 110, 121"})
}

func TestBadOverrides(t *testing.T) {
	filed := mustRun(t, layered)
	for want, overrides := range map[string]Overrides{
		`Did you mean "premium"`: set("premum", "1"),
		"2020":                   set("e.ratio[2020]", "1"),
		"cannot set premium":     set("premium", "lots"),
		"cannot set start":       set("start", "7.5%"),
		`Did you mean "flat"`:    {Scenarios: []string{"flt"}},
		"zero in e.ratio[2019]":  set("premium", "0"),
	} {
		if _, err := filed.Rerun(overrides); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want an error with %q", overrides, err, want)
		}
	}
}

func TestRerunEvaluatesOnlyWhatDepends(t *testing.T) {
	again, err := mustRun(t, layered).Rerun(set("start", "2021-01-01"))
	if err != nil {
		t.Fatal(err)
	}
	if again.evaluated != 2 {
		t.Errorf("evaluated %d nodes, want start and e.end", again.evaluated)
	}
}

func TestRunsAreIndependent(t *testing.T) {
	filed := mustRun(t, layered)
	var runs sync.WaitGroup
	for premium, want := range map[string]string{"121": "1", "242": "0.5", "11": "11", "1100": "0.11"} {
		runs.Go(func() {
			for range 50 {
				result, err := filed.Rerun(set("premium", premium))
				if err != nil {
					t.Error(err)
					return
				}
				wantCells(t, result, map[string]string{"e.ratio[2019]": want})
			}
		})
	}
	runs.Wait()
}

func TestTraceReadsCellsNotColumns(t *testing.T) {
	for formula, want := range map[string][]string{
		"loss * rate[\"wind\"]":                    {"loss[2019]", "rate[wind]"},
		"previous(loss, year)":                     {"loss[2018]"},
		"year > 2018 ? loss : gap":                 {"loss[2019]"},
		"loss - mean(latest(loss, year, 2), year)": {"loss[2019]", "loss[2018]"},
		"at(loss, year, 2017 + gap / 4)":           {"loss[2017]", "e.gap[2019]"},
	} {
		result := mustRun(t, withFormula(formula))
		cell, err := result.Program.Cell("e.x[2019]")
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, c := range result.Tracer(TraceOptions{}).Trace(cell).Cells() {
			got = append(got, c.String())
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", formula, diff)
		}
	}
}
