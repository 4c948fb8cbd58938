// Package tieout reports how a result compares with its golden files, and finds why a
// figure does not tie.
package tieout

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

// Outcome is one filing's check.
type Outcome struct {
	Result *interpreter.Result
	Report *golden.Report

	causes map[*golden.Figure]*Cause
}

// Tally counts the figures of one exhibit, or of all.
type Tally struct {
	Exhibit string `json:"exhibit,omitempty"`
	Figures int    `json:"figures"`
	Tie     int    `json:"tie"`
	Known   int    `json:"known"`
	Failed  int    `json:"failed"`
}

func (t *Tally) add(f *golden.Figure) {
	t.Figures++
	switch f.Status {
	case golden.Ties:
		t.Tie++
	case golden.Known:
		t.Known++
	default:
		t.Failed++
	}
}

// String returns "1,537 figures: 1,460 tie, 77 known differences, 0 fail".
func (t Tally) String() string {
	return fmt.Sprintf("%s: %s tie, %s, %s fail", words.Count(t.Figures, "figure"), words.Number(t.Tie),
		words.Count(t.Known, "known difference"), words.Number(t.Failed))
}

// Tallies counts a report's figures by exhibit, and in all.
func Tallies(report *golden.Report) (exhibits []Tally, all Tally) {
	for _, f := range report.Figures {
		if len(exhibits) == 0 || exhibits[len(exhibits)-1].Exhibit != f.Exhibit {
			exhibits = append(exhibits, Tally{Exhibit: f.Exhibit})
		}
		exhibits[len(exhibits)-1].add(f)
		all.add(f)
	}
	return exhibits, all
}

// WriteText writes a line for each exhibit, the failures and a summary.
func (o Outcome) WriteText(w io.Writer) {
	dir := o.Result.Program.Filing.Dir
	if len(o.Report.Figures) == 0 {
		fmt.Fprintf(w, "FAIL %s: there is no golden file with a figure in %s.\n", dir, filepath.Join(dir, "expected"))
		fmt.Fprintf(w, "  Type in the figures as filed, or write today's results with `ratespec freeze %s`.\n", dir)
		return
	}
	exhibits, all := Tallies(o.Report)
	var rows [][]string
	for _, t := range exhibits {
		var rest []string
		if t.Known > 0 {
			rest = append(rest, words.Count(t.Known, "known difference"))
		}
		if t.Failed > 0 {
			rest = append(rest, words.Number(t.Failed)+" fail")
		}
		rows = append(rows, []string{verdict(t), t.Exhibit, words.Number(t.Tie) + " tie", strings.Join(rest, ", ")})
	}
	fmt.Fprintln(w, strings.Join(words.Columns("llrl", rows), "\n"))
	o.writeFailures(w)
	o.writeCauses(w)
	fmt.Fprintf(w, "\n%s %s: %s.\n", verdict(all), dir, all)
}

func verdict(t Tally) string {
	if t.Failed > 0 {
		return "FAIL"
	}
	return "ok"
}

func (o Outcome) writeFailures(w io.Writer) {
	const most = 40
	failures := o.Report.Failures()
	if len(failures) > 0 {
		fmt.Fprintln(w, "\nFailures, the earliest cause first:")
	}
	for _, f := range failures[:min(len(failures), most)] {
		if f.Status == golden.NoCell {
			fmt.Fprintf(w, "\n%v\n", f.Problem)
			continue
		}
		fmt.Fprintf(w, "\n%s: expected %s, computed %s\n", f.Cell, cmp.Or(f.Expected, "missing"), f.Computed)
		switch f.Status {
		case golden.Moved:
			fmt.Fprintf(w, "  This known difference was pinned at %s, and has moved.\n", f.Pinned)
		case golden.NowTies:
			fmt.Fprintln(w, "  This known difference now ties. Clear its computed and reason columns.")
		}
		formula := ""
		if f.Cell.Node.Spec.Formula != nil {
			formula = ": " + words.OneLine(f.Cell.Node.Spec.Formula.Text)
		}
		fmt.Fprintf(w, "  formula   %s%s\n", f.Cell.Source(), formula)
		if override := o.Result.Override(f.Cell); override != nil {
			fmt.Fprintf(w, "  selected  %s\n", cmp.Or(override.Place.String(), "by --set"))
		}
		fmt.Fprintf(w, "  golden    %s\n", f.Place)
	}
	if len(failures) > most {
		fmt.Fprintf(w, "\n... and %s more. --format json lists them all.\n", words.Number(len(failures)-most))
	}
}
