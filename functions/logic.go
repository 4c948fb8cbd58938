package functions

import (
	"cmp"
	"math"
	"slices"
)

func init() {
	sides := []Param{condition("its left side"), condition("its right side")}
	declare("Operators",
		comparison("<", "<", func(order int) bool { return order < 0 }),
		comparison("<=", "<=", func(order int) bool { return order <= 0 }),
		comparison(">", ">", func(order int) bool { return order > 0 }),
		comparison(">=", ">=", func(order int) bool { return order >= 0 }),
		equality("==", "=", true),
		equality("!=", "<>", false),
		&Function{Name: "and", Precedence: precedenceAnd, Params: sides, Sheet: "AND({0},{1})", result: Boolean,
			eval: connective(0), idle: guardedBy(0)},
		&Function{Name: "or", Precedence: precedenceOr, Params: sides, Sheet: "OR({0},{1})", result: Boolean,
			eval: connective(1), idle: guardedBy(1)},
		&Function{Name: "not", Precedence: precedenceNot, Params: []Param{condition("its operand")}, Sheet: "NOT({0})", result: Boolean,
			eval: unary(func(x float64) float64 { return 1 - x })},
		&Function{Name: "? :", Precedence: precedenceChoice, Sheet: "IF({0},{1},{2})",
			Params: []Param{condition("its test"), alike("a"), alike("b")},
			eval:   choose, idle: branchNotTaken},
		&Function{Name: "??", Precedence: precedenceFill, Sheet: `IF({0}="",{1},{0})`,
			Params: []Param{alike("a"), alike("b")},
			eval:   fillMissing,
			idle:   func(operands []Value, arg int) bool { return arg == 1 && operands[0].Kind != Missing }},
	)
	declare("Cell by cell", &Function{
		Name: "present", Params: []Param{anything("x")}, Sheet: `{0}<>""`, result: Boolean,
		Doc:      "True where the cell is not missing.",
		Examples: []Example{{"present(previous(loss, year))", "false, true, true"}},
		eval:     present,
	})
}

// compare orders two numbers as they stand at 15 significant digits.
func compare(a, b float64) int {
	if gap := math.Abs(a - b); gap != 0 && gap <= 2e-14*math.Abs(a) {
		a, b = significant(a), significant(b)
	}
	return cmp.Compare(a, b)
}

func comparison(name, sheet string, holds func(order int) bool) *Function {
	results := [3]float64{truth(holds(-1)), truth(holds(0)), truth(holds(1))}
	return &Function{
		Name: name, Precedence: precedenceCompare, Sheet: "{0}" + sheet + "{1}", result: Boolean,
		Params: []Param{alike("its left side", Number, Date), alike("its right side", Number, Date)},
		eval:   func(c *Call) { compareCells(c.Out.Cells, c.spread(0), c.spread(1), &results) },
	}
}

// compareCells gives results for less, equal and greater. Like the other loops over conditions it
// does not branch on the outcome, which a processor cannot foresee from one record to the next.
func compareCells(out, a, b []float64, results *[3]float64) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		x, y := a[i], b[i]
		switch gap := x - y; {
		case math.IsNaN(gap):
			out[i], _ = absent(x, y)
		case bit(gap != 0)&bit(math.Abs(gap) <= 2e-14*math.Abs(x)) == 1:
			out[i] = results[compare(x, y)+1]
		default:
			out[i] = results[1+bit(x > y)-bit(x < y)]
		}
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func equality(name, sheet string, equal bool) *Function {
	f := comparison(name, sheet, func(order int) bool { return (order == 0) == equal })
	f.Params = []Param{alike("its left side"), alike("its right side")}
	ofNumbers := f.eval
	f.eval = func(c *Call) {
		if c.Args[0].Kind != Text || c.Args[1].Kind != Text {
			ofNumbers(c)
			return
		}
		if one := slices.IndexFunc(c.Args, isOneText); one >= 0 {
			wanted := foldText(c.Args[one].At(0).Text)
			same := perText(c.Args[1-one].Texts, len(c.Out.Cells), func(text string) float64 { return truth((foldText(text) == wanted) == equal) })
			eachCell(c.Out.Cells, c.spread(1-one), same)
			return
		}
		left := perText(c.Args[0].Texts, len(c.Out.Cells), foldText)
		right := perText(c.Args[1].Texts, len(c.Out.Cells), foldText)
		binary(func(a, b float64) float64 { return truth((left(a) == right(b)) == equal) })(c)
	}
	return f
}

func isOneText(a *Array) bool { return len(a.Dims) == 0 && !math.IsNaN(a.Cells[0]) }

// connective is "and" or "or". A left side that decides the result guards the right
// side, whose fault is then no fault: exposure > 0 and losses / exposure > 1.
func connective(deciding float64) func(*Call) {
	return func(c *Call) { connectCells(c.Out.Cells, c.spread(0), c.spread(1), deciding) }
}

func connectCells(out, a, b []float64, deciding float64) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		switch {
		case !math.IsNaN(a[i] + b[i]):
			out[i] = [2]float64{b[i], deciding}[bit(a[i] == deciding)]
		case a[i] == deciding && !isMissing(b[i]):
			out[i] = deciding
		default:
			out[i], _ = absent(a[i], b[i])
		}
	}
}

func guardedBy(deciding float64) func([]Value, int) bool {
	return func(operands []Value, arg int) bool {
		return arg == 1 && operands[0] == BooleanValue(deciding == 1) && operands[1].Kind == Fault
	}
}

func choose(c *Call) {
	branches := c.shareTexts(1)
	out, ifTrue, ifFalse := c.Out.Cells, branches[0], branches[1]
	for i, test := range c.spread(0) {
		if !math.IsNaN(test) {
			test = [2]float64{ifFalse[i], ifTrue[i]}[bit(test > 0)]
		}
		out[i] = test
	}
}

func branchNotTaken(operands []Value, arg int) bool {
	return arg > 0 && operands[0] != BooleanValue(arg == 1)
}

func fillMissing(c *Call) {
	args := c.shareTexts(0)
	for i, x := range args[0] {
		if isMissing(x) {
			x = args[1][i]
		}
		c.Out.Cells[i] = x
	}
}

func present(c *Call) {
	for i, x := range c.spread(0) {
		if !isFault(x) {
			x = truth(!isMissing(x))
		}
		c.Out.Cells[i] = x
	}
}
