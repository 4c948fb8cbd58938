package functions

import (
	"math"
	"slices"
)

var (
	faultNoConvergence = newFault("a minimum bias that does not converge",
		"Look for rating variables that nearly repeat each other, or levels with no losses, and merge them.")
	faultUnlinked = newFault("minimum bias cells that fall into unconnected groups",
		"No cell links some levels to the rest, so their relativities have no one value. Merge levels, or add cells.")
	faultNegativeCell = newFault("a negative ratio or weight in a minimum bias",
		"A multiplicative model cannot fit it. Mend the data, or merge that cell's level with another.")
)

func init() {
	declare("Solvers", scan(&Function{
		Name: "minimum_bias", repeat: 1, result: Number,
		Params: []Param{run(number("ratio")), run(number("weight")), dimension("dim"), dimension("other_dim")},
		Doc: "Bailey's multiplicative minimum bias (the balance principle): the relativities of dim, solved together with those of " +
			"the other dimensions named, and scaled to a weighted average of 1. A level with no cells is missing.",
		Examples: []Example{{"round(minimum_bias(loss * rate, 1, peril, year), 6)", "0.4, 1.6"}},
	}, minimumBias))
}

// biasCell is a cell of experience, with its level of each rating variable.
// The levels of all variables are numbered in one series.
type biasCell struct {
	weight, amount float64
	levels         []int
}

func minimumBias(s series, out []float64) {
	// Solving in one order, whichever variable is asked for, makes the calls agree to the last digit.
	dims := Union(s.along)
	starts := make([]int, len(dims)+1)
	for i, d := range dims {
		starts[i+1] = starts[i] + d.size
	}
	var cells []biasCell
	for i, ratio := range s.runs[0] {
		weight := s.runs[1][i]
		if ratio < 0 || weight < 0 {
			fill(out, faultNegativeCell)
			return
		}
		if !math.IsNaN(ratio) && weight > 0 {
			levels := Positions(dims, i)
			for v := range levels {
				levels[v] += starts[v]
			}
			cells = append(cells, biasCell{weight, ratio * weight, levels})
		}
	}
	if len(cells) == 0 {
		return
	}
	if !linked(cells, starts[len(dims)]) {
		fill(out, faultUnlinked)
		return
	}
	factors, converged := balance(cells, starts)
	if !converged {
		fill(out, faultNoConvergence)
		return
	}
	variable := slices.Index(dims, s.along[0])
	var weighted, weights float64
	for _, cell := range cells {
		weighted += float64(cell.weight * factors[cell.levels[variable]])
		weights += cell.weight
	}
	if weighted == 0 {
		fill(out, faultDivision)
		return
	}
	for _, cell := range cells {
		level := cell.levels[variable]
		out[level-starts[variable]] = factors[level] * weights / weighted
	}
}

// balance adjusts one variable at a time until each level's fitted amount is its actual amount.
func balance(cells []biasCell, starts []int) (factors []float64, converged bool) {
	const rounds, tolerance = 20_000, 1e-13
	count := starts[len(starts)-1]
	factors, actual, fitted := make([]float64, count), make([]float64, count), make([]float64, count)
	fill(factors, 1)
	for _, cell := range cells {
		for _, level := range cell.levels {
			actual[level] += cell.amount
		}
	}
	for range rounds {
		worst := 0.0
		for v := range len(starts) - 1 {
			clear(fitted)
			for _, cell := range cells {
				amount := cell.weight
				for _, level := range cell.levels {
					amount *= factors[level]
				}
				fitted[cell.levels[v]] += float64(amount)
			}
			for level := starts[v]; level < starts[v+1]; level++ {
				if fitted[level] > 0 {
					step := actual[level] / fitted[level]
					factors[level] *= step
					worst = max(worst, math.Abs(step-1))
				}
			}
		}
		if worst < tolerance {
			return factors, true
		}
	}
	return nil, false
}

// linked reports whether the cells connect all the levels that they use.
func linked(cells []biasCell, levels int) bool {
	parent := make([]int, levels)
	for level := range parent {
		parent[level] = level
	}
	root := func(level int) int {
		for parent[level] != level {
			parent[level] = parent[parent[level]]
			level = parent[level]
		}
		return level
	}
	for _, cell := range cells {
		for _, level := range cell.levels[1:] {
			parent[root(level)] = root(cell.levels[0])
		}
	}
	return !slices.ContainsFunc(cells, func(cell biasCell) bool { return root(cell.levels[0]) != root(cells[0].levels[0]) })
}
