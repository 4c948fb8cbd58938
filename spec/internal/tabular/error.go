package tabular

import (
	"fmt"
	"strconv"
	"strings"
)

// Place is where a cell stands in a file.
type Place struct {
	File string
	// Line counts from 1. It is the row in a workbook or a Parquet file, and 0 for the whole file.
	Line int
	// Cell is "Sheet1!C7" in a workbook, and otherwise empty.
	Cell string
}

// String returns the place as a message shows it.
func (p Place) String() string {
	switch {
	case p.Cell != "":
		return p.File + ":" + p.Cell
	case p.Line > 0:
		return p.File + ":" + strconv.Itoa(p.Line)
	default:
		return p.File
	}
}

// Error is a fault in a data file. Advice names the attribute that settles it, if one does.
type Error struct {
	Place                       Place
	Problem, Advice, SourceLine string
}

func (e *Error) Error() string {
	text := e.Problem
	if e.Place.File != "" {
		text = e.Place.String() + ": " + text
	}
	if e.Advice != "" {
		text += ". " + e.Advice
	}
	return text
}

func problem(advice, format string, args ...any) *Error {
	return &Error{Problem: fmt.Sprintf(format, args...), Advice: advice}
}

func (e *Error) at(place Place) *Error {
	e.Place = place
	return e
}

// shorten keeps a message readable when a cell or a line is very long.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}

func quote(text string) string { return strconv.Quote(shorten(text, 60)) }
