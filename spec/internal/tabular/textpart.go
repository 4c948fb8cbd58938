package tabular

import (
	"bytes"
	"io"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"

	"github.com/ratespec/ratespec/functions"
)

// textPart is one file of delimited text. A worksheet or a pasted table is first rewritten as such, line for line.
type textPart struct {
	origin
	encoding encoding.Encoding
	// text is the whole of a file that is small or was rewritten, and otherwise nil.
	text      []byte
	delimiter byte
	given     notation
	filter    *rowFilter

	// fields holds the position in a row of each column, and width how many cells the heading row has.
	fields []int
	width  int
	// kinds are by field, from the first rows, and the fields after the first are either labels or figures.
	kinds           []functions.Kind
	labels, figures []int
	// keys marks the fields that name a row.
	keys []bool
	// The data starts after so many bytes and lines.
	bodyOffset, bodyLine int
	// A worksheet's name as a reference writes it, and the columns left of the range.
	sheet          string
	skippedColumns int
}

func (t *textPart) open() (*stream, *Error) {
	if t.text != nil {
		return memoryStream(t.text), nil
	}
	return openStream(t.path, t.encoding)
}

// head returns up to limit bytes from the start of the text, and whether that is all of it.
func (t *textPart) head(limit int) (_ []byte, whole bool, _ *Error) {
	if t.text != nil {
		return slices.Clip(t.text[:min(limit, len(t.text))]), len(t.text) < limit, nil
	}
	s, fault := t.open()
	if fault != nil {
		return nil, false, fault
	}
	defer s.close()
	return s.fill(nil, limit)
}

// smallBytes is the size of a file that is kept in memory and read on one thread. A filing has a hundred such.
const smallBytes = 32 << 10

func (t *textPart) isSmall() bool { return t.text != nil && len(t.text) <= smallBytes }

func openText(from origin, source *Source, given notation) (*textPart, *Error) {
	t := &textPart{origin: from, given: given}
	var fault *Error
	if t.encoding, fault = namedEncoding(source.Encoding); fault != nil {
		return nil, fault
	}
	head, whole, fault := t.head(chunkBytes)
	if fault != nil {
		return nil, fault
	}
	if whole && len(head) <= smallBytes {
		t.text = head
	}
	if bytes.IndexByte(head, 0) >= 0 {
		return nil, problem("Save it as CSV, XLSX or Parquet. If it is text, name its encoding.", "the file is not text")
	}
	declared, start := sepLine(head)
	switch {
	case source.Delimiter != "":
		t.delimiter, fault = namedDelimiter(source.Delimiter)
	case start > 0:
		t.delimiter = declared
	default:
		t.delimiter = detectDelimiter(head, source)
	}
	if fault == nil && t.delimiter == ' ' {
		fault = t.rewritePasted(source)
	}
	if fault != nil {
		return nil, fault
	}
	return t, t.findLayout(source)
}

func (t *textPart) rewritePasted(source *Source) *Error {
	text, whole, fault := t.head(maxPastedBytes)
	if fault != nil {
		return fault
	}
	if !whole {
		return problem("Save it with tabs or commas, or name its delimiter.",
			"the cells seem to be split by spaces, and the limit for such a file is %d MB", maxPastedBytes/megabyte)
	}
	var line int
	if t.text, line, fault = tabulate(text, source); fault != nil {
		return fault.at(Place{Line: line})
	}
	t.delimiter = '\t'
	return nil
}

// firstRows returns the rows in which to look for the headings, less any that the end of the head may have cut.
func (t *textPart) firstRows(source *Source) ([]row, *Error) {
	for limit := chunkBytes; ; limit *= 4 {
		head, whole, fault := t.head(limit)
		if fault != nil {
			return nil, fault
		}
		if !whole {
			head = head[:wholeRows(head, len(head)-1, t.delimiter)]
		}
		s := newScanner(head, t.delimiter)
		_, s.pos = sepLine(head)
		rows := scanRows(s, layoutRows+min(source.HeaderRow, limit), false)
		if len(rows) == 0 && s.more() {
			return nil, unclosedQuote().at(Place{Line: s.line + 1})
		}
		if whole || len(rows) > 1 && s.line > source.HeaderRow {
			return rows, nil
		}
		if limit >= maxRowBytes {
			return nil, problem("Look for a quote that does not close.", "there is no table in the first %d MB of the file", maxRowBytes/megabyte)
		}
	}
}

