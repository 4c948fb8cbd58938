package functions

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

var (
	faultWeights = newFault("weights that add up to zero",
		"Check the weights of the cells that are present, or guard it: sum(w, dim) == 0 ? missing : weighted_mean(x, w, dim).")
	faultOnePoint = newFault("only one point, where two are needed", "Widen the window, or make the lone cell missing.")
)

func init() {
	dim := dimension("dim")
	numbers := []Param{run(number("x")), dim}
	values := []Param{run(alike("x")), dim}
	ranked := []Param{run(alike("x", Number, Date)), dim}
	conditions := []Param{run(condition("test")), dim}
	declare("Reductions",
		reduction(&Function{Name: "sum", Params: numbers, repeat: 1, Sheet: "SUM({0})", result: Number,
			Doc: "The total of the present cells.", Examples: []Example{{"sum(loss, year)", "331"}, {"sum(loss * rate, year, peril)", "827.5"}},
		}, func(s series) float64 { sum, _ := sumPresent(s.runs[0]); return sum }),
		reduction(&Function{Name: "mean", Params: numbers, repeat: 1, Sheet: "AVERAGE({0})", result: Number,
			Doc: "The simple average of the present cells.", Examples: []Example{{"mean(previous(loss, year), year)", "105"}},
		}, func(s series) float64 { return mean(s.runs[0]) }),
		reduction(&Function{Name: "product", Params: numbers, repeat: 1, Sheet: "PRODUCT({0})", result: Number,
			Doc: "The present cells multiplied together.", Examples: []Example{{"product(rate, peril)", "1"}},
		}, ofPresent(floats.Prod)),
		reduction(&Function{Name: "count", Params: []Param{run(anything("x")), dim}, repeat: 1, Sheet: "COUNT({0})", result: Number,
			Doc: "The number of present cells; 0 if there is none.", Examples: []Example{{"count(loss > 105 ? loss : missing, year)", "2"}},
		}, func(s series) float64 { _, count := sumPresent(s.runs[0]); return count }),
		reduction(&Function{Name: "first", Params: values, repeat: 1, ordered: true, Sheet: `INDEX({0},MATCH(TRUE,INDEX({0}<>"",0),0))`,
			Doc: "The first present cell.", Examples: []Example{{"first(loss, year)", "100"}},
			reads: readEnd(slices.All),
		}, ofPresent(func(x []float64) float64 { return x[0] })),
		reduction(&Function{Name: "last", Params: values, repeat: 1, ordered: true, Sheet: `LOOKUP(2,1/({0}<>""),{0})`,
			Doc: "The last present cell: along age, a triangle's latest diagonal.", Examples: []Example{{"last(next(loss, year), year)", "121"}},
			reads: readEnd(slices.Backward),
		}, ofPresent(func(x []float64) float64 { return x[len(x)-1] })),
		reduction(&Function{Name: "smallest", Params: ranked, repeat: 1, Sheet: "MIN({0})",
			Doc: "The least of the present cells.", Examples: []Example{{"smallest(rate, peril)", "0.5"}},
		}, ofPresent(slices.Min)),
		reduction(&Function{Name: "largest", Params: ranked, repeat: 1, Sheet: "MAX({0})",
			Doc: "The greatest of the present cells.", Examples: []Example{{"largest(year, year)", "2019"}},
		}, ofPresent(slices.Max)),
		reduction(&Function{Name: "all", Params: conditions, repeat: 1, Sheet: "AND({0})", result: Boolean,
			Doc: "True if the test holds in every present cell.", Examples: []Example{{"all(loss > 105, year)", "false"}},
		}, ofPresent(slices.Min)),
		reduction(&Function{Name: "any", Params: conditions, repeat: 1, Sheet: "OR({0})", result: Boolean,
			Doc: "True if the test holds in some cell.", Examples: []Example{{"any(loss > 105, year)", "true"}},
		}, ofPresent(slices.Max)),
		reduction(&Function{Name: "stdev", Params: numbers, repeat: 1, Sheet: "STDEV({0})", result: Number,
			Doc: "The sample standard deviation of the present cells.", Examples: []Example{{"stdev(year, year)", "1"}},
		}, ofPresent(standardDeviation)),
		reduction(&Function{Name: "weighted_mean", Params: []Param{run(number("x")), run(number("w")), dim}, repeat: 1, result: Number,
			Sheet:    "SUMPRODUCT({0},{1})/SUM({1})",
			Doc:      "The average of x weighted by w. A weight counts only where x is present.",
			Examples: []Example{{"weighted_mean(rate, by(peril, {fire: 2, wind: 1}), peril)", "1"}, {"weighted_mean(previous(loss, year), 1, year)", "105"}},
		}, weightedMean),
		reduction(&Function{Name: "trimmed_mean", Params: []Param{run(number("x")), dim, number("n")}, result: Number,
			Sheet:    "IF(COUNT({0})>2*{1},TRIMMEAN({0},(2*{1}+0.5)/COUNT({0})),AVERAGE({0}))",
			Doc:      "The average without exactly the n highest and n lowest cells, ties or not. With 2n cells or fewer, the plain average.",
			Examples: []Example{{"trimmed_mean(loss, year, 1)", "110"}, {"trimmed_mean(rate, peril, 1)", "1.25"}},
		}, trimmedMean),
	)
}

func ofPresent(reduce func(x []float64) float64) func(series) float64 {
	return func(s series) float64 {
		if x := presentCells(s.runs[0]); len(x) > 0 {
			return reduce(x)
		}
		return missing
	}
}

func sumPresent(cells []float64) (sum, count float64) {
	var t total
	for _, x := range cells {
		if !math.IsNaN(x) {
			t.add(x)
			count++
		}
	}
	if count == 0 {
		return missing, 0
	}
	return t.value(), count
}

func mean(cells []float64) float64 {
	sum, count := sumPresent(cells)
	if math.IsNaN(sum) {
		return sum
	}
	return sum / count
}

func standardDeviation(x []float64) float64 {
	if len(x) < 2 {
		return faultOnePoint
	}
	if deviation := stat.StdDev(x, nil); finite(deviation) {
		return deviation
	}
	return faultOverflow
}

func weightedMean(s series) float64 {
	var weighted, weights total
	found := false
	for i, x := range s.runs[0] {
		if w := s.runs[1][i]; !math.IsNaN(x) && !math.IsNaN(w) {
			// The conversion stops a fused multiply-add, which would give other digits on other processors.
			weighted.add(float64(x * w))
			weights.add(w)
			found = true
		}
	}
	switch {
	case !found:
		return missing
	case weights.value() == 0:
		return faultWeights
	case !finite(weighted.value()) || !finite(weights.value()):
		return faultOverflow
	}
	return weighted.value() / weights.value()
}

func trimmedMean(s series) float64 {
	x, n := presentCells(s.runs[0]), math.Round(s.options[0])
	if !isCount(s.options[0]) {
		return faultCount
	}
	if float64(len(x)) > 2*n {
		slices.Sort(x)
		x = x[int(n) : len(x)-int(n)]
	}
	return mean(x)
}
