package functions

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

var (
	faultRoot = newFault("the square root of a negative number", "Mend the data, or floor it first: sqrt(max(0, x)).")
	faultLog  = newFault("the logarithm of zero or a negative number",
		"Mend the data, or leave such cells out: x > 0 ? x : missing.")
	faultPlaces      = newFault("rounding to a fractional number of places", "Give a whole number of places, or use round_to for a step.")
	faultStep        = newFault("rounding to a step that is not above zero", "Give a positive step, such as 0.05.")
	faultBounds      = newFault("a low bound above the high bound", "Write clamp(x, low, high), in that order.")
	faultProbability = newFault("a probability that is not between 0 and 1", "Give it as a fraction, such as 0.975.")
)

func init() {
	x := []Param{number("x")}
	pair := []Param{alike("a", Number, Date), alike("b", Number, Date)}
	declare("Cell by cell",
		&Function{Name: "sqrt", Params: x, Sheet: "SQRT({0})", result: Number,
			Doc: "The square root.", Examples: []Example{{"sqrt(2.25)", "1.5"}},
			eval: unary(squareRoot)},
		&Function{Name: "exp", Params: x, Sheet: "EXP({0})", result: Number,
			Doc: "e raised to the power x.", Examples: []Example{{"round(exp(1), 5)", "2.71828"}},
			eval: unary(math.Exp)},
		&Function{Name: "ln", Params: x, Sheet: "LN({0})", result: Number,
			Doc: "The natural logarithm.", Examples: []Example{{"round(ln(2), 5)", "0.69315"}},
			eval: unary(logarithm)},
		&Function{Name: "abs", Params: x, Sheet: "ABS({0})", result: Number,
			Doc: "The size of x without its sign.", Examples: []Example{{"abs(-0.063)", "0.063"}},
			eval: unary(math.Abs)},
		&Function{Name: "floor", Params: x, Sheet: "INT({0})", result: Number,
			Doc:      "The largest whole number that is not above x, as x stands at 15 digits.",
			Examples: []Example{{"floor(-1.5)", "-2"}, {"floor((0.1 + 0.7) * 10)", "8"}},
			eval:     unary(floor)},
		&Function{Name: "ceil", Params: x, Sheet: "-INT(-{0})", result: Number,
			Doc:      "The smallest whole number that is not below x, as x stands at 15 digits.",
			Examples: []Example{{"ceil(1.2)", "2"}, {"ceil((0.1 + 0.2) * 10)", "3"}},
			eval:     unary(func(x float64) float64 { return -floor(-x) })},
		&Function{Name: "round", Params: []Param{number("x"), number("places")}, Sheet: "ROUND({0},{1})", result: Number,
			Doc:      "Rounds as a spreadsheet does: on the decimal value, halves away from zero. Negative places round to tens, hundreds and so on.",
			Examples: []Example{{"round(0.75 * 1.059 + 0.25 * 1.081, 3)", "1.065"}, {"round(8318, -2)", "8300"}},
			eval:     binary(roundPlaces)},
		&Function{Name: "round_to", Params: []Param{number("x"), number("step")}, Sheet: "ROUND({0}/{1},0)*{1}", result: Number,
			Doc:      "Rounds to the nearest multiple of step, halves away from zero.",
			Examples: []Example{{"round_to(0.392, 0.05)", "0.4"}, {"round_to(0.125, 0.05)", "0.15"}},
			eval:     binary(roundToStep)},
		&Function{Name: "clamp", Sheet: "MIN(MAX({0},{1}),{2})",
			Params:   []Param{alike("x", Number, Date), alike("low", Number, Date), alike("high", Number, Date)},
			Doc:      "x, but no less than low and no more than high.",
			Examples: []Example{{"clamp(loss, 105, 115)", "105, 110, 115"}},
			eval:     cellwise(clamp)},
		&Function{Name: "min", Params: pair, repeat: 1, Sheet: "MIN({*})",
			Doc:      "The least of its arguments, cell by cell. For the least along a dimension, use smallest.",
			Examples: []Example{{"min(loss, 115)", "100, 110, 115"}},
			eval:     extreme(func(a, b float64) float64 { return min(a, b) }, slices.Min)},
		&Function{Name: "max", Params: pair, repeat: 1, Sheet: "MAX({*})",
			Doc:      "The greatest of its arguments, cell by cell. For the greatest along a dimension, use largest.",
			Examples: []Example{{"max(loss, 105, 0)", "105, 110, 121"}},
			eval:     extreme(func(a, b float64) float64 { return max(a, b) }, slices.Max)},
		&Function{Name: "normal_quantile", Params: []Param{number("p")}, Sheet: "NORMSINV({0})", result: Number,
			Doc:      "The value that a standard normal variable stays below with probability p.",
			Examples: []Example{{"round(normal_quantile(0.975), 5)", "1.95996"}},
			eval:     unary(normalQuantile)},
		// The round attribute of a column: unlike round(), missing places leave x as it is.
		&Function{Name: "carry", Params: []Param{number("a rounded column"), number("round")}, Sheet: "ROUND({0},{1})", result: Number,
			eval: carry},
	)
}

func squareRoot(x float64) float64 {
	if x < 0 {
		return faultRoot
	}
	return math.Sqrt(x)
}

func logarithm(x float64) float64 {
	if x <= 0 {
		return faultLog
	}
	return math.Log(x)
}

func floor(x float64) float64 {
	if isWhole(x) {
		return math.Round(x)
	}
	return math.Floor(x)
}

func roundPlaces(x, places float64) float64 {
	if !isWhole(places) {
		return faultPlaces
	}
	const beyondAnyFloat = 400
	return Round(x, int(math.Round(max(-beyondAnyFloat, min(places, beyondAnyFloat)))))
}

func carry(c *Call) {
	binary(roundPlaces)(c)
	x := c.spread(0)
	for i, places := range c.spread(1) {
		if isMissing(places) {
			c.Out.Cells[i] = x[i]
		}
	}
}

func roundToStep(x, step float64) float64 {
	if step <= 0 {
		return faultStep
	}
	if !finite(x / step) {
		return faultOverflow
	}
	return significant(Round(x/step, 0) * step)
}

func clamp(x []float64) float64 {
	if compare(x[1], x[2]) > 0 {
		return faultBounds
	}
	return min(max(x[0], x[1]), x[2])
}

func extreme(ofTwo func(a, b float64) float64, ofMany func([]float64) float64) func(*Call) {
	return func(c *Call) {
		if len(c.Args) == 2 {
			binary(ofTwo)(c)
		} else {
			cellwise(ofMany)(c)
		}
	}
}

func normalQuantile(p float64) float64 {
	if p <= 0 || p >= 1 {
		return faultProbability
	}
	return mathext.NormalQuantile(p)
}
