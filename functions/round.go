package functions

import (
	"bytes"
	"math"
	"strconv"
)

const (
	significantDigits = 15
	// exactPowers is the largest n for which a float64 holds 10^n exactly.
	exactPowers = 22
	// farthestPlace lies beyond every digit of every float64.
	farthestPlace = 400
)

// Round rounds as a spreadsheet does: it takes the decimal value of x at 15
// significant digits, and rounds that to the given places with halves away from
// zero. Negative places round to tens, hundreds and so on. The result is never -0.
// NaNs and infinities pass through unchanged.
func Round(x float64, places int) float64 {
	if places < -exactPowers || places > exactPowers {
		return roundDecimally(x, places)
	}
	var scaled, power float64
	if places >= 0 {
		power = math.Pow10(places)
		scaled = float64(math.Abs(x) * power)
	} else {
		power = math.Pow10(-places)
		scaled = math.Abs(x) / power
	}
	if !(scaled < 1e13) {
		return roundDecimally(x, places)
	}
	// Going to 15 digits moves a number by at most 5e-15 of itself, and takes it to
	// the half whenever it is within 5e-16. Only between the two do the digits matter.
	whole := math.Floor(scaled)
	switch short := whole + 0.5 - scaled; {
	case short < scaled*3e-16:
		whole++
	case short < scaled*6e-15:
		return roundDecimally(x, places)
	case whole == 0:
		return 0
	}
	if places >= 0 {
		return math.Copysign(whole/power, x)
	}
	return math.Copysign(whole*power, x)
}

// significant returns x at 15 significant digits, as comparisons see it.
func significant(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size == 0:
		return 0
	case size < 1e15 && size == math.Floor(size):
		return x
	case !(size >= 1e-7 && size < 1e14):
		return roundDecimally(x, farthestPlace)
	}
	// The binary exponent gives the decimal one, or one too few.
	_, exponent := math.Frexp(size)
	places := significantDigits - 1 - int(math.Floor(float64(exponent-1)*(math.Ln2/math.Ln10)))
	if size*math.Pow10(places) >= 1e15 {
		places--
	}
	power := math.Pow10(places)
	scaled := float64(size * power)
	lost := math.FMA(size, power, -scaled)
	whole := math.Floor(scaled)
	if scaled-whole-0.5 >= -lost {
		whole++
	}
	return math.Copysign(whole/power, x)
}

func roundDecimally(x float64, places int) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return x
	}
	exact := decimalOf(x)
	rounded := exact.round(places)
	if rounded.digits == 0 {
		return 0
	}
	size := rounded.float()
	if math.IsInf(size, 0) && rounded == exact {
		return x // The largest floats overflow merely by going to 15 digits.
	}
	return math.Copysign(size, x)
}

// decimal is the size of a number, as digits * 10^exponent.
type decimal struct {
	digits   uint64
	exponent int
}

// decimalOf returns the size of a finite x at 15 significant digits.
func decimalOf(x float64) decimal {
	var buffer [64]byte
	const firstDropped = significantDigits + 1 // The point comes second.
	text := strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', significantDigits+1, 64)
	if text[firstDropped] == '5' && text[firstDropped+1] == '0' {
		// That may be a half, or just under one and rounded up.
		text = strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', 50, 64)
	}
	digits := uint64(text[0] - '0')
	for _, digit := range text[2:firstDropped] {
		digits = digits*10 + uint64(digit-'0')
	}
	if text[firstDropped] >= '5' {
		digits++
	}
	exponent, _ := strconv.Atoi(string(text[bytes.IndexByte(text, 'e')+1:]))
	return decimal{digits, exponent - (significantDigits - 1)}
}

func (d decimal) round(places int) decimal {
	places = max(-farthestPlace, min(places, farthestPlace))
	dropped := -places - d.exponent
	switch {
	case dropped <= 0:
		return d
	case dropped > significantDigits+1:
		return decimal{0, -places}
	}
	unit := uint64(math.Pow10(dropped))
	return decimal{(d.digits + unit/2) / unit, -places}
}

func (d decimal) float() float64 {
	var buffer [32]byte
	text := append(strconv.AppendUint(buffer[:0], d.digits, 10), 'e')
	// The only error is overflow, for which the infinity returned is the answer.
	x, _ := strconv.ParseFloat(string(strconv.AppendInt(text, int64(d.exponent), 10)), 64)
	return x
}
