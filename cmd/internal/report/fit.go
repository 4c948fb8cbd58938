package report

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
)

// A report has no script to measure itself with, so sizes are estimated here, in ems of
// print.css's 12px. The room on a page is what both Letter and A4 leave inside its margins.
const (
	portraitWidth, portraitHeight   = 56.0, 76.0
	landscapeWidth, landscapeHeight = 78.0, 54.0
	// leastScale keeps figures at 6.5 points or more.
	leastScale = 0.72
	// leastFormulaScale is where print.css stops shrinking formulas, whose type is smaller already.
	leastFormulaScale = 0.8
	// flowingScale is for what must run over several pages anyway.
	flowingScale = 0.85
	widestTable  = landscapeWidth / leastScale
	cellPadding  = 1.3
	rowHeight    = 1.62
	// Longer labels and texts wrap.
	widestLabel  = 18.0
	headingWidth = 5.5
)

// textWidth estimates the width of text in Arial, a little on the wide side.
func textWidth(text string) float64 {
	width := 0.0
	for _, r := range text {
		width += letterWidth(r)
	}
	return width
}

func letterWidth(r rune) float64 {
	switch r {
	case ' ', '.', ',', ':', ';', '/', '(', ')', '-', 'f', 'i', 'j', 'l', 't', 'r', 'I':
		return 0.32
	case '%', 'm', 'w', 'M', 'W', '@':
		return 0.92
	}
	switch {
	case r >= 'A' && r <= 'Z':
		return 0.72
	case r < utf8.RuneSelf:
		return 0.58
	}
	return 0.58 * float64(words.Width(string(r)))
}

func longestWord(text string) (width float64) {
	for word := range strings.FieldsSeq(text) {
		width = max(width, textWidth(word))
	}
	return min(width*1.06, widestLabel) // Headings are bold.
}

// labelWidths returns the widths of the columns of labels, if those wider than some limit wrap.
func (t *table) labelWidths(limit float64) []float64 {
	widths := make([]float64, len(t.Stub))
	for i, s := range t.Stub {
		widths[i] = longestWord(s.Text) + cellPadding
	}
	for _, r := range t.Rows {
		for i, l := range r.Labels {
			width := textWidth(l.Text)
			if l.Number != "" || l.Indented {
				width += max(2, textWidth(l.Number))
			}
			for column := i; column < i+l.Span; column++ {
				widths[column] = max(widths[column], (min(width, limit)+cellPadding)/float64(l.Span))
			}
		}
	}
	return widths
}

func (t *table) columnWidths(head [][]grid.Heading) []float64 {
	widths := make([]float64, len(t.Rows[0].Figures))
	for _, r := range t.Rows {
		for i, f := range r.Figures {
			width := max(textWidth(f.Text), 0.82*(textWidth(f.Was)+2))
			if strings.HasPrefix(f.Class, "text") {
				width = min(width, widestLabel)
			}
			widths[i] = max(widths[i], width+cellPadding)
		}
	}
	for _, level := range head {
		column := 0
		for _, h := range level {
			for range h.Span {
				widths[column] = max(widths[column], (longestWord(h.Text)+cellPadding)/float64(h.Span))
				column++
			}
		}
	}
	return widths
}

// fit turns and scales a section so that it fills one page, if it can and stay legible.
// Failing that its tables fill one, and its formulas follow.
func (s *Section) fit() {
	widest := 0.0
	for _, p := range s.Parts {
		for _, t := range p.Tables {
			widest = max(widest, t.Ems)
		}
	}
	width, height := portraitWidth, portraitHeight
	// A table may shrink a little more than the text, since a portrait page holds more rows.
	if s.Landscape = widest*leastScale*0.93 > portraitWidth; s.Landscape {
		width, height = landscapeWidth, landscapeHeight
	}
	s.Scale = cmp.Or(s.scaleFor(width, height, true), s.scaleFor(width, height, false), flowingScale)
}

// scaleFor returns the largest scale at which the section fits, or 0.
func (s *Section) scaleFor(width, height float64, withFormulas bool) float64 {
	for percent := 100; percent >= 100*leastScale; percent -= 2 {
		if scale := float64(percent) / 100; s.height(width, scale, withFormulas || s.Notated == "") <= height {
			return scale
		}
	}
	return 0
}

func (s *Section) height(pageWidth, scale float64, withFormulas bool) float64 {
	const title, subtitle, gap = 4.0, 3.4, 1.2
	width, height := pageWidth/scale, title/scale
	for _, p := range s.Parts {
		if p.Title != "" {
			height += subtitle
		}
		for _, t := range p.Tables {
			height += t.height(width)*min(1, width/t.Ems) + gap
		}
		height += chartsHeight(len(p.Charts), width)
		for _, mark := range p.Marks {
			height += proseHeight(mark.Text, width)
		}
		for _, note := range p.Notes {
			height += proseHeight(note, width) + 0.5
		}
		if withFormulas {
			size := max(scale, leastFormulaScale)
			height += p.formulasHeight(pageWidth/size) * size / scale
		}
	}
	return height * scale
}

// chartsHeight is for charts that stand two abreast.
func chartsHeight(count int, width float64) float64 {
	const widest, share, titleAndLegend = 27.0, 0.48, 4.6
	each := min(widest, width*share)
	return math.Ceil(float64(count)/2) * (each*chartHeight/chartWidth + titleAndLegend)
}

func proseHeight(text string, width float64) float64 {
	const size, leading = 0.9, 1.4
	return math.Ceil(textWidth(text)*size/width) * size * leading
}

func (t *table) height(width float64) float64 {
	const headingLine = 1.2
	height := 0.0
	if t.Caption != "" {
		height += 2
	}
	for _, level := range t.Head {
		lines := 1.0
		for _, h := range level {
			numbered := float64(min(len(h.Number), 1))
			room := headingWidth * float64(h.Span)
			if h.Wide && t.Ems < width*0.8 {
				room *= 1.7
			}
			lines = max(lines, numbered+math.Ceil(1.15*textWidth(h.Text)/room))
		}
		height += lines*headingLine + 0.5
	}
	for _, r := range t.Rows {
		lines := math.Ceil(textWidth(r.Labels[0].Text) / (widestLabel + max(0, width-t.Ems)))
		for _, f := range r.Figures {
			if f.Was != "" {
				lines = max(lines, 1.7)
			}
		}
		height += max(lines, 1) * rowHeight
	}
	return height
}

func (p *part) formulasHeight(width float64) float64 {
	const labelShare = 0.32
	if len(p.Formulas) == 0 {
		return 0
	}
	room := width * (1 - labelShare)
	height := 3 + codeHeight(room*0.85, p.Where...)
	for _, f := range p.Formulas {
		text := proseHeight(f.Note, room)
		for _, e := range f.Lines {
			text += codeHeight(room, e)
		}
		height += max(text, proseHeight(f.Number+f.Label, width*labelShare-1)) + 0.3
	}
	return height
}

func codeHeight(width float64, equations ...equation) float64 {
	const pitch, leading = 0.5, 1.3
	letters := 0
	for _, e := range equations {
		letters += len(e.Name) + len(e.Rounding) + len(e.See()) + 5
		for _, p := range e.Pieces {
			letters += len(p.Text)
		}
	}
	return leading * math.Ceil(float64(letters)*pitch/(width-1))
}
