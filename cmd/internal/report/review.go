package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/tieout"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Verdict is one line on the checks or the tie-out. Class is good, warning, bad or empty.
type Verdict struct{ Home, Label, Text, Class string }

// reference names a cell, and where it is printed.
type reference struct{ Exhibit, Home, Label string }

func (b *builder) reference(c interpreter.Cell) reference {
	r := reference{Home: b.homes[c.Node], Label: strings.TrimSpace(grid.LabelOf(c.Node).Number + " " + grid.Describe(c)), Exhibit: "Assumptions"}
	if e := c.Node.Exhibit; e != nil {
		r.Exhibit = cmp.Or(e.Spec.Number, e.Spec.Name)
	} else if c.Node.Table != nil {
		r.Exhibit = c.Node.Table.Spec.Name
	}
	return r
}

// selection is the cells of one node that were selected for one reason.
type selection struct {
	Reason  string
	Cells   []selected
	Omitted int
}

type selected struct {
	reference
	Figure   Figure
	Replaced string
}

func (b *builder) selectionSection(used func(*interpreter.Node) bool) *Section {
	const most = 50
	nodes := slices.Clone(b.program.Inputs)
	for _, t := range b.program.Tables {
		nodes = append(nodes, t.Nodes...)
	}
	for _, e := range b.program.Exhibits {
		nodes = append(nodes, e.Nodes...)
	}
	s := &Section{ID: "selections", Title: "Selections"}
	for _, mark := range grid.Marks(b.Saved, nodes) {
		if mark.Origin != interpreter.FromSelection || !used(mark.Node) {
			continue
		}
		entry := selection{Reason: mark.Reason, Omitted: max(0, len(mark.Cells)-most)}
		for _, c := range mark.Cells[:len(mark.Cells)-entry.Omitted] {
			entry.Cells = append(entry.Cells, selected{b.reference(c), b.figure(c), grid.Replaced(b.result, c)})
		}
		s.Selections = append(s.Selections, entry)
	}
	if len(s.Selections) == 0 {
		return nil
	}
	return s
}

type checks struct {
	Verdict  Verdict
	Findings []finding
	Holding  []formula
}

type finding struct {
	Class, Problem, Name, Formula string
	Details                       []string
}

func (b *builder) checkSection() *Section {
	declared := slices.DeleteFunc(slices.Clone(b.program.Nodes), func(n *interpreter.Node) bool { return n.Role != interpreter.Check })
	if len(declared) == 0 {
		return nil
	}
	c := &checks{Verdict: Verdict{Home: "checks", Label: "Checks", Class: "good"}}
	findings, warnings := b.result.Findings(), 0
	for _, n := range declared {
		check, text := n.Check, words.OneLine(n.Spec.Formula.Text)
		at := slices.IndexFunc(findings, func(d *spec.Diagnostic) bool { return strings.HasPrefix(d.Problem, n.Name) })
		if at < 0 {
			c.Holding = append(c.Holding, formula{Label: cmp.Or(check.Label, n.Spec.Name), Lines: []equation{{Pieces: []piece{{Text: text}}}}})
			continue
		}
		problem := words.OneLine(cmp.Or(check.Message, findings[at].Problem))
		f := finding{Class: "bad", Problem: "Error: " + problem, Name: n.Spec.Name, Formula: text}
		if check.Warning {
			f.Class, f.Problem = "warning", "Warning: "+problem
			warnings++
		}
		for _, line := range findings[at].Details {
			f.Details = append(f.Details, Relative(b.program, line))
		}
		c.Findings = append(c.Findings, f)
	}
	c.Verdict.Text = words.Count(len(declared), "check") + ": " + words.Count(len(c.Findings)-warnings, "error") + ", " + words.Count(warnings, "warning")
	if len(c.Findings) > warnings {
		c.Verdict.Class = "bad"
	} else if warnings > 0 {
		c.Verdict.Class = "warning"
	}
	return &Section{ID: "checks", Title: "Checks and warnings", Checks: c}
}

