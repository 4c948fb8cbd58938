package workbook

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// A larger table stays out of the workbook, and what reads it is a value.
	mostRecords, mostTableCells = 5000, 200_000
	// mostCells, in one column of an exhibit, nearly fill the rows of a sheet.
	mostCells = 1_000_000
	// mostTerms bounds the work of translating one column.
	mostTerms = 10_000_000
)

// presence says whether a cell can be missing, whatever is typed in the workbook.
// It decides which cells need a place, and which references a test for a blank.
type presence uint8

const (
	unsurveyed presence = iota
	always
	// nearlyAlways is read as always is, but its formula can give a blank.
	nearlyAlways
	sometimes
	never
)

// plan is what the workbook knows of one node.
type plan struct {
	// number tells the node from the others in the survey.
	number   int
	presence []presence
	homes    []*home
	// unfit says why none of its cells can be a formula, and obstacle why some are not.
	unfit, obstacle string
	// values are the cells that hold values in place of formulas.
	values []spot
	// terms counts the work of translating it.
	terms int
}

// isLarge reports whether a table's column is too long for the workbook.
func isLarge(n *interpreter.Node) bool {
	return n.Table != nil && (grid.OverRecords(n) && n.Dims[0].Len() > mostRecords || n.Size() > mostTableCells)
}

// include finds the nodes to write: the chosen exhibits, and all that they are computed from.
func (b *book) include(exhibits []*interpreter.Exhibit) {
	program := b.result.Program
	var add func(nodes ...*interpreter.Node)
	add = func(nodes ...*interpreter.Node) {
		for _, n := range nodes {
			if b.included[n] {
				continue
			}
			b.included[n] = true
			add(n.Uses...)
			if n.Exhibit != nil {
				add(grid.WithTotals(n.Exhibit.Nodes)...)
			}
		}
	}
	for _, e := range exhibits {
		add(grid.WithTotals(e.Nodes)...)
	}
	for _, n := range program.Nodes {
		complete := len(exhibits) == len(program.Exhibits)
		if n.Role != interpreter.Series && complete || n.Role == interpreter.Check && all(n.Uses, func(used *interpreter.Node) bool { return b.included[used] }) {
			add(n)
		}
	}
	for _, e := range program.Exhibits {
		if slices.Contains(exhibits, e) || len(e.Nodes) > 0 && b.included[e.Nodes[0]] {
			b.exhibits = append(b.exhibits, e)
		}
	}
}

// plan starts a plan for each node that is to be written.
func (b *book) plan() error {
	for _, n := range b.result.Program.Nodes {
		if !b.included[n] || isLarge(n) {
			continue
		}
		b.nodes, b.plans[n] = append(b.nodes, n), &plan{number: len(b.nodes) + 1, unfit: unfit(n)}
		if n.Role == interpreter.Check {
			continue
		}
		if n.Size() > mostCells {
			return tooLarge(n.Name, words.Count(n.Size(), "cell"))
		}
		b.plans[n].presence, b.plans[n].homes = make([]presence, n.Size()), make([]*home, n.Size())
	}
	return nil
}

func unfit(n *interpreter.Node) string {
	if at := slices.IndexFunc(n.Uses, isLarge); at >= 0 {
		large := n.Uses[at]
		size := words.Count(large.Size(), "cell")
		if grid.OverRecords(large) && large.Dims[0].Len() > mostRecords {
			size = words.Count(large.Dims[0].Len(), "record")
		}
		return "It reads the " + size + " of " + large.Table.Spec.Name + ", which are not in this workbook."
	}
	if n.Size() > mostTableCells {
		return "It has too many cells for a formula in each."
	}
	return ""
}

