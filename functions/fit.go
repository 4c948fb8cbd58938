package functions

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

var faultFlat = newFault("the R² of points that are all equal",
	"R² has no value when nothing varies. Guard it: largest(y, dim) == smallest(y, dim) ? missing : ...")

func init() {
	params := []Param{run(number("y")), dimension("dim")}
	declare("Fits",
		fitted(reduction(&Function{Name: "exp_rate", Params: params, result: Number, Sheet: "INDEX(LOGEST({0},{1}),1)-1",
			Doc:      "The rate of change of a least-squares exponential curve through the present cells: for each unit of dim's keys, or each year if they are dates.",
			Examples: []Example{{"round(exp_rate(loss, year), 6)", "0.1"}},
		}, func(s series) float64 {
			return fitLine(s, logarithm, func(l line) float64 { return math.Expm1(l.slope) })
		})),
		fitted(reduction(&Function{Name: "exp_r2", Params: params, result: Number, Sheet: "INDEX(LOGEST({0},{1},TRUE,TRUE),3,1)",
			Doc:      "The R² of the least-squares exponential curve through the present cells, on the logarithms.",
			Examples: []Example{{"round(exp_r2(by(year, {2017: 1, 2018: 4, 2019: 2}), year), 6)", "0.25"}},
		}, func(s series) float64 { return fitLine(s, logarithm, line.r2) })),
		fitted(scan(&Function{Name: "exp_fit", Params: params, result: Number, Sheet: "GROWTH({0},{1},{2})",
			Doc:      "The value of the least-squares exponential curve through the present cells, at every key of dim, also where y is missing.",
			Examples: []Example{{"round(exp_fit(latest(loss, year, 2), year), 6)", "100, 110, 121"}},
		}, fittedValues(logarithm, math.Exp))),
		fitted(reduction(&Function{Name: "linear_slope", Params: params, result: Number, Sheet: "SLOPE({0},{1})",
			Doc:      "The slope of a least-squares line through the present cells: the change for each unit of dim's keys, or each year if they are dates.",
			Examples: []Example{{"linear_slope(loss, year)", "10.5"}},
		}, func(s series) float64 { return fitLine(s, unchanged, func(l line) float64 { return l.slope }) })),
		fitted(reduction(&Function{Name: "linear_r2", Params: params, result: Number, Sheet: "RSQ({0},{1})",
			Doc:      "The R² of the least-squares line through the present cells.",
			Examples: []Example{{"round(linear_r2(by(year, {2017: 1, 2018: 3, 2019: 2}), year), 6)", "0.25"}},
		}, func(s series) float64 { return fitLine(s, unchanged, line.r2) })),
		fitted(scan(&Function{Name: "linear_fit", Params: params, result: Number, Sheet: "FORECAST({2},{0},{1})",
			Doc:      "The value of the least-squares line through the present cells, at every key of dim, also where y is missing.",
			Examples: []Example{{"round(linear_fit(latest(loss, year, 2), year), 6)", "99, 110, 121"}},
		}, fittedValues(unchanged, unchanged))),
	)
}

func unchanged(x float64) float64 { return x }

// fitted makes a function along one dimension a fit against that dimension's keys.
// Its operands are y, the keys as numbers, and for a fitted value its own key.
func fitted(f *Function) *Function {
	shape, reads := f.shape, f.reads
	f.shape = func(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
		result, misuse := shape(f, args, along)
		if d := along[0]; misuse == nil && d.Kind != Number && d.Kind != Date && d.size > 0 {
			misuse = &Misuse{
				fmt.Sprintf("%s fits against the keys of %s, which are %s", f.Name, d.Name, d.Kind),
				"Fit along a dimension of years, ages or dates.",
			}
		}
		return result, misuse
	}
	f.reads = func(c *Call, cell int, settled func(int) bool) Reading {
		reading, dim := reads(c, cell, settled), c.Along[0]
		times := Operand{Run: true, Values: make([]Value, dim.size)}
		for i := range times.Values {
			times.Values[i] = NumberValue(timeOf(dim, i))
		}
		reading.Operands = append(reading.Operands, times)
		if stride(dim, c.Out.Dims) > 0 {
			reading.Operands = append(reading.Operands, oneValue(times.Values[c.position(cell, dim)]))
		}
		return reading
	}
	return f
}

// timeOf returns a key as a fit sees it: a number as it is, a date as years since the first key.
func timeOf(d *Dim, position int) float64 {
	if d.Kind == Date {
		return monthsBetween(d.Key(0).Number, d.Key(position).Number) / 12
	}
	return d.Key(position).Number
}

// line is a least-squares line. Its times count from origin, which keeps the digits
// that years near 2000 would cost.
type line struct {
	origin, intercept, slope float64
	times, values            []float64
}

func (l line) at(time float64) float64 { return l.intercept + float64(l.slope*(time-l.origin)) }

func (l line) r2() float64 {
	for _, y := range l.values {
		if compare(y, l.values[0]) != 0 {
			return max(0, stat.RSquared(l.times, l.values, nil, l.intercept, l.slope))
		}
	}
	return faultFlat
}

// fitLine fits the present cells, after transform, and returns result of the line.
func fitLine(s series, transform func(float64) float64, result func(line) float64) float64 {
	var l line
	for i, y := range s.runs[0] {
		if math.IsNaN(y) {
			continue
		}
		if y = transform(y); math.IsNaN(y) {
			return y
		}
		if l.times == nil {
			l.origin = timeOf(s.along[0], i)
		}
		l.times, l.values = append(l.times, timeOf(s.along[0], i)-l.origin), append(l.values, y)
	}
	switch len(l.times) {
	case 0:
		return missing
	case 1:
		return faultOnePoint
	}
	l.intercept, l.slope = stat.LinearRegression(l.times, l.values, nil, false)
	if !finite(l.intercept) || !finite(l.slope) {
		return faultOverflow
	}
	return result(l)
}

func fittedValues(transform, restore func(float64) float64) func(series, []float64) {
	return func(s series, out []float64) {
		failure := fitLine(s, transform, func(l line) float64 {
			for i := range out {
				out[i] = restore(l.at(timeOf(s.along[0], i)))
			}
			return 0
		})
		if math.IsNaN(failure) {
			fill(out, failure)
		}
	}
}
