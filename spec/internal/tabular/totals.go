package tabular

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// rowFilter judges a row by its labels: the first cell that is filled, and those in columns of text.
type rowFilter struct {
	skip, keep expected
	// starts marks the first bytes of labels that may need judging.
	starts [256]bool
	// skipsOthers is true if skip has a label without the word total.
	skipsOthers bool
	keepsTotals bool
}

func newRowFilter(source *Source) *rowFilter {
	f := &rowFilter{skip: newExpected(source.SkipRows), keep: newExpected(source.KeepRows), keepsTotals: source.KeepTotals}
	initials := []byte("tsg") // Total, Subtotal, Grand Total
	for label := range f.skip {
		initials = append(initials, label[:min(1, len(label))]...)
		f.skipsOthers = f.skipsOthers || !strings.Contains(label, "total")
	}
	for c := range rune(len(f.starts)) {
		f.starts[c] = c > unicode.MaxASCII || isPunctuation(c) || slices.Contains(initials, byte(unicode.ToLower(c)))
	}
	return f
}

// mayConcern is the quick test that nearly every cell fails.
func (f *rowFilter) mayConcern(cell []byte, leading bool) bool {
	if len(cell) == 0 {
		return false
	}
	if f.starts[cell[0]] {
		return f.skipsOthers || mentionsTotal(cell)
	}
	last := cell[len(cell)-1]
	return leading && (last < '0' || last > '9') && mentionsTotal(cell)
}

func mentionsTotal(cell []byte) bool {
	const lower = 0x20
	for i := 0; i+5 <= len(cell); i++ {
		if cell[i]|lower == 't' && cell[i+1]|lower == 'o' && cell[i+2]|lower == 't' && cell[i+3]|lower == 'a' && cell[i+4]|lower == 'l' {
			return true
		}
	}
	return false
}

// judge says whether to leave out the row with a label, or that it must not be read until the spec says which.
func (f *rowFilter) judge(label string, leading bool) (skip bool, _ *Error) {
	if f.skip.has(label) {
		return true, nil
	}
	if f.keepsTotals || !isTotal(label, leading) || f.keep.has(label) {
		return false, nil
	}
	advice := fmt.Sprintf("Give the table skip_rows = [%q] to leave such rows out, or keep_rows = [%[1]q] if they are data.", label)
	return false, problem(advice, "the row labelled %s looks like a total, which would be counted twice", quote(label))
}

// isTotal knows "Total" in any column, but "Fire Total" and "Total Fire" only as a row's first cell: elsewhere they may describe a claim.
func isTotal(label string, leading bool) bool {
	totals := []string{"total", "totals", "subtotal", "subtotals", "grandtotal", "grandtotals"}
	if slices.Contains(totals, fold(label)) {
		return true
	}
	words := strings.FieldsFunc(strings.ToLower(label), isPunctuation)
	return leading && len(words) > 1 &&
		(slices.Contains(totals, words[0]) || slices.Contains(totals, words[len(words)-1]) || slices.Contains(totals, words[0]+words[1]))
}

func bareTotal() *Error {
	return problem(`Give the table skip_rows = ["Total"] to leave it out, or fill its first cell if it is data.`,
		"the last row has no label and looks like a total, which would be counted twice")
}
