package tabular

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

var (
	// footnoteWord marks a note whatever else the row holds.
	footnoteWord = regexp.MustCompile(`(?i)^(notes?|sources?)\s*:|^\(\d+ rows?\b`)
	footnoteMark = regexp.MustCompile(`(?i)^([*†‡¹²³]|#+\s|\x60{3}|[-=_]{4}|(\(\w{1,2}\)|\[\w{1,2}\]|\w\))\s*\pL|(notes?|sources?)\s*:)`)
)

// ending is what stands at the end of a table's last chunk.
type ending struct {
	// length is that of the chunk without its footnotes.
	length int
	// bareTotal is the start of a last row that has figures but no label, or -1.
	bareTotal int
}

// findEnding looks for footnotes below the last row of data. Anywhere else a note is a bad cell.
func (t *textPart) findEnding(chunk []byte) ending {
	e := ending{len(chunk), -1}
	s := newScanner(chunk, t.delimiter)
	if len(chunk) > 2*tailBytes {
		s.pos = wholeRows(chunk, len(chunk)-tailBytes, t.delimiter)
	}
	rows := scanRows(s, math.MaxInt, false)
	if s.more() {
		return e // A broken quote, which is reported when it is reached.
	}
	data := rows
	for i, r := range slices.Backward(rows) {
		if t.startsFooter(r) {
			e.length, data = r.start, rows[:i]
		} else if t.isRecord(r) {
			break
		}
	}
	unlabelled := slices.IndexFunc(data, func(r row) bool { return r.cell(t.fields[0]) == "" })
	if last := len(data) - 1; last >= 2 && unlabelled == last && t.sumsColumn(data[last], data[:last]) {
		e.bareTotal = data[last].start
	}
	return e
}

// sumsColumn reports whether a row holds only numbers, of which one is larger than those above it together, or nearly so.
func (t *textPart) sumsColumn(last row, above []row) bool {
	if last.count(isWord) > 0 {
		return false
	}
	for _, field := range t.fields {
		sum := 0.0
		for _, r := range above {
			sum += anyNumber(r.cell(field))
		}
		if sum > 0 && anyNumber(last.cell(field)) >= 0.99*sum {
			return true
		}
	}
	return false
}

func anyNumber(cell string) float64 {
	f, ok := parseFigure(cell, '.')
	if !ok {
		f, _ = parseFigure(cell, ',')
	}
	return f.value
}

// figuresIn counts the table's columns of numbers and dates, and those in which a row has one.
func (t *textPart) figuresIn(r row) (have, columns int) {
	for _, field := range t.fields {
		if isFigureKind(t.kinds[field]) {
			columns++
			if cell := r.cell(field); isFigure(cell) || isDash(cell) {
				have++
			}
		}
	}
	return have, columns
}

func (t *textPart) isRecord(r row) bool {
	have, columns := t.figuresIn(r)
	return have > 0 || columns == 0 && r.filled() >= len(t.fields) && len(t.fields) > 1
}

func (t *textPart) startsFooter(r row) bool {
	lead := r.cell(r.lead())
	if !isWord(lead) {
		return false
	}
	have, columns := t.figuresIn(r)
	labelled := t.kinds[t.fields[0]] == functions.Text
	phrase := strings.ContainsFunc(lead, isSpace)
	switch {
	case footnoteWord.MatchString(lead):
		return true
	case footnoteMark.MatchString(lead):
		return !t.isRecord(r) && (len(t.fields) > 1 || r.afterGap || !labelled) || r.afterGap && have*2 < columns
	case t.isRecord(r) || len(t.fields) == 1 && labelled:
		return false
	case r.afterGap:
		return phrase || len(t.fields) > 1 && (!labelled || len(r.cells) == 1)
	case labelled:
		// A label with blank cells is a row of a sparse table. A sentence is not.
		return r.filled() == 1 && len(strings.Fields(lead)) > 3 && (len(r.cells) == 1 || strings.HasSuffix(lead, "."))
	default:
		return phrase && len(t.fields) > 1 && (r.filled() == 1 || len(r.cells) < len(t.fields))
	}
}
