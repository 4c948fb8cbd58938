package tabular

import (
	"slices"

	"github.com/ratespec/ratespec/functions"
)

// row is a row in the slow and convenient form that serves to work out a file's layout.
type row struct {
	cells []string
	// line and nextLine count from 0, and start and end are positions, in the scanned text.
	line, nextLine int
	start, end     int
	// afterGap is true if an empty row comes before this one.
	afterGap bool
}

// scanRows returns up to limit rows that are not empty. A row with a broken quote ends them, unless skipBroken is set.
func scanRows(s *scanner, limit int, skipBroken bool) []row {
	var rows []row
	var spans []span
	gap := false
	for s.more() && len(rows) < limit {
		r := row{line: s.line, start: s.pos, afterGap: gap}
		var fault *Error
		if spans, fault = s.row(spans[:0]); fault != nil {
			if !skipBroken {
				break
			}
			for s.more() && !isLineEnd(s.text[s.pos]) {
				s.pos++
			}
			continue
		}
		r.nextLine, r.end = s.line, s.pos
		if gap = !slices.ContainsFunc(spans, func(at span) bool { return !isEmpty(s.cell(at)) }); gap {
			continue
		}
		r.cells = make([]string, min(len(spans), maxColumns+1))
		for i := range r.cells {
			r.cells[i] = s.cleaned(spans[i])
		}
		rows = append(rows, r)
	}
	return rows
}

func (r row) cell(field int) string {
	if field < 0 || field >= len(r.cells) {
		return ""
	}
	return r.cells[field]
}

// lead returns the index of the first cell that is filled.
func (r row) lead() int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
}

func (r row) count(test func(cell string) bool) int {
	n := 0
	for _, cell := range r.cells {
		if cell != "" && test(cell) {
			n++
		}
	}
	return n
}

func (r row) filled() int { return r.count(func(string) bool { return true }) }

func (r row) hasFigures() bool { return slices.ContainsFunc(r.cells, isFigure) }

// isFigure reports whether a cleaned cell is a number or a date.
func isFigure(cell string) bool { return isFigureKind(looksLike(cell)) }

func isFigureKind(kind functions.Kind) bool {
	return kind == functions.Number || kind == functions.Date
}

func isWord(cell string) bool { return looksLike(cell) == functions.Text }
