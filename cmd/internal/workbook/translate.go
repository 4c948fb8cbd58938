package workbook

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// A part of a formula beyond these moves to a cell of its own. They keep the whole well
	// within Excel's limits: 8,192 characters, 64 levels and 255 arguments.
	longestPart, deepestPart, mostGuards = 400, 16, 12
	// longestRepeated is the longest part that a formula may spell out more than once.
	longestRepeated = 60
	mostArguments   = 12
	longestLiteral  = 255
	// firstDate is 1 March 1900. Excel has no date before 1900, and counts a 29 February in it.
	firstDate = 61
)

// translator turns the terms of one cell into a spreadsheet formula.
type translator struct {
	*book
	// node owns the formula, which stands at from and is called label in the workings.
	node  *interpreter.Node
	from  *home
	label string
	known map[*interpreter.Term]*expression
	// obstacle, once set, says why a sheet cannot compute the cell.
	obstacle string
	// terms counts the work done, and steps the parts moved beside a record.
	terms, steps int
}

// shared is what the cells of one node need not translate again.
type shared struct {
	node    *interpreter.Node
	lists   map[*interpreter.Term][]*expression
	gathers map[*interpreter.Term]gathered
}

func (b *book) translator(n *interpreter.Node, from *home, label string) *translator {
	if b.shared.node != n || b.shared.lists == nil {
		b.shared = shared{n, map[*interpreter.Term][]*expression{}, map[*interpreter.Term]gathered{}}
	}
	return &translator{book: b, node: n, from: from, label: label, known: map[*interpreter.Term]*expression{}}
}

func (t *translator) cannot(why string) *expression {
	if t.obstacle == "" {
		t.obstacle = why
	}
	return absent()
}

func (t *translator) translate(term *interpreter.Term) *expression {
	t.terms++
	switch {
	case t.obstacle != "":
		return absent()
	case term.Value.Kind == functions.Date && term.Value.Number < firstDate:
		return t.cannot("It uses a date before March 1900, which a sheet cannot count.")
	case term.Cell.Node != nil:
		return t.reference(term.Cell)
	case term.Function == nil:
		return t.constant(term)
	}
	if t.known[term] == nil {
		t.known[term] = t.settle(term, t.call(term))
	}
	return t.known[term]
}

// settle gives a call its value, holds it to the term, and keeps it short.
func (t *translator) settle(term *interpreter.Term, call *expression) *expression {
	e := *call
	e.value = term.Value
	switch kind := term.Value.Kind; {
	case kind == functions.Fault:
	case e.fixed && (kind != functions.Number && kind != functions.Date || len(e.text) > longestRepeated):
		return t.constant(&interpreter.Term{Value: term.Value})
	case kind == functions.Missing && e.certain(), kind != functions.Missing && e.absent:
		return t.cannot("A sheet cannot do " + term.Function.Name + " with these missing cells.")
	case kind != functions.Missing:
		e.kind = kind
	}
	if e.isLong() {
		return t.step(&e)
	}
	return &e
}

func (e *expression) isLong() bool {
	size := len(e.text)
	for _, g := range e.guards {
		if !e.blankable {
			size += len(g.test) + len(`IF(,"",)`)
		}
	}
	return size > longestPart || len(e.guards) > mostGuards || size > 2*deepestPart && len(e.guards)+nesting(e.text) > deepestPart
}

func (t *translator) constant(term *interpreter.Term) *expression {
	e := literal(term.Value)
	if e.kind == functions.Text && (len(e.text) > longestLiteral || strings.ContainsFunc(e.text, unicode.IsControl)) {
		return t.step(e)
	}
	for _, key := range t.from.keys {
		if term.Dim == key.dim && term.Value == key.value && e.kind != functions.Text {
			e.text, e.binds = key.address(false), bindsAtom
		}
	}
	return e
}

// reference returns a cell that a formula reads.
func (t *translator) reference(c interpreter.Cell) *expression {
	presence, at := t.presenceOf(c), t.homeOf(c)
	if at == nil {
		return absent()
	}
	e := &expression{
		text: at.address(t.anchors(c.Node)), binds: bindsAtom, value: t.result.At(c), kind: c.Node.Kind,
		at: at, watched: t.isWatched(c),
	}
	if presence >= sometimes {
		e.guards = []guard{{test: e.text + `=""`, safe: true}}
	}
	return e
}

// anchors reports whether references to n stay put as the formula is filled down and across.
func (t *translator) anchors(n *interpreter.Node) bool {
	return n != nil && t.node != nil && len(t.node.Dims) > 0 && len(functions.Without(n.Dims, t.node.Dims)) == len(n.Dims)
}

