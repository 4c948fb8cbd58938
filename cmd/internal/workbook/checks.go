package workbook

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// The verdicts of a check.
const holds, warns, fails, stale = "OK", "Warning", "Fails", "Out of date"

// verdict returns a cell that says whether a test holds.
func verdict(test *expression, failure string) entry {
	e := text(holds, lookVerdict)
	e.style.align = "center"
	if e.shown = failure; test.value == functions.BooleanValue(false) {
		e.value.Text = failure
	}
	e.formula = underGuards(test.guards, fill("IF({0},{1},{2})", test, textOf(holds), textOf(failure)).text, textOf(holds).text)
	return e
}

func textOf(s string) *expression { return literal(functions.TextValue(s)) }

// drawChecks adds a sheet with the filing's checks and the workbook's own, and returns their verdicts.
func (b *book) drawChecks() area {
	type check struct {
		name, message string
		verdict       func(t *translator) entry
	}
	checks := []check{{"Nothing is cleared", "A cell that formulas rely on is blank, or is no number. A sheet reads a blank as zero.", (*translator).noneCleared}}
	if len(b.values()) > 0 {
		checks = append(checks, check{"Values are current", "Something has changed that the values in place of formulas were computed from.", (*translator).valuesCurrent})
	}
	if len(b.keyColumns) > 0 {
		checks = append(checks, check{"Keys are known", "A record has a key that its dimension lacks, and is left out of a sum.", (*translator).keysKnown})
	}
	for _, n := range b.nodes {
		if n.Role == interpreter.Check {
			checks = append(checks, check{cmp.Or(n.Check.Label, n.Spec.Name), n.Check.Message, func(t *translator) entry { return t.check(n) }})
		}
	}
	s := b.addSheet("Checks", "Checks", 1)
	b.listed = append(b.listed, listed{"Checks, which recalculate with the workbook", spot{sheet: s, row: 1, col: 1}})
	drawHeadings(s, "Check", "Result", "Message, If It Does Not Hold")
	s.repeatedRow, s.frozenRows = len(s.rows), len(s.rows)
	s.rows[len(s.rows)-1][1].style.align, s.rows[len(s.rows)-1][2].style.align = "center", "left"
	first := spot{sheet: s, row: len(s.rows) + 1, col: 2}
	for _, c := range checks {
		at := s.addRow()
		at.put(text(words.OneLine(c.name), lookLabel))
		at.moved(0, 2).put(text(words.OneLine(c.message), lookAside))
	}
	s.printed = len(s.rows)
	for i, c := range checks {
		at := first.moved(i, 0)
		at.put(c.verdict(b.translator(nil, &home{spot: at}, c.name)))
	}
	return area{first: first, last: first.moved(len(checks)-1, 0)}
}

// summary returns a cell that sums the verdicts up.
func summary(verdicts area) entry {
	count, tally := verdicts.size()[0], map[string]int{}
	for i := range count {
		tally[verdicts.first.moved(i, 0).entry().value.Text]++
	}
	e := text(holds, lookVerdict)
	if e.shown = "See Checks"; tally[holds]+tally[warns] < count {
		e.value.Text = e.shown
	} else if tally[warns] > 0 {
		e.value.Text = warns + "s: " + integer(tally[warns]).text
	}
	e.formula = fill("IF(COUNTIF({0},{1})+COUNTIF({0},{2})<{3},{4},IF(COUNTIF({0},{2})>0,{5}&COUNTIF({0},{2}),{1}))",
		&expression{text: verdicts.address(false)}, textOf(holds), textOf(warns), integer(count), textOf(e.shown), textOf(warns+"s: ")).text
	return e
}

func (t *translator) check(n *interpreter.Node) entry {
	failure := map[bool]string{false: fails, true: warns}[n.Check.Warning]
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
		t.plans[n].obstacle, t.plans[n].values = t.obstacle, []spot{t.from.spot}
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
		if c := (interpreter.Cell{Node: n, Index: index}); at != nil && wanted(c) {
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
			tests = append(tests, holding(fill(count, t.rangeOf(a), integer(a.size()[0]*a.size()[1]))))
		}
	}
	return verdict(t.allOf(tests), fails)
}

// keysKnown finds the records that SUMIFS passes over in silence, where sum_by would report a fault.
func (t *translator) keysKnown() entry {
	var tests []*expression
	for _, column := range t.keyColumns {
		keys := make([]*expression, column.dim.Len())
		for i := range keys {
			keys[i] = t.constant(&interpreter.Term{Value: column.dim.Key(i)})
		}
		cells := &expression{text: column.cells, binds: bindsAtom}
		tests = append(tests, holding(fill(`SUMPRODUCT(--({0}<>""),--ISNA(MATCH({0},{1},0)))=0`, cells, t.keysOf(keys, nil))))
	}
	return verdict(t.allOf(tests), fails)
}

// valuesCurrent compares what the values were computed from with what it was when they were.
func (t *translator) valuesCurrent() entry {
	var read []*interpreter.Node
	for _, n := range t.values() {
		read = append(read, n.Uses...)
	}
	upstream := explain.Needed(t.result.Program, read...)
	var tests []*expression
	for _, n := range t.nodes {
		now := slices.DeleteFunc(t.cellsOf(n, t.isTyped), func(e *expression) bool { return isTooEarly(e.value) })
		if !slices.Contains(upstream, n) || len(now) == 0 {
			continue
		}
		then := make([]*expression, len(now))
		for i, e := range now {
			then[i] = literal(e.value)
		}
		tests = append(tests, holding(fill("SUMPRODUCT(--({0}<>{1}))=0", t.ranges(now, then)...)))
	}
	return verdict(t.allOf(tests), stale)
}

// values returns the nodes that have values in place of formulas. A value may be missing.
func (b *book) values() []*interpreter.Node {
	return slices.DeleteFunc(slices.Clone(b.nodes), func(n *interpreter.Node) bool { return b.plans[n].obstacle == "" })
}
