package tieout

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/golden"
)

// Document is one filing's check as JSON.
type Document struct {
	Dir    string `json:"dir"`
	Passes bool   `json:"passes"`
	Tally
	Overrides []render.Override `json:"overrides"`
	Exhibits  []Tally           `json:"exhibits"`
	// Differences are the failures, the earliest cause first, and then the known differences.
	Differences []difference `json:"differences"`
}

type difference struct {
	Cell     string        `json:"cell"`
	Status   golden.Status `json:"status"`
	Expected string        `json:"expected"`
	Computed string        `json:"computed"`
	Pinned   string        `json:"pinned,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	Problem  string        `json:"problem,omitempty"`
	Formula  string        `json:"formula_at,omitempty"`
	Golden   string        `json:"golden_at"`
	Cause    *Cause        `json:"cause,omitempty"`
}

// Document returns the outcome in the form that --format json prints.
func (o Outcome) Document() Document {
	exhibits, all := Tallies(o.Report)
	document := Document{
		Dir: o.Result.Program.Filing.Dir, Passes: o.Report.Passes(), Tally: all,
		Overrides: render.Overrides(o.Result), Exhibits: append([]Tally{}, exhibits...), Differences: []difference{},
	}
	known := slices.DeleteFunc(slices.Clone(o.Report.Figures), func(f *golden.Figure) bool { return f.Status != golden.Known })
	for _, f := range append(o.Report.Failures(), known...) {
		d := difference{
			Cell: f.Address, Status: f.Status, Expected: f.Expected, Computed: f.Computed,
			Pinned: f.Pinned, Reason: f.Reason, Golden: f.Place.String(), Cause: o.causes[f],
		}
		if f.Problem != nil {
			d.Problem = f.Problem.Problem
		} else {
			d.Formula = f.Cell.Source().String()
		}
		document.Differences = append(document.Differences, d)
	}
	return document
}
