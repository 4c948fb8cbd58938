package functions

import (
	"strings"
	"testing"
)

func TestBandsAndInterpolation(t *testing.T) {
	factors := alongOne(numberDim("amount", 0.3, 100, 300, 400), 1, 2, 3, missing)
	for _, c := range []struct{ value, band, interpolated float64 }{
		{0.2, faultBelowBands, faultOutsideTable},
		{0.29999999999999993, 1, 1}, // 0.7 - 0.4, which is 0.3 at 15 digits
		{100, 2, 2},
		{150, 2, 2.25},
		{300, 3, 3},
		{350, 3, missing},
		{401, missing, faultOutsideTable},
		{missing, missing, missing},
		{faultLog, faultLog, faultLog},
	} {
		title := oneNumber(c.value).At(0).String()
		wantCells(t, "band at "+title, called("band", factors.Dims, factors, oneNumber(c.value)), c.band)
		wantCells(t, "interpolate at "+title, called("interpolate", factors.Dims, factors, oneNumber(c.value)), c.interpolated)
	}
}

func TestRangeLookupsKeepTheOtherDimensions(t *testing.T) {
	amount, peril, policy := numberDim("amount", 0, 10), countedDim(1, 2), countedDim(2, 3)
	table, values := numbersOver([]*Dim{amount, peril}, 1, 10, 2, 30), alongOne(policy, 0, 5, 10)
	wantCells(t, "band", called("band", []*Dim{amount}, table, values), 1, 1, 2, 10, 10, 30)
	wantCells(t, "interpolate", called("interpolate", []*Dim{amount}, table, values), 1, 1.5, 2, 10, 20, 30)
}

func TestBandsOfDatesAndTexts(t *testing.T) {
	since := keyedDim("since", isoDate("2020-01-01"), isoDate("2021-07-01"))
	editions := &Array{Dims: []*Dim{since}, Kind: Text, Cells: []float64{0, 1}, Texts: TextList{"first", "second"}}
	for day, want := range map[string]string{"2021-06-30": "first", "2021-07-01": "second"} {
		if got := called("band", editions.Dims, editions, Scalar(isoDate(day))).At(0).Text; got != want {
			t.Errorf("on %s the edition is %q, want %q", day, got, want)
		}
	}
}

func TestRangeLookupsRefuseKeysThatCannotBeSearched(t *testing.T) {
	for want, d := range map[string]*Dim{
		"keys that rise":      numberDim("d", 10, 5),
		"numbers or dates":    keyedDim("d", TextValue("1-5"), TextValue("6+")),
		"a number to look up": keyedDim("d", isoDate("2020-01-01"), isoDate("2021-01-01")),
	} {
		if _, misuse := tryCall("band", []*Dim{d}, alongOne(d, 1, 2), oneNumber(7)); misuse == nil || !strings.Contains(misuse.Problem, want) {
			t.Errorf("got %v, want a complaint about %q", misuse, want)
		}
	}
}

func TestASettledInterpolationReadsItsTwoRows(t *testing.T) {
	factors := alongOne(numberDim("amount", 0, 100, 200, 300), 1, 2, 3, 4)
	c, _ := tryCall("interpolate", factors.Dims, factors, oneNumber(150))
	if rows := Lookup("interpolate").Reads(c, 0, func(int) bool { return true }).Operands[0].Cells; len(rows) != 2 || rows[0] != 1 {
		t.Errorf("it reads rows %v, want 1 and 2", rows)
	}
}