// survey finds the presence of every cell, by translating each as if all had a place.
func (b *book) survey() {
	b.surveying = true
	defer func() { b.surveying, b.shared = false, shared{} }()
	for _, n := range b.nodes {
		if n.Role == interpreter.Input {
			b.surveyGiven(n, func(interpreter.Cell) bool { return true })
		}
	}
	for _, table := range b.result.Program.Tables {
		// The blanks in a data table's rectangle can be filled in; its empty rows and columns are left out.
		given := slices.DeleteFunc(b.written(table.Nodes), func(n *interpreter.Node) bool { return n.Role != interpreter.Data })
		placed := map[interpreter.Cell]bool{}
		for _, laid := range b.tablesOf(table, given, grid.Options{}) {
			for _, row := range laid.Rows {
				for _, c := range row.Cells {
					placed[c] = true
				}
			}
		}
		for _, n := range given {
			b.surveyGiven(n, func(c interpreter.Cell) bool { return placed[c] })
		}
	}
	for _, n := range b.nodes {
		for index := range b.plans[n].presence {
			b.presenceOf(interpreter.Cell{Node: n, Index: index})
		}
	}
}

// surveyGiven takes a node without blanks to stay so. In one with a blank, any cell may be.
func (b *book) surveyGiven(n *interpreter.Node, placed func(interpreter.Cell) bool) {
	list, present := b.plans[n].presence, always
	for index := range list {
		if c := (interpreter.Cell{Node: n, Index: index}); b.result.At(c).Kind == functions.Missing {
			if list[index] = never; placed(c) || b.result.Override(c) != nil {
				list[index], present = sometimes, sometimes
			}
		}
	}
	for index := range list {
		if list[index] == unsurveyed {
			list[index] = present
		}
	}
}

func (b *book) presenceOf(c interpreter.Cell) presence {
	p := b.plans[c.Node]
	if p.presence[c.Index] != unsurveyed {
		return p.presence[c.Index]
	}
	p.presence[c.Index] = sometimes
	missing := b.result.At(c).Kind == functions.Missing
	switch {
	case b.result.Override(c) != nil:
		if !missing {
			p.presence[c.Index] = always
		}
	case grid.OverRecords(c.Node) && c.Node.Table != nil && !missing:
		// It has a place in any case, and there are many. writeFormulas will know better.
	default:
		p.presence[c.Index] = presenceGiven(b.formulaOf(c, &home{spot: b.nowhere}), missing)
	}
	return p.presence[c.Index]
}

// presenceGiven returns the presence of a cell with a formula, or of a value if e is nil.
func presenceGiven(e *expression, missing bool) presence {
	switch {
	case e == nil && missing, e != nil && e.absent:
		return never
	case e == nil || e.certain():
		return always
	case e.dependable():
		return nearlyAlways
	}
	return sometimes
}

// isWatched reports whether formulas take a cell to be present, though an edit could leave it blank.
func (b *book) isWatched(c interpreter.Cell) bool {
	presence := b.plans[c.Node].presence[c.Index]
	return presence == nearlyAlways || presence == always && b.isTyped(c)
}

// homeOf returns where formulas read a cell, or nil if it is always missing and has no place.
func (b *book) homeOf(c interpreter.Cell) *home {
	p := b.plans[c.Node]
	if b.surveying && p.presence[c.Index] != never {
		return &home{spot: spot{sheet: b.nowhere.sheet, row: c.Index + 1, col: p.number}}
	}
	return p.homes[c.Index]
}

// needsPlace reports whether a missing cell could come to have a value.
func (b *book) needsPlace(c interpreter.Cell) bool { return b.plans[c.Node].presence[c.Index] != never }

// isTyped reports whether a cell holds a value that the user may change, and no formula.
func (b *book) isTyped(c interpreter.Cell) bool {
	return c.Node.Role == interpreter.Input || c.Node.Role == interpreter.Data || b.result.Override(c) != nil
}

// written returns those of the nodes that are in the workbook.
func (b *book) written(nodes []*interpreter.Node) []*interpreter.Node {
	return slices.DeleteFunc(slices.Clone(nodes), func(n *interpreter.Node) bool { return b.plans[n] == nil })
}
