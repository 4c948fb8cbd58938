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

// arithmetic runs a bare loop, which reports whether every cell came out finite, and mends
// those that did not. byZero is the fault of such a cell whose right side is zero.
func arithmetic(loop func(out, a, b []float64) bool, byZero float64) func(*Call) {
	return func(c *Call) {
		out, a, b := c.Out.Cells, c.spread(0), c.spread(1)
		if !loop(out, a, b) {
			mendCells(out, a, b, byZero)
		}
		if c.Out.Kind == Date {
			eachCell(out, out, checkedDate)
		}
	}
}

func mendCells(out, a, b []float64, byZero float64) {
	for i, x := range out {
		if finite(x) {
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
}

// carryOf has its top bit set unless x is finite, for only then are all the bits of its exponent set.
func carryOf(x float64) uint64 {
	const exponent, lowestOfExponent = 0x7FF << 52, 1 << 52
	return math.Float64bits(x)&exponent + lowestOfExponent
}

func addCells(out, a, b []float64) bool {
	a, b = a[:len(out)], b[:len(out)]
	var carries uint64
	for i := range out {
		out[i] = a[i] + b[i]
		carries |= carryOf(out[i])
	}
	return carries>>63 == 0
}

func subtractCells(out, a, b []float64) bool {
	a, b = a[:len(out)], b[:len(out)]
	var carries uint64
	for i := range out {
		out[i] = a[i] - b[i]
		carries |= carryOf(out[i])
	}
	return carries>>63 == 0
}

func multiplyCells(out, a, b []float64) bool {
	a, b = a[:len(out)], b[:len(out)]
	var carries uint64
	for i := range out {
		out[i] = a[i] * b[i]
		carries |= carryOf(out[i])
	}
	return carries>>63 == 0
}

func divideCells(out, a, b []float64) bool {
	a, b = a[:len(out)], b[:len(out)]
	var carries uint64
	for i := range out {
		out[i] = a[i] / b[i]
		carries |= carryOf(out[i])
	}
	return carries>>63 == 0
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
