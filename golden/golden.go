// Package golden reads a filing's expected figures and compares a result with them.
package golden

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Status is the verdict on one figure.
type Status string

// The verdicts. Ties and Known pass; the others fail.
const (
	Ties Status = "ties"
	// Known is a difference that the golden file pins and gives a reason for.
	Known   Status = "known"
	Differs Status = "differs"
	// Moved is a known difference whose computed value is no longer the pinned one.
	Moved Status = "moved"
	// NowTies is a known difference that has come to tie.
	NowTies Status = "now_ties"
	// NoCell is a row whose address names no cell of the filing.
	NoCell Status = "no_cell"
)

// Passes reports whether the status lets a check succeed.
func (s Status) Passes() bool { return s == Ties || s == Known }

// Figure is one row of a golden file, compared with a result.
type Figure struct {
	// Exhibit is the name of the golden file, without its extension.
	Exhibit string
	// Address is the row's address in full, and Cell what it names.
	Address string
	Cell    interpreter.Cell
	Place   spec.Place
	// Expected, Pinned and Reason are the row's texts. Pinned is its computed column.
	Expected, Pinned, Reason string
	// Printed is the value of Expected, and Places the decimal places at which it is compared.
	Printed functions.Value
	Places  int
	// Computed is the result's value, written in the style of Expected.
	Computed string
	Status   Status
	// Problem says why the row names no cell.
	Problem *spec.Diagnostic

	pinned       functions.Value
	pinnedPlaces int
}

// Report is a result compared with all of a filing's golden files.
type Report struct {
	// Figures are in the order of the exhibits, and then of their files' rows.
	Figures []*Figure
}

// Compare reads the golden files in the folder "expected" of the result's filing. The
// error is for a file that cannot be read; figures that do not tie are in the report.
func Compare(result *interpreter.Result) (*Report, error) {
	figures, err := readAll(result)
	if err != nil {
		return nil, err
	}
	return &Report{Figures: figures}, nil
}

// Passes reports whether there are figures, and each ties or is a known difference.
func (r *Report) Passes() bool { return len(r.Figures) > 0 && len(r.Failures()) == 0 }

// Count returns how many figures have a status.
func (r *Report) Count(status Status) int {
	count := 0
	for _, f := range r.Figures {
		if f.Status == status {
			count++
		}
	}
	return count
}

// Failures returns the figures that do not pass, each after any that it depends on.
func (r *Report) Failures() []*Figure {
	failures := slices.DeleteFunc(slices.Clone(r.Figures), func(f *Figure) bool { return f.Status.Passes() })
	depths := map[*interpreter.Node]int{nil: -1}
	var depth func(*interpreter.Node) int
	depth = func(n *interpreter.Node) int {
		if _, known := depths[n]; !known {
			deepest := 0
			for _, used := range n.Uses {
				deepest = max(deepest, depth(used)+1)
			}
			depths[n] = deepest
		}
		return depths[n]
	}
	slices.SortStableFunc(failures, func(a, b *Figure) int { return cmp.Compare(depth(a.Cell.Node), depth(b.Cell.Node)) })
	return failures
}
