package workbook

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// strip is a row or a column of workings: a list that a formula needs as a range.
type strip struct {
	formulas []string
	first    spot
	down     bool
}

func (s *strip) part(from, length int) area {
	if s.down {
		return area{first: s.first.moved(from, 0), last: s.first.moved(from+length-1, 0)}
	}
	return area{first: s.first.moved(0, from), last: s.first.moved(0, from+length-1)}
}

// stripEnd finds the strips that end in a formula. A list that is the end of another
// shares its cells, as the lists of what comes after each cell do.
type stripEnd struct {
	formula string
	// sheet holds a row; it is nil for a column.
	sheet *sheet
}

// strip writes a list to the workings, unless it is there already, and returns its range.
// Rows go below the sheet's own tables, and columns on a sheet of their own.
func (t *translator) strip(x []*expression, down bool) *expression {
	if t.surveying || t.obstacle != "" || len(x) == 0 {
		return t.rangeOf(area{first: t.from.spot, last: t.from.spot})
	}
	formulas := make([]string, len(x))
	for i, e := range x {
		formulas[i] = e.whole()
	}
	end := stripEnd{formula: formulas[len(x)-1]}
	if !down {
		end.sheet = t.from.sheet
	}
	for _, s := range t.strips[end] {
		if from := len(s.formulas) - len(x); from >= 0 && slices.Equal(s.formulas[from:], formulas) {
			return t.rangeOf(s.part(from, len(x)))
		}
	}
	s := &strip{formulas: formulas, down: down}
	switch label := t.label + describe(x); {
	case len(x) == 1 && grid.OverRecords(t.node) && t.from.node != nil:
		s.first = t.besideRecord()
	case down:
		s.first = t.workingsColumn(label)
	default:
		s.first = t.from.sheet.workingsRow(label)
	}
	s.first.working = true
	for i, e := range x {
		working := entry{value: e.value, formula: formulas[i], style: style{look: lookWorking}}
		if e.fixed && e.value.Kind != functions.Fault && !e.absent {
			working.formula = ""
		}
		if e.kind == functions.Date {
			working.style.format = dateFormat
		}
		s.part(i, 1).first.put(working)
	}
	t.strips[end] = append(t.strips[end], s)
	return t.rangeOf(s.part(0, len(x)))
}

// describe says what a list in the workings holds.
func describe(x []*expression) string {
	x = withoutAbsent(x)
	switch {
	case len(x) == 0:
		return ""
	case x[0].function != nil && x[0].function.Name == "latest":
		return ", latest points"
	case x[0].function != nil && x[0].function.Name == "ln":
		return ", logarithms"
	case len(x) == 1:
		return ", step"
	case all(x, func(e *expression) bool { return e.fixed }):
		return ", constants"
	case x[0].at != nil && x[0].at.node != nil:
		return ", from " + grid.LabelOf(x[0].at.node).String()
	}
	return ", terms"
}

// step moves an expression to a cell of the workings, and returns a reference to it.
func (t *translator) step(e *expression) *expression {
	cell := t.strip([]*expression{e}, false)
	moved := &expression{text: cell.text, binds: bindsAtom, value: e.value, kind: e.kind, fixed: e.fixed}
	if !e.certain() {
		return moved.mayBeBlank()
	}
	return moved
}

// stepKey names the column that holds one step of a column of records.
type stepKey struct {
	node        *interpreter.Node
	col, number int
}

// besideRecord returns a cell for the next step of a record's formula, at the end of its row.
func (t *translator) besideRecord() spot {
	t.steps++
	s, key := t.from.sheet, stepKey{t.node, t.from.col, t.steps}
	if t.stepColumns[key] == 0 {
		t.stepColumns[key] = len(slices.MaxFunc(s.rows, func(a, b []entry) int { return len(a) - len(b) })) + 1
		homes := t.plans[t.node].homes
		heading := spot{sheet: s, row: homes[slices.IndexFunc(homes, func(at *home) bool { return at != nil })].row - 1, col: t.stepColumns[key]}
		heading.put(text(grid.LabelOf(t.node).Text+", step", lookWorkingLabel))
	}
	return spot{sheet: s, row: t.from.row, col: t.stepColumns[key]}
}

// workingsRow starts a row below all that the sheet prints, and returns its first cell.
func (s *sheet) workingsRow(label string) spot {
	if !s.hasWorkings {
		s.hasWorkings = true
		s.skip()
		s.skip()
		s.line(lookSection, "Workings (not printed)")
	}
	row := s.addRow()
	row.put(text(label, lookWorkingLabel).spanning(s.stub))
	return row.moved(0, s.stub)
}

// workingsColumn starts a column on the sheet of workings, and returns its first cell.
func (b *book) workingsColumn(label string) spot {
	if b.workings == nil {
		b.workings = b.addSheet("Workings", "Long lists that formulas on other sheets use", 0)
		b.workings.line(lookNote, "The lists are below, and are not printed.")
		b.workings.frozenRows = b.workings.addRow().row
	}
	s := b.workings
	heading := spot{sheet: s, row: s.frozenRows, col: len(s.rows[s.frozenRows-1]) + 1}
	heading.put(text(label, lookHeading))
	return heading.moved(1, 0)
}
