package functions

import (
	"math"
	"strconv"
	"strings"
)

// Format is a parsed Excel number format. A nil *Format is General: numbers show
// at most 10 significant digits, dates are ISO, and a missing value is empty.
type Format struct {
	code string
	// numbers holds the sections for positive, negative and zero, as far as they were given.
	numbers []formatSection
	text    *formatSection
}

// Code returns the format as it was written.
func (f *Format) Code() string {
	if f == nil {
		return "General"
	}
	return f.code
}

// Display returns v as the format shows it. Unlike in Excel, a number that rounds to
// zero is shown as zero is, and a date stays a date under a format for numbers.
func (f *Format) Display(v Value) string {
	switch {
	case v.Kind == Missing:
		return ""
	case v.Kind == Number && !isFinite(v.Number):
		return v.String()
	case v.Kind == Text && f != nil && f.text != nil:
		return f.text.fill(v.Text)
	case f != nil && len(f.numbers) > 0 && f.numbers[0].shows == showsDate && isCalendarDay(v):
		return f.numbers[0].date(v.Time())
	case v.Kind != Number:
		return v.String()
	case f == nil || len(f.numbers) == 0 || f.numbers[0].shows == showsDate:
		return generalText(v.Number)
	}
	section := f.sectionFor(v.Number)
	switch {
	case v.Number == 0 || section.roundsToZero(v.Number):
		return f.sectionFor(0).number(0)
	case v.Number < 0 && len(f.numbers) == 1 && section.shows != showsLiterals:
		return "-" + section.number(v.Number)
	default:
		return section.number(v.Number)
	}
}

// Places returns the decimal places of v that the format can show, counting v as a
// fraction: 3 for "0.0%", and -3 for "#,##0,". It reports false for General, and
// for dates and text.
func (f *Format) Places(v Value) (places int, ok bool) {
	if f == nil || len(f.numbers) == 0 || f.numbers[0].shows == showsDate || v.Kind != Number || !isFinite(v.Number) {
		return 0, false
	}
	section := f.sectionFor(v.Number)
	if v.Number == 0 && section.shows == showsLiterals {
		section = &f.numbers[0] // A dash for zero stands for whatever rounds to zero there.
	}
	if section.shows != showsDigits {
		return 0, false
	}
	_, exponent := section.mantissa(v.Number)
	return len(section.fraction) + section.scale - exponent, true
}

func (f *Format) sectionFor(x float64) *formatSection {
	switch {
	case x < 0 && len(f.numbers) > 1:
		return &f.numbers[1]
	case x == 0 && len(f.numbers) > 2:
		return &f.numbers[2]
	default:
		return &f.numbers[0]
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func isCalendarDay(v Value) bool {
	const lastSerial = 2958465 // 9999-12-31
	return v.Kind == Date || v.Kind == Number && v.Number >= 1 && v.Number <= lastSerial
}

// generalText keeps every whole digit of an amount, even beyond the ten that it shows of other numbers.
func generalText(x float64) string {
	const shownDigits = 10
	if x == 0 {
		return "0"
	}
	exact := decimalOf(x)
	places := shownDigits - 1 - exact.leadingPower()
	size := math.Abs(x)
	if size >= 1e-9 && size < 1e15 {
		return strconv.FormatFloat(Round(x, max(places, 0)), 'f', -1, 64)
	}
	rounded := exact.round(places)
	power := rounded.leadingPower()
	rounded.exponent -= power
	mantissa := strconv.FormatFloat(math.Copysign(rounded.float(), x), 'f', -1, 64)
	return mantissa + "E" + exponentText(power, "00")
}

func exponentText(power int, placeholders string) string {
	sign, digits := "+", strconv.Itoa(max(power, -power))
	if power < 0 {
		sign = "-"
	}
	return sign + strings.Repeat("0", max(0, strings.Count(placeholders, "0")-len(digits))) + digits
}
