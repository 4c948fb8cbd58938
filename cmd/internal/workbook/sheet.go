package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// sheet is a worksheet as it is drawn, before its columns are measured.
type sheet struct {
	book        *book
	number      int
	name, title string
	// tab is the colour of its tab, or empty.
	tab  string
	rows [][]entry
	// stub is the number of columns of labels; figures start after them in every table.
	stub int
	// frozenRows stay in view, and repeatedRow on, if not 0, also head each printed page.
	frozenRows, repeatedRow int
	// printed is the number of rows before the tables that are blank, and the workings.
	printed     int
	hasWorkings bool
	// blocks are the first rows of the parts that a printed page should not split.
	blocks []int
}

// entry is what a cell holds.
type entry struct {
	value functions.Value
	// formula names sheets by their marks, until resolve.
	formula string
	style   style
	// shown is the text of a figure, which its column must be wide enough for.
	shown string
	// span is the number of columns that it is merged over, if more than one.
	span int
	link *spot
}

// toEdge is the span of prose, which runs to the right edge of the page.
const toEdge = -1

func text(s string, l look) entry { return entry{value: functions.TextValue(s), style: style{look: l}} }

func (e entry) spanning(columns int) entry {
	e.span = columns
	return e
}

// spot is a cell of a sheet, counted from 1.
type spot struct {
	sheet    *sheet
	row, col int
	// working marks a cell of the workings, which may hold an error that no result takes.
	working bool
}

// home is where a node's cell stands, with the labels of its keys.
type home struct {
	spot
	node *interpreter.Node
	keys []keyCell
}

// keyCell is a label that holds a key's own value.
type keyCell struct {
	spot
	dim   *functions.Dim
	value functions.Value
}

func (s spot) moved(down, across int) spot {
	s.row, s.col = s.row+down, s.col+across
	return s
}

func (s spot) entry() *entry {
	rows := &s.sheet.rows
	*rows = append(*rows, make([][]entry, max(0, s.row-len(*rows)))...)
	row := &(*rows)[s.row-1]
	*row = append(*row, make([]entry, max(0, s.col-len(*row)))...)
	return &(*row)[s.col-1]
}

func (s spot) put(e entry) { *s.entry() = e }

func (s spot) name(anchored bool) string { return string(s.appendName(make([]byte, 0, 16), anchored)) }

func (s spot) appendName(name []byte, anchored bool) []byte {
	if anchored {
		name = append(name, '$')
	}
	start := len(name)
	for col := s.col; col > 0; col = (col - 1) / 26 {
		name = append(name, byte('A'+(col-1)%26))
	}
	slices.Reverse(name[start:])
	if anchored {
		name = append(name, '$')
	}
	return strconv.AppendInt(name, int64(s.row), 10)
}

// A reference carries its sheet's number between marks, so that one text serves on any
// sheet. No text in a formula holds a control character.
const sheetMark, workingsMark = "\x01", "\x02"

func (s spot) address(anchored bool) string {
	address := make([]byte, 0, 24)
	if s.working {
		address = append(address, workingsMark...)
	}
	address = append(strconv.AppendInt(append(address, sheetMark...), int64(s.sheet.number), 10), sheetMark...)
	return string(s.appendName(address, anchored))
}

// resolve returns a formula as it is written on this sheet.
func (s *sheet) resolve(formula string) string {
	parts := strings.Split(strings.ReplaceAll(formula, workingsMark, ""), sheetMark)
	for i := 1; i < len(parts); i += 2 {
		number, _ := strconv.Atoi(parts[i])
		if parts[i] = ""; number != s.number {
			parts[i] = s.book.sheets[number].prefix()
		}
	}
	return strings.Join(parts, "")
}

// prefix returns the sheet's name as a reference begins with it.
func (s *sheet) prefix() string {
	plain := !strings.ContainsFunc(s.name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && r != '_' })
	if plain && len(s.name) > len("FALSE") {
		return s.name + "!"
	}
	return "'" + strings.ReplaceAll(s.name, "'", "''") + "'!"
}

// addRow returns the first cell of a new last row.
func (s *sheet) addRow() spot {
	s.rows = append(s.rows, nil)
	return spot{sheet: s, row: len(s.rows), col: 1}
}

func (s *sheet) skip() { s.addRow() }

// startBlock leaves a blank row, after which a printed page may break.
func (s *sheet) startBlock() {
	if len(s.rows) > 0 && len(s.rows[len(s.rows)-1]) > 0 {
		s.skip()
	}
	s.blocks = append(s.blocks, len(s.rows)+1)
}

// line adds prose across the page. No row is tall enough for a very long paragraph, so it takes several.
func (s *sheet) line(l look, prose string) {
	const longestParagraph = 1200
	for _, part := range words.Wrap(words.OneLine(prose), longestParagraph) {
		s.addRow().put(text(part, l).spanning(toEdge))
	}
}

// addSheet adds a sheet with a title, under the nearest name to wanted that Excel allows.
func (b *book) addSheet(wanted, title string, stub int) *sheet {
	s := &sheet{book: b, number: len(b.sheets), name: b.freeName(wanted), title: words.OneLine(title), stub: stub}
	b.sheets = append(b.sheets, s)
	s.line(lookTitle, title)
	filing := b.result.Program.Filing
	if subtitle := cmp.Or(filing.Title, filing.ID); subtitle != title {
		s.line(lookSubtitle, subtitle)
	}
	s.frozenRows = len(s.rows)
	s.skip()
	return s
}

func (b *book) freeName(wanted string) string {
	const longest = 31
	wanted = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || !unicode.IsGraphic(r) {
			return '-'
		}
		return r
	}, unescapable(words.OneLine(wanted), "-$1"))
	for copies := 1; ; copies++ {
		suffix, runes := "", []rune(wanted)
		if copies > 1 {
			suffix = " (" + strconv.Itoa(copies) + ")"
		}
		for len(utf16.Encode(runes))+len(suffix) > longest {
			runes = runes[:len(runes)-1]
		}
		name := cmp.Or(strings.Trim(string(runes), "' "), "Sheet") + suffix
		// Excel keeps History for itself.
		if !strings.EqualFold(name, "History") && all(b.sheets, func(s *sheet) bool { return !strings.EqualFold(s.name, name) }) {
			return name
		}
	}
}
