package interpreter

import (
	"strings"
	"testing"
)

func TestLayersMerge(t *testing.T) {
	result := mustRun(t, `
filing {
  language = 1
  extends  = ["../left", "../right"]
}
input "owed" { value = 3 }
table "data" {
  column "loss" { formula = "year - 2000" }
}
exhibit "kept" {
  line "a" { round = 1 }
  line "gone" { remove = true }
  line "added" { formula = "a + owed" }
}
exhibit "fresh" {
  replace = true
  line "b" { formula = "side" }
}
exhibit "dropped" { remove = true }
-- ../left/a.hcl --
filing {
  language = 1
  extends  = ["../root"]
}
input "side" { value = "left" }
input "shared" { value = 2 }
-- ../right/a.hcl --
filing {
  language = 1
  extends  = ["../root"]
}
input "side" { value = "right" }
-- ../root/a.hcl --
filing { language = 1 }
dimension "year" {}
input "owed" {}
input "shared" { value = 1 }
table "data" {
  source = "data.csv"
  keys   = ["year"]
}
table "extra" {
  keys     = ["year"]
  optional = true
  column "load" {}
}
exhibit "kept" {
  line "a" { formula = "shared / 3" }
  line "gone" { formula = "1" }
  line "loaded" { formula = "data.loss * (extra.load ?? 2)" }
}
exhibit "fresh" {
  line "old" { formula = "1" }
}
exhibit "dropped" {
  line "c" { formula = "1" }
}
-- ../root/data.csv --
year,loss
2019,1
2018,2
`)
	// The shared ancestor loads once, so it does not undo the left layer's value.
	wantCells(t, result, map[string]string{"kept.a": "0.7", "kept.added": "3.7", "fresh.b": "right", "kept.loaded": "36, 38"})
	for _, address := range []string{"kept.gone", "fresh.old", "dropped.c"} {
		if _, err := result.Value(address); err == nil {
			t.Errorf("%s is still there", address)
		}
	}
}

func TestNames(t *testing.T) {
	wantCells(t, mustRun(t, `
dimension "year" { keys = [2018, 2019] }
input "lae" { value = 2 }
input "base" { value = 100 }
function "abs" {
  params  = ["x"]
  formula = "x + 1000"
}
method "m" {
  param "base" {}
  param "along" {}
  param "places" { default = "missing" }
  param "twice" { default = "2 * base" }
  column "base" {
    formula = "base / 3 * position(along)"
    total   = "sum(base, along)"
    round   = "places"
  }
  line "doubled" { formula = "twice" }
}
exhibit "a" {
  column "lae" { formula = "input.lae * 3" }
  column "year" { formula = "input.base * position(year)" }
  line "near" { formula = "lae + sum(year, year)" }
  line "back" { formula = "b.own + 1" }
  line "hidden" { formula = "abs(-1)" }
}
exhibit "b" {
  method = "m"
  args   = { base = "base / 10", along = "year", places = "1" }
  line "own" { formula = "a.lae + base.total" }
}
exhibit "c" {
  method = "m"
  args   = { base = "1", along = "year" }
}`), map[string]string{
		"a.near": "306", "a.hidden": "999", "b.base": "3.3, 6.7", "b.doubled": "20", "b.own": "16", "a.back": "17",
		"c.base": "0.3333333333, 0.6666666667",
	})
}

func TestRecords(t *testing.T) {
	wantCells(t, mustRun(t, `
dimension "year" { keys = [2018, 2019, 2020] }
table "claims" {
  source = "claims.csv"
  column "ay" { formula = "amount > 0 ? fiscal_year(loss_date, 9) : missing" }
  column "whole" { formula = "group_sum(amount, event)" }
}
exhibit "e" {
  column "losses" { formula = "sum_by(claims.amount, year, claims.ay)" }
  line "count" { formula = "count(claims.ay, claims)" }
}
-- claims.csv --
event,loss_date,amount
A,2018-09-30,10
B,2018-10-01,20
A,2019-01-05,5
C,2019-02-01,-3
`), map[string]string{"claims.whole": "15, 20, 15, -3", "e.losses": "10, 25, 0", "e.count": "3"})
}

func TestOneUnknownKeyIsOneFault(t *testing.T) {
	_, err := runText(t, `
dimension "year" { keys = [2018] }
table "claims" { source = "claims.csv" }
exhibit "e" {
  column "losses" { formula = "sum_by(claims.amount, year, claims.ay)" }
  column "count" { formula = "sum_by(claims.amount * 0 + 1, year, claims.ay)" }
}
-- claims.csv --
ay,amount
2018,10
2081,20
`)
	if err == nil || strings.Count(err.Error(), "error:") != 1 || !strings.Contains(err.Error(), "claims.csv:3") {
		t.Errorf("want one fault, at line 3, but got %v", err)
	}
}

func TestChecks(t *testing.T) {
	findings := mustRun(t, `
dimension "year" { keys = [2018, 2019] }
check "skips_missing" { formula = "(year == 2018 ? 1 : missing) == 1" }
check "recent" {
  formula  = "year > 2018"
  message  = "Old data."
  severity = "warning"
}
method "m" {
  param "share" {}
  line "rest" { formula = "1 - share" }
  check "room" { formula = "rest > 0" }
}
exhibit "fine" {
  method = "m"
  args   = { share = "0.3" }
}
exhibit "over" {
  method = "m"
  args   = { share = "1.25" }
}`).Findings()
	if len(findings) != 2 || !findings[0].Warning || findings[1].Warning {
		t.Fatalf("got %v, want a warning and an error", findings)
	}
	for _, want := range []string{"Old data.", "For year 2018", `"over.room"`, "(-0.25) > 0 is false"} {
		if !strings.Contains(findings.Error(), want) {
			t.Errorf("%q is not in:\n%v", want, findings)
		}
	}
}

func TestAddresses(t *testing.T) {
	result := mustRun(t, `
dimension "year" { keys = [2014, 2015] }
dimension "age" { keys = [15, 2015] }
exhibit "e" {
  column "x" { formula = "10 * position(year) + position(age)" }
}`)
	for address, want := range map[string]float64{"e.x[2014,15]": 11, "e.x[15,2015]": 21, "e.x[2015, 2014]": 12, "e.x[age=2015,year=2015]": 22, "e.x[2014][15]": 11} {
		cell, err := result.Program.Cell(address)
		if err != nil || result.At(cell).Number != want {
			t.Fatalf("%s: %v, want %v", address, err, want)
		}
		if back, err := result.Program.Cell(cell.String()); err != nil || back != cell {
			t.Errorf("%s prints as %s, which reads back as %v, %v", address, cell, back, err)
		}
	}
	for _, address := range []string{"e.x", "e.x[2014]", "e.x[2015,2015]", "e.x[2014,15,1]", "e.x[", "e", ""} {
		if _, err := result.Value(address); err == nil {
			t.Errorf("%q was taken as one cell", address)
		}
	}
}
