package functions

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// seeded runs a property on the same cases every time, unless -rapid.seed asks for others.
func seeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1963"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// drawExperience leaves some cells empty, but none next to the base cell, so that there is one answer.
func drawExperience(t *rapid.T) (ratio, weight *Array) {
	var dims []*Dim
	for v := range rapid.IntRange(2, 4).Draw(t, "variables") {
		dims = append(dims, countedDim(v, rapid.IntRange(1, 5).Draw(t, "levels")))
	}
	ratio, weight = NewArray(dims, Number), NewArray(dims, Number)
	for cell := range ratio.Cells {
		ratio.Cells[cell] = rapid.Float64Range(0.1, 5).Draw(t, "ratio")
		weight.Cells[cell] = rapid.Float64Range(10, 1000).Draw(t, "weight")
		if offBase := slices.DeleteFunc(Positions(dims, cell), func(level int) bool { return level == 0 }); len(offBase) < 2 {
			continue
		}
		switch rapid.IntRange(0, 9).Draw(t, "gap") {
		case 7:
			ratio.Cells[cell] = missing
		case 8:
			ratio.Cells[cell] = 0
		case 9:
			weight.Cells[cell] = 0
		}
	}
	return ratio, weight
}

func TestMinimumBiasBalancesEveryMargin(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		ratio, weight := drawExperience(t)
		dims := ratio.Dims
		actual := called("*", nil, ratio, weight)
		fitted := called("+", nil, weight, called("*", nil, ratio, oneNumber(0))) // the weights of the present cells
		for _, d := range dims {
			relativities := called("minimum_bias", append([]*Dim{d}, Without(dims, []*Dim{d})...), ratio, weight)
			average := called("weighted_mean", dims, called("+", nil, relativities, called("*", nil, ratio, oneNumber(0))), weight)
			if !nearly(average.Cells[0], 1) {
				t.Fatalf("the relativities of %s average %s", d.Name, average.At(0))
			}
			fitted = called("*", nil, fitted, relativities)
		}
		fitted = called("*", nil, fitted, called("/", nil, called("sum", dims, actual), called("sum", dims, fitted)))
		for _, d := range dims {
			others := Without(dims, []*Dim{d})
			if got, want := called("sum", others, fitted).Cells, called("sum", others, actual).Cells; !slices.EqualFunc(got, want, nearly) {
				t.Fatalf("the fitted losses by %s are %v, but the actual ones are %v", d.Name, got, want)
			}
		}
	})
}

func TestMinimumBiasEdges(t *testing.T) {
	dims := []*Dim{countedDim(0, 2), countedDim(1, 2)}
	for title, c := range map[string]struct{ ratios, want []float64 }{
		"an exact product":          {[]float64{1, 2, 3, 6}, []float64{0.5, 1.5}},
		"an empty cell":             {[]float64{1, 2, 4, missing}, []float64{0.5, 2}},
		"a level with no losses":    {[]float64{0, 0, 3, 6}, []float64{0, 2}},
		"a level with no cells":     {[]float64{missing, missing, 3, 6}, []float64{missing, 1}},
		"no cells":                  {[]float64{missing, missing, missing, missing}, []float64{missing, missing}},
		"no losses":                 {[]float64{0, 0, 0, 0}, []float64{faultDivision, faultDivision}},
		"a negative ratio":          {[]float64{1, -2, 3, 6}, []float64{faultNegativeCell, faultNegativeCell}},
		"a fault":                   {[]float64{1, faultLog, 3, 6}, []float64{faultLog, faultLog}},
		"unconnected groups":        {[]float64{1, missing, missing, 6}, []float64{faultUndetermined, faultUndetermined}},
		"an answer only at a limit": {[]float64{1, 0, missing, 6}, []float64{faultNoConvergence, faultNoConvergence}},
	} {
		wantCells(t, title, called("minimum_bias", dims, numbersOver(dims, c.ratios...), oneNumber(1)), c.want...)
	}
}

func TestMinimumBiasRefusesAVariableThatRepeatsAnother(t *testing.T) {
	a, b, c := countedDim(0, 2), countedDim(1, 2), countedDim(2, 2)
	// Every level shares cells with the rest, but c always equals b.
	ratio := numbersOver([]*Dim{a, b, c}, 1, missing, missing, 2, 3, missing, missing, 5)
	wantCells(t, "b", called("minimum_bias", []*Dim{b, a, c}, ratio, oneNumber(1)), faultUndetermined, faultUndetermined)
}

func TestMinimumBiasSolvesEachSegmentAlone(t *testing.T) {
	segment, a, b := countedDim(0, 2), countedDim(1, 2), countedDim(2, 2)
	ratio := numbersOver([]*Dim{segment, a, b}, 1, 2, 3, 6, 7, 7, 1, 1)
	wantCells(t, "a", called("minimum_bias", []*Dim{a, b}, ratio, oneNumber(1)), 0.5, 1.5, 1.75, 0.25)
}
