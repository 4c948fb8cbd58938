package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// binding is how tightly an expression holds together, as a spreadsheet reads it.
type binding uint8

const (
	bindsCompare binding = iota
	bindsJoin
	bindsSum
	bindsProduct
	bindsPower
	bindsAtom
)

// expression is a piece of a spreadsheet formula. A sheet has no missing value: it reads
// an empty cell as 0. So text holds only where no guard applies, and the guards travel
// beside it until whole puts them round the outside, once.
type expression struct {
	text   string
	binds  binding
	guards []guard
	// value is what it comes to now, and kind what it is when it is not missing.
	value functions.Value
	kind  functions.Kind

	// absent marks one that is missing whatever is typed in the workbook; it has no text.
	absent bool
	// fixed marks one made of constants and keys only.
	fixed bool
	// blankable marks text that itself gives "" where it is missing.
	blankable bool
	// at is the cell of a bare reference, and watched marks one that has no guard
	// although it could be blank. The sheet of checks says if it is.
	at      *home
	watched bool
	// cells are those of a range.
	cells *area
	// proves are guards that cannot apply where this condition is true.
	proves []guard
	// function and operands are those of a cellwise call.
	function *functions.Function
	operands []*expression
}

// guard is a test for a missing result. It may be made only after the guards before it.
type guard struct {
	test string
	// needs marks a test that must hold; otherwise the result is missing where it holds.
	needs bool
	// safe marks a test of one cell for a blank, which can be made at any time.
	safe bool
	// remote marks a test that applies only if several cells that are present are all cleared.
	remote bool
}

func absent() *expression { return &expression{absent: true, fixed: true} }

func (e *expression) certain() bool { return !e.absent && len(e.guards) == 0 }

// dependable reports whether other cells may read the result without testing it. Otherwise one
// blank in a table would put a test round every formula down to the indication.
func (e *expression) dependable() bool {
	return !e.absent && all(e.guards, func(g guard) bool { return g.remote })
}

func isAbsent(e *expression) bool { return e.absent }

func isCertain(e *expression) bool { return e.certain() }

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

// within returns the text, in brackets unless it binds at least as tightly as least.
func (e *expression) within(least binding) string {
	if e.binds < least {
		return "(" + e.text + ")"
	}
	return e.text
}

func (e *expression) isBlank() guard { return guard{test: e.within(bindsJoin) + `=""`} }

// guarded returns a copy that is missing also where the guards apply, which come first.
func (e *expression) guarded(guards ...guard) *expression {
	if len(guards) == 0 || e.absent {
		return e
	}
	return &expression{
		text: e.text, binds: e.binds, value: e.value, kind: e.kind, proves: e.proves,
		guards: joinGuards(guards, e.guards),
	}
}

// knowing returns the expression without guards that are known not to apply.
func (e *expression) knowing(settled []guard) *expression {
	known := *e
	known.guards = slices.DeleteFunc(slices.Clone(e.guards), func(g guard) bool { return slices.Contains(settled, g) })
	return &known
}

func joinGuards(lists ...[]guard) []guard {
	var joined []guard
	for _, g := range slices.Concat(lists...) {
		if !slices.Contains(joined, g) {
			joined = append(joined, g)
		}
	}
	return joined
}

// mayBeBlank marks text that gives "" where it is missing.
func (e *expression) mayBeBlank() *expression {
	return &expression{text: e.text, binds: e.binds, value: e.value, kind: e.kind, guards: []guard{e.isBlank()}, blankable: true}
}

// whole returns a formula that gives "" where the expression is missing.
func (e *expression) whole() string {
	switch {
	case e.absent:
		return `""`
	case e.blankable:
		return e.text
	}
	return underGuards(e.guards, e.text, `""`)
}

// underGuards returns a formula that gives otherwise where a guard applies, and else text.
func underGuards(guards []guard, text, otherwise string) string {
	var blanks []string
	for _, g := range slices.Backward(guards) {
		switch {
		case g.safe:
			blanks = append(blanks, g.test)
		case g.needs:
			text = "IF(" + g.test + "," + text + "," + otherwise + ")"
		default:
			text = "IF(" + g.test + "," + otherwise + "," + text + ")"
		}
	}
	slices.Reverse(blanks)
	switch len(blanks) {
	case 0:
		return text
	case 1:
		return "IF(" + blanks[0] + "," + otherwise + "," + text + ")"
	}
	return "IF(OR(" + strings.Join(blanks, ",") + ")," + otherwise + "," + text + ")"
}

