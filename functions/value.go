// Package functions holds arrays over named dimensions, spreadsheet rounding and
// the library of functions that formulas call. It knows no HCL and no filing.
package functions

import (
	"math"
	"strconv"
	"time"
)

// Kind says what a value or the cells of an array hold.
type Kind uint8

// The kinds. Missing is also the kind of a formula that can give nothing else.
// Fault is seen only while a cell is traced: no result holds one.
const (
	Missing Kind = iota
	Number
	Text
	Date
	Boolean
	Fault
)

// String returns the name that a spec uses for the kind.
func (k Kind) String() string {
	return [...]string{"missing", "number", "text", "date", "boolean", "fault"}[k]
}

// Value is one cell. The zero Value is missing.
type Value struct {
	Kind Kind
	// Number is a number, a date's serial (days since 1899-12-30, as in Excel), or 1 for true.
	Number float64
	// Text is a text, or the cause of a fault.
	Text string
}

// NumberValue returns x as a Value.
func NumberValue(x float64) Value { return Value{Kind: Number, Number: x} }

// TextValue returns s as a Value.
func TextValue(s string) Value { return Value{Kind: Text, Text: s} }

// BooleanValue returns b as a Value.
func BooleanValue(b bool) Value { return Value{Kind: Boolean, Number: truth(b)} }

// DateValue returns the calendar day of t as a Value.
func DateValue(t time.Time) Value {
	year, month, day := t.Date()
	return Value{Kind: Date, Number: serial(year, int(month), day)}
}

// Time returns a date as midnight UTC.
func (v Value) Time() time.Time {
	return time.Unix((int64(v.Number)-unixEpochSerial)*secondsPerDay, 0).UTC()
}

// String returns the value in full: a number with every digit, a date as ISO.
func (v Value) String() string {
	switch v.Kind {
	case Number:
		return numberText(v.Number)
	case Text, Fault:
		return v.Text
	case Date:
		return v.Time().Format(time.DateOnly)
	case Boolean:
		return strconv.FormatBool(v.Number != 0)
	default:
		return "missing"
	}
}

func numberText(x float64) string {
	size := math.Abs(x)
	switch {
	case size == 0:
		return "0"
	case size < 1e-9 || size >= 1e21:
		return strconv.FormatFloat(x, 'e', -1, 64)
	default:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
}

func truth(b bool) float64 {
	return float64(bit(b))
}

const (
	unixEpochSerial = 25569
	secondsPerDay   = 86400
)

func serial(year, month, day int) float64 {
	seconds := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Unix()
	return float64(seconds/secondsPerDay + unixEpochSerial)
}
