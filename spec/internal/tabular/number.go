package tabular

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"
)

// figure is a printed number, and the decimal places that it shows as a fraction.
type figure struct {
	value  float64
	places int
}

const (
	minusSigns = "-\u2212\u2010\u2011\u2012\u2013\u2014"
	currencies = "$€£¥"
	// Thousands may be set apart by these under either decimal mark.
	groupMarks = " \u00A0\u202F\u2009'\u2019"
)

// parseFigure reads a cleaned cell as a number with the given decimal mark, '.' or ','.
func parseFigure(text string, mark byte) (figure, bool) {
	start := strings.IndexFunc(text, func(r rune) bool { return isDigit(r) || r == rune(mark) })
	if start < 0 {
		return figure{}, isDash(text)
	}
	end := strings.LastIndexFunc(text, isDigit) + 1
	if end <= start {
		return figure{}, false
	}
	if end < len(text) && text[end] == mark && mark == '.' {
		end++
	}
	negative, percent, ok := readAffixes(text[:start], text[end:])
	if !ok {
		return figure{}, false
	}
	body, exponent := text[start:end], 0
	if e := strings.IndexAny(body, "eE"); e >= 0 {
		power, err := strconv.ParseInt(body[e+1:], 10, 16)
		if err != nil {
			return figure{}, false
		}
		body, exponent = body[:e], int(power)
	}
	if percent {
		exponent -= 2
	}
	whole, fraction, _ := strings.Cut(body, string(rune(mark)))
	var buffer [32]byte
	digits, ok := appendUngrouped(buffer[:0], whole, '.'+','-mark)
	if !ok || !allDigits(fraction) {
		return figure{}, false
	}
	value, ok := decimalValue(append(digits, fraction...), exponent-len(fraction))
	if negative && value != 0 {
		value = -value
	}
	return figure{value, len(fraction) - exponent}, ok
}

// decimalValue rounds digits times a power of ten once, so that 7.1% is exactly the float 0.071.
func decimalValue(digits []byte, exponent int) (float64, bool) {
	if len(digits) > 0 && len(digits) <= exactDigits && exponent <= 0 && -exponent < len(powersOfTen) {
		var n int64
		for _, digit := range digits {
			n = n*10 + int64(digit-'0')
		}
		return float64(n) / powersOfTen[-exponent], true
	}
	value, err := strconv.ParseFloat(string(digits)+"e"+strconv.Itoa(exponent), 64)
	return value, err == nil
}

// A float holds every whole number of this many digits, and these powers, exactly;
// their quotient is then correctly rounded.
const exactDigits = 15

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// readAffixes reads what stands around the digits: one sign or pair of brackets, and a currency or a percent sign.
func readAffixes(before, after string) (negative, percent, ok bool) {
	var signs, units, opened, closed int
	for side, affix := range [2]string{strings.Replace(before, `\$`, "$", 1), after} {
		leading := side == 0
		for _, r := range affix {
			switch {
			case isSpace(r):
			case r == '(' && leading:
				opened++
			case r == ')' && !leading:
				closed++
			case r == '+' && leading:
				signs++
			case strings.ContainsRune(minusSigns, r):
				signs++
				negative = true
			case r == '%' && !leading:
				units++
				percent = true
			case strings.ContainsRune(currencies, r):
				units++
			default:
				return false, false, false
			}
		}
	}
	return negative || opened > 0, percent, opened == closed && signs+opened <= 1 && units <= 1
}

// appendUngrouped appends the digits of a whole number whose thousands, if set apart at all, are set apart rightly.
func appendUngrouped(digits []byte, whole string, groupMark byte) ([]byte, bool) {
	var separator rune
	run := 0
	for _, r := range whole {
		switch {
		case isDigit(r):
			digits = append(digits, byte(r))
			run++
			continue
		case r != rune(groupMark) && !strings.ContainsRune(groupMarks, r):
			return nil, false
		case separator == 0 && (run == 0 || run > 3 || whole[0] == '0'):
			return nil, false
		case separator != 0 && (run != 3 || r != separator):
			return nil, false
		}
		separator, run = r, 0
	}
	return digits, separator == 0 || run == 3
}

// isDash recognises the zero of Excel's accounting formats: "-" or "$ -".
func isDash(text string) bool {
	if text == "" || isDigit(rune(text[len(text)-1])) || text[0]|0x20-'a' < 26 {
		return false
	}
	text = strings.TrimFunc(text, func(r rune) bool { return isSpace(r) || strings.ContainsRune(currencies, r) })
	return utf8.RuneCountInString(text) == 1 && strings.ContainsAny(text, minusSigns)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// plainNumber is the fast path for cells such as -1149.20. A mark of 0 allows whole numbers only.
func plainNumber(cell []byte, mark byte) (float64, bool) {
	negative := len(cell) > 1 && cell[0] == '-'
	if negative {
		cell = cell[1:]
	}
	if len(cell) == 0 || len(cell) > exactDigits {
		return 0, false
	}
	var n int64
	var places int
	var ok bool
	if len(cell) <= 8 && cap(cell) >= 8 {
		n, places, ok = shortDigits(binary.LittleEndian.Uint64(cell[:8]), len(cell), mark)
	} else {
		n, places, ok = longDigits(cell, mark)
	}
	if negative {
		n = -n
	}
	if places == 0 {
		return float64(n), ok
	}
	return float64(n) / powersOfTen[places], ok
}

func longDigits(cell []byte, mark byte) (n int64, places int, ok bool) {
	for i, c := range cell {
		if c-'0' <= 9 {
			n = n*10 + int64(c-'0')
			continue
		}
		if c != mark || mark == 0 || places != 0 || i == len(cell)-1 {
			return 0, 0, false
		}
		places = len(cell) - 1 - i
	}
	return n, places, true
}

// shortDigits is longDigits for the first bytes of a word. It has no loop, whose end would be mispredicted in most cells.
func shortDigits(word uint64, length int, mark byte) (n int64, places int, ok bool) {
	// Each digit becomes its value, with the last in the top byte and zeros before the first.
	word = (word ^ lowBits*'0') << (64 - 8*length)
	if found := highBits &^ differs(word, mark^'0'); found != 0 {
		at := bits.TrailingZeros64(found) / 8
		if places = 7 - at; places == 0 || mark == 0 {
			return 0, 0, false
		}
		before := uint64(1)<<(8*at) - 1
		word = word&before<<8 | word&(^before<<8)
	}
	if (word|(word+lowBits*(0x80-10)))&highBits != 0 {
		return 0, 0, false
	}
	word = (word*10 + word>>8) & 0x00FF00FF00FF00FF
	word = (word*100 + word>>16) & 0x0000FFFF0000FFFF
	return int64(uint32(word*10000 + word>>32)), places, true
}
