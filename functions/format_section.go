package functions

import (
	"strconv"
	"strings"
	"time"
)

// formatSection is one of the parts of a format that semicolons divide.
type formatSection struct {
	shows  sectionKind
	pieces []formatPiece
	// The digit placeholders (0, # and ?) before the point, after it, and after "E+".
	whole, fraction, exponent string
	// scale is the power of ten that percent signs and trailing commas multiply by.
	scale      int
	grouped    bool
	scientific bool
}

type sectionKind uint8

const (
	showsLiterals sectionKind = iota
	showsDigits
	showsGeneral
	showsDate
	showsText
)

type formatPiece struct {
	role pieceRole
	text string
}

type pieceRole uint8

const (
	pieceLiteral pieceRole = iota
	pieceWholeDigit
	piecePoint
	pieceFractionDigit
	pieceExponent
	pieceDate
	pieceValue // General, or @
)

// fill writes the section's literals around a value that is already text.
func (s *formatSection) fill(value string) string {
	var out strings.Builder
	for _, piece := range s.pieces {
		if piece.role == pieceValue {
			out.WriteString(value)
		} else {
			out.WriteString(piece.text)
		}
	}
	return out.String()
}

func (s *formatSection) roundsToZero(x float64) bool {
	if s.shows != showsDigits {
		return false
	}
	mantissa, _ := s.mantissa(x)
	return mantissa.digits == 0
}

// mantissa returns the size of x, scaled and rounded for display, and the power of ten that follows "E".
func (s *formatSection) mantissa(x float64) (shown decimal, power int) {
	exact := decimalOf(x)
	exact.exponent += s.scale
	if !s.scientific || exact.digits == 0 {
		return exact.round(len(s.fraction)), 0
	}
	power = s.powerFor(exact)
	power = s.powerFor(exact.round(len(s.fraction) - power)) // 9.99 may round up to 10.
	exact.exponent -= power
	return exact.round(len(s.fraction)), power
}

// powerFor gives a multiple of the number of whole placeholders, so "##0.0E+0" is engineering notation.
func (s *formatSection) powerFor(d decimal) int {
	step, power := len(s.whole), d.leadingPower()
	return power - (power%step+step)%step
}

// number writes the size of x. The sign is the caller's concern.
func (s *formatSection) number(x float64) string {
	if s.shows != showsDigits {
		return s.fill(generalText(max(x, -x)))
	}
	mantissa, power := s.mantissa(x)
	whole, fraction := mantissa.split()
	var out strings.Builder
	wholeSeen, fractionSeen := 0, 0
	for _, piece := range s.pieces {
		switch piece.role {
		case pieceWholeDigit:
			s.writeWhole(&out, whole, wholeSeen)
			wholeSeen++
		case piecePoint:
			if s.whole == "" {
				out.WriteString(whole)
			}
			out.WriteByte('.')
		case pieceFractionDigit:
			if fractionSeen < len(fraction) {
				out.WriteByte(fraction[fractionSeen])
			} else {
				out.WriteString(absentDigit(s.fraction[fractionSeen]))
			}
			fractionSeen++
		case pieceExponent:
			out.WriteString(piece.text + exponentText(power, s.exponent))
		default:
			out.WriteString(piece.text)
		}
	}
	return out.String()
}

// writeWhole fills one placeholder before the point. The first also takes the digits that have none.
func (s *formatSection) writeWhole(out *strings.Builder, digits string, placeholder int) {
	lowest := len(s.whole) - 1 - placeholder
	highest := lowest
	if placeholder == 0 {
		highest = max(lowest, len(digits)-1)
	}
	for power := highest; power >= lowest; power-- {
		digit := absentDigit(s.whole[placeholder])
		if at := len(digits) - 1 - power; at >= 0 {
			digit = digits[at : at+1]
		}
		out.WriteString(digit)
		if s.grouped && power > 0 && power%3 == 0 {
			if digit == "" || digit == " " {
				out.WriteString(digit)
			} else {
				out.WriteByte(',')
			}
		}
	}
}

func absentDigit(placeholder byte) string {
	switch placeholder {
	case '0':
		return "0"
	case '?':
		return " "
	default:
		return ""
	}
}

// dateLayouts maps Excel's date codes to Go's.
var dateLayouts = map[string]string{
	"y": "06", "yy": "06", "yyy": "2006", "yyyy": "2006",
	"m": "1", "mm": "01", "mmm": "Jan", "mmmm": "January", "mmmmm": "Jan",
	"d": "2", "dd": "02", "ddd": "Mon", "dddd": "Monday",
}

func (s *formatSection) date(day time.Time) string {
	var out strings.Builder
	for _, piece := range s.pieces {
		switch {
		case piece.role != pieceDate:
			out.WriteString(piece.text)
		case piece.text == "mmmmm":
			out.WriteString(day.Month().String()[:1])
		default:
			out.WriteString(day.Format(dateLayouts[piece.text]))
		}
	}
	return out.String()
}

// leadingPower returns the power of ten of the first digit.
func (d decimal) leadingPower() int {
	return len(strconv.FormatUint(d.digits, 10)) - 1 + d.exponent
}

// split returns the digits before and after the point, without leading and trailing zeros.
func (d decimal) split() (whole, fraction string) {
	digits := strconv.FormatUint(d.digits, 10) + strings.Repeat("0", max(0, d.exponent))
	places := max(0, -d.exponent)
	digits = strings.Repeat("0", max(0, places-len(digits))) + digits
	point := len(digits) - places
	return strings.TrimLeft(digits[:point], "0"), strings.TrimRight(digits[point:], "0")
}
