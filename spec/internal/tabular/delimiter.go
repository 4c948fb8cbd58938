package tabular

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

const (
	// noDelimiter stands for a file of one column. The byte occurs in no text.
	noDelimiter = 0
	// layoutRows is how many rows are looked at to find the delimiter and the headings.
	layoutRows = 200
)

func namedDelimiter(name string) (byte, *Error) {
	names := map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "pipe": '|', "space": ' ', "spaces": ' '}
	if delimiter, ok := names[strings.ToLower(name)]; ok {
		return delimiter, nil
	}
	if len(name) == 1 && name != `"` && !isLineEnd(name[0]) && isPunctuation(rune(name[0])) {
		return name[0], nil
	}
	return 0, problem(`Use one character such as "," or ";", or "tab" or "space".`, "delimiter = %s is not a delimiter", quote(name))
}

// sepLine reads the "sep=;" line that tells Excel the delimiter, and returns its length, or 0.
func sepLine(head []byte) (delimiter byte, length int) {
	end := bytes.IndexAny(head, "\r\n")
	line := bytes.TrimPrefix(head[:max(end, 0)], []byte(`"`))
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) || len(bytes.Trim(line[5:], "\",;\t ")) > 0 {
		return 0, 0
	}
	if _, fault := namedDelimiter(string(line[4:5])); fault != nil {
		return 0, 0
	}
	return line[4], end
}

// split rates one way of splitting a file.
type split struct {
	// expected counts the spec's headings in the best row, figures the bytes in cells
	// that are numbers or dates, and rows those with several cells.
	expected, figures, rows int
	// even is true if the first row with several cells has only words, and the next has as many cells.
	even bool
}

func rateSplit(rows []row, expect expected) split {
	var s split
	for i, r := range rows {
		s.expected = max(s.expected, expect.matches(r))
		if len(r.cells) > 1 {
			s.even = s.even || s.rows == 0 && i+1 < len(rows) && len(rows[i+1].cells) == len(r.cells) && !r.hasFigures()
			s.rows++
		}
		for _, cell := range r.cells {
			if isFigure(cell) {
				s.figures += len(cell)
			}
		}
	}
	return s
}

func (s split) beats(other split) bool {
	return slices.Compare([]int{s.expected, s.figures, s.rows}, []int{other.expected, other.figures, other.rows}) > 0
}

// detectDelimiter picks the delimiter that leaves headings and figures whole: commas
// alone prove nothing, for they also stand in 1,234 and in 0,5.
func detectDelimiter(head []byte, source *Source) byte {
	expect := newExpected(source.Expect)
	if isPlainCSV(head, expect) {
		return ','
	}
	lines := scanRows(newScanner(head, noDelimiter), layoutRows, true)
	best, bestSplit := byte(noDelimiter), split{}
	for _, delimiter := range []byte("\t;|,") {
		if bytes.IndexByte(head, delimiter) < 0 {
			continue
		}
		rows := scanRows(newScanner(head, delimiter), layoutRows, true)
		if s := rateSplit(rows, expect); s.rows > 0 && s.beats(bestSplit) {
			best, bestSplit = delimiter, s
		}
	}
	whole := rateSplit(lines, expect)
	if best == noDelimiter || best == ',' && len(source.Headings) < 2 && !commaAmongWords(lines) && whole.beats(bestSplit) {
		best, bestSplit = noDelimiter, whole
	}
	if (best == noDelimiter || best == ',' && !bestSplit.even) && splitsAtSpaces(lines, bestSplit, expect) {
		return ' '
	}
	return best
}

// isPlainCSV spares most files the trial of every delimiter: commas split their first line into headings that are looked for.
func isPlainCSV(head []byte, expect expected) bool {
	line := head[:max(0, bytes.IndexAny(head, "\r\n"))]
	rows := scanRows(newScanner(line, ','), 1, false)
	if len(rows) == 0 || len(rows[0].cells) < 2 || bytes.ContainsAny(line, "\t;|") {
		return false
	}
	matches := expect.matches(rows[0])
	return matches > 1 || matches == 1 && !bytes.ContainsAny(head, "\t;|") && !bytes.Contains(line, []byte(" "))
}

func commaAmongWords(lines []row) bool {
	return slices.ContainsFunc(lines, func(r row) bool {
		return strings.Contains(r.cell(0), ",") && strings.ContainsFunc(r.cell(0), unicode.IsLetter) && !isFigure(r.cell(0))
	})
}

// splitsAtSpaces looks for rows of figures, or for labels and a figure under two headings.
func splitsAtSpaces(lines []row, rival split, expect expected) bool {
	var all, body []row
	tabular := false
	for _, line := range lines {
		pieces := splitAtSpaces(line.cell(0))
		r := row{cells: texts(pieces)}
		if isBodyRow(pieces) {
			headed := len(all) > 0 && len(body) == 0 && len(all[len(all)-1].cells) >= len(r.cells)
			tabular = tabular || headed || r.count(isFigure) > 1
			body = append(body, r)
		}
		all = append(all, r)
	}
	return tabular && rateSplit(body, nil).figures > rival.figures && rateSplit(all, expect).expected >= rival.expected
}
