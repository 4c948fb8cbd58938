package tabular

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// Data is the columns that were read, and where their cells came from.
type Data struct {
	Rows int
	// Columns has one for each Want.
	Columns []Column

	extents []extent
	// stored holds each want's index among the readers, or -1 for row labels.
	stored []int
}

// extent is the rows that one file gave.
type extent struct {
	part     part
	readers  []cellReader
	mark     byte
	firstRow int
	runs     []run
}

// Place returns where the cell in a row of one of the wanted columns was read.
func (d *Data) Place(row, want int) Place {
	e := d.extentOf(row)
	at := sort.Search(len(e.runs), func(i int) bool { return e.runs[i].row > row }) - 1
	if at < 0 {
		return Place{File: e.part.source().path}
	}
	column := -1
	if want >= 0 && want < len(d.stored) && d.stored[want] >= 0 {
		column = e.readers[d.stored[want]].Column
	}
	return e.part.place(e.runs[at].line+row-e.runs[at].row, column)
}

// ParseFigure reads a golden file's figure, and the decimal places that it shows as a fraction: -16.2% is -0.162 to 3 places.
func (d *Data) ParseFigure(text string) (value float64, places int, err error) {
	n := notation{mark: d.extents[0].mark}
	// Such a file has no attribute to settle 1,065. Excel writes semicolons only where that is a decimal comma.
	if part, ok := d.extents[0].part.(*textPart); ok && n.mark == 0 && part.delimiter == ';' && strings.Contains(text, ",") {
		n.mark = ','
	}
	f, fault := n.figure(clean(text))
	if fault != nil {
		if fault.Advice = ""; n.mark == 0 && isFigure(clean(text)) {
			fault.Advice = "Save the file with commas between its cells and a point as its decimal mark"
		}
		return 0, 0, fault
	}
	return f.value, f.places, nil
}

// ParseCell reads the text of a cell as a number or a date, as its file and column write them.
// The fault has advice only if an attribute would settle it.
func (d *Data) ParseCell(row, want int, kind functions.Kind) (functions.Value, *Error) {
	n, column := typed, d.Columns[want]
	if at := d.stored[want]; at >= 0 {
		n = d.extentOf(row).readers[at].notation
	}
	value, fault := n.valueOf(column.Texts.At(int(column.Cells[row])), kind)
	if fault != nil {
		return value, fault.at(d.Place(row, want))
	}
	return value, nil
}

func (d *Data) extentOf(row int) *extent {
	return &d.extents[max(0, sort.Search(len(d.extents), func(i int) bool { return d.extents[i].firstRow > row })-1)]
}

func (d *Data) finishColumn(want int, s *sink, kind functions.Kind) *Error {
	d.Columns[want] = Column{Kind: kind, Cells: slices.Clip(s.cells)}
	if s.coder == nil {
		return nil
	}
	d.Columns[want].Texts = s.coder.dictionary
	if r := &d.extents[0].readers[d.stored[want]]; r.inferred {
		return d.checkText(want, r)
	}
	return nil
}

// checkText makes sure that a column which starts with words does not go on mostly with numbers.
func (d *Data) checkText(want int, r *cellReader) *Error {
	const samples = 2000
	column := d.Columns[want]
	var votes tally
	for row := 0; row < d.Rows; row += 1 + d.Rows/samples {
		if code := column.Cells[row]; !math.IsNaN(code) {
			votes.add(column.Texts.At(int(code)))
		}
	}
	if kind := votes.kind(); isFigureKind(kind) {
		for row, code := range column.Cells {
			if !math.IsNaN(code) && isWord(column.Texts.At(int(code))) {
				advice := fmt.Sprintf("Mend the cell. If the column holds codes or words, declare it: %s.", r.asText())
				return r.inColumn(problem(advice, "%s is not a %v", quote(column.Texts.At(int(code))), kind)).at(d.Place(row, want))
			}
		}
	}
	return nil
}

// labelRows makes a column of the labels that the spec gives.
func (d *Data) labelRows(want int, labels []string, kind functions.Kind) *Error {
	if kind == functions.Missing {
		var votes tally
		for _, label := range labels {
			votes.add(label)
		}
		kind = votes.kind()
	}
	column := Column{Kind: kind}
	var distinct functions.TextList
	numbers := map[string]int{}
	for row, label := range labels {
		value, err := ParseValue(label, kind)
		if err != nil || value.Kind == functions.Missing {
			return problem("", "in row_labels, %s is not a %v", quote(label), kind).at(d.Place(row, want))
		}
		if kind == functions.Text {
			if _, seen := numbers[value.Text]; !seen {
				numbers[value.Text], distinct = len(distinct), append(distinct, value.Text)
			}
			value.Number, column.Texts = float64(numbers[value.Text]), distinct
		}
		column.Cells = append(column.Cells, value.Number)
	}
	d.Columns[want] = column
	return nil
}
