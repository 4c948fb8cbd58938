package functions

import (
	"math"
	"strings"
	"testing"
)

// Anscombe (1973), first data set: y = 3.00 + 0.500 x, with an R² of 0.667.
func TestLinearFitOfAnscombesData(t *testing.T) {
	x := numberDim("x", 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)
	y := alongOne(x, 4.26, 5.68, 7.24, 4.82, 6.95, 8.81, 8.04, 8.33, 10.84, 7.58, 9.96)
	rounded := func(name string, y *Array, places float64) *Array {
		return called("round", nil, called(name, y.Dims, y), oneNumber(places))
	}
	wantCells(t, "slope", rounded("linear_slope", y, 3), 0.5)
	wantCells(t, "R²", rounded("linear_r2", y, 3), 0.667)
	wantCells(t, "fit", rounded("linear_fit", y, 2), 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 9.5, 10)
	wantCells(t, "R² of the logarithms", rounded("exp_r2", called("exp", nil, y), 3), 0.667)
	wantCells(t, "rate", rounded("exp_rate", called("exp", nil, y), 2), 0.65) // e^0.5 - 1
}

func TestFitsUseTheKeysAndNotThePositions(t *testing.T) {
	year := numberDim("year", 2015, 2016, 2019, 2020)
	y := alongOne(year, 100, missing, 146.41, missing)
	wantCells(t, "rate", called("exp_rate", y.Dims, y), 0.1)
	wantCells(t, "fit", called("exp_fit", y.Dims, y), 100, 110, 146.41, 161.051)
	wantCells(t, "slope", called("linear_slope", y.Dims, y), 46.41/4)
}

func TestFitsOverDatesAreAnnual(t *testing.T) {
	for _, dates := range []string{"2019-01-01 2019-04-01 2019-07-01", "2019-11-30 2020-02-29 2020-05-31", "2020-11-30 2021-02-28 2021-05-31"} {
		var keys []Value
		for text := range strings.FieldsSeq(dates) {
			keys = append(keys, isoDate(text))
		}
		y := alongOne(keyedDim("quarter", keys...), 100, 102, 104.04)
		wantCells(t, dates, called("exp_rate", y.Dims, y), math.Pow(1.02, 4)-1)
		wantCells(t, dates, called("linear_slope", y.Dims, y), 8.08)
	}
}

func TestFitEdges(t *testing.T) {
	year := numberDim("year", 1, 2, 3)
	for _, c := range []struct {
		name    string
		y, want []float64
	}{
		{"exp_rate", []float64{1, 0, 2}, []float64{faultLog}},
		{"linear_slope", []float64{2, 0, -2}, []float64{-2}},
		{"exp_rate", []float64{missing, 5, missing}, []float64{faultOnePoint}},
		{"linear_fit", []float64{missing, 5, missing}, []float64{faultOnePoint, faultOnePoint, faultOnePoint}},
		{"exp_fit", []float64{missing, missing, missing}, []float64{missing, missing, missing}},
		{"exp_rate", []float64{5, 5, 5}, []float64{0}},
		{"exp_r2", []float64{5, 5, 5}, []float64{faultFlat}},
		{"linear_r2", []float64{5, 5, 5}, []float64{faultFlat}},
		{"linear_r2", []float64{1, 2, 1}, []float64{0}},
		{"linear_slope", []float64{-1e308, 1e308, 1e308}, []float64{faultOverflow}},
	} {
		wantCells(t, c.name, called(c.name, []*Dim{year}, alongOne(year, c.y...)), c.want...)
	}
	peril := keyedDim("peril", TextValue("fire"), TextValue("wind"))
	if _, misuse := tryCall("linear_fit", []*Dim{peril}, alongOne(peril, 1, 2)); misuse == nil {
		t.Error("a fit against text keys was accepted")
	}
}

func TestTailProduct(t *testing.T) {
	for _, c := range [][4]float64{
		{0.1, 0.5, 1, 1.1},
		{0.5, 0.5, 200, 2.384231029031}, // the product of 1 + 2^-k for all k from 1
		{0, 0.9, 100, 1},
		{0.1, 0.5, 0, faultTailPeriods},
		{0.1, 0.5, 2.5, faultTailPeriods},
		{0.1, 0.5, 1e9, faultTailPeriods},
		{-1, 0.5, 2, faultLog},
		{1, 2, 1000, faultOverflow},
		{missing, 0.5, 2, missing},
	} {
		wantCells(t, "tail_product", called("tail_product", nil, oneNumber(c[0]), oneNumber(c[1]), oneNumber(c[2])), c[3])
	}
}

func TestRemainingSkipsGaps(t *testing.T) {
	x := alongOne(countedDim(0, 4), 2, 0, missing, 5)
	wantCells(t, "sum", called("remaining_sum", x.Dims, x), 7, 5, missing, 5)
	wantCells(t, "product", called("remaining_product", x.Dims, x), 0, 0, missing, 5)
}
