package tabular

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
)

// span is a cell's place in a scanner's text.
type span struct{ start, end int32 }

// scanner splits whole rows of delimited text into cells without copying them.
// encoding/csv allocates for every row, and is several times too slow for a book of claims.
type scanner struct {
	// text holds the rows up to end. Cells that had to be rewritten are appended after that.
	text      []byte
	pos, end  int
	delimiter byte
	// line counts the line ends passed.
	line int
	// marks has a bit for each byte of the rows, set for a delimiter, a line end, and the end of the text.
	marks []byte
}

func newScanner(text []byte, delimiter byte) *scanner {
	return &scanner{text: slices.Clip(text), end: len(text), delimiter: delimiter}
}

func (s *scanner) more() bool { return s.pos < s.end }

func (s *scanner) cell(at span) []byte { return s.text[at.start:at.end] }

// cleaned returns a cell as UTF-8 with nothing around it.
func (s *scanner) cleaned(at span) string { return clean(decode(s.cell(at))) }

// keep adds a rewritten cell to the text.
func (s *scanner) keep(cell string) span {
	start := len(s.text)
	s.text = append(s.text, cell...)
	return span{int32(start), int32(len(s.text))}
}

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
	// windowBytes is how much text one load of marks covers, wherever in a byte of marks it starts.
	windowBytes = 56
)

// differs sets the high bit of each byte of a word that is not c.
func differs(word uint64, c byte) uint64 {
	word ^= lowBits * uint64(c)
	return (word&^highBits + (highBits - lowBits)) | word
}

// mark finds everything that may end a cell, eight bytes at a time and with no branch to mispredict.
func (s *scanner) mark() {
	words := s.end / 8
	s.marks = slices.Grow(s.marks[:0], words+8)[:words+8]
	text, delimiter := s.text[:s.end], s.delimiter
	for i, marks := 0, s.marks[:words]; i < len(marks) && len(text) >= 8; i, text = i+1, text[8:] {
		word := binary.LittleEndian.Uint64(text)
		found := highBits &^ (differs(word, delimiter) & differs(word, '\n') & differs(word, '\r'))
		const gatherHighBits = 0x0002040810204081
		marks[i] = byte(found * gatherHighBits >> 56)
	}
	clear(s.marks[words:])
	for pos := words * 8; pos <= s.end; pos++ {
		if pos == s.end || s.text[pos] == delimiter || isLineEnd(s.text[pos]) {
			s.marks[words] |= 1 << (pos % 8)
		}
	}
}

func (s *scanner) window(pos int) uint64 {
	return binary.LittleEndian.Uint64(s.marks[pos>>3:]) >> (pos & 7) & (1<<windowBytes - 1)
}

// row appends the cells of the next row.
func (s *scanner) row(cells []span) ([]span, *Error) {
	if len(s.marks) == 0 {
		s.mark()
	}
	text, pos, delimiter := s.text[:s.end], s.pos, s.delimiter
	base, marks := pos, s.window(pos)
	for {
		start := pos
		if pos < len(text) && text[pos] <= '"' && opensQuote(text[pos:]) {
			cell, next, fault := s.quoted(pos)
			if fault != nil {
				return cells, fault
			}
			cells, pos = append(cells, cell), next
			base, marks = pos, s.window(pos)
		} else {
			for marks == 0 {
				base += windowBytes
				marks = s.window(base)
			}
			pos = base + bits.TrailingZeros64(marks)
			cells = append(cells, span{int32(start), int32(pos)})
		}
		marks &= marks - 1
		if pos >= len(text) || text[pos] != delimiter {
			break
		}
		pos++
	}
	if pos+1 < len(text) && text[pos] == '\r' && text[pos+1] == '\n' {
		pos++
	}
	s.pos = min(pos+1, len(text))
	s.line++
	return cells, nil
}

