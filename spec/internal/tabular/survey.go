package tabular

import (
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// tally is what a sample shows of one column.
type tally struct {
	// kinds counts cells by what they look like. Missing counts those that are filled but fit any column.
	kinds [functions.Boolean + 1]int
	// These count cells that can be read only one way, or in two ways that differ.
	point, comma, eitherMark          int
	monthFirst, dayFirst, eitherOrder int
}

func (t *tally) add(cell string) {
	if isBlank(cell) {
		return
	}
	kind := looksLike(cell)
	t.kinds[kind]++
	switch {
	case kind == functions.Number && strings.ContainsAny(cell, ".,"):
		_, point := parseFigure(cell, '.')
		_, comma := parseFigure(cell, ',')
		vote(point, comma, &t.point, &t.comma, &t.eitherMark)
	case kind == functions.Date:
		// 1/1/2019 needs no order, but the days after it will.
		if r := parseDate(cell); r.monthFirst != r.dayFirst || r.valid() && startsWithDayAndMonth(cell) {
			vote(r.monthFirst != 0, r.dayFirst != 0, &t.monthFirst, &t.dayFirst, &t.eitherOrder)
		}
	}
}

func startsWithDayAndMonth(date string) bool {
	parts, _ := splitDate(nil, withoutTime(date))
	return len(parts) == 3 && len(parts[0]) <= 2 && allDigits(parts[0]+parts[1])
}

// addColumn tallies a block's cells. A search for the order of day and month may go through
// a whole book, so dates holds the votes of those seen before.
func (t *tally) addColumn(s *scanner, c column, dates map[string]tally) {
	const mostDates = 10_000
	for i := range c.rows {
		at := c.cells[i*c.stride]
		if t.eitherOrder == 0 {
			t.add(s.cleaned(at))
			continue
		}
		one, seen := dates[string(s.cell(at))]
		if !seen {
			if one.add(s.cleaned(at)); len(dates) < mostDates {
				dates[string(s.cell(at))] = one
			}
		}
		t.merge(one)
	}
}

func (t *tally) merge(other tally) {
	for kind, n := range other.kinds {
		t.kinds[kind] += n
	}
	t.point, t.comma, t.eitherMark = t.point+other.point, t.comma+other.comma, t.eitherMark+other.eitherMark
	t.monthFirst, t.dayFirst, t.eitherOrder = t.monthFirst+other.monthFirst, t.dayFirst+other.dayFirst, t.eitherOrder+other.eitherOrder
}

func vote(a, b bool, onlyA, onlyB, both *int) {
	switch {
	case a && b:
		*both++
	case a:
		*onlyA++
	default:
		*onlyB++
	}
}

// kind returns the kind of most cells. Text loses a tie, so that a stray word is reported.
func (t *tally) kind() functions.Kind {
	best := functions.Number
	for _, kind := range []functions.Kind{functions.Date, functions.Boolean, functions.Text} {
		if t.kinds[kind] > t.kinds[best] {
			best = kind
		}
	}
	if t.kinds[best]+t.kinds[functions.Missing] == 0 {
		return functions.Missing
	}
	return best
}

// survey is what a sample shows of a file: the kinds of its columns, and how it writes numbers and dates.
type survey struct {
	columns []tally
	// given is what the spec or the file's format settles.
	given notation
	// Semicolons are how Excel saves a CSV file where the decimal mark is a comma.
	semicolons bool
	// shown is what all the columns together show, as of the last settle.
	shown notation
}

// settle weighs what has been tallied so far.
func (s *survey) settle() { s.shown = notation{s.mark(), s.commonOrder(), s.given.serialShift} }

// notation returns how a column is written. Its own dates come before the file's other dates.
func (s *survey) notation(column int) notation {
	n := s.shown
	switch t := &s.columns[column]; {
	case s.given.order != unknownOrder:
		n.order = s.given.order
	case t.dayFirst > t.monthFirst:
		n.order = dayFirst
	case t.monthFirst > 0:
		n.order = monthFirst
	}
	return n
}

func (s *survey) mark() byte {
	if s.given.mark != 0 {
		return s.given.mark
	}
	var point, comma, either int
	for _, t := range s.columns {
		if t.kind() == functions.Number {
			point, comma, either = point+t.point, comma+t.comma, either+t.eitherMark
		}
	}
	switch {
	case comma > point && (s.semicolons || comma > 1 && comma*4 > either):
		return ','
	case point == 0 && (s.semicolons || comma > 0 && either > 0):
		return 0
	default:
		return '.'
	}
}

// commonOrder returns the order on which the file's dates agree, if they do.
func (s *survey) commonOrder() dateOrder {
	months, days := 0, 0
	for _, t := range s.columns {
		if t.kind() == functions.Date {
			months, days = months+t.monthFirst, days+t.dayFirst
		}
	}
	switch {
	case months > 0 && days == 0:
		return monthFirst
	case days > 0 && months == 0:
		return dayFirst
	default:
		return unknownOrder
	}
}

// unsettled reports whether more rows must be seen before a column can be read as a kind, Missing being any.
func (s *survey) unsettled(column int, kind functions.Kind) bool {
	t := &s.columns[column]
	if kind == functions.Missing {
		// In a column that is mostly blank, the first few cells may be the stray ones.
		const leastCells = 20
		if kind = t.kind(); t.kinds[kind] < leastCells {
			return true
		}
	}
	return kind == functions.Number && t.eitherMark > 0 && s.semicolons && s.shown.mark == 0 ||
		kind == functions.Date && t.eitherOrder > 0 && s.notation(column).order == unknownOrder
}

func givenNotation(source *Source) (notation, *Error) {
	mark, ok := map[string]byte{"": 0, ".": '.', "point": '.', "period": '.', ",": ',', "comma": ','}[strings.ToLower(source.Decimal)]
	if !ok {
		return notation{}, problem(`Use "." or ",".`, "decimal = %s is not a decimal mark", quote(source.Decimal))
	}
	order, ok := map[string]dateOrder{"": unknownOrder, "mdy": monthFirst, "dmy": dayFirst}[fold(source.DateOrder)]
	if !ok {
		return notation{}, problem(`Use "mdy" or "dmy". Dates that start with the year need neither.`,
			"date_order = %s is not an order of month and day", quote(source.DateOrder))
	}
	return notation{mark: mark, order: order}, nil
}
