package tabular

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// column picks one column's cells out of a block of rows.
type column struct {
	cells        []span
	stride, rows int
}

// cellBuffer holds one column's cells from one batch: numbers, or texts that are still to be coded.
type cellBuffer struct {
	numbers []float64
	texts   []hashedText
}

func (c *cellBuffer) reset() { c.numbers, c.texts = c.numbers[:0], c.texts[:0] }

// cellReader converts the cells of one column of one file.
type cellReader struct {
	// Want has the file's own index of the column, and the kind that was settled on.
	Want
	notation
	heading  string
	inferred bool
}

// convert appends a block's cells to out. After a fault it also returns the number of good cells before it.
func (r *cellReader) convert(s *scanner, c column, validUTF8 bool, out *cellBuffer) (int, *Error) {
	if r.Kind == functions.Text {
		return r.convertTexts(s, c, validUTF8, out)
	}
	first := len(out.numbers)
	out.numbers = slices.Grow(out.numbers, c.rows)[:first+c.rows]
	numbers := out.numbers[first:]
	for i := range numbers {
		at := c.cells[i*c.stride]
		var x float64
		var ok bool
		switch r.Kind {
		case functions.Number:
			x, ok = plainNumber(s.cell(at), r.mark)
		case functions.Date:
			if x = isoDate(s.cell(at)); x == 0 {
				x = slashDate(s.cell(at), r.order)
			}
			ok = x != 0
		default:
		}
		if !ok {
			var fault *Error
			if x, fault = r.value(s.cleaned(at)); fault != nil {
				return i, fault
			}
		}
		numbers[i] = x
	}
	return c.rows, nil
}

// value reads a cleaned cell of any column but one of text.
func (r *cellReader) value(cell string) (float64, *Error) {
	if isBlank(cell) {
		return functions.MissingCell(), r.blank(cell)
	}
	x, fault := r.parse(cell, r.Kind)
	switch {
	case fault != nil && fault.Advice == "" && r.inferred:
		fault.Advice = fmt.Sprintf("Mend the cell. If the column holds codes or words, declare it: %s.", r.asText())
		if r.Column == 0 {
			fault.Advice += " " + skipAdvice
		}
	case fault != nil && fault.Advice == "":
		fault.Advice = "Mend the cell. " + skipAdvice
	case fault == nil && r.inferred && x >= maxExactInteger && allDigits(cell):
		fault = r.tooLong(cell)
	}
	return x, r.inColumn(fault)
}

const skipAdvice = "A row that is not data can be left out with skip_rows."

// From here on, a float cannot tell every whole number from the next.
const maxExactInteger = 1 << 53

func (r *cellReader) tooLong(cell string) *Error {
	return problem(fmt.Sprintf("If it is an identifier, declare it: %s.", r.asText()), "%s has more digits than a number keeps", quote(cell))
}

func (r *cellReader) asText() string {
	return fmt.Sprintf(`column %q { type = "text" }`, Name(r.heading))
}

func (r *cellReader) inColumn(fault *Error) *Error {
	if fault != nil && r.heading != "" {
		fault.Problem = fmt.Sprintf("in column %s, %s", quote(strings.Join(strings.Fields(r.heading), " ")), fault.Problem)
	}
	return fault
}

func (r *cellReader) blank(cell string) *Error {
	if r.Sparse {
		return nil
	}
	const advice = "Fill it in. If it is not a key and may be missing, give the table or the column sparse = true."
	if cell == "" {
		return r.inColumn(problem(advice, "the cell is blank"))
	}
	return r.inColumn(problem(advice, "%s stands for a missing value", quote(cell)))
}

func (r *cellReader) convertTexts(s *scanner, c column, validUTF8 bool, out *cellBuffer) (int, *Error) {
	first := len(out.texts)
	out.texts = slices.Grow(out.texts, c.rows)[:first+c.rows]
	texts := out.texts[first:]
	for i := range texts {
		at := c.cells[i*c.stride]
		if !validUTF8 || !isPlainText(s.cell(at)) {
			cell := s.cleaned(at)
			fault := r.inColumn(spreadsheetFault(cell))
			if isBlank(cell) {
				cell, fault = "", r.blank(cell)
			}
			if fault != nil {
				return i, fault
			}
			at = s.keep(cell)
		}
		texts[i] = hashText(s.text, at)
	}
	return c.rows, nil
}

// plainEdges marks the bytes with which a cell that needs no cleaning may start or end.
var plainEdges = func() (plain [256]bool) {
	for c := range plain {
		plain[c] = isVisible(byte(c)) && !strings.ContainsRune(`=#<>\-`, rune(c))
	}
	return plain
}()

func isPlainText(cell []byte) bool {
	return len(cell) > 0 && plainEdges[cell[0]] && plainEdges[cell[len(cell)-1]] &&
		(cell[0]|0x20 != 'n' || len(cell) > 4 || !isBlank(string(cell)))
}
