package spec

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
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

// Open reads the headings of the table's source. used are names by which formulas may
// know its columns; they help to tell the headings from the titles above them.
func (t *Table) Open(used ...string) (*DataFile, error) {
	source := t.reading
	source.Path = t.Source
	for _, key := range t.Keys {
		source.Keys = append(source.Keys, t.HeadingOf(key.Name))
	}
	if len(source.Keys) > 0 {
		source.RowHeading = source.Keys[0]
	}
	source.Expect = slices.Clone(source.Keys)
	if t.Across == nil {
		for _, c := range t.Columns {
			if c.Formula == nil {
				source.Expect = append(source.Expect, cmp.Or(c.Heading, c.Name))
			}
		}
		source.Expect = append(source.Expect, used...)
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
		return suggestFile(f.namedAt.Errorf("%s: %s", place.File, fault.Problem).Advise("%s", fault.Advice), place.File)
	}
	return place.Errorf("%s", fault.Problem).Advise("%s", fault.Advice)
}

// suggestFile offers the nearest name in the folder, if path is no file and one is near.
func suggestFile(fault *Diagnostic, path string) *Diagnostic {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return fault
	}
	// Most files share an ending, so it takes a closer match than a name in a formula does.
	const farthest = 4
	entries, _ := os.ReadDir(filepath.Dir(path))
	nearest, least := "", farthest
	for _, entry := range entries {
		if distance := editDistance(filepath.Base(path), entry.Name(), least); distance < least && !entry.IsDir() {
			nearest, least = entry.Name(), distance
		}
	}
	if nearest != "" {
		return fault.Advise("Did you mean %q?", nearest)
	}
	return fault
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
func (f *DataFile) Find(heading string) []int { return f.file.Find(heading) }

// Keys reads the headings of some columns as keys of the dimension across: "15 MONTHS" is 15.
func (f *DataFile) Keys(columns []int, across string, kind functions.Kind) ([]functions.Value, error) {
	const ownColumn = `Delete that column, or declare it as a column of its own: column "other" { heading = %q }.`
	if at := slices.IndexFunc(columns, f.file.LooksLikeTotal); at >= 0 {
		heading := f.Headings()[columns[at]]
		return nil, f.HeadingPlace().Quoted().Errorf("the column headed %q looks like a total, which would be counted twice", heading).
			Advise(ownColumn+" If it is a key of %s, give the table keep_rows = [%[1]q].", heading, across)
	}
	keys, fault := f.file.HeadingKeys(columns, kind)
	if fault == nil {
		odd := slices.IndexFunc(keys, func(key functions.Value) bool { return key.Kind != keys[0].Kind })
		if odd < 0 {
			return keys, nil
		}
		heading := f.Headings()[columns[odd]]
		return nil, f.HeadingPlace().Quoted().Errorf("the heading %q is %s, but the first key of %s, %s, is %s", heading, keys[odd].Kind, across, keys[0], keys[0].Kind).
			Advise(ownColumn+` If both are keys, give dimension %q type = "text".`, heading, across)
	}
	heading := f.Headings()[columns[len(keys)]]
	switch {
	case heading == "":
		return nil, f.HeadingPlace().Quoted().Errorf("a column has cells, but no heading to give its %s", across).
			Advise("Give it one, or delete it. If the headings are on another line, give header_row.")
	case fault.Advice != "":
		return nil, f.HeadingPlace().Quoted().Errorf("in the headings, %s", fault.Problem).Advise("%s", fault.Advice)
	}
	return nil, f.HeadingPlace().Quoted().Errorf("the heading %q is no key of %s", heading, across).Advise(ownColumn, heading)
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

// Parse reads a cell of a column of text as a number or a date, as the file writes them. One that is
// no such thing is missing; the error is for one that can be read in two ways.
func (d *Data) Parse(row, column int, kind functions.Kind) (functions.Value, error) {
	value, fault := d.data.ParseCell(row, column, kind)
	if fault != nil && fault.Advice != "" {
		return value, dataPlace(fault.Place).Quoted().Errorf("%s", fault.Problem).Advise("%s", fault.Advice)
	}
	return value, nil
}

// ParseFigure reads a printed number with the file's decimal mark, and the places that
// it shows as a fraction: -16.2% is -0.162 to 3 places.
func (d *Data) ParseFigure(text string) (value float64, places int, err error) {
	return d.data.ParseFigure(text)
}
