// Package words holds the small pieces of English and of text layout that outputs share.
package words

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/ratespec/ratespec/functions"
)

var thousands, _ = functions.ParseFormat("#,##0")

// Number writes a count with its thousands marked.
func Number(count int) string { return thousands.Display(functions.NumberValue(float64(count))) }

// General writes a value to ten digits, or the word missing.
func General(v functions.Value) string {
	if v.Kind == functions.Missing {
		return "missing"
	}
	return (*functions.Format)(nil).Display(v)
}

// Count writes "1 figure" or "1,537 figures".
func Count(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Number(count) + " " + noun
}

// OneLine makes each run of spaces, line breaks and control characters one space.
func OneLine(text string) string { return strings.Join(fields(text), " ") }

func fields(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
}

// Paragraphs splits a note at its blank lines, and puts each part on one line.
func Paragraphs(text string) []string {
	var paragraphs []string
	for part := range strings.SplitSeq(text, "\n\n") {
		if line := OneLine(part); line != "" {
			paragraphs = append(paragraphs, line)
		}
	}
	return paragraphs
}

// Width returns the number of columns that text takes on a terminal.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		switch {
		case r < 0x300:
			columns++
		case unicode.Is(unicode.Mn, r):
		case width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}

// Wrap breaks text at spaces into lines no wider than columns, unless a word is.
func Wrap(text string, columns int) []string {
	var lines []string
	for _, word := range fields(text) {
		if last := len(lines) - 1; last >= 0 && Width(lines[last])+1+Width(word) <= columns {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// PadRight adds spaces after text to fill some columns.
func PadRight(text string, columns int) string { return text + spaces(columns-Width(text)) }

// PadLeft adds spaces before text to fill some columns.
func PadLeft(text string, columns int) string { return spaces(columns-Width(text)) + text }

func spaces(count int) string { return strings.Repeat(" ", max(count, 0)) }

// Columns lines up rows of texts, two spaces apart. align has an l or an r for each column.
func Columns(align string, rows [][]string) []string {
	widths := make([]int, len(align))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], Width(text))
		}
	}
	lines := make([]string, len(rows))
	for at, row := range rows {
		var parts []string
		for i, text := range row {
			switch {
			case widths[i] == 0:
			case align[i] == 'r':
				parts = append(parts, PadLeft(text, widths[i]))
			default:
				parts = append(parts, PadRight(text, widths[i]))
			}
		}
		lines[at] = strings.TrimRight(strings.Join(parts, "  "), " ")
	}
	return lines
}
