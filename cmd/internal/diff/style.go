package diff

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// style writes numbers that are to be read against each other, all to the same places.
type style struct {
	places                   int
	percent, grouped, signed bool
}

// styleFor follows the format of the figures, but adds places until each differs from
// the one before it wherever their values do.
func styleFor(format *functions.Format, figures ...float64) style {
	const mostDigits, generalDigits = 15, 10
	size, s := 0.0, style{signed: strings.HasPrefix(format.Display(functions.NumberValue(1)), "+")}
	for _, x := range figures {
		size = max(size, math.Abs(x))
	}
	whole := 1
	if size > 0 {
		whole = int(math.Floor(math.Log10(size))) + 1
	}
	for _, x := range figures {
		places, fixed := format.Places(functions.NumberValue(x))
		if !fixed {
			_, fraction, _ := strings.Cut(strconv.FormatFloat(functions.Round(x, generalDigits-whole), 'f', -1, 64), ".")
			places = len(fraction)
		}
		shown := format.Display(functions.NumberValue(x))
		s.places, s.grouped = max(s.places, places), s.grouped || strings.Contains(shown, ",")
		s.percent = s.percent || strings.Contains(shown, "%") && places >= 2
	}
	for i := 1; i < len(figures); i++ {
		a, b := figures[i-1], figures[i]
		for !closeEnough(functions.NumberValue(a), functions.NumberValue(b)) && functions.Round(a, s.places) == functions.Round(b, s.places) && whole+s.places < mostDigits {
			s.places++
		}
	}
	return s
}

// decimal returns the shortest decimal that stands for x, in which arithmetic is exact.
func decimal(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return exact
}

func (s style) figure(x float64) string { return s.write(decimal(functions.Round(x, s.places))) }

// difference is taken between the figures as they are shown, so that a run of them adds up.
func (s style) difference(from, to float64) string {
	s.signed = true
	return s.write(new(big.Rat).Sub(decimal(functions.Round(to, s.places)), decimal(functions.Round(from, s.places))))
}

func (s style) write(x *big.Rat) string {
	places, suffix := s.places, ""
	if s.percent {
		x, places, suffix = new(big.Rat).Mul(x, big.NewRat(100, 1)), places-2, "%"
	}
	text := x.FloatString(places)
	digits := strings.IndexAny(text, "0123456789")
	for at := strings.IndexByte(text+".", '.') - 3; s.grouped && at > digits; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	if s.signed && x.Sign() > 0 {
		text = "+" + text
	}
	return text + suffix
}
