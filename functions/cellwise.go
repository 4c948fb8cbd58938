package functions

import "math"

// unary, binary and cellwise make an evaluation from a function of present numbers.
// Missing cells, faults and overflow are dealt with here, once.

func unary(f func(x float64) float64) func(*Call) {
	return func(c *Call) {
		for i, x := range c.spread(0) {
			if !math.IsNaN(x) {
				x = checked(f(x))
			}
			c.Out.Cells[i] = x
		}
	}
}

func binary(f func(a, b float64) float64) func(*Call) {
	return func(c *Call) {
		out := c.Out.Cells
		a, b := c.spread(0)[:len(out)], c.spread(1)[:len(out)]
		for i := range out {
			if math.IsNaN(a[i]) || math.IsNaN(b[i]) {
				out[i], _ = absent(a[i], b[i])
			} else {
				out[i] = checked(f(a[i], b[i]))
			}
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
