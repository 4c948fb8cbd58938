package tabular

import (
	"slices"
	"sync/atomic"
	"unicode/utf8"
)

// blockCells bounds the cells that are split before they are converted, so that they stay in the nearest cache.
const blockCells = 2048

// batch is one chunk of a file on its way from text to cells. Batches are used over and over.
type batch struct {
	scanner
	ending
	// consumed is how much of the file had been read at the end of the chunk, and held how much text after it.
	consumed int64
	held     int

	// The current block: its rows' cells, a stride apart, and where each row starts.
	cells  []span
	starts []rowStart

	rows    int
	runs    []run
	columns []cellBuffer
	// fault is the first in the chunk. Its line counts from the chunk's start, and faultColumn is -1 for a whole row.
	fault       *Error
	faultColumn int

	parsed chan struct{}
	// users counts the columns that have still to take their cells.
	users atomic.Int32
}

type rowStart struct{ pos, line int32 }

// run says that the rows from one on stand on consecutive lines.
type run struct{ row, line int }

func extendRuns(runs []run, row, line int) []run {
	if n := len(runs); n > 0 && runs[n-1].line-runs[n-1].row == line-row {
		return runs
	}
	return append(runs, run{row, line})
}

// load takes the next chunk.
func (b *batch) load(t *textPart, chunks *chunker) {
	text, fault := chunks.next(b.text)
	b.scanner = scanner{text: text, end: len(text), delimiter: t.delimiter, marks: b.marks[:0]}
	b.doubtful, b.rows, b.runs = -1, 0, b.runs[:0]
	b.consumed, b.held = chunks.consumed(), len(chunks.carried)
	b.fault, b.faultColumn = fault, -1
	if chunks.ended {
		b.ending, b.held = t.findEnding(text), 0
		b.end = b.length
	}
}

// split cuts the next block of rows into cells, and reports whether there were any. It stops at a fault.
func (b *batch) split(t *textPart) bool {
	cells, starts, stride := b.cells[:0], b.starts[:0], t.stride()
	for b.more() && len(cells) < blockCells {
		start, first := rowStart{int32(b.pos), int32(b.line)}, len(cells)
		var fault *Error
		skip := false
		if cells, fault = b.row(cells); fault == nil && !b.isOrdinary(t, cells[first:], stride, start) {
			skip, fault = b.examine(t, cells[:first], cells[first:], start)
			for len(cells) < first+stride {
				cells = append(cells, span{})
			}
		}
		if fault != nil {
			b.fail(fault, start, -1)
			cells = cells[:first]
			break
		}
		if skip {
			cells = cells[:first]
			continue
		}
		cells, starts = cells[:first+stride], append(starts, start)
	}
	b.cells, b.starts = cells, starts
	return len(starts) > 0
}

func (b *batch) fail(fault *Error, at rowStart, column int) {
	fault.Place.Line, fault.SourceLine = int(at.line), b.lineAt(int(at.pos))
	b.fault, b.faultColumn = fault, column
}

// isOrdinary is the quick test that a row needs no closer look.
func (b *batch) isOrdinary(t *textPart, cells []span, stride int, start rowStart) bool {
	if len(cells) != stride || int(start.pos) == b.doubtful {
		return false
	}
	if lead := b.cell(cells[t.fields[0]]); len(lead) == 0 || !isVisible(lead[0]) || t.filter.mayConcern(lead, true) {
		return false
	}
	for _, field := range t.figures {
		if at := cells[field]; at.start < at.end && b.text[at.start] > '9' && mentionsTotal(b.cell(at)) {
			return false
		}
	}
	for _, field := range t.labels {
		if cell := b.cell(cells[field]); len(cell) > 0 && (t.filter.starts[cell[0]] || mayEndInTotal(cell)) && t.filter.mayConcern(cell, false) {
			return false
		}
	}
	return true
}

// examine decides on a row that is empty, too long, or perhaps a total.
func (b *batch) examine(t *textPart, above, cells []span, start rowStart) (skip bool, total *Error) {
	lead := slices.IndexFunc(cells, func(at span) bool { return !isEmpty(b.cell(at)) })
	if lead < 0 {
		return true, nil
	}
	if int(start.pos) == b.doubtful {
		if skip, fault := t.filter.judgeLast(b.cleaned(cells[min(t.fields[0], len(cells)-1)])); skip || fault != nil {
			return skip, fault
		}
	}
	for field, at := range cells {
		label := field == lead || field < t.width && (!isFigureKind(t.kinds[field]) || mentionsTotal(b.cell(at)))
		if !label || !t.filter.mayConcern(b.cell(at), field == lead) {
			continue
		}
		text := b.cleaned(at)
		skip, fault := t.filter.judge(text, field == lead || t.keys[field] || isTotal(text, true) && b.addsUp(t, above, cells))
		if skip {
			return true, nil
		}
		if total == nil {
			total = fault
		}
	}
	if total != nil || t.sheet != "" {
		return false, total
	}
	return false, b.surplus(t, cells)
}

// surplus reports a cell beyond the last heading, which means that the row's cells may have slipped.
func (b *batch) surplus(t *textPart, cells []span) *Error {
	for field := len(cells) - 1; field >= t.stride(); field-- {
		if isEmpty(b.cell(cells[field])) || field < t.width && isWord(b.cleaned(cells[field])) {
			continue
		}
		advice := "If a heading is missing, add it, or name every column with headings. If the headings are on another line, give header_row."
		if t.delimiter == ',' {
			advice = `A cell with a comma in it needs quotes, as in "1,234". ` + advice
		}
		return problem(advice, "the row has %d cells, but the headings on line %d cover only %d", field+1, t.headingLine, t.stride())
	}
	return nil
}

// parse converts the wanted cells of the whole chunk, column by column within each block.
func (b *batch) parse(t *textPart, readers []cellReader) {
	if b.columns == nil {
		b.columns = make([]cellBuffer, len(readers))
	}
	for i := range b.columns {
		b.columns[i].reset()
	}
	valid := utf8.Valid(b.text)
	for b.fault == nil && b.split(t) {
		// After a fault the other columns go only as far as its row, so that the earliest is reported.
		rows := len(b.starts)
		for i := range readers {
			r := &readers[i]
			cells := column{b.cells[t.fields[r.Column]:], t.stride(), rows}
			if good, fault := r.convert(&b.scanner, cells, valid, &b.columns[i]); fault != nil {
				b.fail(fault, b.starts[good], r.Column)
				rows = good
			}
		}
		for i, start := range b.starts {
			b.runs = extendRuns(b.runs, b.rows+i, int(start.line))
		}
		b.rows += len(b.starts)
	}
}
