package tabular

import (
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"sync/atomic"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"golang.org/x/sync/errgroup"

	"github.com/ratespec/ratespec/functions"
)

// parquetPart is one Parquet file. Its columns are read side by side, each from top to bottom.
type parquetPart struct {
	origin
	given   notation
	filter  *rowFilter
	rows    int
	columns []parquetColumn
}

func openParquet(from origin, source *Source, given notation) (*parquetPart, *Error) {
	p := &parquetPart{origin: from, given: given, filter: newRowFilter(source)}
	fault := p.use(func(file *parquet.File) *Error {
		rows := file.NumRows()
		if rows < 0 || rows > maxRows || rows > maxSuspectRows && rows > maxParquetRowsPerByte*p.size {
			return problem("", "the file claims %d rows, and the limit is %d, or %d for a file of less than a byte to %d rows",
				rows, maxRows, maxSuspectRows, maxParquetRowsPerByte)
		}
		p.rows = int(rows)
		for _, c := range file.Root().Columns() {
			p.headings, p.columns = append(p.headings, c.Name()), append(p.columns, describeColumn(c))
		}
		return nil
	})
	if fault == nil && len(source.Headings) > 0 {
		if len(source.Headings) != len(p.headings) {
			return nil, problem("Give one heading for each column.", "headings has %d names, but the file has %d columns", len(source.Headings), len(p.headings))
		}
		p.headings = source.Headings
	}
	return p, fault
}

func damagedParquet(cause any) *Error {
	return problem("Copy or export the file again.", "the Parquet file is damaged or cut short (%v)", cause)
}

// guarded turns into a fault the panics with which the library meets some damaged files.
func guarded(work func() *Error) (fault *Error) {
	defer func() {
		if cause := recover(); cause != nil {
			fault = damagedParquet(cause)
		}
	}()
	return work()
}

func (p *parquetPart) use(work func(*parquet.File) *Error) *Error {
	handle, err := os.Open(p.path)
	if err != nil {
		return unreadable(err)
	}
	defer handle.Close()
	return guarded(func() *Error {
		file, err := parquet.OpenFile(handle, p.size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(chunkBytes))
		if err != nil {
			return damagedParquet(err)
		}
		return work(file)
	})
}

// eachBlock hands a column's values to visit, with the index of the first one's row, until it returns false.
func (p *parquetPart) eachBlock(file *parquet.File, column int, visit func(first int, values []parquet.Value) bool) *Error {
	pages := file.Root().Columns()[column].Pages()
	defer pages.Close()
	values := make([]parquet.Value, blockCells)
	row := 0
	for {
		page, err := pages.ReadPage()
		if errors.Is(err, io.EOF) && row == p.rows {
			return nil
		}
		if err != nil {
			return damagedParquet(err)
		}
		for reader := page.Values(); err == nil; {
			var n int
			if n, err = reader.ReadValues(values); row+n > p.rows {
				return damagedParquet("a column is longer than the table")
			}
			if n > 0 && !visit(row, values[:n]) {
				return nil
			}
			row += n
		}
		parquet.Release(page)
		if !errors.Is(err, io.EOF) {
			return damagedParquet(err)
		}
	}
}

// survey samples the wanted columns of text, which may hold numbers and dates as any file does.
func (p *parquetPart) survey(wants []Want) *survey {
	result := &survey{columns: make([]tally, len(p.columns)), given: p.given}
	// Faults are reported when the rows are read.
	_ = p.use(func(file *parquet.File) *Error {
		for _, want := range wants {
			votes := &result.columns[want.Column]
			if kind := p.columns[want.Column].kind; kind != functions.Text {
				votes.kinds[kind]++
				continue
			}
			_ = p.eachBlock(file, want.Column, func(first int, values []parquet.Value) bool {
				for _, v := range values {
					votes.add(clean(decode(p.columns[want.Column].appendText(nil, v))))
				}
				result.settle()
				return first < 2*blockCells || result.unsettled(want.Column, want.Kind)
			})
		}
		return nil
	})
	return result
}

func (p *parquetPart) place(line, _ int) Place { return Place{File: p.path, Line: line} }

func (p *parquetPart) read(j *job, readers []cellReader) *Error {
	fault := p.use(func(file *parquet.File) *Error {
		skipped, fault := p.skippedRows(file)
		if fault != nil {
			return fault
		}
		j.noteLine(0, 1)
		for i, row := range skipped {
			j.noteLine(row-i, row+2)
		}
		expected, fault := j.advance(p.rows-len(skipped), 1)
		if fault != nil {
			return fault
		}
		return p.readColumns(file, j, readers, skipped, expected)
	})
	if fault != nil {
		fault.Place.File = p.path
	}
	return fault
}

