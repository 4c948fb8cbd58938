package functions

import "math"

// Every cell is stored as a float64: a number, a date's serial, 0 or 1, or the
// index of a text. Missing cells and faults are NaNs that differ in their payload,
// so a loop over cells needs one slice and one test for both.
const (
	missingBits = 0x7FF8_0000_0000_FFFF // not math.NaN(), which must count as a fault
	faultBits   = 0x7FF8_0000_0001_0000
)

var missing = math.Float64frombits(missingBits)

// MissingCell returns the stored form of a missing cell.
func MissingCell() float64 { return missing }

func isMissing(x float64) bool { return math.Float64bits(x) == missingBits }

func isFault(x float64) bool { return math.IsNaN(x) && !isMissing(x) }

// Texts is the dictionary of a text array, whose cells hold indexes into it.
type Texts interface {
	Len() int
	At(index int) string
}

// TextList is a dictionary held as a slice.
type TextList []string

// Len returns the number of texts.
func (l TextList) Len() int { return len(l) }

// At returns one text.
func (l TextList) At(index int) string { return l[index] }
