package tabular

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ratespec/ratespec/functions"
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
	return leading && (last < '0' || last > '9') && mentionsTotal(cell) || mayEndInTotal(cell) && mentionsTotal(cell)
}

// mayEndInTotal looks for the a of "total", "totals" or "total:".
func mayEndInTotal(cell []byte) bool {
	n := len(cell)
	return n > 5 && (cell[n-2]|0x20 == 'a' || cell[n-3]|0x20 == 'a')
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
	return false, problem(skipOrKeep(label), "the row labelled %s looks like a total, which would be counted twice", quote(label))
}

// isTotal knows "Total" in any column, but "Fire Total" and "Total Fire" only in a cell that names its row: elsewhere they may describe a claim.
func isTotal(label string, leading bool) bool {
	totals := []string{"total", "totals", "subtotal", "subtotals", "grandtotal", "grandtotals"}
	if slices.Contains(totals, fold(label)) {
		return true
	}
	words := strings.FieldsFunc(strings.ToLower(label), isPunctuation)
	return leading && len(words) > 1 &&
		(slices.Contains(totals, words[0]) || slices.Contains(totals, words[len(words)-1]) || slices.Contains(totals, words[0]+words[1]))
}

// addsUp reports whether a row's numbers are the sums of those in two or more rows just above it.
// A number that is the same as the one above, such as a year, may be a label.
func (b *batch) addsUp(t *textPart, above, last []span) bool {
	stride := t.stride()
	number := func(cells []span, at int) float64 { return anyNumber(b.cleaned(cells[at])) }
	type remainder struct {
		field       int
		total, left float64
	}
	var sums []remainder
	for _, field := range t.fields {
		if field < len(last) && t.kinds[field] == functions.Number && len(above) > 0 {
			if x := number(last, field); x != 0 && x != number(above, len(above)-stride+field) {
				sums = append(sums, remainder{field, x, x})
			}
		}
	}
	for row := len(above) - stride; row >= 0 && len(sums) > 0; row -= stride {
		settled := true
		for i := range sums {
			s := &sums[i]
			s.left -= number(above, row+s.field)
			const slack = 1e-9
			if s.left/s.total < -slack {
				return false
			}
			settled = settled && s.left/s.total <= slack
		}
		if settled {
			return true
		}
	}
	return false
}

// judgeLast decides on a row at the end that has figures, but no label or that of a note.
func (f *rowFilter) judgeLast(label string) (skip bool, _ *Error) {
	switch {
	case label == "" && f.skip.has("total"), f.skip.has(label):
		return true, nil
	case label == "":
		return false, problem(`Give the table skip_rows = ["Total"] to leave it out, or fill its first cell if it is data.`,
			"the last row has no label and looks like a total, which would be counted twice")
	case f.keep.has(label) || f.keepsTotals:
		return false, nil
	}
	return false, problem(skipOrKeep(label), "the row labelled %s may be a note below the table, or data", quote(label))
}

func skipOrKeep(label string) string {
	return fmt.Sprintf("Give the table skip_rows = [%q] to leave such rows out, or keep_rows = [%[1]q] if they are data.", label)
}
