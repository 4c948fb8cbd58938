package functions

import (
	"iter"
	"math"
	"slices"
)

func init() {
	dim := dimension("dim")
	numbers := []Param{run(number("x")), dim}
	declare("Along a dimension",
		&Function{Name: "position", Params: []Param{dim}, ordered: true, result: Number, Sheet: "{0}",
			Doc:      "1, 2, 3 ... along dim, so that a method needs no literal years.",
			Examples: []Example{{"position(year)", "1, 2, 3"}},
			eval:     positions,
			reads: func(_ *Call, cell int, _ func(int) bool) Reading {
				return picked(oneValue(NumberValue(float64(cell + 1))))
			}},
		neighbour(-1, &Function{Name: "previous",
			Doc:      "The cell at the key before; missing at the first. A column may use itself through it.",
			Examples: []Example{{"previous(loss, year)", "missing, 100, 110"}}}),
		neighbour(+1, &Function{Name: "next",
			Doc:      "The cell at the key after; missing at the last. A column may use itself through it.",
			Examples: []Example{{"next(loss, year) / loss", "1.1, 1.1, missing"}}}),
		scan(&Function{Name: "latest", Params: []Param{run(alike("x")), dim, number("n")}, ordered: true,
			Sheet:    `IF(COUNT({1})<{2},{0},"")`,
			Doc:      "Keeps the last n present cells; the rest become missing. n may be an array over other dimensions.",
			Examples: []Example{{"latest(loss, year, 2)", "missing, 110, 121"}, {"latest(next(loss, year), year, 1)", "missing, 121, missing"}},
			reads:    readLatest,
		}, latest),
		scan(&Function{Name: "running_sum", Params: numbers, ordered: true, result: Number, Sheet: "SUM({0})",
			Doc:      "The total of the present cells up to this one; missing where x is.",
			Examples: []Example{{"running_sum(loss, year)", "100, 210, 331"}},
			reads:    readRunning,
		}, runningSum),
		scan(&Function{Name: "running_product", Params: numbers, ordered: true, result: Number, Sheet: "PRODUCT({0})",
			Doc:      "The product of the present cells up to this one; missing where x is.",
			Examples: []Example{{"running_product(position(year), year)", "1, 2, 6"}},
			reads:    readRunning,
		}, runningProduct),
	)
}

func positions(c *Call) {
	for i := range c.Out.Cells {
		c.Out.Cells[i] = float64(i + 1)
	}
}

// neighbour completes previous or next. A fault moves with its cell, like any value.
func neighbour(offset int, f *Function) *Function {
	f.Params, f.ordered, f.Sheet = []Param{alike("x"), dimension("dim")}, true, "{0}"
	f.shape = func(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
		return Shape{Union(args[0].Dims, along), args[0].Kind}, needDims(f, args[0], along)
	}
	f.eval = func(c *Call) {
		c.Out.Texts = c.Args[0].Texts
		x, step, size := c.spread(0), stride(c.Along[0], c.Out.Dims), c.Along[0].size
		for i := range c.Out.Cells {
			c.Out.Cells[i] = missing
			if to := i/step%size + offset; to >= 0 && to < size {
				c.Out.Cells[i] = x[i+offset*step]
			}
		}
	}
	f.reads = func(c *Call, cell int, _ func(int) bool) Reading {
		if to := c.position(cell, c.Along[0]) + offset; to < 0 || to >= c.Along[0].size {
			return picked(oneValue(Value{}))
		}
		return picked(c.linedUp(0, cell+offset*stride(c.Along[0], c.Out.Dims)))
	}
	return f
}

func latest(s series, out []float64) {
	if !isCount(s.options[0]) {
		fill(out, faultCount)
		return
	}
	left := math.Round(s.options[0])
	for i, x := range slices.Backward(s.runs[0]) {
		if left > 0 && !math.IsNaN(x) {
			out[i] = x
			left--
		}
	}
}

func readLatest(c *Call, cell int, settled func(int) bool) Reading {
	x, n, line := c.linedUp(0, cell), c.linedUp(1, cell), c.runAlong(0, cell, c.Along)
	switch result := c.Out.Cells[cell]; {
	case !allSettled(c, 0, settled):
		line.Cells = line.Cells[c.position(cell, c.Along[0])+1:]
		return Reading{Operands: []Operand{x, line, n}}
	case isFault(result):
		return Reading{Operands: []Operand{line, n}}
	case isMissing(result):
		return picked(oneValue(Value{}), guide(n))
	}
	return picked(x, guide(n))
}

// readEnd reads for first and last, which pick the first present cell that walk meets.
func readEnd(walk func([]int) iter.Seq2[int, int]) func(*Call, int, func(int) bool) Reading {
	return func(c *Call, cell int, settled func(int) bool) Reading {
		line := c.runAlong(0, cell, Union(c.Along))
		if !settled(0) || isFault(c.Out.Cells[cell]) {
			return Reading{Operands: []Operand{line}}
		}
		for _, at := range walk(line.Cells) {
			if !isMissing(c.Args[0].Cells[at]) {
				return picked(Operand{Cells: []int{at}})
			}
		}
		return picked(oneValue(Value{}))
	}
}

func runningSum(s series, out []float64) {
	var sum total
	for i, x := range s.runs[0] {
		if !math.IsNaN(x) {
			sum.add(x)
			out[i] = sum.value()
		}
	}
}

func runningProduct(s series, out []float64) {
	product := 1.0
	for i, x := range s.runs[0] {
		if !math.IsNaN(x) {
			product *= x
			out[i] = product
		}
	}
}

func readRunning(c *Call, cell int, _ func(int) bool) Reading {
	line := c.runAlong(0, cell, c.Along)
	if !isFault(c.Out.Cells[cell]) {
		line.Cells = line.Cells[:c.position(cell, c.Along[0])+1]
	}
	return Reading{Operands: []Operand{line}}
}
