package tabular

import "github.com/ratespec/ratespec/functions"

// sink gathers one column's cells from all the files, in order.
type sink struct {
	cells []float64
	// coder is nil unless the column is text.
	coder *coder
}

func newSink(kind functions.Kind) *sink {
	if kind == functions.Text {
		return &sink{coder: newCoder()}
	}
	return &sink{}
}

// add appends a batch's cells, whose texts lie in source. The column is expected to reach so many rows.
func (s *sink) add(buffer *cellBuffer, source []byte, expected int) {
	first := len(s.cells)
	rows := first + len(buffer.numbers) + len(buffer.texts)
	s.cells = reserve(s.cells, rows, expected)[:rows]
	if s.coder == nil {
		copy(s.cells[first:], buffer.numbers)
	} else {
		s.coder.code(s.cells[first:], source, buffer.texts, float64(max(expected, rows))/float64(max(rows, 1)))
	}
}

// reserve makes room for needed items, and if it must allocate, for the expected number.
func reserve[T any](items []T, needed, expected int) []T {
	if needed <= cap(items) {
		return items
	}
	larger := functions.Allocate[T](len(items), max(needed, expected, cap(items)+cap(items)/4))
	copy(larger, items)
	return larger
}
