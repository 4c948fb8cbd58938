package golden

import (
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// TiesWith reports whether a value would tie with the printed figure.
func (f *Figure) TiesWith(value functions.Value) bool { return sameAt(f.Places, value, f.Printed) }

// Show writes a value as the printed figure is written, to the places that are compared.
func (f *Figure) Show(value functions.Value) string {
	const mostPlaces = 20
	if value.Kind != functions.Number {
		return value.String()
	}
	if f.Printed.Kind != functions.Number && f.Places == 0 {
		return (*functions.Format)(nil).Display(value)
	}
	code, places, suffix := "0", f.Places, ""
	if strings.Contains(f.Expected, "%") {
		places, suffix = places-2, "%"
	}
	if strings.Contains(f.Expected, ",") && max(f.Printed.Number, -f.Printed.Number) >= 1000 {
		code = "#,##0"
	}
	if places > 0 {
		code += "." + strings.Repeat("0", min(places, mostPlaces))
	}
	format, _ := functions.ParseFormat(code + suffix)
	return format.Display(value)
}

func sameAt(places int, a, b functions.Value) bool {
	a.Number, b.Number = functions.Round(a.Number, places), functions.Round(b.Number, places)
	return cmp.Equal(a, b)
}

func (f *Figure) judge(result *interpreter.Result) {
	if f.Problem != nil {
		f.Status = NoCell
		return
	}
	value := result.At(f.Cell)
	if displayed, shows := result.Format(f.Cell).Places(value); shows {
		f.Places = max(f.Places, displayed)
	}
	f.Computed = f.Show(value)
	switch ties := f.TiesWith(value); {
	case ties && f.Pinned == "":
		f.Status = Ties
	case ties:
		f.Status = NowTies
	case f.Pinned == "":
		f.Status = Differs
	case sameAt(max(f.Places, f.pinnedPlaces), value, f.pinned):
		f.Status = Known
	default:
		f.Status = Moved
	}
}
