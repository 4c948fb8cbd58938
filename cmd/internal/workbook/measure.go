package workbook

import (
	"cmp"
	"math"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
)

// Widths are in characters, and heights in points.
const (
	narrowestFigure, widestFigure = 9.0, 40.0
	widestHeading                 = 16.0
	widestLabel, widestSentence   = 46.0, 66.0
	// narrowestPage leaves room for prose beside a narrow table.
	narrowestPage = 78.0
	tallestRow    = 409.0
)

// measures are the sizes of a sheet's columns and rows, counted from 0.
type measures struct {
	widths, heights []float64
	// edge is the number of columns that print.
	edge int
}

func (e entry) text() string { return cmp.Or(e.shown, e.value.Text) }

// textWidth is the room that text needs, in the width of a digit.
func textWidth(s string, st style) float64 {
	width := 0.0
	for _, r := range s {
		switch {
		case strings.ContainsRune("iljtfrI.,:;'()- /", r):
			width += 0.56
		case strings.ContainsRune("mwMW%@", r):
			width += 1.55
		case r >= 'A' && r <= 'Z' || r == '&':
			width += 1.25
		default:
			width += float64(words.Width(string(r)))
		}
	}
	if st.bold || appearances[st.look].bold {
		width *= 1.08
	}
	// A column is measured in the 11 points of the default font.
	return width * st.look.size() / 10.5
}

// wrap returns the number of lines into which text wraps, and the width of the longest.
func wrap(e entry, width float64) (lines int, longest float64) {
	for paragraph := range strings.SplitSeq(e.text(), "\n") {
		used := math.Inf(1)
		for word := range strings.FieldsSeq(paragraph) {
			size := textWidth(word, e.style)
			if used += textWidth(" ", e.style) + size; used > width {
				lines, used = lines+max(1, int(math.Ceil(size/width))), math.Mod(size, width)
			}
			longest = max(longest, used)
		}
	}
	return max(lines, 1), longest
}

// ease widens a column a little if a line of its heading would only just fit, and so touch its neighbour.
func (m *measures) ease(column int, e entry) {
	for range 3 {
		if _, longest := wrap(e, m.widths[column]+0.7); longest > m.widths[column]-1.2 {
			m.widths[column]++
		}
	}
}

// wanted returns the width that an entry asks of the columns that it spans.
func (e entry) wanted() float64 {
	const margin = 2
	width := textWidth(e.text(), e.style) + margin
	switch e.style.look {
	case lookNone, lookWorkingLabel:
		return 0
	case lookWorking:
		return narrowestFigure + float64(len(e.style.format))/5
	case lookSentence, lookAside:
		return min(width, widestSentence)
	case lookLabel, lookLink:
		return min(width, widestLabel)
	case lookHeading, lookGroupHeading, lookStubHeading:
		longest := 0.0
		for word := range strings.FieldsSeq(e.text()) {
			longest = max(longest, textWidth(word, e.style)+margin)
		}
		if e.shown != "" { // A number or a date cannot wrap.
			longest = width
		}
		return min(max(longest, min(width/3+margin, widestHeading)), widestFigure)
	}
	// A figure gets room to grow by a digit.
	return max(narrowestFigure, min(width+1, widestFigure))
}

func (s *sheet) measure() measures {
	var m measures
	m.fit(s)
	for _, row := range s.rows[:s.printed] {
		for c, e := range row {
			if e.style.look == lookHeading {
				m.ease(c, e)
			}
		}
	}
	if short := narrowestPage - m.width(0, m.edge); short > 2 {
		if m.edge++; len(m.widths) <= m.edge {
			m.widen(m.edge-1, 1, short)
		}
		for m.edge < len(m.widths) && m.width(0, m.edge) < narrowestPage-narrowestFigure {
			m.edge++
		}
	}
	for _, row := range s.rows {
		m.heights = append(m.heights, m.height(row))
	}
	return m
}

// fit gives each column the room that its entries want, single cells first, and finds the edge.
func (m *measures) fit(s *sheet) {
	for _, merged := range []bool{false, true} {
		for r, row := range s.rows {
			for c, e := range row {
				if e.span != toEdge && e.span > 1 == merged {
					m.widen(c, max(e.span, 1), e.wanted())
				}
				if r < s.printed && e.style.look != lookNone && e.style.look != lookWorking && e.style.look != lookWorkingLabel {
					m.edge = max(m.edge, c+1)
				}
			}
		}
	}
}

func (m *measures) widen(first, count int, wanted float64) {
	for len(m.widths) < first+count {
		m.widths = append(m.widths, 2)
	}
	if short := wanted - m.width(first, count); short > 0 {
		for c := first; c < first+count; c++ {
			m.widths[c] = math.Ceil(m.widths[c] + short/float64(count))
		}
	}
}

func (m *measures) width(first, count int) float64 {
	return sum(m.widths[first:min(first+count, len(m.widths))])
}

func sum(sizes []float64) (total float64) {
	for _, size := range sizes {
		total += size
	}
	return total
}

// span returns the number of columns that an entry covers. Prose keeps to a width that can be read.
func (m *measures) span(e entry) int {
	const widestProse = 125
	if e.span != toEdge {
		return max(e.span, 1)
	}
	count := m.edge
	for count > 1 && m.width(0, count) > widestProse {
		count--
	}
	return max(count, 1)
}

// height is set for every row, since a sheet does not fit a row to a merged cell.
func (m *measures) height(row []entry) float64 {
	const leading, padding = 1.25, 2
	tallest := fontSize*leading + padding
	for c, e := range row {
		if appearances[e.style.look].wrap {
			lines, _ := wrap(e, max(m.width(c, m.span(e)), 2)-1)
			tallest = max(tallest, float64(lines)*e.style.look.size()*leading+padding)
		}
	}
	return min(tallest, tallestRow)
}
