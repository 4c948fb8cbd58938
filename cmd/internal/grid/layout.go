package grid

import (
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// A column with more keys across than this gets a table of its own.
	mostSharedKeys = 5
	// A line with more keys than this runs down the page, unless the spec sends it across.
	mostLineKeys = 12
)

// layout decides which nodes share a table, and which way their dimensions run.
type layout struct {
	result       *interpreter.Result
	options      Options
	nodes        []*interpreter.Node
	rows, across []*functions.Dim
	// guessed marks an across that the spec did not give.
	guessed bool
}

// block is a node with its dimensions sent down and across.
type block struct {
	node         *interpreter.Node
	rows, across []*functions.Dim
}

func newLayout(result *interpreter.Result, nodes []*interpreter.Node, rows, across []*functions.Dim, options Options) *layout {
	l := &layout{result: result, options: options, rows: rows, across: across, guessed: len(rows)+len(across) == 0}
	for _, n := range nodes {
		if l.prints(n) || l.prints(n.Total) {
			l.nodes = append(l.nodes, n)
			if l.guessed && len(n.Dims) > 1 {
				l.across = functions.Union(l.across, n.Dims[len(n.Dims)-1:])
			}
		}
	}
	return l
}

func (l *layout) shows(c interpreter.Cell) bool {
	return c.Node != nil && (l.result.At(c).Kind != functions.Missing || l.result.Override(c) != nil ||
		l.options.Keep != nil && l.options.Keep(c))
}

func (l *layout) prints(n *interpreter.Node) bool {
	for index := 0; n != nil && index < n.Size(); index++ {
		if l.shows(interpreter.Cell{Node: n, Index: index}) {
			return true
		}
	}
	return false
}

func isLine(n *interpreter.Node) bool {
	return n.Role == interpreter.Line || n.Role == interpreter.Input || n.Role == interpreter.Total
}

func (l *layout) blockOf(n *interpreter.Node) block {
	b := block{node: n, rows: within(l.rows, n.Dims), across: within(l.across, n.Dims)}
	rest := functions.Without(functions.Without(n.Dims, b.rows), b.across)
	switch {
	case l.guessed && len(n.Dims) > 1:
		b.rows, b.across = n.Dims[:len(n.Dims)-1], n.Dims[len(n.Dims)-1:]
	case len(rest) == 0:
	case rest[0].Records:
		b.rows = slices.Concat(rest, b.rows)
	case len(n.Dims) == 1 && isLine(n) && n.Size() <= mostLineKeys:
		b.across = rest
	case len(l.across) == 0 && len(b.rows) > 0:
		b.across = rest
	case len(b.rows)+len(b.across) == 0 && len(rest) > 1:
		b.rows, b.across = rest[:len(rest)-1], rest[len(rest)-1:]
	default:
		b.rows = slices.Concat(rest, b.rows)
	}
	return b
}

// within returns those of dims that are among others, in their own order.
func within(dims, others []*functions.Dim) []*functions.Dim {
	return functions.Without(dims, functions.Without(dims, others))
}

func subset(dims, of []*functions.Dim) bool { return len(functions.Without(dims, of)) == 0 }

func sameDims(a, b []*functions.Dim) bool { return subset(a, b) && subset(b, a) }

func (b block) wide() bool { return functions.Size(b.across) > mostSharedKeys }

// tables puts the columns first, and the lines below them.
func (l *layout) tables() []*Table {
	var columns, lines []block
	for _, n := range l.nodes {
		if isLine(n) {
			lines = append(lines, l.blockOf(n))
		} else {
			columns = append(columns, l.blockOf(n))
		}
	}
	var builders []*builder
	for _, run := range slices.Concat(runs(columns, sharesGrid), runs(lines, sharesLines)) {
		builders = l.place(builders, run)
	}
	var tables []*Table
	for _, b := range builders {
		if table := b.table(); table != nil {
			tables = append(tables, table)
		}
	}
	return tables
}

// place adds a run of blocks to the tables so far, and then any totals that found no room in it.
func (l *layout) place(builders []*builder, run []block) []*builder {
	var left []*interpreter.Node
	if slices.ContainsFunc(run, func(b block) bool { return len(b.rows) > 0 }) {
		b := newGrid(l, run)
		builders, left = append(builders, b), b.unplaced
	} else {
		for _, line := range run {
			if len(builders) == 0 || !builders[len(builders)-1].takesLine(line) {
				builders = append(builders, newList(l, line.across))
			}
			builders[len(builders)-1].addLine(line.node)
			left = append(left, line.node.Total)
		}
	}
	for _, total := range left {
		if l.prints(total) {
			builders = l.place(builders, []block{l.blockOf(total)})
		}
	}
	return builders
}

// runs splits blocks into runs of neighbours that can share a table.
func runs(blocks []block, shares func(run []block, next block) bool) [][]block {
	var all [][]block
	// A run's first block and the one with most rows speak for all of it.
	var leaders []block
	for _, b := range blocks {
		if last := len(all) - 1; last >= 0 && shares(leaders, b) {
			if all[last] = append(all[last], b); len(b.rows) > len(leaders[1].rows) {
				leaders[1] = b
			}
		} else {
			all, leaders = append(all, []block{b}), []block{b, b}
		}
	}
	return all
}

func rowsOf(run []block) []*functions.Dim {
	return slices.MaxFunc(run, func(a, b block) int { return len(a.rows) - len(b.rows) }).rows
}

func sharesGrid(run []block, next block) bool {
	rows := rowsOf(run)
	return !run[0].wide() && !next.wide() && (subset(next.rows, rows) || subset(rows, next.rows))
}

func sharesLines(run []block, next block) bool {
	return len(next.rows) > 0 && sharesGrid(run, next) && sameDims(next.rows, run[0].rows)
}