func (t *translator) each(terms []*interpreter.Term) []*expression {
	list := make([]*expression, len(terms))
	for i, term := range terms {
		list[i] = t.translate(term)
	}
	return list
}

func (t *translator) call(term *interpreter.Term) *expression {
	switch name := term.Function.Name; {
	case name == "? :":
		return t.choose(term)
	case name == "??":
		return t.orElse(t.translate(term.Args[0]), func() *expression { return t.translate(term.Args[1]) })
	case name == "present":
		return t.present(t.translate(term.Args[0]))
	case name == "and" || name == "or":
		return t.connect(term)
	case name == "==" || name == "!=":
		return t.equal(term)
	case term.Rounds():
		return t.carry(term)
	case term.Function.Cellwise():
		return t.cellwise(term)
	}
	return t.reading(term)
}

func (t *translator) cellwise(term *interpreter.Term) *expression {
	operands := t.each(term.Args)
	fixed := all(operands, func(e *expression) bool { return e.fixed })
	switch {
	case slices.ContainsFunc(operands, isAbsent):
		return absent()
	case fixed && (term.Sheet == "" || term.Value.Kind == functions.Fault || term.Function.Name == "date"):
		return literal(term.Value)
	case term.Sheet == "":
		return t.cannot("It uses " + term.Function.Name + ", which a sheet cannot do.")
	case len(operands) > mostArguments && strings.Contains(term.Sheet, "{*}"):
		cells := t.ranges(operands)[0]
		e := fill(term.Sheet, cells)
		if !all(operands, isCertain) {
			e.guards = []guard{{test: fill("COUNT({0})<{1}", cells, integer(len(operands))).text}}
		}
		return e
	}
	if kept := unchanged(term.Function.Name, operands); kept != nil {
		return kept
	}
	if cell, found := strings.CutSuffix(operands[0].text, `<>""`); found && term.Function.Name == "not" && operands[0].certain() {
		return &expression{text: cell + `=""`, binds: bindsCompare, kind: functions.Boolean}
	}
	e := t.apply(term.Sheet, operands...)
	e.fixed, e.function, e.operands = fixed, term.Function, operands
	if term.Function.Precedence == functions.Lookup("<").Precedence || term.Function.Name == "not" {
		e.kind = functions.Boolean
	}
	return e
}

// unchanged returns the operand of x*1, 1*x, x/1, x+0, 0+x or x-0, which a method's defaults leave behind.
func unchanged(name string, operands []*expression) *expression {
	neutral := "0"
	if name == "*" || name == "/" {
		neutral = "1"
	}
	switch {
	case neutral == "0" && name != "+" && name != "-":
	case operands[1].text == neutral && operands[1].certain():
		return operands[0]
	case operands[0].text == neutral && operands[0].certain() && (name == "*" || name == "+"):
		return operands[1]
	}
	return nil
}

// apply fills a form that is missing wherever one of its operands is.
func (t *translator) apply(form string, operands ...*expression) *expression {
	operands = slices.Clone(operands)
	var guards []guard
	for i, operand := range operands {
		repeats := strings.Count(form, "{"+strconv.Itoa(i)+"}") - 1
		if operand.blankable {
			repeats++
		}
		if strings.ContainsAny(operand.text, "(+-*/^") && !operand.fixed && operand.text[0] != '{' && repeats*len(operand.text) > longestRepeated {
			operands[i] = t.step(operand)
		}
		guards = joinGuards(guards, operands[i].guards)
	}
	e := fill(form, operands...)
	if strings.Contains(form, `""`) {
		e.text, e.binds = underGuards(guards, e.text, `""`), bindsAtom
		return e.mayBeBlank()
	}
	e.guards = guards
	return e
}

// brief returns an expression that is short enough to be repeated.
func (t *translator) brief(e *expression) *expression {
	if len(e.text) > longestRepeated {
		return t.step(e)
	}
	return e
}

// carry is a column's own rounding, which missing places turn off.
func (t *translator) carry(term *interpreter.Term) *expression {
	x, places := t.translate(term.Args[0]), t.translate(term.Args[1])
	if x.absent || places.absent {
		return x
	}
	if places.certain() {
		e := t.apply(term.Sheet, x, places)
		e.fixed, e.function, e.operands = x.fixed && places.fixed, term.Function, []*expression{x, places}
		return e
	}
	x = t.brief(x)
	return &expression{text: underGuards(places.guards, fill(term.Sheet, x, places).text, x.text), binds: bindsAtom, guards: x.guards}
}