func (t *textPart) findLayout(source *Source) *Error {
	rows, fault := t.firstRows(source)
	if fault != nil {
		return fault
	}
	h, fault := findHeader(rows, source)
	if fault != nil {
		return fault
	}
	t.headingLine, t.filter = h.line+1, newRowFilter(source)
	if h.body > 0 {
		t.bodyOffset, t.bodyLine = rows[h.body-1].end, rows[h.body-1].nextLine
	} else {
		t.bodyOffset, t.bodyLine = rows[0].start, rows[0].line
	}
	t.findColumns(h.headings, rows[h.body:])
	keys := newExpected(source.Keys)
	t.keys = make([]bool, t.width)
	for column, field := range t.fields {
		t.keys[field] = keys.has(t.headings[column])
	}
	if t.width > maxColumns {
		return problem("", "the table has more than the limit of %d columns", maxColumns).at(Place{Line: t.headingLine})
	}
	if len(t.fields) == 0 {
		return problem(headingsAdvice, "the table has no headings").at(Place{Line: t.headingLine})
	}
	return nil
}

// findColumns keeps the fields that have a heading or data, and notes which hold labels.
func (t *textPart) findColumns(headings []string, body []row) {
	head := row{cells: headings}
	t.width = len(headings)
	lastHeaded := t.width - 1
	for lastHeaded >= 0 && headings[lastHeaded] == "" {
		lastHeaded--
	}
	if t.sheet != "" {
		// Cells cannot slip sideways in a worksheet, so whatever stands to the right is just more columns.
		for _, r := range body {
			t.width = max(t.width, len(r.cells))
		}
		lastHeaded = t.width
	}
	tallies := make([]tally, t.width)
	for _, r := range body {
		if r.filled() > 1 || head.filled() == 1 || r.hasFigures() {
			for field, cell := range r.cells[:min(len(r.cells), t.width)] {
				tallies[field].add(cell)
			}
		}
	}
	t.kinds = make([]functions.Kind, t.width)
	for field := range t.width {
		t.kinds[field] = tallies[field].kind()
		if head.cell(field) == "" && (t.kinds[field] == functions.Missing || field > lastHeaded) {
			continue
		}
		switch {
		case len(t.fields) == 0:
		case isFigureKind(t.kinds[field]):
			t.figures = append(t.figures, field)
		default:
			t.labels = append(t.labels, field)
		}
		t.fields, t.headings = append(t.fields, field), append(t.headings, head.cell(field))
	}
}

// body opens the text at its first row of data.
func (t *textPart) body() (*chunker, *Error) {
	s, fault := t.open()
	if fault != nil {
		return nil, fault
	}
	if _, err := io.CopyN(io.Discard, s, int64(t.bodyOffset)); err != nil {
		s.close()
		return nil, unreadable(err)
	}
	return &chunker{stream: s, delimiter: t.delimiter}, nil
}

// survey looks at every column of the first rows, and goes on with those that they leave unsettled.
func (t *textPart) survey(wants []Want) *survey {
	result := &survey{columns: make([]tally, len(t.fields)), given: t.given, semicolons: t.delimiter == ';'}
	chunks, fault := t.body()
	if fault != nil {
		return result // Faults are reported when the rows are read, in their order.
	}
	defer chunks.close()
	open := make([]Want, len(t.fields))
	for column := range open {
		open[column].Column = column
	}
	const leastRows = 1000
	var b batch
	dates := map[string]tally{}
	for rows := 0; len(open) > 0 && !chunks.ended && b.fault == nil; {
		b.load(t, chunks)
		for len(open) > 0 && b.fault == nil && b.split(t) {
			for _, want := range open {
				result.columns[want.Column].addColumn(&b.scanner, column{b.cells[t.fields[want.Column]:], t.stride(), len(b.starts)}, dates)
			}
			if rows += len(b.starts); rows >= leastRows && !t.isSmall() {
				result.settle()
				open = slices.DeleteFunc(slices.Clone(wants), func(want Want) bool { return !result.unsettled(want.Column, want.Kind) })
			}
		}
	}
	return result
}

// stride is how many cells of each row are kept.
func (t *textPart) stride() int { return t.fields[len(t.fields)-1] + 1 }

func (t *textPart) place(line, column int) Place {
	place := Place{File: t.path, Line: line}
	if t.sheet != "" && line > 0 {
		letters, _ := excelize.ColumnNumberToName(t.skippedColumns + t.fields[max(column, 0)] + 1)
		place.Cell = t.sheet + "!" + letters + strconv.Itoa(line)
	}
	return place
}
