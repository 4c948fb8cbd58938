// Package grid lays exhibits out as tables of cells, once, for every renderer to draw.
package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Page is the exhibits that share a number.
type Page struct {
	// Number is the exhibits' number, or the name of an exhibit that has none.
	Number   string
	Exhibits []*Exhibit
}

// Exhibit is one exhibit's tables, in print order.
type Exhibit struct {
	*interpreter.Exhibit
	Title string
	// Note is empty if a later exhibit on the page has the same one, as from one method.
	Note   string
	Tables []*Table
	// Marks explain the cells whose values were put in place of their formulas'.
	Marks []Mark
}

// Table is a rectangle of cells with labels at its left and headings above it.
type Table struct {
	// Caption, if not nil, is the one node that fills the table, such as a triangle.
	Caption *interpreter.Node
	// Stub has a heading for each column of labels.
	Stub []string
	// Head has a row for each level of headings. A list of lines has none.
	Head [][]Heading
	Rows []Row
}

// Heading stands above Span columns of cells. It names a node, or a key, or nothing.
type Heading struct {
	Label
	Span int
}

// Label is the text for a node or for a key.
type Label struct {
	// Number is a column's or a line's number in brackets, or empty.
	Number, Text string
	Node         *interpreter.Node
	// Dim, if not nil, has the key at position Key.
	Dim *functions.Dim
	Key int
}

// RowKind says what a row holds.
type RowKind uint8

// The kinds of row.
const (
	Body RowKind = iota
	Total
	Line
)

// Row is one row of a table. A Line has one label, which spans the stub.
type Row struct {
	Kind   RowKind
	Labels []Label
	// Cells has one for each column; one without a Node is blank. A value that lacks
	// one of the table's dimensions repeats along it.
	Cells []interpreter.Cell
}

// Options say what a layout leaves out.
type Options struct {
	// Keep, if not nil, names missing cells that need a place all the same.
	Keep func(interpreter.Cell) bool
}

// Pages lays out some of a result's exhibits.
func Pages(result *interpreter.Result, exhibits []*interpreter.Exhibit, options Options) []*Page {
	var pages []*Page
	for _, e := range exhibits {
		l := newLayout(result, e.Nodes, e.Rows, e.Across, options)
		laid := &Exhibit{Exhibit: e, Title: cmp.Or(e.Spec.Title, e.Spec.Label, e.Spec.Name), Tables: l.tables(), Marks: Marks(result, e.Nodes)}
		if len(laid.Tables) == 0 && (len(e.Nodes) > 0 || e.Spec.Note == "" && len(e.Charts) == 0) {
			continue
		}
		number := cmp.Or(e.Spec.Number, e.Spec.Name)
		if len(pages) == 0 || pages[len(pages)-1].Number != number {
			pages = append(pages, &Page{Number: number})
		}
		page := pages[len(pages)-1]
		laid.Note = e.Spec.Note
		for _, earlier := range page.Exhibits {
			if earlier.Note == laid.Note {
				earlier.Note = ""
			}
		}
		page.Exhibits = append(page.Exhibits, laid)
	}
	return pages
}

// Tables lays out nodes that belong to no exhibit, such as the inputs or a table's columns.
// Dimensions that are not in across run down.
func Tables(result *interpreter.Result, nodes []*interpreter.Node, across []*functions.Dim, options Options) []*Table {
	var rows []*functions.Dim
	for _, n := range nodes {
		if n.Role != interpreter.Input {
			rows = functions.Union(rows, functions.Without(n.Dims, across))
		}
	}
	return newLayout(result, nodes, rows, across, options).tables()
}

// Width returns the number of columns of cells.
func (t *Table) Width() int { return len(t.Rows[0].Cells) }

// String returns the number and the text: "(3) Experience Ratio".
func (l Label) String() string { return strings.TrimSpace(l.Number + " " + l.Text) }

// LabelOf returns what an exhibit calls a node.
func LabelOf(n *interpreter.Node) Label {
	if n.Role == interpreter.Total {
		if at := slices.IndexFunc(n.Exhibit.Nodes, func(column *interpreter.Node) bool { return column.Total == n }); at >= 0 {
			column := n.Exhibit.Nodes[at]
			return Label{Number: LabelOf(column).Number, Text: LabelOf(column).Text + ", " + totalLabel(column), Node: n}
		}
	}
	label := Label{Number: n.Spec.Number, Text: cmp.Or(n.Spec.Label, n.Spec.Name), Node: n}
	if label.Number != "" && !strings.HasPrefix(label.Number, "(") {
		label.Number = "(" + label.Number + ")"
	}
	return label
}

func totalLabel(column *interpreter.Node) string { return cmp.Or(column.Spec.TotalLabel, "Total") }

// Describe says in words what a cell is: "Experience Ratio: 2019".
func Describe(c interpreter.Cell) string {
	var keys []string
	for i, position := range functions.Positions(c.Node.Dims, c.Index) {
		keys = append(keys, c.Node.Dims[i].KeyLabel(position))
	}
	return strings.TrimSuffix(LabelOf(c.Node).Text+": "+strings.Join(keys, ", "), ": ")
}

// OverRecords reports whether there is a node, and it has a cell for each record of a table.
func OverRecords(n *interpreter.Node) bool { return n != nil && len(n.Dims) > 0 && n.Dims[0].Records }

// KindOf returns the word that outputs use for a node's role.
func KindOf(n *interpreter.Node) string { return kinds[n.Role] }

var kinds = [...]string{
	interpreter.Input: "input", interpreter.Data: "data", interpreter.Computed: "column", interpreter.Column: "column",
	interpreter.Line: "line", interpreter.Total: "total", interpreter.Series: "series", interpreter.Check: "check",
}

// WithTotals returns the nodes, each followed by its total if it has one.
func WithTotals(nodes []*interpreter.Node) []*interpreter.Node {
	var all []*interpreter.Node
	for _, n := range nodes {
		if all = append(all, n); n.Total != nil {
			all = append(all, n.Total)
		}
	}
	return all
}

func keyLabel(dim *functions.Dim, position int) Label {
	return Label{Text: dim.KeyLabel(position), Dim: dim, Key: position}
}

func dimLabel(dim *functions.Dim) string { return cmp.Or(dim.Label, dim.Name) }
