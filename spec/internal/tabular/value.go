package tabular

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// notation is how a file writes numbers and dates.
type notation struct {
	// mark is the decimal mark, or 0 while the file has not shown which it uses.
	mark  byte
	order dateOrder
	// serialShift is added to a date written as a bare serial, in a workbook that counts from 1904.
	serialShift float64
}

type dateOrder uint8

const (
	unknownOrder dateOrder = iota
	monthFirst
	dayFirst
)

// typed is the notation of values typed into a spec or a command.
var typed = notation{mark: '.', order: monthFirst}

// ParseValue reads one typed value: 7.5%, (1,234), 3/1/2021 (month first), true. The kind Missing
// stands for whatever the text looks like. A blank or NA gives the missing Value.
func ParseValue(text string, kind functions.Kind) (functions.Value, error) {
	value, fault := typed.valueOf(text, kind)
	if fault != nil {
		return value, &Error{Problem: fault.Problem}
	}
	return value, nil
}

func (n notation) valueOf(text string, kind functions.Kind) (functions.Value, *Error) {
	text = clean(text)
	if isBlank(text) {
		return functions.Value{}, nil
	}
	if kind == functions.Missing {
		kind = looksLike(text)
	}
	if kind == functions.Text || kind == functions.Missing {
		return functions.TextValue(text), nil
	}
	x, fault := n.parse(text, kind)
	if fault != nil {
		return functions.Value{}, fault
	}
	return functions.Value{Kind: kind, Number: x}, nil
}

// One number with words around it: "15 MONTHS", "AY2019", "age_15", and the "X15" of R.
var numberAmongWords = regexp.MustCompile(`^(?:\pL[\pL\s_.:]*-?)?(\d+(?:\.\d+)?)(?:[\s\x{A0}_-]*(\pL[\pL\s.]*))?$`)

// headingKey reads a heading as a key of the dimension that runs across: "15 MONTHS" is 15.
// The kind Missing stands for whatever the heading looks like.
func (n notation) headingKey(heading string, kind functions.Kind) (functions.Value, *Error) {
	heading = strings.Join(strings.FieldsFunc(clean(heading), isSpace), " ")
	if isBlank(heading) {
		return functions.Value{}, problem("", "a column has no heading")
	}
	match := numberAmongWords.FindStringSubmatch(heading)
	if match != nil && looksLike(heading) == functions.Text {
		unit := fold(match[2])
		scaled := slices.Contains([]string{"k", "mm", "thousand", "million"}, unit)
		if kind == functions.Number && !scaled || kind == functions.Missing && isAgeUnit(unit) {
			return typed.valueOf(match[1], functions.Number)
		}
	}
	return n.valueOf(heading, kind)
}

func isAgeUnit(word string) bool {
	return slices.Contains([]string{"month", "mo", "mth", "year", "yr", "quarter", "qtr"}, strings.TrimSuffix(word, "s"))
}

// isBlank reports whether a cleaned cell stands for a missing value.
func isBlank(cell string) bool {
	switch len(cell) {
	case 0:
		return true
	case 2, 3, 4:
		return strings.EqualFold(cell, "na") || strings.EqualFold(cell, "n/a") || strings.EqualFold(cell, "n.a.") ||
			cell == "NULL" || cell == "null" || cell == `\N` || cell == "--" || cell == "---"
	default:
		return false
	}
}

// noStoredValue stands in a workbook's text for a formula that was never calculated.
const noStoredValue = "#UNCALCULATED!"

// spreadsheetFault reports a cell that shows an Excel error.
func spreadsheetFault(cell string) *Error {
	switch cell {
	case "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!":
		return problem("Mend the formula in the workbook, or clear the cell.", "the cell holds the Excel error %s", cell)
	case noStoredValue:
		return problem("Open the workbook in Excel and save it, so that its values are stored.", "the cell has a formula but no stored value")
	default:
		return nil
	}
}

