package tabular

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/ratespec/ratespec/functions"
)

// sheetWriter rewrites a worksheet's stored values as tab-separated text, a line for each row.
type sheetWriter struct {
	area
	notation
	shared []string
	styles []cellStyle

	text []byte
	// The text has reached this row and column.
	row, column int
}

// cellStyle is the little that a number format says about a stored number.
type cellStyle struct {
	date bool
	// zeros is 5 for the format 00000, with which Excel keeps the zero of a ZIP code.
	zeros int
}

// storedCell is a cell as the file holds it.
type storedCell struct {
	row, column, style int
	kind, value        string
	formula            bool
}

func (w *workbook) sheetText(sheet sheetEntry, cells area, n notation) ([]byte, error) {
	out := &sheetWriter{area: cells, notation: n, text: []byte{}, row: 1, column: cells.left}
	var err error
	if out.shared, err = w.sharedStrings(); err != nil {
		return nil, err
	}
	if out.styles, err = w.styles(); err != nil {
		return nil, err
	}
	var merges []area
	var cell storedCell
	err = w.elements(w.target(sheet.ID), func(d *xml.Decoder, e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "row":
			cell.row, cell.column = max(cell.row+1, numberAttribute(e, "r")), 0
		case "c":
			if err = cell.read(d, e); err == nil {
				err = out.write(cell)
			}
		case "mergeCell":
			if merged, ok := parseArea(attribute(e, "ref")); ok {
				merges = append(merges, merged)
			}
		}
		return err
	})
	return out.fillDown(merges), err
}

var errFound = errors.New("found")

// hasCells is also true of a damaged sheet, so that its damage is reported.
func (w *workbook) hasCells(sheet sheetEntry) bool {
	name := w.target(sheet.ID)
	return !strings.Contains(name, "chartsheet") && nil != w.elements(name, func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local == "v" || e.Name.Local == "is" || e.Name.Local == "f" {
			return errFound
		}
		return nil
	})
}

// elements calls visit at the start of each element of a part that an earlier call did not consume.
func (w *workbook) elements(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	return w.stream(name, func(d *xml.Decoder) error {
		for {
			token, err := d.Token()
			if start, ok := token.(xml.StartElement); ok {
				err = visit(d, start)
			}
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return err
			}
		}
	})
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func numberAttribute(e xml.StartElement, name string) int {
	n, _ := strconv.Atoi(attribute(e, name)) // One that is absent is 0.
	return n
}

func (c *storedCell) read(d *xml.Decoder, e xml.StartElement) (err error) {
	c.column++
	if name := attribute(e, "r"); name != "" {
		if c.column, c.row, err = excelize.CellNameToCoordinates(name); err != nil {
			return err
		}
	}
	c.kind, c.style = attribute(e, "t"), numberAttribute(e, "s")
	var valued bool
	c.value, valued, c.formula, err = content(d)
	// A formula may give the empty text, but no empty number.
	c.formula = c.formula && c.value == "" && (!valued || c.kind != "str")
	return err
}

// content consumes a cell or a shared string, and returns its value or text without phonetic guides.
func content(d *xml.Decoder) (value string, valued, formula bool, _ error) {
	var text []byte
	for depth, inValue := 1, false; depth > 0; {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "rPh" {
				err = d.Skip()
				break
			}
			depth++
			inValue = token.Name.Local == "v" || token.Name.Local == "t"
			valued, formula = valued || inValue, formula || token.Name.Local == "f"
		case xml.EndElement:
			depth, inValue = depth-1, false
		case xml.CharData:
			if inValue {
				text = append(text, token...)
			}
		}
		if err != nil {
			return "", false, false, err
		}
	}
	return unescape(string(text)), valued, formula, nil
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores characters that XML cannot hold, such as the _x000D_ of a line break.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseInt(escape[2:6], 16, 32)
		return string(rune(code))
	})
}

func (w *workbook) sharedStrings() (shared []string, err error) {
	if name := w.target("/sharedStrings"); name != "" {
		err = w.elements(name, func(d *xml.Decoder, e xml.StartElement) error {
			if e.Name.Local != "si" {
				return nil
			}
			text, _, _, err := content(d)
			shared = append(shared, text)
			return err
		})
	}
	return shared, err
}

