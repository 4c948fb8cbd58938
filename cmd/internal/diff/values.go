package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Values is the cells of one input, column or line that differ.
type Values struct {
	Name   string `json:"name"`
	Label  string `json:"label,omitempty"`
	Change Kind   `json:"change"`
	// Count is how many cells differ, of which Cells may be only the first.
	Count int          `json:"count"`
	Cells []CellChange `json:"cells"`
	// Summary, if not empty, says what the one cell is that stands for a long column of records.
	Summary string `json:"summary,omitempty"`

	nodes pair[interpreter.Node]
}

// CellChange is one cell, old beside new. A side that lacks its keys is nil.
type CellChange struct {
	Address string  `json:"address"`
	Change  Kind    `json:"change"`
	Old     *Figure `json:"old"`
	New     *Figure `json:"new"`

	label string
}

// Figure is a cell's value on one side.
type Figure struct {
	Value   render.Value `json:"value"`
	Display string       `json:"display"`
	// Reason is that of the selection, scenario or setting that gave the value.
	Reason string `json:"reason,omitempty"`

	format *functions.Format
}

func newFigure(value functions.Value, format *functions.Format) *Figure {
	return &Figure{Value: render.Value(value), Display: cmp.Or(strings.TrimSpace(format.Display(value)), value.String()), format: format}
}

func (f *Figure) value() functions.Value { return functions.Value(f.Value) }

// reading is a cell as one comparison sees it. The zero reading is a cell that is absent or missing.
type reading struct {
	value    functions.Value
	override *interpreter.Override
}

// aspect is one way to compare the cells of two nodes.
type aspect struct {
	read   func(*interpreter.Result, interpreter.Cell) reading
	differ func(before, after reading) bool
}

var (
	asGiven = aspect{
		func(r *interpreter.Result, c interpreter.Cell) reading { return reading{value: r.Computed(c)} },
		func(before, after reading) bool { return before.value != after.value },
	}
	asSelected = aspect{
		func(r *interpreter.Result, c interpreter.Cell) reading { return reading{r.At(c), r.Override(c)} },
		selectionsDiffer,
	}
	asResult = aspect{
		func(r *interpreter.Result, c interpreter.Cell) reading { return reading{value: r.At(c)} },
		func(before, after reading) bool { return !closeEnough(before.value, after.value) },
	}
)

func selectionsDiffer(before, after reading) bool {
	switch {
	case before.override == nil && after.override == nil:
		return false
	case !closeEnough(before.value, after.value):
		return true
	case after.override != nil && after.override.Origin != interpreter.FromSelection:
		return false // A what-if that sets a cell to what it was changes nothing.
	}
	return before.override == nil || after.override == nil || grid.Reason(before.override) != grid.Reason(after.override)
}

func (r *Report) compareNodes(p pair[interpreter.Node]) {
	list := func(in *[]*Values, values *Values) {
		if values != nil {
			*in = append(*in, values)
		}
	}
	list(&r.Assumptions, r.compareCells(p.where(func(n *interpreter.Node) bool { return n.Role == interpreter.Input }), asGiven))
	list(&r.Data, r.compareCells(p.where(func(n *interpreter.Node) bool { return n.Role == interpreter.Data && !grid.OverRecords(n) }), asGiven))
	if r.old.overridden[p.old] || r.new.overridden[p.new] {
		list(&r.Selections, r.compareCells(p, asSelected))
	}
	long := func(n *interpreter.Node) bool {
		const mostListed = 50
		return n != nil && grid.OverRecords(n) && n.Dims[0].Len() > mostListed
	}
	switch {
	case p.where(func(n *interpreter.Node) bool { return n.Spec.Formula != nil }).latest() == nil:
	case long(p.old) || long(p.new):
		list(&r.Results, r.summarise(p))
	default:
		list(&r.Results, r.compareCells(p, asResult))
	}
}

func newValues(p pair[interpreter.Node]) *Values {
	values := &Values{Name: p.name, Change: p.kind(), nodes: p}
	if n := p.latest(); n.Spec.Label != "" && n.Spec.Label != n.Spec.Name {
		values.Label = grid.LabelOf(n).Text
	}
	return values
}

// compareCells returns nil if no cell differs.
func (r *Report) compareCells(p pair[interpreter.Node], by aspect) *Values {
	if p.latest() == nil {
		return nil
	}
	values := newValues(p)
	for cell := range alignCells(p) {
		before, after := interpreter.Cell{Node: p.old, Index: cell.old}, interpreter.Cell{Node: p.new, Index: cell.new}
		if !by.differ(r.old.read(before, by), r.new.read(after, by)) {
			continue
		}
		if values.Count++; values.Count <= r.options.Cells {
			values.Cells = append(values.Cells, r.cellChange(before, after, by))
		}
	}
	if values.Count == 0 {
		return nil
	}
	return values
}

func (s *side) read(c interpreter.Cell, by aspect) reading {
	if c.Index < 0 {
		return reading{}
	}
	return by.read(s.Result, c)
}

func (s *side) figure(c interpreter.Cell, by aspect) *Figure {
	if c.Index < 0 {
		return nil
	}
	read := by.read(s.Result, c)
	figure := newFigure(read.value, s.Result.Format(c))
	if read.override != nil {
		figure.Reason = grid.Reason(read.override)
	}
	return figure
}

func (r *Report) cellChange(before, after interpreter.Cell, by aspect) CellChange {
	change := CellChange{Change: kindOf(before.Index >= 0, after.Index >= 0), Old: r.old.figure(before, by), New: r.new.figure(after, by)}
	if after.Index < 0 {
		after = before
	}
	change.Address, change.label = after.String(), grid.Describe(after)
	return change
}

// compareHeadline lists the new filing's headline figures that the old one has too, moved or not.
func (r *Report) compareHeadline() {
	for _, after := range r.new.Headline {
		if before, err := r.old.Cell(after.String()); err == nil && !slices.ContainsFunc(r.Headline, func(c CellChange) bool { return c.Address == after.String() }) {
			r.Headline = append(r.Headline, r.cellChange(before, after, asResult))
		}
	}
}