// looksLike returns the kind of a cleaned cell under any notation, or Missing if it could be in any column.
func looksLike(cell string) functions.Kind {
	if isDecimal(cell) {
		return functions.Number
	}
	switch {
	case strings.HasSuffix(cell, "]"): // as most cells of a golden file's first column do
		return functions.Text
	case isBlank(cell) || isDash(cell) || spreadsheetFault(cell) != nil:
		return functions.Missing
	case strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false"):
		return functions.Boolean
	case !strings.ContainsFunc(cell, isDigit):
		return functions.Text
	}
	for _, mark := range [...]byte{'.', ','} {
		if _, ok := parseFigure(cell, mark); ok {
			return functions.Number
		}
	}
	if parseDate(cell).shaped {
		return functions.Date
	}
	return functions.Text
}

// isDecimal is the quick test for a number of digits alone, with at most a point among them.
func isDecimal(cell string) bool {
	whole, fraction, _ := strings.Cut(cell, ".")
	return whole != "" && len(cell) <= 2*exactDigits && allDigits(whole) && allDigits(fraction)
}

// parse reads a cleaned cell that is not blank as a number, a date or a boolean.
func (n notation) parse(cell string, kind functions.Kind) (float64, *Error) {
	if fault := spreadsheetFault(cell); fault != nil {
		return 0, fault
	}
	switch kind {
	case functions.Date:
		return n.date(cell)
	case functions.Boolean:
		return parseBoolean(cell)
	default:
		f, fault := n.figure(cell)
		return f.value, fault
	}
}

const decimalAdvice = `Give the table decimal = "." or decimal = "," to say which is the decimal mark.`

func (n notation) figure(cell string) (figure, *Error) {
	if n.mark != 0 {
		if f, ok := parseFigure(cell, n.mark); ok {
			return f, nil
		}
	}
	point, isPoint := parseFigure(cell, '.')
	comma, isComma := parseFigure(cell, ',')
	switch {
	case !isPoint && !isComma:
		return figure{}, problem("", "%s is not a number", quote(cell))
	case n.mark != 0:
		advice := fmt.Sprintf(`Mend the cell, or give the table decimal = "%c" if that is its decimal mark.`, '.'+','-n.mark)
		return figure{}, problem(advice, `%s is not a number with "%c" as the decimal mark`, quote(cell), n.mark)
	case isPoint && isComma && point.value != comma.value:
		return figure{}, problem(decimalAdvice, "%s may be %v or %v", quote(cell),
			functions.NumberValue(point.value), functions.NumberValue(comma.value))
	case isPoint:
		return point, nil
	default:
		return comma, nil
	}
}

func (n notation) date(cell string) (float64, *Error) {
	r := parseDate(cell)
	if !r.shaped {
		r = parseBareDate(cell, n.serialShift)
	}
	switch {
	case !r.shaped:
		return 0, problem("", "%s is not a date such as 2019-09-30 or 9/30/2019", quote(cell))
	case !r.valid():
		return 0, problem("Mend the date.", "%s is not a day of the calendar from 1900 on", quote(cell))
	case r.monthFirst == r.dayFirst, n.order == monthFirst && r.monthFirst != 0:
		return r.monthFirst, nil
	case n.order == dayFirst && r.dayFirst != 0:
		return r.dayFirst, nil
	case n.order == monthFirst:
		return 0, problem(`Mend the date, or give the table date_order = "dmy".`, "%s is not a date with the month first", quote(cell))
	case n.order == dayFirst:
		return 0, problem(`Mend the date, or give the table date_order = "mdy".`, "%s is not a date with the day first", quote(cell))
	case r.monthFirst == 0 || r.dayFirst == 0:
		return r.monthFirst + r.dayFirst, nil
	default:
		return 0, problem(`Give the table date_order = "mdy" (month first) or date_order = "dmy" (day first).`,
			"%s may be %s or %s", quote(cell), spellDate(r.monthFirst), spellDate(r.dayFirst))
	}
}

func spellDate(serial float64) string {
	return functions.Value{Kind: functions.Date, Number: serial}.Time().Format("January 2, 2006")
}

func parseBoolean(cell string) (float64, *Error) {
	switch strings.ToLower(cell) {
	case "true", "t", "yes", "y", "1":
		return 1, nil
	case "false", "f", "no", "n", "0":
		return 0, nil
	default:
		return 0, problem("", "%s is not true or false", quote(cell))
	}
}
