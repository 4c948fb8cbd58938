package tabular

import (
	"bytes"
	"encoding/csv"
	"io"
	"os"

	"github.com/ratespec/ratespec/functions"
)

// File is a table whose headings are known.
type File struct {
	path  string
	rows  [][]string
	lines []int
}

// Data is the columns that were asked for.
type Data struct {
	Rows    int
	Columns []Column
	file    *File
}

// Open reads a table's headings.
func Open(source Source) (*File, error) {
	f := &File{path: source.Path}
	raw, err := os.ReadFile(source.Path)
	if err == nil {
		raw, err = DecodeText(raw)
	}
	r := csv.NewReader(bytes.NewReader(raw))
	r.FieldsPerRecord = -1
	if first, _, _ := bytes.Cut(raw, []byte("\n")); bytes.Contains(first, []byte("\t")) {
		r.Comma = '\t'
	}
	for err == nil {
		var row []string
		if row, err = r.Read(); err == nil {
			line, _ := r.FieldPos(0)
			f.rows, f.lines = append(f.rows, row), append(f.lines, line)
		}
	}
	if err != io.EOF || len(f.rows) == 0 {
		return nil, problem("", "cannot read the file: %v", err).at(Place{File: f.path})
	}
	return f, nil
}

// Headings returns the headings as written.
func (f *File) Headings() []string { return f.rows[0] }

// Paths returns the files that are read.
func (f *File) Paths() []string { return []string{f.path} }

// HeadingLine returns the line of the headings.
func (f *File) HeadingLine() int { return f.lines[0] }

// Place returns where a cell was read.
func (d *Data) Place(row, _ int) Place { return Place{File: d.file.path, Line: d.file.lines[row+1]} }

// ParseFigure is the package's ParseFigure with the decimal mark of the file.
func (d *Data) ParseFigure(text string) (value float64, places int, err error) {
	return ParseFigure(text)
}

// Read reads the wanted columns.
func (f *File) Read(wants []Want, _ func(done, total int64)) (*Data, error) {
	d := &Data{Rows: len(f.rows) - 1, file: f}
	for _, want := range wants {
		column := Column{Kind: want.Kind, Cells: make([]float64, d.Rows)}
		var texts functions.TextList
		codes := map[string]int{}
		for i, row := range f.rows[1:] {
			cell := ""
			if want.Column < len(row) {
				cell = row[want.Column]
			}
			v, err := ParseValue(cell, column.Kind)
			switch {
			case err != nil:
				return nil, problem("", "%v", err).at(d.Place(i, 0))
			case v.Kind == functions.Missing && !want.Sparse:
				return nil, problem("", "the cell is blank").at(d.Place(i, 0))
			case v.Kind == functions.Missing:
				column.Cells[i] = functions.MissingCell()
				continue
			case v.Kind == functions.Text:
				if _, ok := codes[v.Text]; !ok {
					codes[v.Text] = len(texts)
					texts = append(texts, v.Text)
				}
				v.Number = float64(codes[v.Text])
				column.Texts = texts
			}
			column.Kind, column.Cells[i] = v.Kind, v.Number
		}
		d.Columns = append(d.Columns, column)
	}
	return d, nil
}
