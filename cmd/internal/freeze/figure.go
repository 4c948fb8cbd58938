package freeze

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// figure returns a cell as a golden file holds it.
func figure(result *interpreter.Result, c interpreter.Cell) string {
	switch value := result.At(c); value.Kind {
	case functions.Number:
		return numberFigure(value, result.Format(c))
	case functions.Text:
		return textFigure(value.Text)
	default:
		return value.String()
	}
}

// numberFigure keeps a number as it prints, unless that would read back as another
// number, as under a format for thousands or one with words in it.
func numberFigure(value functions.Value, format *functions.Format) string {
	places, fixed := format.Places(value)
	if !fixed {
		return generalFigure(value.Number)
	}
	shown := strings.TrimSpace(format.Display(value))
	if has, ok := plainPlaces(shown, value.Number); ok && has == places {
		return shown
	}
	return fixedFigure(value.Number, max(places, 0))
}

// fixedFigure writes a number so that it shows the given places, which may be negative.
func fixedFigure(x float64, places int) string {
	if places < 0 {
		return strconv.FormatFloat(functions.Round(x, places)/math.Pow10(-places), 'f', 0, 64) + "e+" + strconv.Itoa(-places)
	}
	return strconv.FormatFloat(functions.Round(x, places), 'f', places, 64)
}

var plainFigure = regexp.MustCompile(`^[-+]?\$?\d[\d,]*(?:\.(\d+))?(%?)$`)

// plainPlaces returns the places that text shows, if it is a plain figure for x.
func plainPlaces(text string, x float64) (places int, ok bool) {
	match := plainFigure.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	places = len(match[1]) + 2*len(match[2])
	read, err := spec.ParseValue(text, functions.Number)
	return places, err == nil && read.Number == functions.Round(x, places)
}

// generalFigure writes all ten digits that a number without a format can show. A figure
// is compared at the places that it has, so a bare 1.5 would still tie with 1.54.
func generalFigure(x float64) string {
	const digits = 10
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	places := digits - 1 - power
	if size := math.Abs(x); size >= 1e15 || size != 0 && size < 1e-9 {
		return strconv.FormatFloat(functions.Round(x, places), 'e', digits-1, 64)
	}
	return fixedFigure(x, max(places, 0))
}

// textFigure marks text that a spreadsheet or the reader of golden files would take for something else.
func textFigure(text string) string {
	quoted := strconv.Quote(text)
	read, _ := spec.ParseValue(text, functions.Text)
	switch guessed, _ := spec.ParseValue(text, functions.Missing); {
	case text == "" || quoted != `"`+text+`"` || strings.TrimSpace(text) != text || strings.HasSuffix(text, ">"):
		return quoted
	case read != functions.TextValue(text) || guessed.Kind != functions.Text || strings.ContainsAny(text[:1], "'#=+-@"):
		return "'" + text
	}
	return text
}
