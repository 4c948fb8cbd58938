package tabular

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

var (
	// footnoteWord marks a note whatever else the row holds.
	footnoteWord = regexp.MustCompile(`(?i)^(notes?|sources?)\s*:|^\(\d+ rows?\b`)
	trailerLabel = regexp.MustCompile(`(?i)^((record|row|line)s? ?count|(number|count) of (record|row|line)s|records|rows|count|trailer|page|(run|report|print|extract) date)\W*$`)
	footnoteMark = regexp.MustCompile(`(?i)^([*†‡¹²³]|#+\s|\x60{3}|[-=_]{4}|(\(\w{1,2}\)|\[\w{1,2}\]|\w\))\s*\pL|(notes?|sources?)\s*:)`)
)

// ending is what stands at the end of a table's last chunk.
type ending struct {
	// length is that of the chunk without its footnotes.
	length int
	// doubtful is the start of a last row that has figures, but no label or that of a note. It is -1 if there is none.
	doubtful int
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
		if t.startsFooter(r, t.isProse(r, chunk) && (i == 0 || !t.isProse(rows[0], chunk))) {
			e.length, data = r.start, rows[:i]
		} else if t.isRecord(r) {
			break
		}
	}
	unlabelled := slices.IndexFunc(data, func(r row) bool { return r.cell(t.fields[0]) == "" })
	if last := len(data) - 1; last >= 2 && unlabelled == last && t.sumsColumn(data[last], data[:last]) {
		e.doubtful = data[last].start
	} else if last >= 1 && t.mayBeNote(data[last], data[last-1], chunk) {
		e.doubtful = data[last].start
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

// isProse recognises a sentence that its commas have split: "Prepared on September 30, 2019".
func (t *textPart) isProse(r row, chunk []byte) bool {
	line := chunk[r.start:r.end]
	return t.delimiter == ',' && len(r.cells) > 1 && len(strings.Fields(r.cell(0))) > 1 && isWord(r.cell(0)) &&
		bytes.Count(line, []byte(", ")) == bytes.Count(line, []byte(","))
}

// mayBeNote is true of a last row that would pass for a record, but is written as no other is, or counts the others.
func (t *textPart) mayBeNote(last, before row, chunk []byte) bool {
	label := last.cell(t.fields[0])
	return t.isRecord(last) && (t.isProse(last, chunk) && !bytes.Contains(chunk[before.start:before.end], []byte(", ")) ||
		trailerLabel.MatchString(label) && t.kinds[t.fields[0]] == functions.Text && (last.afterGap || !t.keys[t.fields[0]]))
}

// startsFooter judges a row below the last record. prose says that it is written as a sentence, and the table is not.
func (t *textPart) startsFooter(r row, prose bool) bool {
	lead := r.cell(r.lead())
	if !isWord(lead) {
		return false
	}
	have, columns := t.figuresIn(r)
	labelled := t.kinds[t.fields[0]] == functions.Text
	phrase := strings.ContainsFunc(lead, isSpace)
	switch {
	case footnoteWord.MatchString(lead), prose && (!labelled && len(strings.Fields(lead)) > 2 || len(r.cells) > t.width && have < columns || r.afterGap && !t.isRecord(r)):
		return true
	case footnoteMark.MatchString(lead):
		return !t.isRecord(r) && (len(t.fields) > 1 || r.afterGap || !labelled) || r.afterGap && have*2 < columns
	case t.isRecord(r) || len(t.fields) == 1 && labelled || t.filter.keepsTotals && strings.HasSuffix(lead, "]"):
		return false
	case r.afterGap && labelled && r.filled() == len(t.fields) && len(r.cells) == t.width:
		return false // It has the shape of a record, so a word in place of its figure is reported.
	case r.afterGap:
		return phrase || len(t.fields) > 1 && (!labelled || len(r.cells) == 1)
	case labelled:
		// A label with blank cells is a row of a sparse table. A sentence is not.
		return r.filled() == 1 && len(strings.Fields(lead)) > 3 && (len(r.cells) == 1 || strings.HasSuffix(lead, "."))
	default:
		return phrase && len(t.fields) > 1 && (r.filled() == 1 || len(r.cells) < len(t.fields))
	}
}
