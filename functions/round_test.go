package functions

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestRound(t *testing.T) {
	low, high := 1.059, 1.081
	for _, c := range []struct {
		x      float64
		places int
		want   float64
	}{
		{0.75*low + 0.25*high, 3, 1.065},
		{1.005, 2, 1.01},
		{2.5, 0, 3},
		{-2.5, 0, -3},
		{0.49999999999999, 0, 0},
		{-0.0004, 3, 0},
		{math.Copysign(0, -1), 3, 0},
		{1250, -2, 1300},
		{-49, -2, 0},
		{100000000000000.5, 0, 100000000000001},
		{0.30000000000000004, 20, 0.3},
		{1.5, math.MaxInt, 1.5},
		{1.5, math.MinInt, 0},
		{math.MaxFloat64, 2, math.MaxFloat64},
		{missing, 2, missing},
	} {
		if got := Round(c.x, c.places); math.Float64bits(got) != math.Float64bits(c.want) {
			t.Errorf("Round(%v, %d) = %v, want %v", c.x, c.places, got, c.want)
		}
	}
}

func TestRoundAgreesWithExactArithmetic(t *testing.T) {
	seeded(t, func(t *rapid.T) {
		for range 40 {
			x, places := drawHardToRound(t)
			decimalValue := exactlySignificant(x)
			want, _ := decimalValue.Float64()
			if got := significant(x); got != want {
				t.Fatalf("significant(%v) = %v, want %v", x, got, want)
			}
			want, _ = roundExactly(decimalValue, places).Float64()
			if got := Round(x, places); math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("Round(%v, %d) = %v, want %v", x, places, got, want)
			}
		}
	})
}

// drawHardToRound favours numbers a few floats away from a half or a power of ten.
func drawHardToRound(t *rapid.T) (x float64, places int) {
	places = rapid.IntRange(-25, 25).Draw(t, "places")
	switch rapid.IntRange(0, 3).Draw(t, "shape") {
	case 0:
		return rapid.Float64Range(-1e40, 1e40).Draw(t, "x"), places
	case 1:
		x = math.Pow10(rapid.IntRange(-10, 17).Draw(t, "power"))
	default:
		x = (float64(rapid.Int64Range(-1e15, 1e15).Draw(t, "whole")) + 0.5) / math.Pow10(places)
	}
	return x * (1 + float64(rapid.IntRange(-40, 40).Draw(t, "steps"))*0x1p-52), places
}

func exactPower(n int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		return power.Inv(power)
	}
	return power
}

func exactlySignificant(x float64) *big.Rat {
	exact := new(big.Rat).SetFloat64(x)
	if x == 0 {
		return exact
	}
	_, binary := math.Frexp(x)
	leading := binary*30103/100000 + 2
	for new(big.Rat).Abs(exact).Cmp(exactPower(leading)) < 0 {
		leading--
	}
	return roundExactly(exact, 14-leading)
}

func roundExactly(x *big.Rat, places int) *big.Rat {
	scaled := new(big.Rat).Mul(x, exactPower(places))
	scaled.Add(scaled, big.NewRat(int64(x.Sign()), 2))
	scaled.SetInt(new(big.Int).Quo(scaled.Num(), scaled.Denom()))
	return scaled.Quo(scaled, exactPower(places))
}

func BenchmarkRound(b *testing.B) {
	cells := make([]float64, 1024)
	for i := range cells {
		cells[i] = float64(i) * 1.0645
	}
	for name, round := range map[string]func(float64) float64{
		"spreadsheet": func(x float64) float64 { return Round(x, 3) },
		"significant": significant,
		"binary":      func(x float64) float64 { return math.Round(x*1000) / 1000 },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				round(cells[i%len(cells)])
			}
		})
	}
}
