package tabular

import (
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// dateReadings holds a date's serial when read month first and day first, or 0 where that gives no date.
// Only a form such as 3/4/2021 makes the two differ.
type dateReadings struct {
	monthFirst, dayFirst float64
	// shaped is true of any text laid out as a date, even 2019-02-30.
	shaped bool
}

func (r dateReadings) valid() bool { return r.monthFirst != 0 || r.dayFirst != 0 }

func oneReading(year, month, day int) dateReadings {
	serial := dateSerial(year, month, day)
	return dateReadings{serial, serial, true}
}

// parseDate reads a cleaned cell as a date. A month or a quarter stands for its first day.
func parseDate(text string) dateReadings {
	if len(text) < 4 || len(text) > 48 {
		return dateReadings{}
	}
	var buffer [maxDateParts]string
	parts, separators := splitDate(buffer[:0], withoutTime(text))
	switch len(parts) {
	case 2:
		return parseMonth(parts[0], parts[1], separators)
	case 3:
		if r := parseQuarter(parts); r.shaped {
			return r
		}
		return parseDay(parts[0], parts[1], parts[2], separators)
	default:
		return dateReadings{}
	}
}

var timeOfDay = regexp.MustCompile(
	`(?i)(?:,? +|T|:)((?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?)[ \x{202F}]?(?:[AP]M)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$`)

// withoutTime drops a time of day. One in UTC other than midnight stays, because its local day is not known.
func withoutTime(text string) string {
	if !strings.Contains(text, ":") {
		return text
	}
	for _, midnight := range [...]string{" 00:00:00", "T00:00:00", " 0:00", " 00:00:00.000"} {
		if day, ok := strings.CutSuffix(text, midnight); ok {
			return day
		}
	}
	match := timeOfDay.FindStringSubmatch(text)
	if match == nil {
		return text
	}
	universal := match[2] != "" && strings.Trim(match[2], "+-0:zZuUtTcC") == ""
	if universal && strings.Trim(match[1], "0:.,") != "" {
		return text
	}
	return strings.TrimSuffix(text, match[0])
}

const maxDateParts = 4

// splitDate cuts a text into runs of digits and runs of letters, less weekdays and the "th" of "30th".
// It also returns the first and last characters that stood between them.
func splitDate(parts []string, text string) (_ []string, separators [2]rune) {
	for text != "" {
		end := strings.IndexFunc(text, func(r rune) bool { return !isDigit(r) })
		if end == 0 {
			end = strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
		}
		if end < 0 {
			end = len(text)
		}
		if end == 0 {
			r, size := utf8.DecodeRuneInString(text)
			if !isDateSeparator(r, len(parts)) {
				return nil, separators
			}
			if separators[0] == 0 {
				separators[0] = r
			}
			separators[1] = r
			text = text[size:]
			continue
		}
		if part := text[:end]; !isDateFiller(part, len(parts)) {
			if len(parts) == maxDateParts {
				return nil, separators
			}
			parts = append(parts, part)
		}
		text = text[end:]
	}
	return parts, separators
}

func isDateSeparator(r rune, position int) bool {
	return r == ',' || isSpace(r) || position > 0 && strings.ContainsRune("/.'"+minusSigns, r)
}

func isDateFiller(word string, position int) bool {
	if position > 0 {
		return word == "st" || word == "nd" || word == "rd" || word == "th"
	}
	for day := time.Sunday; day <= time.Saturday && !allDigits(word); day++ {
		if abbreviates(word, day.String()) {
			return true
		}
	}
	return false
}

func abbreviates(word, name string) bool {
	return len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)])
}

// parseMonth reads 2019-09, 9/2019, Sep-19 and September 2019.
func parseMonth(a, b string, separators [2]rune) dateReadings {
	numeric := separators[0] == '-' || separators[0] == '/'
	switch {
	// "March 31" is a day of any year, not March 2031.
	case monthNamed(a) > 0 && yearOf(b) > 0 && (len(b) == 4 || numeric || separators[1] == '\''):
		return oneReading(yearOf(b), monthNamed(a), 1)
	case fullYear(a) > 0 && monthNamed(b) > 0:
		return oneReading(fullYear(a), monthNamed(b), 1)
	case numeric && fullYear(a) > 0 && isMonth(small(b)):
		return oneReading(fullYear(a), small(b), 1)
	case numeric && fullYear(b) > 0 && isMonth(small(a)):
		return oneReading(fullYear(b), small(a), 1)
	default:
		return dateReadings{}
	}
}

// parseQuarter reads 2019Q3, Q3 2019 and 3Q19.
func parseQuarter(parts []string) dateReadings {
	var year, quarter int
	switch {
	case strings.EqualFold(parts[0], "q"):
		year, quarter = yearOf(parts[2]), small(parts[1])
	case !strings.EqualFold(parts[1], "q"):
	case len(parts[0]) == 1:
		year, quarter = yearOf(parts[2]), small(parts[0])
	default:
		year, quarter = fullYear(parts[0]), small(parts[2])
	}
	if year == 0 || quarter < 0 {
		return dateReadings{}
	}
	return oneReading(year, 3*quarter-2, 1)
}

