package functions

import "math"

// A fault travels in its cell as a NaN that names one of these causes. It costs nothing
// until it reaches a result, where tracing that one cell recovers the operands.
type cause struct{ problem, advice string }

var causes []cause

func newFault(problem, advice string) float64 {
	causes = append(causes, cause{problem, advice})
	return math.Float64frombits(faultBits + uint64(len(causes)-1))
}

var (
	faultOverflow = newFault("overflow",
		"The result is too large for a number. Check the operands.")
	faultDivision = newFault("division by zero",
		"Mend the data, or say what the cell is when the divisor is zero: b == 0 ? missing : a / b.")
	faultUnknownKey = newFault("unknown key",
		"Mend the data, or add the key to the dimension. To leave such cells out on purpose, make their key missing.")
	faultCount = newFault("a count that is not a whole number from 0 up",
		"Give a whole number, rounding it first if it is computed.")
)

func causeOf(x float64) cause {
	if index := math.Float64bits(x) - faultBits; index < uint64(len(causes)) {
		return causes[index]
	}
	return causes[0]
}

func faultNamed(problem string) float64 {
	for i, c := range causes {
		if c.problem == problem {
			return math.Float64frombits(faultBits + uint64(i))
		}
	}
	return faultOverflow
}

// Advice says how to mend a fault.
func (v Value) Advice() string { return causeOf(faultNamed(v.Text)).advice }

func finite(x float64) bool { return !math.IsNaN(x * 0) }

// checked turns a result that left the range of numbers into a fault.
func checked(x float64) float64 {
	if finite(x) || math.Float64bits(x)-missingBits < faultBits-missingBits+uint64(len(causes)) {
		return x
	}
	return faultOverflow
}

// absent returns the result of a cellwise function when an operand is no value:
// the first fault, so that none is lost, or else missing.
func absent(operands ...float64) (result float64, found bool) {
	for _, x := range operands {
		if isFault(x) {
			return x, true
		}
		found = found || math.IsNaN(x)
	}
	return missing, found
}

func isCount(x float64) bool { return x >= 0 && isWhole(x) }

func isWhole(x float64) bool { return x == math.Trunc(x) || significant(x) == math.Round(x) }
