package workbook

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// placement is a cell and a place for it in the workbook.
type placement struct {
	cell interpreter.Cell
	at   *home
}

func stubOf(tables []*grid.Table) int {
	stub := 1
	for _, t := range tables {
		stub = max(stub, len(t.Stub))
	}
	return stub
}

// drawTable adds a table to a sheet, and returns the rows of its headings.
func (b *book) drawTable(s *sheet, t *grid.Table) (first, last int) {
	if t.Caption != nil {
		s.line(lookCaption, grid.LabelOf(t.Caption).String())
	}
	first = len(s.rows) + 1
	above := drawHead(s, t)
	last = len(s.rows)
	for i, row := range t.Rows {
		at := s.addRow()
		rule := ruleNone
		if i > 0 && (row.Kind == grid.Total || row.Kind == grid.Line && t.Rows[i-1].Kind != grid.Line) {
			rule = ruleAbove
		}
		beside := drawLabels(at, row, rule)
		for column, c := range row.Cells {
			cell := at.moved(0, s.stub+column)
			cell.put(entry{style: style{look: lookFigure}})
			if c.Node != nil {
				b.place(c, &home{spot: cell, node: c.Node, keys: slices.Concat(beside, above[column])})
			}
			cell.entry().style.rule, cell.entry().style.bold = rule, row.Kind == grid.Total
		}
	}
	return first, last
}

// drawHead draws a table's headings, and returns the keys above each column.
func drawHead(s *sheet, t *grid.Table) [][]keyCell {
	above := make([][]keyCell, t.Width())
	for level, headings := range t.Head {
		at, rule := s.addRow(), ruleNone
		names := []string{""}
		if level == len(t.Head)-1 {
			names, rule = t.Stub, ruleBelow
		}
		for i, name := range names {
			e := text(words.OneLine(name), lookStubHeading).spanning(spanOf(s, i, len(names)))
			e.style.rule = rule
			at.moved(0, i).put(e)
		}
		column := 0
		for _, heading := range headings {
			cell := at.moved(0, s.stub+column)
			e, keys := labelEntry(heading.Label, cell, lookHeading)
			if heading.Number != "" {
				e.value.Text = words.OneLine(heading.Number) + "\n" + words.OneLine(heading.Text)
			}
			if e.span, e.style.rule = heading.Span, rule; heading.Span > 1 {
				e.style.look, e.style.rule = lookGroupHeading, ruleBelow
			}
			cell.put(e)
			for range heading.Span {
				above[column] = append(above[column], keys...)
				column++
			}
		}
	}
	return above
}

// spanOf lets the last of a row's labels take up the rest of the stub.
func spanOf(s *sheet, index, count int) int {
	if index == count-1 {
		return s.stub - index
	}
	return 1
}

func drawLabels(at spot, row grid.Row, r rule) []keyCell {
	var beside []keyCell
	for i, label := range row.Labels {
		e, keys := labelEntry(label, at.moved(0, i), lookLabel)
		e.span, e.style.rule, e.style.bold = spanOf(at.sheet, i, len(row.Labels)), r, row.Kind == grid.Total
		at.moved(0, i).put(e)
		beside = append(beside, keys...)
	}
	return beside
}

// labelEntry writes a key as its own value where that is how it prints, so that formulas can read it.
func labelEntry(label grid.Label, at spot, l look) (entry, []keyCell) {
	e := text(words.OneLine(label.String()), l)
	if label.Dim == nil {
		return e, nil
	}
	key := label.Dim.Key(label.Key)
	if label.Text != label.Dim.Format.Display(key) || key.Kind == functions.Text && key != e.value || isTooEarly(key) {
		return e, nil
	}
	e.value, e.shown, e.style.format = key, label.Text, formatCode(label.Dim.Format, key.Kind)
	return e, []keyCell{{at, label.Dim, key}}
}

func isTooEarly(v functions.Value) bool { return v.Kind == functions.Date && v.Number < firstDate }

// figure returns a value in the format of a cell.
func (b *book) figure(c interpreter.Cell, v functions.Value) entry {
	format := b.result.Format(c)
	return entry{value: v, shown: format.Display(v), style: style{look: lookFigure, format: formatCode(format, c.Node.Kind)}}
}

// place writes a cell's value. Its first place is its home, to which any other refers.
func (b *book) place(c interpreter.Cell, at *home) {
	e, homes := b.figure(c, b.result.At(c)), b.plans[c.Node].homes
	switch {
	case homes[c.Index] != nil:
		b.repeats = append(b.repeats, placement{c, at})
		at.put(e)
		return
	case b.result.Override(c) != nil:
		e.style.look = lookSelection
	case c.Node.Role == interpreter.Input && e.value.Kind == functions.Missing:
		e.style.look = lookEmptyInput
	case b.isTyped(c):
		e.style.look = lookInput
	}
	if b.isTyped(c) && c.Node.Kind == functions.Text && e.style.format == "" {
		e.style.format = textFormat
	}
	homes[c.Index] = at
	at.put(e)
}

// echo shows a cell a second time, by a reference to its home.
func (b *book) echo(c interpreter.Cell, at spot) {
	at.put(b.figure(c, b.result.At(c)))
	b.repeats = append(b.repeats, placement{c, &home{spot: at}})
}

// Under textFormat, what is typed stays text: 007 is no number, and =A1 no formula.
const dateFormat, textFormat = "yyyy-mm-dd", "@"

// formatCode returns the number format of a cell. A date stays a date under a format for numbers.
func formatCode(format *functions.Format, kind functions.Kind) string {
	const someDay = 44000
	day := functions.Value{Kind: functions.Date, Number: someDay}
	switch {
	case kind == functions.Date && format.Display(day) == day.String():
		return dateFormat
	case format == nil || kind == functions.Boolean || strings.EqualFold(format.Code(), "General"):
		return ""
	}
	return format.Code()
}
