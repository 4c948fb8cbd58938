package workbook

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// drawAssumptions adds the sheet of inputs: the single values, and then a table for each set of dimensions.
func (b *book) drawAssumptions(pages []*grid.Page) {
	var groups [][]*interpreter.Node
	for _, n := range b.written(b.result.Program.Inputs) {
		at := slices.IndexFunc(groups, func(group []*interpreter.Node) bool { return slices.Equal(group[0].Dims, n.Dims) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], n)
	}
	slices.SortStableFunc(groups, func(x, y []*interpreter.Node) int { return len(x[0].Dims) - len(y[0].Dims) })
	assumptions, down := section{title: "Assumptions", nodes: slices.Concat(groups...)}, leanings(pages)
	for _, group := range groups {
		for _, t := range grid.Tables(b.result, group, nil, b.layout()) {
			if dims := group[0].Dims; len(dims) == 1 && t.Rows[0].Kind == grid.Line && down[dims[0]] > 0 {
				t = transposed(t)
			}
			assumptions.tables = append(assumptions.tables, t)
		}
	}
	if len(assumptions.tables) > 0 {
		b.drawSheet("Assumptions", "Assumptions", tabInput, assumptions)
	}
}

// leanings says by how many cells each dimension runs down the exhibits more than across.
// An assumption that runs the same way can meet their columns in a SUMPRODUCT.
func leanings(pages []*grid.Page) map[*functions.Dim]int {
	down := map[*functions.Dim]int{}
	for _, page := range pages {
		for _, e := range page.Exhibits {
			for _, t := range e.Tables {
				for _, label := range t.Rows[0].Labels {
					down[label.Dim] += t.Width() * len(t.Rows)
				}
				for _, level := range t.Head {
					down[level[0].Dim] -= t.Width() * len(t.Rows)
				}
			}
		}
	}
	return down
}

// transposed turns lines under one row of keys into columns beside them.
func transposed(t *grid.Table) *grid.Table {
	turned := &grid.Table{Stub: t.Stub, Head: make([][]grid.Heading, 1)}
	for _, line := range t.Rows {
		turned.Head[0] = append(turned.Head[0], grid.Heading{Label: line.Labels[0], Span: 1})
	}
	for column, key := range t.Head[0] {
		row := grid.Row{Labels: []grid.Label{key.Label}}
		for _, line := range t.Rows {
			row.Cells = append(row.Cells, line.Cells[column])
		}
		turned.Rows = append(turned.Rows, row)
	}
	return turned
}