func parseDay(a, b, c string, separators [2]rune) dateReadings {
	numeric := separators[0] == separators[1] && separators[0] != ',' && !isSpace(separators[0])
	switch {
	case monthNamed(a) > 0 && small(b) >= 0 && yearOf(c) > 0:
		return oneReading(yearOf(c), monthNamed(a), small(b))
	case monthNamed(b) > 0 && small(a) >= 0 && yearOf(c) > 0:
		return oneReading(yearOf(c), monthNamed(b), small(a))
	case monthNamed(b) > 0 && fullYear(a) > 0 && small(c) >= 0:
		return oneReading(fullYear(a), monthNamed(b), small(c))
	case !numeric || small(b) < 0:
		return dateReadings{}
	case fullYear(a) > 0 && small(c) >= 0:
		return oneReading(fullYear(a), small(b), small(c))
	case small(a) >= 0 && yearOf(c) > 0:
		r := dateReadings{monthFirst: dateSerial(yearOf(c), small(a), small(b)), dayFirst: dateSerial(yearOf(c), small(b), small(a))}
		r.shaped = r.valid() || len(c) == 4
		return r
	default:
		return dateReadings{}
	}
}

// parseBareDate reads the forms that pass for numbers unless a date is asked for: 20190930, 201909, and Excel's serial 43738.
func parseBareDate(text string, serialShift float64) dateReadings {
	text = strings.TrimSuffix(text, ".0")
	if !allDigits(text) {
		return dateReadings{}
	}
	switch len(text) {
	case 8:
		return oneReading(fullYear(text[:4]), small(text[4:6]), small(text[6:]))
	case 6:
		if year := fullYear(text[:4]); year >= 1900 && year < 2200 {
			return oneReading(year, small(text[4:]), 1)
		}
	case 5:
		if serial := float64(digitsValue(text)); serial >= 10000 {
			return dateReadings{serial + serialShift, serial + serialShift, true}
		}
	}
	return dateReadings{}
}

func monthNamed(word string) int {
	for month := time.January; month <= time.December && !allDigits(word); month++ {
		if abbreviates(word, month.String()) {
			return int(month)
		}
	}
	return 0
}

func isMonth(n int) bool { return 1 <= n && n <= 12 }

// small returns the value of one or two digits, or -1.
func small(part string) int {
	if len(part) > 2 || !allDigits(part) {
		return -1
	}
	return digitsValue(part)
}

// fullYear returns the value of a four-digit year, or 0.
func fullYear(part string) int {
	if len(part) != 4 || !allDigits(part) || part[0] == '0' {
		return 0
	}
	return digitsValue(part)
}

// yearOf also takes two digits, as a year from 1950 to 2049.
func yearOf(part string) int {
	if len(part) == 2 && allDigits(part) {
		return 1950 + (digitsValue(part)+50)%100
	}
	return fullYear(part)
}

func digitsValue(digits string) int {
	n := 0
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

var daysBeforeMonth = [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// dateSerial returns the days since 1899-12-30, or 0 if there is no such day from 1900 on.
func dateSerial(year, month, day int) float64 {
	if year < 1900 || !isMonth(month) || day < 1 {
		return 0
	}
	if day > daysBeforeMonth[month]-daysBeforeMonth[month-1] {
		leap := year%4 == 0 && (year%100 != 0 || year%400 == 0)
		if !leap || month != 2 || day != 29 {
			return 0
		}
	}
	leapsThrough := uint(year)
	if month <= 2 {
		leapsThrough--
	}
	const daysToEpoch = 693959
	return float64(365*year + int(leapsThrough/4-leapsThrough/100+leapsThrough/400) + daysBeforeMonth[month-1] + day - daysToEpoch)
}

// isoDate is the fast path for 2019-09-30. It returns 0 for anything else.
func isoDate(cell []byte) float64 {
	if len(cell) != 10 || cell[4] != '-' || cell[7] != '-' {
		return 0
	}
	y0, y1, y2, y3 := cell[0]-'0', cell[1]-'0', cell[2]-'0', cell[3]-'0'
	m0, m1, d0, d1 := cell[5]-'0', cell[6]-'0', cell[8]-'0', cell[9]-'0'
	if y0 > 9 || y1 > 9 || y2 > 9 || y3 > 9 || m0 > 9 || m1 > 9 || d0 > 9 || d1 > 9 {
		return 0
	}
	return dateSerial(int(y0)*1000+int(y1)*100+int(y2)*10+int(y3), int(m0)*10+int(m1), int(d0)*10+int(d1))
}

// slashDate is the fast path for 9/30/2019 once the order is known. It returns 0 for anything else.
func slashDate(cell []byte, order dateOrder) float64 {
	if order == unknownOrder || len(cell) < 8 || len(cell) > 10 || cell[len(cell)-5] != '/' {
		return 0
	}
	var parts [3]int
	slashes := 0
	for i, c := range cell {
		switch {
		case c-'0' <= 9:
			parts[slashes] = parts[slashes]*10 + int(c-'0')
		case c == '/' && slashes == 0 && i <= 2 && i >= len(cell)-8, c == '/' && slashes == 1 && i == len(cell)-5:
			slashes++
		default:
			return 0
		}
	}
	if order == dayFirst {
		return dateSerial(parts[2], parts[1], parts[0])
	}
	return dateSerial(parts[2], parts[0], parts[1])
}
