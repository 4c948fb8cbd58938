package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agext/levenshtein"
)

// Place is where something stands in a spec or a data file.
type Place struct {
	File string
	// Line and Column count from 1, Column in characters; 0 is not known.
	Line, Column int
	// Width is the number of characters to underline.
	Width int
	// Cell is "Sheet1!C7" in a workbook.
	Cell string
	// Source is the text of the line.
	Source string
}

// String returns file:line:column, as far as these are known.
func (p Place) String() string {
	switch {
	case p.Cell != "":
		return p.File + ":" + p.Cell
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Diagnostic says what is wrong, where, and how to mend it.
type Diagnostic struct { //nolint:errname // It may be a warning.
	// Warning marks something that stops nothing.
	Warning bool
	Problem string
	Place   Place
	// Details are the values or other places involved, one to a line.
	Details []string
	Advice  string
}

// Errorf returns a diagnostic at p.
func (p Place) Errorf(format string, args ...any) *Diagnostic {
	return &Diagnostic{Problem: fmt.Sprintf(format, args...), Place: p}
}

// Advise sets the advice and returns d.
func (d *Diagnostic) Advise(format string, args ...any) *Diagnostic {
	d.Advice = fmt.Sprintf(format, args...)
	return d
}

// Suggest advises the known name that is nearest to a mistyped one, or else lists them.
func (d *Diagnostic) Suggest(name string, known []string) *Diagnostic {
	const longestList = 12
	known = slices.Compact(slices.Sorted(slices.Values(known)))
	best, least := "", max(2, len(name)/2+1)
	for _, candidate := range known {
		if distance := editDistance(name, candidate, least); distance < least {
			best, least = candidate, distance
		}
	}
	switch {
	case best != "":
		d.Advice = fmt.Sprintf("Did you mean %q?", best)
	case len(known) > 0 && len(known) <= longestList:
		d.Advice = "Use one of: " + strings.Join(known, ", ") + "."
	case d.Advice == "":
		d.Advice = "Check the spelling, or declare it."
	}
	return d
}

func editDistance(a, b string, enough int) int {
	const longestName = 200
	if len(a) > longestName || len(a)-len(b) >= enough || len(b)-len(a) >= enough {
		return enough
	}
	a, b = strings.ToLower(a), strings.ToLower(b)
	// Two neighbours swapped are one slip, not two.
	for i := 0; i+1 < len(a) && len(a) == len(b); i++ {
		if a[i] != b[i] && a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return 1
		}
	}
	return levenshtein.Distance(a, b, nil)
}

// Error returns the whole message, with its source line.
func (d *Diagnostic) Error() string {
	var b strings.Builder
	if d.Place.File != "" {
		b.WriteString(d.Place.String() + ": ")
	}
	if d.Warning {
		b.WriteString("warning: " + d.Problem)
	} else {
		b.WriteString("error: " + d.Problem)
	}
	if d.Place.Source != "" {
		b.WriteString(d.Place.excerpt())
	}
	for _, line := range append(slices.Clone(d.Details), d.Advice) {
		if line != "" {
			b.WriteString("\n  " + line)
		}
	}
	return b.String()
}

// excerpt returns the source line with its fault underlined, cut to fit a screen.
func (p Place) excerpt() string {
	const widest, lead = 160, 60
	line := []rune(strings.ReplaceAll(p.Source, "\t", " "))
	column := min(p.Column-1, len(line))
	if len(line) > widest && column > lead {
		line, column = append([]rune("..."), line[column-lead:]...), lead+3
	}
	if len(line) > widest {
		line = append(line[:widest], []rune("...")...)
	}
	text := fmt.Sprintf("\n%6d | %s", p.Line, string(line))
	if column < 0 {
		return text
	}
	return text + "\n       | " + strings.Repeat(" ", column) + strings.Repeat("^", max(1, min(p.Width, len(line)-column)))
}

// Diagnostics is every fault that was found. Load, Compile and Run return it as their error.
type Diagnostics []*Diagnostic //nolint:errname // They may be warnings.

// Add appends err, which may be nil, one diagnostic or several.
func (ds *Diagnostics) Add(err error) {
	var many Diagnostics
	var one *Diagnostic
	switch {
	case err == nil:
	case errors.As(err, &many):
		*ds = append(*ds, many...)
	case errors.As(err, &one):
		*ds = append(*ds, one)
	default:
		*ds = append(*ds, &Diagnostic{Problem: err.Error()})
	}
}

// Err returns the diagnostics in file order and without repeats, or nil if there is none.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	sorted := slices.Clone(ds)
	slices.SortStableFunc(sorted, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Place.File, b.Place.File), cmp.Compare(a.Place.Line, b.Place.Line),
			cmp.Compare(a.Place.Column, b.Place.Column))
	})
	seen := map[[2]string]bool{}
	return slices.DeleteFunc(sorted, func(d *Diagnostic) bool {
		key := [2]string{d.Place.String(), d.Problem}
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// Error returns the messages, up to a screenful or two.
func (ds Diagnostics) Error() string {
	const most = 50
	var messages []string
	for _, d := range ds[:min(len(ds), most)] {
		messages = append(messages, d.Error())
	}
	if len(ds) > most {
		messages = append(messages, fmt.Sprintf("... and %d more.", len(ds)-most))
	}
	return strings.Join(messages, "\n\n")
}
