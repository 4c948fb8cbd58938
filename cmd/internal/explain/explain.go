// Package explain says where a figure comes from, and what uses it.
package explain

import (
	"unicode"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Step is one cell in an explanation. Its JSON form is what --format json prints.
type Step struct {
	Cell    interpreter.Cell `json:"-"`
	Address string           `json:"address"`
	Label   string           `json:"label"`
	// Kind is input, data, column, line, total, series or check.
	Kind    string       `json:"kind"`
	Value   render.Value `json:"value"`
	Display string       `json:"display"`
	// At is the place of the formula, the input or the data cell.
	At string `json:"at,omitempty"`
	// Record is the place of the record that a computed cell belongs to.
	Record string `json:"record,omitempty"`
	// Working is nil for an input, for data, for a step that is Repeated, and for
	// a missing cell that the figure did without.
	*Working
	Selected *Selection `json:"selected,omitempty"`
	// Repeated marks a cell that is explained elsewhere in the tree.
	Repeated bool `json:"repeated,omitempty"`
	// Whole marks a step that stands for a column too long to search cell by cell.
	Whole  bool    `json:"whole_column,omitempty"`
	Reads  []*Step `json:"reads,omitempty"`
	UsedBy []*Step `json:"used_by,omitempty"`
	// More counts the cells next to this one that the tree leaves out.
	More int `json:"more,omitempty"`

	closed bool
}

// Selection is a value that was put in place of a cell's own.
type Selection struct {
	Reason string `json:"reason"`
	At     string `json:"at,omitempty"`
	// Computed is what the formula, file or input gave, and Replaced the same in words.
	Computed render.Value `json:"computed"`
	Replaced string       `json:"replaced"`
}

// Options choose the direction and the size of a tree.
type Options struct {
	// UsedBy goes to the cells that use a cell, not to those that it read.
	UsedBy bool
	// Depth is the number of levels below the cell, 0 for all, or Fit.
	Depth int
}

// Fit is the depth that keeps a tree to a few screens.
const Fit = -1

const fitSteps = 60

// Tree explains a cell. A cell that several others read is explained once, nearest the top.
func (g *Graph) Tree(cell interpreter.Cell, options Options) *Step {
	seen := map[interpreter.Cell]bool{}
	step := func(c interpreter.Cell) *Step {
		s := g.step(c, seen[c])
		// Why a part is missing is of interest only if the figure is missing too.
		if c != cell && !s.Whole && s.Value.Kind == functions.Missing && g.result.At(cell).Kind != functions.Missing {
			s.Working, s.closed = nil, true
		}
		seen[c] = true
		return s
	}
	root := step(cell)
	level, size := []*Step{root}, 1
	for depth := 1; len(level) > 0; depth++ {
		neighbours := make([][]interpreter.Cell, len(level))
		for i, s := range level {
			neighbours[i], s.More = g.neighbours(s, s == root, options.UsedBy)
			size += len(neighbours[i])
		}
		if options.Depth > 0 && depth > options.Depth || options.Depth == Fit && depth > 1 && size > fitSteps {
			break
		}
		var next []*Step
		for i, s := range level {
			children := &s.Reads
			if options.UsedBy {
				children = &s.UsedBy
			}
			for _, c := range neighbours[i] {
				*children = append(*children, step(c))
			}
			s.More -= len(*children)
			next = append(next, *children...)
		}
		level = next
	}
	return root
}

// neighbours returns the cells to show below a step, and how many there are in all.
func (g *Graph) neighbours(s *Step, isRoot, usedBy bool) ([]interpreter.Cell, int) {
	switch {
	case s.Repeated || s.closed || s.Selected != nil && !isRoot:
		// Nothing passes through a selection, either way.
		return nil, 0
	case usedBy:
		return g.users(s.Cell)
	}
	cells := g.shownSources(s.Cell)
	return cells, len(cells)
}

func (g *Graph) step(c interpreter.Cell, repeated bool) *Step {
	s := &Step{Cell: c, Kind: grid.KindOf(c.Node), Repeated: repeated}
	if c.Index == wholeColumn {
		s.Address, s.Label, s.Whole = c.Node.Name, grid.LabelOf(c.Node).String(), true
		return s
	}
	s.Address, s.Label, s.At = c.String(), grid.Describe(c), c.Source().String()
	s.Value, s.Display = render.Value(g.result.At(c)), grid.Shown(g.result, c)
	if c.Node.Exhibit != nil && c.Node.Exhibit.Spec.Number != "" {
		number := c.Node.Exhibit.Spec.Number
		if unicode.IsDigit(rune(number[0])) {
			number = "Exhibit " + number + ":" // A bare 2 would read as part of the figure.
		}
		s.Label = number + " " + grid.Label{Number: grid.LabelOf(c.Node).Number, Text: s.Label}.String()
	}
	if record, found := g.result.Program.Record(c); found && c.Node.Role != interpreter.Data {
		s.Record = record.String()
	}
	if o := g.result.Override(c); o != nil {
		s.Selected = &Selection{grid.Reason(o), o.Place.String(), render.Value(g.result.Computed(c)), grid.Replaced(g.result, c)}
	}
	if term := g.term(c); term != nil && !repeated {
		s.Working = g.working(c, term)
	}
	return s
}
