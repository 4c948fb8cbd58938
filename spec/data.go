package spec

import (
	"errors"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec/internal/tabular"
)

// DataFile is a data file whose headings are known.
type DataFile struct {
	file *tabular.File
	// namedAt is the place in the spec that names the file.
	namedAt Place
}

// Open reads the headings of the table's source.
func (t *Table) Open() (*DataFile, error) {
	source := t.reading
	source.Path = t.Source
	for _, key := range t.Keys {
		source.Expect = append(source.Expect, t.HeadingOf(key.Name))
	}
	if len(source.Expect) > 0 {
		source.RowHeading = source.Expect[0]
	}
	for _, c := range t.Columns {
		if c.Formula == nil && t.Across == nil && !slices.Contains(source.Expect, t.HeadingOf(c.Name)) {
			source.Expect = append(source.Expect, t.HeadingOf(c.Name))
		}
	}
	return open(source, t.SourcePlace)
}

// HeadingOf returns the heading under which the file holds a column or a key.
func (t *Table) HeadingOf(name string) string {
	if c := t.Column(name); c != nil && c.Heading != "" {
		return c.Heading
	}
	return name
}

// OpenData reads the headings of a file that no table names, such as a golden file.
// expect are headings that it should have.
func OpenData(path string, expect ...string) (*DataFile, error) {
	return open(tabular.Source{Path: path, Expect: expect, KeepTotals: true}, Place{})
}

func open(source tabular.Source, namedAt Place) (*DataFile, error) {
	f := &DataFile{namedAt: namedAt}
	var err error
	if f.file, err = tabular.Open(source); err != nil {
		return nil, f.diagnose(err)
	}
	return f, nil
}

// diagnose places a fault in the data file or, if it concerns the whole file, in the spec.
func (f *DataFile) diagnose(err error) error {
	var fault *tabular.Error
	if !errors.As(err, &fault) {
		return f.namedAt.Errorf("%v", err)
	}
	place := dataPlace(fault.Place)
	place.Source = fault.SourceLine
	if place.Line == 0 && place.Cell == "" && f.namedAt.File != "" {
		return f.namedAt.Errorf("%s: %s", place.File, fault.Problem).Advise("%s", fault.Advice)
	}
	return place.Errorf("%s", fault.Problem).Advise("%s", fault.Advice)
}

func dataPlace(p tabular.Place) Place { return Place{File: p.File, Line: p.Line, Cell: p.Cell} }

// Paths returns the files that are read.
func (f *DataFile) Paths() []string { return f.file.Paths() }

// Headings returns the headings as written.
func (f *DataFile) Headings() []string { return f.file.Headings() }

// HeadingPlace returns the place of the headings.
func (f *DataFile) HeadingPlace() Place {
	return Place{File: f.file.Paths()[0], Line: f.file.HeadingLine()}
}

// Name returns the name by which a formula knows a column: earned_premium for "Earned Premium".
func (f *DataFile) Name(column int) string { return tabular.Name(f.Headings()[column]) }

// Find returns the columns whose headings match, whatever their case, spaces and punctuation.
func (f *DataFile) Find(heading string) []int {
	var exact, alike []int
	for column, other := range f.Headings() {
		if other == heading {
			exact = append(exact, column)
		} else if tabular.SameHeading(heading, other) {
			alike = append(alike, column)
		}
	}
	if exact != nil {
		return exact
	}
	return alike
}

// Key reads a column's heading as a key: "15 MONTHS" is 15.
func (f *DataFile) Key(column int, kind functions.Kind) (functions.Value, error) {
	return tabular.HeadingKey(f.Headings()[column], kind)
}

// Want asks for one column of a data file.
type Want struct {
	Column int
	// Kind is Missing to take the kind of the column's cells.
	Kind   functions.Kind
	Sparse bool
}

// Data is the columns that were read, in the order asked for. They have no dimension yet.
type Data struct {
	Rows    int
	Columns []*functions.Array

	data *tabular.Data
}

// Read reads some columns. progress, if not nil, is told how many bytes of how many are done.
func (f *DataFile) Read(wants []Want, progress func(done, total int64)) (*Data, error) {
	asked := make([]tabular.Want, len(wants))
	for i, want := range wants {
		asked[i] = tabular.Want{Column: want.Column, Kind: want.Kind, Sparse: want.Sparse}
	}
	read, err := f.file.Read(asked, progress)
	if err != nil {
		return nil, f.diagnose(err)
	}
	data := &Data{Rows: read.Rows, data: read}
	for _, c := range read.Columns {
		data.Columns = append(data.Columns, &functions.Array{Kind: c.Kind, Cells: c.Cells, Texts: c.Texts})
	}
	return data, nil
}

// Place returns where a cell was read.
func (d *Data) Place(row, column int) Place { return dataPlace(d.data.Place(row, column)) }

// ParseFigure reads a printed number with the file's decimal mark, and the places that
// it shows as a fraction: -16.2% is -0.162 to 3 places.
func (d *Data) ParseFigure(text string) (value float64, places int, err error) {
	return d.data.ParseFigure(text)
}