// literal returns a value as a formula spells it.
func literal(v functions.Value) *expression {
	e := &expression{binds: bindsAtom, value: v, kind: v.Kind, fixed: true}
	switch v.Kind {
	case functions.Missing:
		return absent()
	case functions.Fault:
		e.text = "NA()"
	case functions.Text:
		e.text = `"` + strings.ReplaceAll(v.Text, `"`, `""`) + `"`
	case functions.Date:
		e.text = v.Time().Format("DATE(2006,1,2)")
	default:
		if e.text = strings.ToUpper(v.String()); v.Number < 0 {
			e.binds = bindsSum
		}
	}
	return e
}

func integer(count int) *expression { return literal(functions.NumberValue(float64(count))) }

// fill puts operands into a spreadsheet form, each in brackets only if its neighbours need them.
// Powers and negations always bracket their operands: a sheet reads -2^2 as 4 and 2^3^2 as 64.
func fill(form string, operands ...*expression) *expression {
	var text strings.Builder
	e := &expression{binds: loosest(form)}
	for at := 0; at < len(form); at++ {
		index, length := placeholder(form[at:])
		switch {
		case length == 0:
			text.WriteByte(form[at])
			continue
		case index == everyOperand:
			for i, operand := range operands {
				if i > 0 {
					text.WriteByte(',')
				}
				text.WriteString(operand.text)
			}
		case length == len(form):
			text.WriteString(operands[index].text)
			e.binds = operands[index].binds
		default:
			text.WriteString(operands[index].within(needed(form[:at], form[at+length:])))
		}
		at += length - 1
	}
	e.text = text.String()
	return e
}

const everyOperand = -1

// placeholder reads {2} or {*} at the start of text. Its length is 0 if there is none.
func placeholder(text string) (index, length int) {
	if text[0] != '{' {
		return 0, 0
	}
	inside, _, _ := strings.Cut(text[1:], "}")
	if inside == "*" {
		return everyOperand, len(inside) + 2
	}
	index, err := strconv.Atoi(inside)
	if err != nil {
		return 0, 0
	}
	return index, len(inside) + 2
}

func operator(c byte) (binding, bool) {
	switch c {
	case '<', '>', '=':
		return bindsCompare, true
	case '&':
		return bindsJoin, true
	case '+', '-':
		return bindsSum, true
	case '*', '/':
		return bindsProduct, true
	case '^':
		return bindsPower, true
	}
	return bindsAtom, false
}

// needed returns how tightly an operand must bind to stand between two pieces of a form.
func needed(before, after string) binding {
	least := bindsCompare
	if before != "" {
		if binds, found := operator(before[len(before)-1]); found {
			least = binds + 1
		}
		if rest, minus := strings.CutSuffix(before, "-"); minus && (rest == "" || strings.ContainsAny(rest[len(rest)-1:], "(,+-*/^<>=&")) {
			return bindsAtom
		}
	}
	if after != "" {
		if binds, found := operator(after[0]); found && (binds == bindsPower || binds == bindsCompare) {
			least = max(least, binds+1)
		} else if found {
			least = max(least, binds)
		}
	}
	return least
}

// outsideQuotes calls visit with each byte of a formula that is not in a text or a
// sheet's name, and the number of brackets round it.
func outsideQuotes(formula string, visit func(c byte, depth int)) {
	depth, quote := 0, byte(0)
	for i := range len(formula) {
		switch c := formula[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '(' || c == '{':
			depth++
		case c == ')' || c == '}':
			depth--
		default:
			visit(c, depth)
		}
	}
}

func loosest(form string) binding {
	least := bindsAtom
	outsideQuotes(form, func(c byte, depth int) {
		if binds, _ := operator(c); depth == 0 {
			least = min(least, binds)
		}
	})
	return least
}

func nesting(formula string) int {
	deepest := 0
	outsideQuotes(formula, func(_ byte, depth int) { deepest = max(deepest, depth) })
	return deepest
}
