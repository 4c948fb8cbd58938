package functions

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

var (
	faultNoConvergence = newFault("a minimum bias that does not converge",
		"Look for rating variables that nearly repeat each other, or levels with no losses, and merge them.")
	faultUndetermined = newFault("minimum bias cells that give the relativities no one value",
		"Some levels share no cell with the rest, or one rating variable repeats another. Merge levels, or leave a variable out.")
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
	if !determined(cells, starts) {
		fill(out, faultUndetermined)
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
	actual := actualAmounts(cells, starts)
	factors, fitted := make([]float64, len(actual)), make([]float64, len(actual))
	fill(factors, 1)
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

// determined reports whether the cells give each relativity one value. They do not when
// they fall into unconnected groups, or when one variable repeats what others say.
func determined(cells []biasCell, starts []int) bool {
	// A level with no losses has a relativity of zero, so its cells say nothing of other levels.
	actual := actualAmounts(cells, starts)
	cells = slices.DeleteFunc(slices.Clone(cells), func(cell biasCell) bool {
		return slices.ContainsFunc(cell.levels, func(level int) bool { return actual[level] == 0 })
	})
	// The variable with most levels is solved for in terms of the rest, which keeps the matrix small.
	widest := 0
	for v := range len(starts) - 1 {
		if starts[v+1]-starts[v] > starts[widest+1]-starts[widest] {
			widest = v
		}
	}
	// The unknowns are the other variables' levels, less one base level of each.
	unknowns, groups := map[int]int{}, make([][][]int, len(actual))
	for _, cell := range cells {
		var row []int
		for v, level := range cell.levels {
			if v == widest || level == cells[0].levels[v] {
				continue
			}
			if _, known := unknowns[level]; !known {
				unknowns[level] = len(unknowns)
			}
			row = append(row, unknowns[level])
		}
		groups[cell.levels[widest]] = append(groups[cell.levels[widest]], row)
	}
	return len(unknowns) == 0 || fullRank(groups, len(unknowns))
}

// fullRank reports whether a design's columns are independent once each group's mean is
// taken out. A row lists the columns in which it is 1.
func fullRank(groups [][][]int, columns int) bool {
	// Rounding leaves a singular matrix just off zero, on either side. This puts it below.
	const margin = 1e-7
	products, counts := mat.NewSymDense(columns, nil), mat.NewVecDense(columns, nil)
	for _, rows := range groups {
		if len(rows) < 2 {
			continue
		}
		counts.Zero()
		for _, row := range rows {
			for k, i := range row {
				counts.SetVec(i, counts.AtVec(i)+1)
				for _, j := range row[k:] {
					products.SetSym(i, j, products.At(i, j)+1)
				}
			}
		}
		products.SymRankOne(products, -1/float64(len(rows)), counts)
	}
	for i := range columns {
		products.SetSym(i, i, products.At(i, i)-margin)
	}
	return new(mat.Cholesky).Factorize(products)
}

// actualAmounts returns each level's total.
func actualAmounts(cells []biasCell, starts []int) []float64 {
	actual := make([]float64, starts[len(starts)-1])
	for _, cell := range cells {
		for _, level := range cell.levels {
			actual[level] += cell.amount
		}
	}
	return actual
}
