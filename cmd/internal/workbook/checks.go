package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const holds = "OK"

// verdict returns a cell that says whether a test holds, and turns red if not.
func verdict(test *expression, failure string) entry {
	e := text(holds, lookVerdict)
	if e.shown = failure; test.value == functions.BooleanValue(false) {
		e.value.Text = failure
	}
	e.formula = underGuards(test.guards, fill("IF({0},{1},{2})", test, textOf(holds), textOf(failure)).text, textOf(holds).text)
	return e
}

func textOf(s string) *expression { return literal(functions.TextValue(s)) }

// drawChecks adds a sheet with the filing's checks and the workbook's own, and returns their verdicts.
func (b *book) drawChecks() area {
	s := b.addSheet("Checks", "Checks", 1)
	b.listed = append(b.listed, listed{"Checks, which recalculate with the workbook", spot{sheet: s, row: 1, col: 1}})
	drawHeadings(s, "Check", "Result")
	s.repeatedRow, s.frozenRows = len(s.rows), len(s.rows)
	first := spot{sheet: s, row: len(s.rows) + 1, col: 2}
	var fills []func()
	add := func(label string, result func(t *translator) entry) {
		at := s.addRow()
		at.put(text(words.OneLine(label), lookSentence))
		fills = append(fills, func() {
			cell := at.moved(0, 1)
			cell.put(result(b.translator(nil, &home{spot: cell}, "Row "+integer(at.row).text)))
		})
	}
	add("No figure that formulas rely on has been cleared. A sheet would read it as zero.", (*translator).noneCleared)
	if len(b.values()) > 0 {
		add("Nothing has changed that the values in place of formulas were computed from.", (*translator).valuesCurrent)
	}
	for _, n := range b.nodes {
		if n.Role == interpreter.Check {
			add(strings.TrimSuffix(n.Spec.Name+": "+cmp.Or(n.Check.Message, n.Check.Label), ": "), func(t *translator) entry { return t.check(n) })
		}
	}
	s.printed = len(s.rows)
	for _, fill := range fills {
		fill()
	}
	return area{first: first, last: first.moved(len(fills)-1, 0)}
}

func (t *translator) check(n *interpreter.Node) entry {
	failure := map[bool]string{false: "Fails", true: "Warning"}[n.Check.Warning]
	value := functions.BooleanValue(!slices.Contains(t.result.Array(n).Cells, 0))
	var tests []*expression
	t.obstacle = t.plans[n].unfit
	for index := 0; index < n.Size() && t.obstacle == ""; index++ {
		if e := t.translate(t.tracer.Trace(interpreter.Cell{Node: n, Index: index})); !e.absent {
			tests = append(tests, e)
		}
		if t.terms > mostTerms {
			t.cannot("It reads too many cells for a formula.")
		}
	}
	if t.obstacle != "" {
		t.plans[n].obstacle, t.plans[n].values, t.plans[n].homes = t.obstacle, 1, []*home{t.from}
		e := verdict(literal(value), failure)
		e.formula, e.style.look = "", lookValue
		return e
	}
	test := *t.allOf(tests)
	test.value = value
	return verdict(&test, failure)
}

// allOf returns a test that holds where each of the tests that is present does.
func (t *translator) allOf(tests []*expression) *expression {
	switch len(tests) {
	case 0:
		return literal(functions.BooleanValue(true))
	case 1:
		return tests[0]
	}
	// TRUE gives AND something to read where all are missing.
	if !slices.ContainsFunc(tests, isCertain) {
		return fill("AND(TRUE,{0})", t.arguments(tests))
	}
	return fill("AND({0})", t.arguments(tests))
}

// cellsOf returns references to some of a node's cells.
func (t *translator) cellsOf(n *interpreter.Node, wanted func(interpreter.Cell) bool) []*expression {
	var cells []*expression
	for index, at := range t.plans[n].homes {
		if c := (interpreter.Cell{Node: n, Index: index}); at != nil && n.Role != interpreter.Check && wanted(c) {
			cells = append(cells, t.reference(c))
		}
	}
	return cells
}

func holding(e *expression) *expression {
	e.value, e.kind = functions.BooleanValue(true), functions.Boolean
	return e
}

// noneCleared watches the cells that formulas read without testing for a blank.
func (t *translator) noneCleared() entry {
	var tests []*expression
	for _, n := range t.nodes {
		required := t.cellsOf(n, t.isWatched)
		for _, a := range joined(areasOf(required)) {
			count := "COUNT({0})={1}"
			if n.Kind == functions.Text || n.Kind == functions.Boolean || slices.ContainsFunc(required, func(e *expression) bool { return isTooEarly(e.value) }) {
				count = `SUMPRODUCT(--({0}<>""))={1}`
			}
			tests = append(tests, holding(fill(count, t.rangeOf(a), integer((a.last.row-a.first.row+1)*(a.last.col-a.first.col+1)))))
		}
	}
	return verdict(t.allOf(tests), "Fails")
}

// valuesCurrent compares what the values were computed from with what it was when they were.
func (t *translator) valuesCurrent() entry {
	upstream := map[*interpreter.Node]bool{}
	var climb func(nodes []*interpreter.Node)
	climb = func(nodes []*interpreter.Node) {
		for _, n := range nodes {
			if !upstream[n] {
				upstream[n] = true
				climb(n.Uses)
			}
		}
	}
	for _, n := range t.values() {
		climb(n.Uses)
	}
	var tests []*expression
	for _, n := range t.nodes {
		now := slices.DeleteFunc(t.cellsOf(n, t.isTyped), func(e *expression) bool { return isTooEarly(e.value) })
		if !upstream[n] || len(now) == 0 {
			continue
		}
		then := make([]*expression, len(now))
		for i, e := range now {
			then[i] = literal(e.value)
		}
		tests = append(tests, holding(fill("SUMPRODUCT(--({0}<>{1}))=0", t.ranges(now, then)...)))
	}
	return verdict(t.allOf(tests), "Out of date")
}

// values returns the nodes that have values in place of formulas. A value may be missing.
func (b *book) values() []*interpreter.Node {
	return slices.DeleteFunc(slices.Clone(b.nodes), func(n *interpreter.Node) bool { return b.plans[n].obstacle == "" })
}
