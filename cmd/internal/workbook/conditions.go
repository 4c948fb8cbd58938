package workbook

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// choose translates test ? a : b. A test of keys alone leaves only the branch that it takes.
func (t *translator) choose(term *interpreter.Term) *expression {
	test := t.translate(term.Args[0])
	switch {
	case test.absent || test.fixed && test.value.Kind == functions.Fault:
		return test
	case test.fixed && test.value.Number != 0:
		return t.translate(term.Args[1])
	case test.fixed:
		return t.translate(term.Args[2])
	}
	if at := slices.Index([]string{"TRUE", "FALSE"}, test.text); at >= 0 {
		return t.translate(term.Args[1+at]).guarded(test.guards...)
	}
	a := t.translate(term.Args[1]).knowing(slices.Concat(test.guards, test.proves))
	b := t.translate(term.Args[2]).knowing(test.guards)
	switch {
	case b.absent:
		return a.guarded(guard{test: test.text, needs: true}).guarded(test.guards...)
	case a.absent:
		return b.guarded(guard{test: test.text}).guarded(test.guards...)
	}
	shared := slices.DeleteFunc(slices.Clone(a.guards), func(g guard) bool { return !g.safe || !slices.Contains(b.guards, g) })
	a, b = a.knowing(shared), b.knowing(shared)
	e := fill(term.Sheet, test, &expression{text: a.whole()}, &expression{text: b.whole()})
	e.kind, e.guards = max(a.kind, b.kind), joinGuards(test.guards, shared)
	if a.certain() && b.certain() {
		return e
	}
	e.text = e.whole()
	return e.mayBeBlank()
}

// testable gives a watched cell its guard, for a formula that asks whether it is missing.
func testable(e *expression) *expression {
	if !e.watched || !e.certain() {
		return e
	}
	return e.guarded(guard{test: e.isBlank().test, safe: true})
}

// orElse translates a ?? b.
func (t *translator) orElse(a *expression, other func() *expression) *expression {
	if a.absent {
		return other()
	}
	tested := testable(a)
	if tested.certain() {
		return a
	}
	b := other()
	if b.absent {
		return a
	}
	if tested.blankable || !all(tested.guards[1:], func(g guard) bool { return g.safe && tested.guards[0].safe }) {
		tested, b = t.brief(tested), t.brief(b)
	}
	e := &expression{text: underGuards(tested.guards, tested.text, b.whole()), binds: bindsAtom, kind: max(a.kind, b.kind)}
	if a.certain() || b.certain() {
		return e
	}
	return e.mayBeBlank()
}

func (t *translator) present(x *expression) *expression {
	if x.blankable {
		x = t.brief(x)
	}
	if x = testable(x); x.absent || x.certain() {
		return literal(functions.BooleanValue(!x.absent))
	}
	e := &expression{text: underGuards(x.guards, "TRUE", "FALSE"), binds: bindsAtom, kind: functions.Boolean, proves: x.guards}
	if cell, blank := strings.CutSuffix(x.guards[0].test, `=""`); blank && len(x.guards) == 1 && (x.guards[0].safe || x.blankable) {
		e.text, e.binds = cell+`<>""`, bindsCompare
	}
	return e
}

// connect translates "and" and "or". AND and OR work out both sides, so a right side that
// the left is there to protect goes in an IF.
func (t *translator) connect(term *interpreter.Term) *expression {
	a, b := t.translate(term.Args[0]), t.translate(term.Args[1])
	deciding := literal(functions.BooleanValue(term.Function.Name == "or"))
	if a.absent || b.absent {
		return absent()
	}
	guards := slices.Clone(b.guards)
	for i, g := range guards {
		if !g.safe {
			guards[i].test = "IFERROR(" + g.test + "," + literal(functions.BooleanValue(g.needs)).text + ")"
		}
	}
	var e *expression
	switch {
	case a.fixed && a.value == deciding.value:
		return deciding.guarded(guards...)
	case a.fixed && a.value.Kind == functions.Boolean:
		return b
	case b.fixed && b.value.Kind == functions.Boolean && b.value != deciding.value:
		return a
	case !mayFail(b.text):
		e = fill(term.Sheet, a, b)
	case term.Function.Name == "or":
		e = fill("IF({0},TRUE,{1})", a, b)
	default:
		e = fill("IF({0},{1},FALSE)", a, b)
	}
	e.kind, e.guards = functions.Boolean, joinGuards(a.guards, guards)
	if term.Function.Name == "and" {
		e.proves = joinGuards(a.proves, b.proves)
	}
	return e
}

// mayFail reports whether a condition does more than compare sums and products.
func mayFail(text string) bool {
	for _, harmless := range []string{"AND(", "OR(", "NOT(", "ABS(", "DATE("} {
		text = strings.ReplaceAll(text, harmless, "")
	}
	return strings.ContainsAny(text, "/^(") || strings.Contains(text, workingsMark)
}

// equal translates == and !=, which see through the spellings of a text as a sheet does not.
func (t *translator) equal(term *interpreter.Term) *expression {
	a, b := term.Args[0].Value, term.Args[1].Value
	same := term.Value == functions.BooleanValue(term.Function.Name == "==")
	if a.Kind != functions.Text || b.Kind != functions.Text || !same || strings.EqualFold(a.Text, b.Text) {
		return t.cellwise(term)
	}
	left, right := t.translate(term.Args[0]), t.translate(term.Args[1])
	if left.fixed {
		left, right = right, left
	}
	if left.fixed || t.obstacle != "" {
		return literal(term.Value)
	}
	return t.apply(term.Sheet, t.respell(left, right.value), right)
}

// respell returns e, but giving key wherever e has the spelling that it has now.
func (t *translator) respell(e *expression, key functions.Value) *expression {
	respelled := t.apply("IF({0}={1},{2},{0})", e, t.constant(&interpreter.Term{Value: e.value}), t.constant(&interpreter.Term{Value: key}))
	respelled.value, respelled.kind = key, key.Kind
	return respelled
}