func (w *workbook) styles() ([]cellStyle, error) {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var sheet struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if name := w.target("/styles"); name != "" {
		if err := w.decode(name, &sheet); err != nil {
			return nil, err
		}
	}
	custom := map[int]cellStyle{}
	for _, f := range sheet.Formats {
		custom[f.ID] = styleOf(f.Code)
	}
	styles := make([]cellStyle, len(sheet.Cells))
	for i, f := range sheet.Cells {
		style, ok := custom[f.ID]
		if !ok {
			// The built-in date formats, Western and East Asian.
			style.date = 14 <= f.ID && f.ID <= 17 || f.ID == 22 || 27 <= f.ID && f.ID <= 31 || f.ID == 36 || 50 <= f.ID && f.ID <= 58
		}
		styles[i] = style
	}
	return styles, nil
}

func styleOf(code string) cellStyle {
	if len(code) <= exactDigits && strings.Trim(code, "0") == "" {
		return cellStyle{zeros: len(code)}
	}
	parser := nfp.NumberFormatParser()
	for _, section := range parser.Parse(code) {
		for _, token := range section.Items {
			if token.TType == nfp.TokenTypeDateTimes && (strings.ContainsAny(token.TValue, "dDyY") || strings.HasPrefix(strings.ToLower(token.TValue), "mmm")) {
				return cellStyle{date: true}
			}
		}
	}
	return cellStyle{}
}

func (s *sheetWriter) write(c storedCell) error {
	if c.row < s.top || c.row > s.bottom || c.column < s.left || c.column > s.right {
		return nil
	}
	text, err := s.cellText(c)
	if err != nil || text == "" {
		return err
	}
	for ; s.row < c.row; s.row++ {
		s.text, s.column = append(s.text, '\n'), s.left
	}
	if c.row < s.row || c.column < s.column {
		return fmt.Errorf("the cells of row %d are out of order", c.row)
	}
	s.text, s.column = appendCell(s.text, text, c.column-s.column), c.column
	if len(s.text) > maxSheetBytes {
		return problem("Save the table as CSV, or narrow it with range.", "the sheet's cells take more than the limit of %d MB", maxSheetBytes/megabyte)
	}
	return nil
}

func (s *sheetWriter) cellText(c storedCell) (string, error) {
	switch {
	case c.formula:
		return noStoredValue, nil
	case c.value == "":
		return "", nil
	case c.kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || index < 0 || index >= len(s.shared) {
			return "", fmt.Errorf("row %d refers to a text that is not there", c.row)
		}
		return s.shared[index], nil
	case c.kind == "b":
		return strconv.FormatBool(c.value == "1" || c.value == "true"), nil
	case c.kind == "e" && spreadsheetFault(c.value) == nil:
		return "#VALUE!", nil
	case c.kind != "" && c.kind != "n":
		return c.value, nil
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil {
		return "", fmt.Errorf("row %d has the number %s", c.row, quote(c.value))
	}
	var style cellStyle
	if c.style >= 0 && c.style < len(s.styles) {
		style = s.styles[c.style]
	}
	return s.numberText(x, style), nil
}

func (s *sheetWriter) numberText(x float64, style cellStyle) string {
	const lastSerial, halfSecond = 2958465, 0.5 / 86400
	switch {
	case style.date && x >= 0 && x <= lastSerial:
		return functions.Value{Kind: functions.Date, Number: math.Floor(x+halfSecond) + s.serialShift}.String()
	case style.zeros > 1 && x >= 0 && x == math.Floor(x):
		return fmt.Sprintf("%0*.0f", style.zeros, x)
	default:
		return strings.Replace(functions.NumberValue(x).String(), ".", string(rune(s.mark)), 1)
	}
}

// fillDown repeats a merged label in each row that it spans. A merged amount is not repeated, unless
// it stands first in its row as a year does, for it would be counted again.
func (s *sheetWriter) fillDown(merges []area) []byte {
	var lines [][]byte
	for _, m := range merges {
		if m.top == m.bottom || m.top < s.top || m.top > s.row || m.left < s.left || m.left > s.right {
			continue
		}
		if lines == nil {
			lines = bytes.Split(s.text, []byte("\n"))
		}
		field, top := m.left-s.left, row{cells: strings.Split(string(lines[m.top-1]), "\t")}
		label := top.cell(field)
		if label == "" || isFigure(label) && field != top.lead() {
			continue
		}
		for line := m.top; line < min(m.bottom, len(lines)); line++ {
			cells := strings.Split(string(lines[line]), "\t")
			if len(lines[line]) > 0 {
				cells = append(cells, make([]string, max(0, field+1-len(cells)))...)
				cells[field] = label
				lines[line] = []byte(strings.Join(cells, "\t"))
			}
		}
	}
	if lines == nil {
		return s.text
	}
	return bytes.Join(lines, []byte("\n"))
}