type tieOut struct {
	Verdict Verdict
	// WithoutOverrides says that the result that was compared is not the one that is shown.
	WithoutOverrides bool
	Exhibits         []tally
	Failures, Known  []differences
}

type tally struct {
	tieout.Tally
	Home string
}

// differences are neighbouring figures that differ for one reason.
type differences struct {
	Reason  string
	Figures []difference
}

type difference struct {
	reference
	Expected string
	Computed Figure
}

func (b *builder) tieOutSection(exhibits []*interpreter.Exhibit) *Section {
	t := &tieOut{
		Verdict:          Verdict{Home: "tie-out", Label: "Tie-out", Text: "No filed figures to compare with"},
		WithoutOverrides: len(grid.WhatIf(b.result)) > len(grid.WhatIf(b.Saved)),
	}
	s := &Section{ID: "tie-out", Title: "Tie-out", TieOut: t}
	compared := &golden.Report{Figures: slices.DeleteFunc(slices.Clone(b.TieOut.Figures), func(f *golden.Figure) bool {
		return len(exhibits) < len(b.program.Exhibits) && !slices.ContainsFunc(exhibits, func(e *interpreter.Exhibit) bool { return e.Spec.Name == f.Exhibit })
	})}
	if len(compared.Figures) == 0 {
		return s
	}
	each, all := tieout.Tallies(compared)
	t.Verdict.Text, t.Verdict.Class = all.String(), "good"
	if all.Failed > 0 {
		t.Verdict.Class = "bad"
	}
	if t.WithoutOverrides {
		t.Verdict.Text += " (before overrides)"
	}
	for _, one := range each {
		t.addTally(b.tally(one))
	}
	for _, f := range compared.Failures() {
		t.Failures = b.addDifference(t.Failures, f)
	}
	for _, f := range compared.Figures {
		if f.Status == golden.Known {
			t.Known = b.addDifference(t.Known, f)
		}
	}
	return s
}

// tally calls an exhibit by its number.
func (b *builder) tally(counts tieout.Tally) tally {
	t := tally{Tally: counts}
	for _, e := range b.program.Exhibits {
		if e.Spec.Name == counts.Exhibit && len(e.Nodes) > 0 {
			t.Exhibit, t.Home = cmp.Or(e.Spec.Number, e.Spec.Name), b.homes[e.Nodes[0]]
		}
	}
	return t
}

// addTally counts exhibits that share a number as one.
func (t *tieOut) addTally(next tally) {
	if len(t.Exhibits) == 0 || t.Exhibits[len(t.Exhibits)-1].Exhibit != next.Exhibit {
		t.Exhibits = append(t.Exhibits, next)
		return
	}
	last := &t.Exhibits[len(t.Exhibits)-1]
	last.Figures, last.Tie, last.Known, last.Failed = last.Figures+next.Figures, last.Tie+next.Tie, last.Known+next.Known, last.Failed+next.Failed
}

func (b *builder) addDifference(list []differences, f *golden.Figure) []differences {
	d := difference{reference: reference{Exhibit: f.Exhibit, Label: f.Address}, Expected: cmp.Or(f.Expected, "missing"), Computed: Figure{Text: f.Computed}}
	if f.Cell.Node != nil {
		if d.reference = b.reference(f.Cell); b.Live {
			d.Computed.Address = f.Cell.String()
		}
	}
	reason := words.OneLine(f.Reason)
	switch f.Status {
	case golden.NoCell:
		reason = "Names no cell: " + f.Problem.Problem + "."
	case golden.Moved:
		reason = "This known difference was pinned at " + f.Pinned + ", and has moved."
	case golden.NowTies:
		reason = "Listed as a known difference, but it now ties."
	case golden.Differs:
		reason = "Differs, and is not listed as a known difference."
	}
	// A group is kept on one page, with its reason.
	const most = 20
	if last := len(list) - 1; last < 0 || list[last].Reason != reason || list[last].Figures[0].Exhibit != d.Exhibit || len(list[last].Figures) == most {
		list = append(list, differences{Reason: reason})
	}
	list[len(list)-1].Figures = append(list[len(list)-1].Figures, d)
	return list
}
