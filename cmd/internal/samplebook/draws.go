package main

import (
	"math"
	"math/rand/v2"
)

// lognormal is the distribution of a claim's size.
type lognormal struct{ median, spread float64 }

func (d lognormal) quantile(p float64) float64 {
	return d.median * math.Exp(d.spread*math.Sqrt2*math.Erfinv(2*p-1))
}

func (d lognormal) mean() float64 { return d.median * math.Exp(d.spread*d.spread/2) }

// limitedMean returns the mean of sizes that are capped at limit.
func (d lognormal) limitedMean(limit float64) float64 {
	below := func(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
	z := math.Log(limit/d.median) / d.spread
	return d.mean()*below(z-d.spread) + limit*below(-z)
}

// stream deals out the claims of one territory, coverage and peril. It starts at random and
// then spreads their number and sizes evenly, so a book of modest size is close to its truth.
type stream struct{ owed, rank float64 }

func newStream(random *rand.Rand) stream { return stream{random.Float64(), random.Float64()} }

// claims returns the sizes of the claims that fall due when expected more are added.
func (s *stream) claims(expected float64, size lognormal) []float64 {
	var sizes []float64
	for s.owed += expected; s.owed >= 1; s.owed-- {
		s.rank = math.Mod(s.rank+math.Phi, 1)
		sizes = append(sizes, size.quantile(s.rank))
	}
	return sizes
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
