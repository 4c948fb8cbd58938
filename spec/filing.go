// Package spec reads a filing's HCL and data files into declarations that know their
// place in the source. It evaluates nothing.
package spec

import (
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec/internal/tabular"
)

// Filing is a folder's blocks, merged with those that it inherits.
type Filing struct {
	ID, Title, Note string
	// Dir is the folder as it was given to Load.
	Dir string
	// Folders are the layers, the furthest ancestor first and Dir last.
	Folders []string
	// Headline names the results that a report shows first.
	Headline []Address

	Dimensions []*Dimension
	Inputs     []*Input
	Tables     []*Table
	// Exhibits are in print order.
	Exhibits []*Exhibit
	// Methods are the methods as written, before any exhibit fills them.
	Methods    []*Exhibit
	Functions  []*Function
	Selections []*Selection
	Scenarios  []*Scenario
	Checks     []*Check
}

// Named is what every block has.
type Named struct {
	Name, Label, Note string
	Place             Place
}

// Figure says what a value's cells hold and how they print.
type Figure struct {
	// Type is Missing unless it was declared.
	Type   functions.Kind
	Format *functions.Format
	// PrintedPlaces, if not nil, marks figures that were rounded for print.
	PrintedPlaces *int
	// Sparse allows cells that were not given.
	Sparse bool
}

// Reference is a name that another block declares.
type Reference struct {
	Name  string
	Place Place
}

// Dimension is a dimension block. Its literals are nil where they were not given.
type Dimension struct {
	Named
	Type                  functions.Kind
	Format                *functions.Format
	Keys, Labels, Aliases *Literal
}

// Input is an assumption.
type Input struct {
	Named
	Figure
	Over  []Reference
	Value *Literal
}

// Table is data from a file, columns computed beside it, or both.
type Table struct {
	Named
	// Figure is the default for the columns.
	Figure
	// Source is the path of the file or files, or empty.
	Source      string
	SourcePlace Place
	// Keys is empty for a table of records.
	Keys     []Reference
	Across   *Reference
	Optional bool
	Columns  []*Column

	reading tabular.Source
}

// Column is a column of a table, or a column, line or chart series of an exhibit.
type Column struct {
	Named
	Figure
	// Line marks one that prints below the grid.
	Line                        bool
	Number, Heading, TotalLabel string
	// Style is how a series is drawn: points, line or bars.
	Style string
	// Formula is nil for a column that is read from a file.
	Formula, Total, Round *Formula
}

// Exhibit is a page of the filing, with the body of its method merged in.
type Exhibit struct {
	Named
	Title, Number string
	// Method is the name of the method that it uses, or empty.
	Method       string
	Params       []*Param
	Rows, Across []Reference
	Columns      []*Column
	Charts       []*Chart
	// Checks see the exhibit's columns and parameters.
	Checks []*Check
}

// Param is a method's parameter, as one exhibit fills it.
type Param struct {
	Named
	Formula *Formula
	// Given is false where Formula is the method's default.
	Given bool
}

// Chart is a picture of some series along one dimension.
type Chart struct {
	Named
	Title  string
	X      Reference
	Format *functions.Format
	Series []*Column
}

// Function is a function written in the spec.
type Function struct {
	Named
	Params  []string
	Formula *Formula
}

// Selection is a value put in place of a formula's result.
type Selection struct {
	Address Address
	Value   Literal
	Reason  string
	// Layer indexes the filing's Folders; a later layer outranks an earlier one.
	Layer int
}

// Scenario is selections that apply only when asked for.
type Scenario struct {
	Named
	Set []*Selection
}

// Check is a condition that must hold in every cell.
type Check struct {
	Named
	Formula *Formula
	Message string
	Warning bool
}
