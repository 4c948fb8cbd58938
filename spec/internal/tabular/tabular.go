// Package tabular reads users' data files into typed columns: delimited text in any
// common encoding, gzipped or not, tables pasted from a PDF, workbooks and Parquet.
// What a file leaves ambiguous is an Error whose advice names the attribute that settles it.
package tabular

import "github.com/ratespec/ratespec/functions"

// Source names a table's files and says how to read them. What is left empty is detected.
type Source struct {
	// Path is one file, or a glob whose files are read in name order with their columns matched by heading.
	Path string
	// Sheet and Range pick a part of a workbook. Range is A1:D9 or a defined name.
	Sheet, Range string
	// Encoding, Delimiter, Decimal and DateOrder are the attributes of those names.
	Encoding, Delimiter, Decimal, DateOrder string
	// HeaderRow is the line of the headings, counted from 1.
	HeaderRow int
	// Headings are for a file that has none. With HeaderRow they replace the file's own.
	Headings []string
	// RowLabels become a first column, headed RowHeading, in a file whose rows have no labels.
	RowLabels  []string
	RowHeading string
	// SkipRows are the labels of rows to leave out, and KeepRows those of rows that only look like totals.
	SkipRows, KeepRows []string
	// KeepTotals is for a file whose rows are never added up, so that "total" is a label like any other.
	KeepTotals bool
	// Keys are the headings of the columns that name a row. There a label is a total if it starts or ends with the word.
	Keys []string
	// Expect are headings that the spec looks for. They help to find the heading row below titles.
	Expect []string
}

// Want asks for one column.
type Want struct {
	// Column is an index into the file's Headings.
	Column int
	// Kind is Missing to take the kind of most of the column's cells.
	Kind functions.Kind
	// Sparse allows blank cells, which are otherwise errors.
	Sparse bool
}

// Column is one column's cells, stored as functions stores them.
type Column struct {
	// Kind is Missing if none was asked for and every cell is blank.
	Kind  functions.Kind
	Cells []float64
	// Texts are the distinct texts of a text column, trimmed, in the order first seen.
	Texts functions.Texts
}
