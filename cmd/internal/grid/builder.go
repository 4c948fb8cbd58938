package grid

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// builder fills one table.
type builder struct {
	*layout
	down    []*functions.Dim
	caption *interpreter.Node
	columns []column
	body    []Row
	// under are the dimensions of a line that can stand under the columns, if takesLines.
	under      []*functions.Dim
	takesLines bool
	// unplaced are the totals that fit neither below nor beside their columns.
	unplaced []*interpreter.Node
}

// column is one column of cells: a node at one key of each of its dimensions across.
type column struct {
	node *interpreter.Node
	// total is what stands below it, or nil.
	total    *interpreter.Node
	keys     []Label
	headings []Label
}

func keysAt(dims []*functions.Dim, index int) []Label {
	keys := make([]Label, len(dims))
	for i, position := range functions.Positions(dims, index) {
		keys[i] = keyLabel(dims[i], position)
	}
	return keys
}

// cellAt returns the cell of n that has the given keys.
func cellAt(n *interpreter.Node, lists ...[]Label) interpreter.Cell {
	index := 0
	for _, dim := range n.Dims {
		index *= dim.Len()
		for _, keys := range lists {
			if at := slices.IndexFunc(keys, func(key Label) bool { return key.Dim == dim }); at >= 0 {
				index += keys[at].Key
			}
		}
	}
	return interpreter.Cell{Node: n, Index: index}
}

// newList starts a table that holds only lines.
func newList(l *layout, across []*functions.Dim) *builder {
	b := &builder{layout: l, under: across, takesLines: true}
	for index := range functions.Size(across) {
		keys := keysAt(across, index)
		b.columns = append(b.columns, column{keys: keys, headings: keys})
	}
	return b
}

func newGrid(l *layout, run []block) *builder {
	b := &builder{layout: l, down: rowsOf(run)}
	if only := run[0]; len(run) == 1 && len(only.across) > 0 {
		b.caption, b.under, b.takesLines = only.node, only.across, true
	}
	for _, blk := range run {
		b.addColumns(blk)
	}
	footers := b.footers()
	for index := range functions.Size(b.down) {
		keys := keysAt(b.down, index)
		b.addBody(keys)
		for _, kept := range footers {
			if rest := b.down[len(kept):]; b.isPrefix(kept) && (index+1)%functions.Size(rest) == 0 {
				b.addTotal(kept, keys[:len(kept)])
			}
		}
	}
	for _, kept := range footers {
		for index := 0; !b.isPrefix(kept) && index < functions.Size(kept); index++ {
			b.addTotal(kept, keysAt(kept, index))
		}
	}
	return b
}

// isPrefix reports whether a total over kept closes a run of rows, as a subtotal does.
func (b *builder) isPrefix(kept []*functions.Dim) bool {
	return len(kept) > 0 && slices.Equal(kept, b.down[:len(kept)])
}

func (b *builder) addColumns(blk block) {
	var top []Label
	if b.caption == nil {
		top = []Label{LabelOf(blk.node)}
	} else if len(blk.across) == 1 && blk.across[0].Kind != functions.Text {
		top = []Label{{Text: dimLabel(blk.across[0])}}
	}
	total := blk.node.Total
	below := total != nil && sameDims(functions.Without(total.Dims, b.down), blk.across) && len(b.keptBy(blk.node)) < len(b.down)
	for index := range functions.Size(blk.across) {
		keys := keysAt(blk.across, index)
		c := column{node: blk.node, keys: keys, headings: slices.Concat(top, keys)}
		if below {
			c.total = total
		}
		b.columns = append(b.columns, c)
	}
	switch {
	case total == nil || below:
	case len(blk.across) > 0 && sameDims(total.Dims, b.down):
		b.columns = append(b.columns, column{node: total, headings: append(top, Label{Text: totalLabel(blk.node), Node: total})})
	default:
		b.unplaced = append(b.unplaced, total)
	}
}

// keptBy returns the row dimensions that a column's total does not add along. Where the
// column repeats, its total does too, so that a footer always closes the rows it covers.
func (b *builder) keptBy(n *interpreter.Node) []*functions.Dim {
	return functions.Without(b.down, functions.Without(n.Dims, n.Total.Dims))
}

