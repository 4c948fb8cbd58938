package interpreter

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// Term is a formula, or a part of one, worked out for a single cell. It is a cell that
// was read, a call, a list of terms, or else a constant. Terms may be shared.
type Term struct {
	Value functions.Value
	// Cell has a Node if the term is a cell that was read.
	Cell Cell
	// Dim, if not nil, is the dimension of which a constant is a key.
	Dim *functions.Dim
	// Function, if not nil, was applied to Args. Sheet is its spreadsheet form for these Args.
	Function *functions.Function
	Sheet    string
	Args     []*Term
	// Along are the dimensions that the call was given.
	Along []*functions.Dim
	// List marks a run of cells along a dimension, which are its Args. Count is its full
	// length: more than len(Args) if it was cut down.
	List  bool
	Count int
	// Guides chose this term from others, as a lookup's key does.
	Guides []*Term

	problem string
	site    site
}

// Rounds reports whether the term is a column's own rounding, of Args[0] to Args[1] places.
func (t *Term) Rounds() bool { return t.Function != nil && t.Function.Name == "carry" }

// active returns the arguments that the value depends on, and the guides.
func (t *Term) active() []*Term {
	var list []*Term
	values := make([]functions.Value, len(t.Args))
	for i, arg := range t.Args {
		values[i] = arg.Value
	}
	for i, arg := range t.Args {
		if t.Function == nil || !t.Function.Idle(values, i) {
			list = append(list, arg)
		}
	}
	return append(list, t.Guides...)
}

// Walk visits the term and each term that its value depends on, once.
// The branch that a condition did not take is not among them.
func (t *Term) Walk(visit func(*Term)) {
	seen := map[*Term]bool{}
	var walk func(*Term)
	walk = func(term *Term) {
		if !seen[term] {
			seen[term] = true
			visit(term)
			for _, part := range term.active() {
				walk(part)
			}
		}
	}
	walk(t)
}

// Cells returns the cells that the value was made from, in the order of the formula.
func (t *Term) Cells() []Cell {
	var cells []Cell
	seen := map[Cell]bool{}
	t.Walk(func(term *Term) {
		if term.Cell.Node != nil && !seen[term.Cell] {
			seen[term.Cell] = true
			cells = append(cells, term.Cell)
		}
	})
	return cells
}

// String returns the formula with its numbers in it, at up to ten digits.
func (t *Term) String() string {
	var w termWriter
	w.write(t, 0)
	if w.Len() > longestTerm {
		return strings.ToValidUTF8(w.String()[:longestTerm], "") + " ..."
	}
	return w.String()
}

// longestTerm bounds the text, which shared terms could otherwise double at every level.
const longestTerm = 4000

type termWriter struct{ strings.Builder }

// write puts brackets around an operator that binds less tightly than least.
func (w *termWriter) write(t *Term, least int) {
	switch {
	case w.Len() > longestTerm:
	case t.List:
		w.writeList(t, nil)
	case t.Function == nil:
		w.writeValue(t.Value, least)
	case t.Function.Precedence == 0:
		w.writeCall(t)
	case t.Function.Precedence < least:
		w.WriteString("(")
		w.writeOperator(t)
		w.WriteString(")")
	default:
		w.writeOperator(t)
	}
}

func (w *termWriter) writeValue(v functions.Value, least int) {
	text := (*functions.Format)(nil).Display(v)
	switch {
	case v.Kind == functions.Text:
		text = strconv.Quote(v.Text)
	case v.Kind == functions.Missing || v.Kind == functions.Boolean:
		text = v.String()
	case v.Number < 0 && least > 0:
		text = "(" + text + ")"
	}
	w.WriteString(text)
}

func (w *termWriter) writeOperator(t *Term) {
	name, binds := t.Function.Name, t.Function.Precedence
	tightest := functions.Lookup("??").Precedence + 1
	switch name {
	case "unary -", "not":
		w.WriteString(map[string]string{"unary -": "-", "not": "not "}[name])
		w.write(t.Args[0], tightest)
	case "? :":
		w.write(t.Args[0], binds+1)
		for i, mark := range []string{" ? ", " : "} {
			w.WriteString(mark)
			if slices.Contains(t.active(), t.Args[i+1]) {
				w.write(t.Args[i+1], binds+1)
			} else {
				w.WriteString("...")
			}
		}
	default:
		left, right := binds, binds+1
		if name == "^" || name == "??" {
			left, right = tightest, tightest
		}
		w.writeOperand(t.Args[0], left)
		w.WriteString(" " + name + " ")
		w.writeOperand(t.Args[1], right)
	}
}

// writeOperand brackets ?? wherever it is an operand, as a formula must.
func (w *termWriter) writeOperand(t *Term, least int) {
	if t.Function != nil && t.Function.Name == "??" {
		least = t.Function.Precedence + 1
	}
	w.write(t, least)
}

func (w *termWriter) writeCall(t *Term) {
	name := t.Function.Name
	if t.Rounds() {
		name = "round"
	}
	w.WriteString(name + "(")
	var leader *Term
	for i, arg := range t.Args {
		if i > 0 {
			w.WriteString(", ")
		}
		if !arg.List {
			w.write(arg, 0)
			continue
		}
		if leader == nil {
			leader = arg
		}
		w.writeList(arg, leader)
	}
	w.WriteString(")")
}

// writeList leaves out the places at which leader is missing, since the function does too.
func (w *termWriter) writeList(list, leader *Term) {
	w.WriteString("[")
	separator := ""
	for i, item := range list.Args {
		if leader == nil || len(leader.Args) != len(list.Args) || leader.Args[i].Value.Kind != functions.Missing {
			w.WriteString(separator)
			w.write(item, 0)
			separator = ", "
		}
	}
	if more := list.Count - len(list.Args); more > 0 {
		w.WriteString(separator + "and " + itoa(more) + " more")
	}
	w.WriteString("]")
}
