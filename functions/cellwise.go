package functions

import "math"

// unary, binary and cellwise make an evaluation from a function of present numbers.
// Missing cells, faults and overflow are dealt with here, once.

// Loops over cells are functions of their own: in a closure that is inlined into a
// declaration, the compiler makes a real call of every math.IsNaN.

func unary(f func(x float64) float64) func(*Call) {
	return func(c *Call) { eachCell(c.Out.Cells, c.spread(0), f) }
}

//go:noinline
func eachCell(out, cells []float64, f func(x float64) float64) {
	for i, x := range cells {
		if !math.IsNaN(x) {
			x = checked(f(x))
		}
		out[i] = x
	}
}

func binary(f func(a, b float64) float64) func(*Call) {
	return func(c *Call) { eachPair(c.Out.Cells, c.spread(0), c.spread(1), f) }
}

//go:noinline
func eachPair(out, a, b []float64, f func(a, b float64) float64) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		if math.IsNaN(a[i]) || math.IsNaN(b[i]) {
			out[i], _ = absent(a[i], b[i])
		} else {
			out[i] = checked(f(a[i], b[i]))
		}
	}
}

func cellwise(f func(x []float64) float64) func(*Call) {
	return func(c *Call) {
		args := c.shareTexts(0)
		operands := make([]float64, len(args))
		for i := range c.Out.Cells {
			for j, cells := range args {
				operands[j] = cells[i]
			}
			result, found := absent(operands...)
			if !found {
				result = checked(f(operands))
			}
			c.Out.Cells[i] = result
		}
	}
}