// footers returns each set of row dimensions that a total keeps, the finest first.
func (b *builder) footers() [][]*functions.Dim {
	var sets [][]*functions.Dim
	for _, c := range b.columns {
		if c.total == nil {
			continue
		}
		kept := b.keptBy(c.node)
		if !slices.ContainsFunc(sets, func(set []*functions.Dim) bool { return slices.Equal(set, kept) }) {
			sets = append(sets, kept)
		}
	}
	slices.SortStableFunc(sets, func(x, y []*functions.Dim) int { return len(y) - len(x) })
	return sets
}

func (b *builder) addBody(keys []Label) {
	row := Row{Kind: Body, Labels: keys, Cells: make([]interpreter.Cell, len(b.columns))}
	for i, c := range b.columns {
		row.Cells[i] = cellAt(c.node, keys, c.keys)
	}
	// A value that only repeats down the table is no reason to print a row.
	if slices.ContainsFunc(row.Cells, func(c interpreter.Cell) bool { return subset(b.down, c.Node.Dims) && b.shows(c) }) {
		b.body = append(b.body, row)
	}
}

func (b *builder) addTotal(kept []*functions.Dim, keys []Label) {
	row := Row{Kind: Total, Labels: make([]Label, len(b.down)), Cells: make([]interpreter.Cell, len(b.columns))}
	label := ""
	for i, c := range b.columns {
		if c.total != nil && slices.Equal(b.keptBy(c.node), kept) {
			row.Cells[i] = cellAt(c.total, keys, c.keys)
			if label == "" || c.node.Spec.TotalLabel != "" {
				label = totalLabel(c.node)
			}
		}
	}
	for i, dim := range b.down {
		if at := slices.Index(kept, dim); at >= 0 {
			row.Labels[i] = keys[at]
		} else {
			row.Labels[i].Text, label = label, ""
		}
	}
	if slices.ContainsFunc(row.Cells, b.shows) {
		b.body = append(b.body, row)
	}
}

func (b *builder) takesLine(line block) bool {
	return b.takesLines && slices.Equal(b.under, line.across)
}

func (b *builder) addLine(n *interpreter.Node) {
	row := Row{Kind: Line, Labels: []Label{LabelOf(n)}, Cells: make([]interpreter.Cell, len(b.columns))}
	for i, c := range b.columns {
		if len(c.keys) == len(b.under) {
			row.Cells[i] = cellAt(n, c.keys)
		}
	}
	if slices.ContainsFunc(row.Cells, b.shows) {
		b.body = append(b.body, row)
	}
}

// table drops the columns that are wholly missing. It is nil if nothing is left.
func (b *builder) table() *Table {
	var shown []int
	var headings [][]Label
	for i, c := range b.columns {
		if slices.ContainsFunc(b.body, func(row Row) bool { return b.shows(row.Cells[i]) }) {
			shown, headings = append(shown, i), append(headings, c.headings)
		}
	}
	if len(shown) == 0 {
		return nil
	}
	t := &Table{Caption: b.caption, Head: head(headings), Rows: b.body}
	for at, row := range t.Rows {
		for to, from := range shown {
			row.Cells[to] = row.Cells[from]
		}
		t.Rows[at].Cells = row.Cells[:len(shown)]
	}
	for _, dim := range b.down {
		t.Stub = append(t.Stub, dimLabel(dim))
	}
	if len(b.down) == 0 {
		var names []string
		for _, dim := range b.under {
			names = append(names, dimLabel(dim))
		}
		t.Stub = []string{strings.Join(names, ", ")}
	}
	return t
}

// head joins neighbouring columns' headings where they, and all above them, are the same.
func head(columns [][]Label) [][]Heading {
	levels := make([][]Heading, len(slices.MaxFunc(columns, func(a, b []Label) int { return len(a) - len(b) })))
	for level := range levels {
		for i, labels := range columns {
			switch {
			case level >= len(labels):
				levels[level] = append(levels[level], Heading{Span: 1})
			case i > 0 && level < len(columns[i-1]) && slices.Equal(columns[i-1][:level+1], labels[:level+1]):
				levels[level][len(levels[level])-1].Span++
			default:
				levels[level] = append(levels[level], Heading{labels[level], 1})
			}
		}
	}
	return levels
}
