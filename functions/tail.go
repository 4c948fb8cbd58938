package functions

import "math"

const mostTailPeriods = 10_000

var faultTailPeriods = newFault("a tail whose periods are not a whole number from 1 to 10,000",
	"Give the number of link ratios to multiply together, such as 100.")

func init() {
	declare("Fits", &Function{
		Name: "tail_product", Params: []Param{number("excess"), number("decay"), number("periods")}, result: Number,
		Sheet: `EXP(SUMPRODUCT(LN(1+{0}*POWER({1},ROW(INDIRECT("1:"&{2}))-1))))`,
		Doc: "A tail factor: the product of that many link ratios, of which the first is 1 + excess, " +
			"and each later one has decay times the excess of the one before.",
		Examples: []Example{{"round(tail_product(0.2, 0.5, 3), 6)", "1.386"}},
		eval:     cellwise(tailProduct),
	})
}

func tailProduct(x []float64) float64 {
	excess, decay, periods := x[0], x[1], math.Round(x[2])
	if !isWhole(x[2]) || periods < 1 || periods > mostTailPeriods {
		return faultTailPeriods
	}
	product := 1.0
	for range int(periods) {
		if excess <= -1 {
			return faultLog
		}
		product *= 1 + excess
		excess = float64(excess * decay)
	}
	return product
}
