package functions

import (
	"testing"

	"pgregory.net/rapid"
)

func TestBalancingFactor(t *testing.T) {
	x := alongOne(countedDim(0, 3), 130, 118, 52)
	for title, c := range map[string]struct{ low, high, want float64 }{
		"no limits":                       {missing, missing, 1},
		"limits that are not reached":     {50, 130, 1},
		"one cell at the cap":             {missing, 128, 172.0 / 170},
		"a second cell pushed to the cap": {missing, 120, 60.0 / 52},
		"one cell at the floor":           {60, missing, 240.0 / 248},
		"both":                            {60, 121, 119.0 / 118},
		"all at the cap":                  {missing, 100, 100.0 / 52},
		"a cap that is too low":           {missing, 99, faultCannotBalance},
		"a floor that is too high":        {101, missing, faultCannotBalance},
		"crossed limits":                  {120, 110, faultBounds},
	} {
		wantCells(t, title, called("balancing_factor", x.Dims, x, oneNumber(c.low), oneNumber(c.high)), c.want)
	}
	wantCells(t, "a negative", called("balancing_factor", x.Dims, alongOne(x.Dims[0], 1, -1, 1), oneNumber(0), oneNumber(9)), faultNegativeAmount)
}

func TestBalancingKeepsTheTotal(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		dims := []*Dim{countedDim(0, rapid.IntRange(1, 12).Draw(t, "levels"))}
		draw := func(name string, low, high float64) *Array {
			return numbersOver(dims, rapid.SliceOfN(rapid.Float64Range(low, high), dims[0].size, dims[0].size).Draw(t, name)...)
		}
		premium := draw("premium", 1, 1e6)
		x := called("*", nil, premium, draw("change", 0.5, 2))
		// The limits lie around the overall change, so it can be met.
		level := called("*", nil, premium, called("/", nil, called("sum", dims, x), called("sum", dims, premium)))
		low, high := called("*", nil, level, draw("floor", 0.7, 1)), called("*", nil, level, draw("cap", 1, 1.3))
		factor := called("balancing_factor", dims, x, low, high)
		got, want := called("sum", dims, called("clamp", nil, called("*", nil, x, factor), low, high)), called("sum", dims, x)
		if !nearly(got.Cells[0], want.Cells[0]) {
			t.Fatalf("with the factor %s the total is %s, want %s", factor.At(0), got.At(0), want.At(0))
		}
	})
}
