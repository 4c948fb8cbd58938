package functions

import "math"

// Operators bind as they do in a formula, loosest first.
const (
	precedenceChoice = iota + 1
	precedenceOr
	precedenceAnd
	precedenceCompare
	precedenceSum
	precedenceNot
	precedenceProduct
	precedenceNegate
	precedencePower
	precedenceFill
)

var faultPower = newFault("a negative number raised to a fractional power",
	"Check the sign of the base: a factor is 1 + the rate.")

func init() {
	operands := []Param{number("its left side"), number("its right side")}
	declare("Operators",
		&Function{Name: "+", Precedence: precedenceSum, Params: operands, Sheet: "{0}+{1}", result: Number,
			shape: dateArithmetic(map[[2]Kind]Kind{{Date, Number}: Date, {Number, Date}: Date}),
			eval:  arithmetic(addCells, faultOverflow)},
		&Function{Name: "-", Precedence: precedenceSum, Params: operands, Sheet: "{0}-{1}", result: Number,
			shape: dateArithmetic(map[[2]Kind]Kind{{Date, Number}: Date, {Date, Date}: Number}),
			eval:  arithmetic(subtractCells, faultOverflow)},
		&Function{Name: "*", Precedence: precedenceProduct, Params: operands, Sheet: "{0}*{1}", result: Number,
			eval: arithmetic(multiplyCells, faultOverflow)},
		&Function{Name: "/", Precedence: precedenceProduct, Params: operands, Sheet: "{0}/{1}", result: Number,
			eval: arithmetic(divideCells, faultDivision)},
		&Function{Name: "^", Precedence: precedencePower, Params: operands, Sheet: "{0}^{1}", result: Number,
			eval: binary(power)},
		&Function{Name: "unary -", Precedence: precedenceNegate, Params: []Param{number("its operand")}, Sheet: "-{0}", result: Number,
			eval: unary(func(x float64) float64 { return -x })},
	)
}

// arithmetic runs a bare loop, and then mends the few cells that are not finite.
// byZero is the fault of such a cell whose right side is zero.
func arithmetic(loop func(out, a, b []float64), byZero float64) func(*Call) {
	return func(c *Call) {
		out, a, b := c.Out.Cells, c.spread(0), c.spread(1)
		loop(out, a[:len(out)], b[:len(out)])
		for i, x := range out {
			if math.Abs(x) <= math.MaxFloat64 {
				continue
			}
			result, found := absent(a[i], b[i])
			switch {
			case found:
				out[i] = result
			case b[i] == 0:
				out[i] = byZero
			default:
				out[i] = faultOverflow
			}
		}
		if c.Out.Kind == Date {
			for i, x := range out {
				out[i] = checkedDate(x)
			}
		}
	}
}

func addCells(out, a, b []float64) {
	for i := range out {
		out[i] = a[i] + b[i]
	}
}

func subtractCells(out, a, b []float64) {
	for i := range out {
		out[i] = a[i] - b[i]
	}
}

func multiplyCells(out, a, b []float64) {
	for i := range out {
		out[i] = a[i] * b[i]
	}
}

func divideCells(out, a, b []float64) {
	for i := range out {
		out[i] = a[i] / b[i]
	}
}

func power(base, exponent float64) float64 {
	switch {
	case exponent == 2:
		return base * base
	case base == 0 && exponent < 0:
		return faultDivision
	case base < 0 && !isWhole(exponent):
		return faultPower
	case base < 0:
		exponent = math.Round(exponent)
	}
	return math.Pow(base, exponent)
}

// dateArithmetic allows the listed pairs of kinds beside two numbers.
func dateArithmetic(results map[[2]Kind]Kind) func(*Function, []Shape, []*Dim) (Shape, *Misuse) {
	return func(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
		kinds := [2]Kind{max(args[0].Kind, Number), max(args[1].Kind, Number)}
		if kind, ok := results[kinds]; ok {
			return Shape{dimsOf(args), kind}, nil
		}
		return cellwiseShape(f, args, along)
	}
}
