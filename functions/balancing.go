package functions

import (
	"math"
	"slices"
	"sort"
)

var (
	faultCannotBalance = newFault("limits within which the total cannot be kept",
		"Even with every cell at its limit the total is not reached. Widen the cap or the floor, or lower the overall change.")
	faultNegativeAmount = newFault("a negative amount to balance", "Mend the data, or merge that level with another.")
)

func init() {
	declare("Solvers", reduction(&Function{
		Name: "balancing_factor", repeat: 1, result: Number,
		Params: []Param{run(number("x")), run(number("low")), run(number("high")), dimension("dim")},
		Doc: "The factor f for which clamp(f * x, low, high) has the same total as x: what a cap takes from some cells is spread " +
			"over the rest, until none is past its limit. A missing limit is no limit.",
		Examples: []Example{{"round(balancing_factor(loss, 0, 112, year), 6)", "1.07"}},
	}, balancingFactor))
}

type bounded struct{ amount, low, high float64 }

func balancingFactor(s series) float64 {
	var cells []bounded
	// The total is a broken line in the factor, which bends where a cell meets a limit.
	bends := []float64{0, 1}
	for i, x := range s.runs[0] {
		cell := bounded{x, limitOr(s.runs[1][i], math.Inf(-1)), limitOr(s.runs[2][i], math.Inf(+1))}
		switch {
		case math.IsNaN(x):
			continue
		case x < 0:
			return faultNegativeAmount
		case cell.low > cell.high:
			return faultBounds
		}
		cells, bends = append(cells, cell), append(bends, cell.low/x, cell.high/x)
	}
	if len(cells) == 0 {
		return missing
	}
	bends = slices.DeleteFunc(bends, func(f float64) bool { return !finite(f) || f < 0 })
	slices.Sort(bends)
	bends = append(bends, 2*bends[len(bends)-1]) // The line is straight from the last bend on.

	target, _ := sumPresent(s.runs[0])
	// A cap that equals the overall change is met exactly, but for the rounding in its limits.
	slack := 1e-12 * target
	gap := func(factor float64) float64 { return boundedTotal(cells, factor) - target }
	if math.Abs(gap(1)) <= slack {
		return 1
	}
	upper := sort.Search(len(bends)-1, func(i int) bool { return gap(bends[i]) >= -slack })
	from, to := bends[max(0, upper-1)], bends[upper]
	switch {
	case math.Abs(gap(to)) <= slack:
		return to
	case gap(to)-gap(from) <= slack && (upper == 0 || gap(to) < 0):
		return faultCannotBalance
	}
	return partWay(from, to, gap(from)/(gap(from)-gap(to)))
}

func limitOr(limit, none float64) float64 {
	if math.IsNaN(limit) {
		return none
	}
	return limit
}

func boundedTotal(cells []bounded, factor float64) float64 {
	var sum total
	for _, cell := range cells {
		sum.add(min(max(factor*cell.amount, cell.low), cell.high))
	}
	return sum.value()
}
