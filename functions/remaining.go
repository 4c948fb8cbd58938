package functions

import "slices"

func init() {
	numbers := []Param{run(number("x")), dimension("dim")}
	declare("Along a dimension",
		scan(&Function{Name: "remaining_sum", Params: numbers, ordered: true, result: Number, Sheet: "SUM({0})",
			Doc:      "The total of the present cells from this one to the last; missing where x is.",
			Examples: []Example{{"remaining_sum(loss, year)", "331, 231, 121"}},
			reads:    readRemaining,
		}, backward(runningSum)),
		scan(&Function{Name: "remaining_product", Params: numbers, ordered: true, result: Number, Sheet: "PRODUCT({0})",
			Doc:      "The product of the present cells from this one to the last; missing where x is. Of link ratios, the factors to ultimate.",
			Examples: []Example{{"remaining_product(position(year) + 1, year)", "24, 12, 4"}},
			reads:    readRemaining,
		}, backward(runningProduct)),
	)
}

// backward runs a scan from the last key to the first.
func backward(work func(s series, out []float64)) func(series, []float64) {
	return func(s series, out []float64) {
		x := slices.Clone(s.runs[0])
		slices.Reverse(x)
		work(series{runs: [][]float64{x}}, out)
		slices.Reverse(out)
	}
}

func readRemaining(c *Call, cell int, _ func(int) bool) Reading {
	line := c.runAlong(0, cell, c.Along)
	if !isFault(c.Out.Cells[cell]) {
		line.Cells = line.Cells[c.position(cell, c.Along[0]):]
	}
	return Reading{Operands: []Operand{line}}
}