// skippedRows returns the rows that skip_rows leaves out, in order.
func (p *parquetPart) skippedRows(file *parquet.File) (rows []int, fault *Error) {
	for column, c := range p.columns {
		if fault != nil || len(p.filter.skip) == 0 || c.kind != functions.Text {
			continue
		}
		var text []byte
		fault = p.eachBlock(file, column, func(first int, values []parquet.Value) bool {
			for i, v := range values {
				if text = c.appendText(text[:0], v); p.filter.mayConcern(text, true) && p.filter.skip.has(decode(text)) {
					rows = append(rows, first+i)
				}
			}
			return true
		})
	}
	slices.Sort(rows)
	return slices.Compact(rows), fault
}

func (p *parquetPart) readColumns(file *parquet.File, j *job, readers []cellReader, skipped []int, expected int) *Error {
	faults := make([]*Error, len(readers))
	var cellsRead atomic.Int64
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i := range readers {
			group.Go(func() error {
				c := parquetReading{part: p, reader: &readers[i], sink: j.sinks[i], skipped: skipped, expected: expected, cellsRead: &cellsRead}
				faults[i] = guarded(func() *Error { return c.run(file) })
				return nil
			})
		}
		_ = group.Wait()
	}()
	for waiting := true; waiting; {
		select {
		case <-finished:
			waiting = false
		case <-time.After(50 * time.Millisecond):
			j.report(float64(cellsRead.Load()) / float64(max(1, p.rows*len(readers))))
		}
	}
	j.report(1)
	if faults = slices.DeleteFunc(faults, func(fault *Error) bool { return fault == nil }); len(faults) == 0 {
		return nil
	}
	return slices.MinFunc(faults, func(a, b *Error) int { return a.Place.Line - b.Place.Line })
}

// parquetReading is the reading of one column.
type parquetReading struct {
	part      *parquetPart
	reader    *cellReader
	sink      *sink
	skipped   []int
	expected  int
	cellsRead *atomic.Int64

	texts  scanner
	spans  []span
	buffer cellBuffer
}

func (c *parquetReading) run(file *parquet.File) *Error {
	stored := c.part.columns[c.reader.Column]
	if stored.kind == functions.Missing {
		return c.reader.inColumn(problem("Export it as numbers, dates or text.", "the cells are lists, records or times, which a table cannot hold"))
	}
	var bad *Error
	fault := c.part.eachBlock(file, c.reader.Column, func(first int, values []parquet.Value) bool {
		c.cellsRead.Add(int64(len(values)))
		for len(values) > 0 && bad == nil {
			n := len(values)
			if len(c.skipped) > 0 && c.skipped[0] < first+n {
				n, c.skipped = c.skipped[0]-first, c.skipped[1:]
			}
			var good int
			if good, bad = c.convert(stored, values[:n]); bad != nil {
				bad.Place.Line = first + good + 1
			}
			first, values = first+n+1, values[min(n+1, len(values)):]
		}
		return bad == nil
	})
	if bad != nil {
		return bad
	}
	return fault
}

// convert adds values to the column. Those stored as another kind than is wanted go by way of their text.
func (c *parquetReading) convert(stored parquetColumn, values []parquet.Value) (good int, fault *Error) {
	c.buffer.reset()
	c.texts.text, c.spans = c.texts.text[:0], c.spans[:0]
	if stored.kind == c.reader.Kind && stored.kind != functions.Text {
		for i, v := range values {
			x, fault := stored.cell(v, c.reader)
			if fault != nil {
				return i, fault
			}
			c.buffer.numbers = append(c.buffer.numbers, x)
		}
		c.sink.add(&c.buffer, nil, c.expected)
		return len(values), nil
	}
	var total *Error
	for _, v := range values {
		start := len(c.texts.text)
		c.texts.text = stored.appendText(c.texts.text, v)
		if text := c.texts.text[start:]; c.part.filter.mayConcern(text, c.reader.Column == 0) {
			if _, total = c.part.filter.judge(clean(decode(text)), c.reader.Column == 0); total != nil {
				break
			}
		}
		c.spans = append(c.spans, span{int32(start), int32(len(c.texts.text))})
	}
	if good, fault = c.reader.convert(&c.texts, column{c.spans, 1, len(c.spans)}, utf8.Valid(c.texts.text), &c.buffer); fault != nil {
		return good, fault
	}
	c.sink.add(&c.buffer, c.texts.text, c.expected)
	return good, total
}