func (s *scanner) cellEnd(pos int) int {
	for pos < s.end && s.text[pos] != s.delimiter && !isLineEnd(s.text[pos]) {
		pos++
	}
	return pos
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// opensQuote reports whether a cell starts with a quote, perhaps after spaces. A quote elsewhere is an ordinary character.
func opensQuote(cell []byte) bool {
	for _, c := range cell {
		if c != ' ' {
			return c == '"'
		}
	}
	return false
}

// closingQuote returns the index of the first quote from pos on that is not doubled, or -1.
func closingQuote(text []byte, pos int) (index int, doubled bool) {
	for {
		next := bytes.IndexByte(text[pos:], '"')
		if next < 0 {
			return -1, false
		}
		pos += next + 1
		if pos == len(text) || text[pos] != '"' {
			return pos - 1, doubled
		}
		pos, doubled = pos+1, true
	}
}

func unclosedQuote() *Error {
	return problem(`Close the quote. A quote inside a quoted cell is written twice: "a 2"" pipe".`, "a cell opens a quote that does not close")
}

// quoted reads a cell that starts with a quote, and returns the position after it.
func (s *scanner) quoted(start int) (span, int, *Error) {
	open := start
	for s.text[open] != '"' {
		open++
	}
	closing, doubled := closingQuote(s.text[:s.end], open+1)
	if closing < 0 {
		return span{}, 0, unclosedQuote()
	}
	inside, next := s.text[open+1:closing], s.cellEnd(closing+1)
	lines := countLineEnds(inside)
	if next > closing+1 && !isEmpty(s.text[closing+1:next]) {
		// Such as "Big" Store. Across lines it is a stray quote, which would swallow rows.
		if lines > 0 {
			return span{}, 0, unclosedQuote()
		}
		return span{int32(start), int32(next)}, next, nil
	}
	s.line += lines
	if doubled {
		return s.keep(string(bytes.ReplaceAll(inside, []byte(`""`), []byte(`"`)))), next, nil
	}
	return span{int32(open + 1), int32(closing)}, next, nil
}

func countLineEnds(text []byte) int {
	n := 0
	for i, c := range text {
		if c <= '\r' && (c == '\r' || c == '\n' && (i == 0 || text[i-1] != '\r')) {
			n++
		}
	}
	return n
}

// isEmpty reports whether a cell holds nothing but spaces.
func isEmpty(cell []byte) bool {
	return len(cell) == 0 || !isVisible(cell[0]) && trim(decode(cell)) == ""
}

func isVisible(c byte) bool { return ' ' < c && c < 0x7F }

// wholeRows returns the length of the longest run of whole rows that starts text and ends within limit, which
// is less than its length. It follows the same rules for quotes as row, so that rows can be split apart in parallel.
func wholeRows(text []byte, limit int, delimiter byte) int {
	length, outside := 0, 0
	for pos := 0; ; {
		next := bytes.IndexByte(text[pos:limit], '"')
		if next < 0 {
			return max(length, afterLastLineEnd(text, outside, limit))
		}
		open := pos + next
		pos = open + 1
		if before := bytes.TrimRight(text[:open], " "); len(before) > 0 && before[len(before)-1] != delimiter && !isLineEnd(before[len(before)-1]) {
			continue
		}
		length = max(length, afterLastLineEnd(text, outside, open))
		closing, _ := closingQuote(text, pos)
		if closing < 0 || closing >= limit {
			return length
		}
		pos, outside = closing+1, closing+1
	}
}

// afterLastLineEnd returns the position after the last line end in text[from:to], or 0.
func afterLastLineEnd(text []byte, from, to int) int {
	for i := to - 1; i >= from; i-- {
		if text[i] == '\n' || text[i] == '\r' && text[i+1] != '\n' {
			return i + 1
		}
	}
	return 0
}

// lineAt returns the line of text that starts at pos, for a message.
func (s *scanner) lineAt(pos int) string {
	line := s.text[pos:s.end]
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	return shorten(decode(line), 240)
}
