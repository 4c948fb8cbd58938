package report

import (
	"math"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
)

// A live page redraws a table at every change, so it shows no more rows than this.
const mostLiveRows = 1000

// table is a grid.Table, or as many of its columns as fit across a page.
type table struct {
	Caption string
	Stub    []stub
	Head    [][]heading
	Rows    []row
	// Omitted counts the rows that are left out.
	Omitted int
	// Ems is about the least width at which it can be read.
	Ems float64
}

// stub heads a column of labels. Ems is its share of the table's width.
type stub struct {
	Text string
	Ems  float64
}

type heading struct {
	Number, Text string
	Span         int
	// Down is how many levels it fills, where there is no heading below it.
	Down int
	// Wide marks a text that would take many lines at the usual width.
	Wide bool
	// OverText marks one above a column of text, which is set to the left.
	OverText bool
}

type row struct {
	Class   string
	Labels  []label
	Figures []Figure
}

type label struct {
	Number, Text string
	Span         int
	// Repeats marks a key that is the same as in the row above.
	Repeats bool
	// Indented marks a line without a number among lines that have one.
	Indented bool
}

// tables draws a table, in several pieces if it is too wide to print in one.
func (b *builder) tables(t *grid.Table) []*table {
	whole := &table{}
	for _, text := range t.Stub {
		whole.Stub = append(whole.Stub, stub{Text: text})
	}
	if t.Caption != nil && grid.LabelOf(t.Caption).Text != "value" {
		whole.Caption = grid.LabelOf(t.Caption).String()
	}
	rows := t.Rows
	if b.Live && len(rows) > mostLiveRows {
		rows, whole.Omitted = rows[:mostLiveRows], len(rows)-mostLiveRows
	}
	numbered := slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Labels[0].Number != "" })
	for i, r := range rows {
		drawn := row{Class: [...]string{grid.Body: "", grid.Total: "total", grid.Line: "line"}[r.Kind]}
		for at, l := range r.Labels {
			repeats := i > 0 && at < len(r.Labels)-1 && len(rows[i-1].Labels) > at && slices.Equal(rows[i-1].Labels[:at+1], r.Labels[:at+1])
			drawn.Labels = append(drawn.Labels, label{l.Number, l.Text, len(t.Stub) - len(r.Labels) + 1, repeats, numbered && r.Kind == grid.Line})
		}
		for _, c := range r.Cells {
			drawn.Figures = append(drawn.Figures, b.figure(c))
		}
		whole.Rows = append(whole.Rows, drawn)
	}
	return whole.split(t.Head)
}

// split shares the columns evenly among as few tables as will each fit a page.
func (t *table) split(head [][]grid.Heading) []*table {
	for i, width := range t.labelWidths(2 * widestLabel) {
		t.Stub[i].Ems = math.Ceil(width)
	}
	labels, widths := sum(t.labelWidths(widestLabel)), t.columnWidths(head)
	// Narrow tables give their labels the same room, so that one below another lines up.
	if len(t.Stub) == 1 && sum(widths) < portraitWidth/2 {
		t.Stub[0].Ems = max(t.Stub[0].Ems, widestLabel)
	}
	room := max(widestTable-labels, widestTable/2)
	total := sum(widths)
	even := total / math.Ceil(total/room)
	var pieces []*table
	for from := 0; from < len(widths); {
		to := from + 1
		for to < len(widths) && sum(widths[from:to]) < even && sum(widths[from:to+1]) <= room {
			to++
		}
		p := &table{Caption: t.Caption, Stub: t.Stub, Head: headings(head, from, to), Omitted: t.Omitted, Ems: math.Ceil(labels + sum(widths[from:to]))}
		if from > 0 {
			p.Caption += " (continued)"
		}
		for _, r := range t.Rows {
			r.Figures = r.Figures[from:to]
			if to-from == len(widths) || slices.ContainsFunc(r.Figures, func(f Figure) bool { return f.Text != "" }) {
				p.Rows = append(p.Rows, r)
			}
		}
		pieces, from = append(pieces, p), to
	}
	return pieces
}

// headings returns the headings of the columns from one up to another.
func headings(head [][]grid.Heading, from, to int) [][]heading {
	levels := make([][]heading, len(head))
	type place struct{ level, at int }
	above := map[int]place{}
	for level, list := range head {
		start := 0
		for _, h := range list {
			span := min(start+h.Span, to) - max(start, from)
			over, found := above[start]
			switch {
			case span <= 0:
			case found && h.Label == (grid.Label{}):
				levels[over.level][over.at].Down++
			default:
				if delete(above, start); h.Span == 1 {
					above[start] = place{level, len(levels[level])}
				}
				levels[level] = append(levels[level], heading{
					Number: h.Number, Text: h.Text, Span: span, Down: 1,
					Wide: textWidth(h.Text) > 2.8*headingWidth, OverText: h.Node != nil && h.Node.Kind == functions.Text,
				})
			}
			start += h.Span
		}
	}
	return levels
}

func sum(numbers []float64) (total float64) {
	for _, x := range numbers {
		total += x
	}
	return total
}
