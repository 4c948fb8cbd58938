package render

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// A table wider than pageWidth continues in another panel below.
	pageWidth = 160
	gap       = "  "
	// A heading takes as few lines as it can within narrowHeading, and never more than tallestHeading.
	narrowHeading, tallestHeading = 10, 4
	// A line's label wraps at this width.
	widestLabel = 72
)

// textTable is a table with its texts and the widths of its columns.
type textTable struct {
	*grid.Table
	// cells end in a mark or a space, so that digits line up.
	cells        [][]string
	stub, widths []int
}

func newTextTable(result *interpreter.Result, table *grid.Table) *textTable {
	t := &textTable{Table: table, stub: make([]int, len(table.Stub)), widths: make([]int, table.Width())}
	for i, heading := range table.Stub {
		t.stub[i] = headingWidth(heading)
	}
	widestLine := 0
	for _, row := range table.Rows {
		texts := make([]string, len(row.Cells))
		for i, c := range row.Cells {
			texts[i] = markedCell(result, c, "*", " ")
			t.widths[i] = max(t.widths[i], words.Width(texts[i]))
		}
		t.cells = append(t.cells, texts)
		for i, label := range row.Labels {
			if width := words.Width(words.OneLine(label.String())); row.Kind == grid.Line {
				widestLine = max(widestLine, width+1)
			} else {
				t.stub[i] = max(t.stub[i], width)
			}
		}
	}
	room := widestLabel
	if table.Caption != nil {
		room /= 3
	}
	widen(t.stub[len(t.stub)-1:], min(widestLine, room)-span(t.stub)+t.stub[len(t.stub)-1])
	for _, level := range slices.Backward(table.Head) {
		first := 0
		for _, h := range level {
			widen(t.widths[first:first+h.Span], max(headingWidth(h.Text), words.Width(h.Number))+1)
			first += h.Span
		}
	}
	return t
}

func markedCell(result *interpreter.Result, c interpreter.Cell, mark, plain string) string {
	if c.Node == nil {
		return ""
	}
	if result.Override(c) == nil {
		mark = plain
	}
	return words.OneLine(result.Display(c)) + mark
}

// headingWidth is the least width at which a heading wraps to a few lines.
func headingWidth(text string) int {
	width := 0
	for _, word := range words.Wrap(text, 0) {
		width = max(width, words.Width(word))
	}
	lines := min(len(words.Wrap(text, max(width, narrowHeading))), tallestHeading)
	for len(words.Wrap(text, width)) > lines {
		width++
	}
	return width
}

// span returns the width of some columns with the gaps between them.
func span(widths []int) int {
	total := len(gap) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return total
}

func widen(widths []int, least int) {
	for i := 0; span(widths) < least; i++ {
		widths[i%len(widths)]++
	}
}

func (t *textTable) lines() []string {
	var lines []string
	for from := 0; from < len(t.widths); {
		to := from + 1
		for to < len(t.widths) && span(t.stub)+len(gap)+span(t.widths[from:to+1]) <= pageWidth {
			to++
		}
		if from > 0 {
			lines = append(lines, "")
		}
		lines = slices.Concat(lines, t.head(from, to), t.body(from, to))
		from = to
	}
	return lines
}

// beside joins boxes of lines side by side, standing on one base line.
func beside(boxes [][]string, widths []int, pad func(string, int) string) []string {
	height := 0
	for _, box := range boxes {
		height = max(height, len(box))
	}
	lines := make([]string, height)
	for at := range lines {
		parts := make([]string, len(boxes))
		for i, box := range boxes {
			if line := at - height + len(box); line >= 0 {
				parts[i] = box[line]
			}
			parts[i] = pad(parts[i], widths[i])
		}
		lines[at] = strings.Join(parts, gap)
	}
	return lines
}

func (t *textTable) head(from, to int) []string {
	if len(t.Head) == 0 {
		return nil
	}
	right := t.headings(0, from, to)
	var boxes [][]string
	for i, heading := range t.Stub {
		boxes = append(boxes, words.Wrap(heading, t.stub[i]))
	}
	left := beside(boxes, t.stub, words.PadRight)
	lines := beside([][]string{left, right}, []int{span(t.stub), 0}, words.PadRight)
	return append(lines, t.rule(from, to))
}

// headings writes the headings of some columns from a level down, each standing on those
// below it, with their numbers on a line above them all.
func (t *textTable) headings(level, from, to int) []string {
	if level == len(t.Head) {
		return nil
	}
	var numbers, texts [][]string
	var widths []int
	next := 0
	for _, h := range t.Head[level] {
		first, last := max(next, from), min(next+h.Span, to)
		if next += h.Span; first >= last {
			continue
		}
		width := span(t.widths[first:last])
		align := func(lines []string) []string {
			for i, line := range lines {
				lines[i] = line + strings.Repeat(" ", 1+min(last-first-1, 1)*max(0, width-1-words.Width(line))/2)
			}
			return lines
		}
		numbers = append(numbers, align(words.Wrap(h.Number, width)))
		texts = append(texts, append(align(words.Wrap(h.Text, width-1)), t.headings(level+1, first, last)...))
		widths = append(widths, width)
	}
	return append(beside(numbers, widths, words.PadLeft), beside(texts, widths, words.PadLeft)...)
}

func (t *textTable) rule(from, to int) string {
	var parts []string
	for _, width := range t.stub {
		parts = append(parts, strings.Repeat("-", width))
	}
	for _, width := range t.widths[from:to] {
		parts = append(parts, strings.Repeat("-", width-1)+" ")
	}
	return strings.Join(parts, gap)
}

func (t *textTable) body(from, to int) []string {
	var lines []string
	for at, row := range t.Rows {
		if at > 0 && row.Kind != t.Rows[at-1].Kind {
			if row.Kind == grid.Body {
				lines = append(lines, "")
			} else {
				lines = append(lines, t.rule(from, to))
			}
		}
		labels := t.labels(at)
		parts := []string{words.PadRight(labels[len(labels)-1], span(t.stub))}
		for i := from; i < to; i++ {
			parts = append(parts, words.PadLeft(t.cells[at][i], t.widths[i]))
		}
		lines = append(append(lines, labels[:len(labels)-1]...), strings.Join(parts, gap))
	}
	return lines
}

// labels returns the lines at the left of a row. An outer key prints only where it changes.
func (t *textTable) labels(at int) []string {
	row := t.Rows[at]
	if row.Kind == grid.Line {
		return t.lineLabel(row.Labels[0])
	}
	parts := make([]string, len(row.Labels))
	repeats := at > 0 && t.Rows[at-1].Kind == grid.Body
	for i, label := range row.Labels {
		if repeats = repeats && label == t.Rows[at-1].Labels[i]; !repeats {
			parts[i] = words.OneLine(label.Text)
		}
		parts[i] = words.PadRight(parts[i], t.stub[i])
	}
	return []string{strings.Join(parts, gap)}
}

// lineLabel wraps a line's label, and indents it past the widest number in the table.
func (t *textTable) lineLabel(label grid.Label) []string {
	indent := 0
	for _, row := range t.Rows {
		if number := row.Labels[0].Number; number != "" {
			indent = max(indent, words.Width(number)+1)
		}
	}
	lines := words.Wrap(label.Text, span(t.stub)-indent)
	if len(lines) == 0 {
		lines = []string{""}
	}
	for i, line := range lines {
		lines[i], label.Number = words.PadRight(label.Number, indent)+line, ""
	}
	return lines
}
