// Package interpreter compiles a filing into a graph of named arrays, evaluates it with
// or without overrides, and traces any cell back to what it was made from.
package interpreter

import (
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// Program is a filing whose names and dimensions are checked and whose data is read.
// It may be run many times, also concurrently. Its fields must not be changed.
type Program struct {
	Filing *spec.Filing
	// Dims are the declared dimensions; those of records are in Tables.
	Dims   []*functions.Dim
	Inputs []*Node
	Tables []*Table
	// Exhibits are in print order.
	Exhibits []*Exhibit
	// Nodes are all the named arrays, each after those that it uses.
	Nodes []*Node
	// Headline are the cells that a report shows first.
	Headline []Cell

	addressable map[string]*Node
	selections  []*Override
	scenarios   map[string][]*Override
}

// Role says what part a node plays in a filing.
type Role uint8

// The roles. Input and Data nodes are given; the others have a formula.
const (
	Input    Role = iota
	Data          // a table's column that is read from its file
	Computed      // a table's column that has a formula
	Column
	Line
	Total
	Series
	Check
)

// Node is one named array: the unit of dependency.
type Node struct {
	// Name is its address, such as B1_1.ratio.
	Name string
	Role Role
	// Spec is its declaration. For a Total, Formula is the column's total.
	Spec spec.Column
	functions.Shape
	// Exhibit or Table holds it, unless it is an input or a check.
	Exhibit *Exhibit
	Table   *Table
	// Check is the block of a node whose Role is Check.
	Check *spec.Check
	// Total is a column's footer, or nil.
	Total *Node
	// Uses and UsedBy are its neighbours in the graph. Neither includes the node itself.
	Uses, UsedBy []*Node

	index int // in Program.Nodes
	// given holds an Input's or a Data node's cells, and origin where each was read.
	given  *functions.Array
	origin func(cell int) spec.Place
	// root is the formula with its rounding; places is the rounding alone, or nil.
	root, places *expression
	scope        *scope
	recursion    *recursion
	// broken marks a node whose fault has been reported, so that its users stay quiet.
	broken bool
}

// Table is a table and its columns. Of a table of records, only the columns that the
// spec declares or uses are read.
type Table struct {
	Spec *spec.Table
	// Dims are its keys and its across dimension, or the dimension of its records.
	Dims  []*functions.Dim
	Nodes []*Node
	// Files are the data files that were read.
	Files []string

	record func(row int) spec.Place
}

// Records returns the dimension of a table of records, or nil for a keyed table.
func (t *Table) Records() *functions.Dim {
	if len(t.Dims) == 1 && t.Dims[0].Records {
		return t.Dims[0]
	}
	return nil
}

// Exhibit is a page of the filing.
type Exhibit struct {
	Spec *spec.Exhibit
	// Rows and Across are the dimensions that the spec sends each way, if it does.
	Rows, Across []*functions.Dim
	// Nodes are its columns and lines, in print order.
	Nodes  []*Node
	Charts []*Chart
}

// Chart is some series drawn along one dimension.
type Chart struct {
	Spec   *spec.Chart
	X      *functions.Dim
	Series []*Node
}

// Cell is one cell of a node.
type Cell struct {
	Node *Node
	// Index counts through the node's dimensions, the last fastest.
	Index int
}

// Size returns the number of the node's cells.
func (n *Node) Size() int { return functions.Size(n.Dims) }

// Source returns the place in a data file that holds the cell or its record, or else
// the place in the spec that gives its value or formula.
func (c Cell) Source() spec.Place {
	n := c.Node
	switch {
	case n.origin != nil:
		return n.origin(c.Index)
	case n.Spec.Formula != nil:
		return n.Spec.Formula.Place
	}
	return n.Spec.Place
}

// Record returns the place of the record that a cell belongs to, if it belongs to one.
func (p *Program) Record(c Cell) (spec.Place, bool) {
	if len(c.Node.Dims) == 0 || !c.Node.Dims[0].Records {
		return spec.Place{}, false
	}
	for _, t := range p.Tables {
		if t.Records() == c.Node.Dims[0] && t.record != nil {
			return t.record(functions.Project(c.Node.Dims, c.Index, t.Dims)), true
		}
	}
	return spec.Place{}, false
}
