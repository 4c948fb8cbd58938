package tabular

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// piece is a cell of a line that is split at spaces, and the character positions that it covers.
type piece struct {
	text       string
	start, end int
}

func texts(pieces []piece) []string {
	cells := make([]string, len(pieces))
	for i, p := range pieces {
		cells[i] = p.text
	}
	return cells
}

var (
	unspaced     = regexp.MustCompile(`"[^"]*"|[^ \t]+`)
	figurePrefix = regexp.MustCompile(`^[-+\x{2212}(]?\\?[$€£]\(?$|^[+(]$`)
)

// splitAtSpaces splits a line pasted from a PDF. It keeps "$ 30,167", "- 6.3%", "15 MONTHS" and
// "September 30, 2019" whole, and in a row of figures also words that stand one space apart.
func splitAtSpaces(line string) []piece {
	var pieces []piece
	position, counted := 0, 0
	for _, at := range unspaced.FindAllStringIndex(line, maxColumns+1) {
		start := position + utf8.RuneCountInString(line[counted:at[0]])
		position, counted = start+utf8.RuneCountInString(line[at[0]:at[1]]), at[1]
		pieces = append(pieces, piece{clean(strings.Trim(line[at[0]:at[1]], `"`)), start, position})
	}
	pieces = joinPieces(pieces, 3, func(p []piece) bool {
		return p[2].start-p[1].end == 1 && p[1].start-p[0].end == 1 && len(p[2].text) == 4 && parseDate(strings.Join(texts(p), " ")).valid()
	})
	pieces = joinPieces(pieces, 2, func(p []piece) bool {
		a, b, adjacent := p[0].text, p[1].text, p[1].start-p[0].end == 1
		return figurePrefix.MatchString(a) && (isFigure(b) || isDash(b)) ||
			adjacent && (isDash(a) && strings.HasSuffix(b, "%") || isFigure(a) && (b == "%" || isAgeUnit(fold(b))))
	})
	spacedWidely := strings.Contains(trim(line), "  ")
	if !spacedWidely && !slices.ContainsFunc(pieces, func(p piece) bool { return isFigure(p.text) || isAge(p.text) }) {
		return pieces
	}
	return joinPieces(pieces, 2, func(p []piece) bool {
		return p[1].start-p[0].end == 1 && isLabel(p[0].text) && isLabel(p[1].text)
	})
}

func isAge(text string) bool {
	number, unit, _ := strings.Cut(text, " ")
	return isFigure(number) && isAgeUnit(fold(unit))
}

func isLabel(text string) bool { return isWord(text) && !isAge(text) }

// joinPieces makes one piece of every run of n that belongs together.
func joinPieces(pieces []piece, n int, together func([]piece) bool) []piece {
	var joined []piece
	for _, p := range pieces {
		joined = append(joined, p)
		if first := len(joined) - n; first >= 0 && together(joined[first:]) {
			run := joined[first:]
			joined = append(joined[:first], piece{strings.Join(texts(run), " "), run[0].start, p.end})
		}
	}
	return joined
}

// tabulate rewrites text that is split at spaces with tabs, line for line. It returns the line of any fault.
func tabulate(text []byte, source *Source) (_ []byte, line int, _ *Error) {
	decoded, err := DecodeText(text)
	if err != nil {
		return nil, 0, notText()
	}
	lines := strings.Split(string(decoded), "\n")
	rows := make([][]piece, len(lines))
	var body []int // the lines whose cells, but for a label, are figures
	var widest []piece
	for i, text := range lines {
		if rows[i] = splitAtSpaces(text); isBodyRow(rows[i]) {
			body = append(body, i)
			if len(rows[i]) > len(widest) {
				widest = rows[i]
			}
		}
	}
	// A title such as "EXHIBIT 1" is short, and no row of figures follows it.
	for len(body) > 1 && body[1] > body[0]+1 && len(rows[body[0]]) < len(widest) && isLabel(rows[body[0]][0].text) {
		body = body[1:]
	}
	if len(body) > 0 && len(source.Headings) == 0 {
		regroupHeadings(rows[:body[0]], len(widest), newExpected(source.Expect))
	}
	cells := make([][]string, len(rows))
	for i, pieces := range rows {
		cells[i] = texts(pieces)
		if footnoteMark.MatchString(trim(lines[i])) && !isBodyRow(pieces) {
			cells[i] = []string{trim(lines[i])}
		}
	}
	narrowest := len(widest)
	for _, i := range body {
		if aligned := lineUp(rows[i], widest); aligned != nil && strings.Contains(lines[i], "  ") {
			cells[i] = aligned
			continue
		}
		if len(rows[i]) > narrowest {
			return nil, i + 1, problem("Put tabs or commas between the cells, or write NA in each gap.",
				"a row above this one has fewer cells, and spaces do not show which of its cells are blank")
		}
		narrowest = len(rows[i])
	}
	var out []byte
	for _, row := range cells {
		for i, cell := range row {
			out = appendCell(out, cell, min(i, 1))
		}
		out = append(out, '\n')
	}
	return out, 0, nil
}

func isBodyRow(pieces []piece) bool {
	return len(pieces) > 1 && !isLabel(pieces[len(pieces)-1].text) && !isAge(pieces[len(pieces)-1].text) &&
		slices.ContainsFunc(pieces, func(p piece) bool { return isFigure(p.text) }) && !footnoteMark.MatchString(pieces[0].text+" x")
}

// regroupHeadings joins "Earned" and "Premium" in the lines above the figures where the spec expects that heading.
func regroupHeadings(rows [][]piece, width int, expect expected) {
	for i := range rows {
		for n := 5; n >= 2 && len(rows[i]) > width; n-- {
			rows[i] = joinPieces(rows[i], n, func(p []piece) bool { return expect.has(strings.Join(texts(p), " ")) })
		}
	}
}

// lineUp puts each cell under the cell of the widest row that it overlaps. It returns nil if they do not line up.
func lineUp(pieces, widest []piece) []string {
	cells := make([]string, len(widest))
	column := 0
	for _, p := range pieces {
		for column < len(widest) && widest[column].end <= p.start {
			column++
		}
		if column == len(widest) || p.end <= widest[column].start || column+1 < len(widest) && p.end > widest[column+1].start {
			return nil
		}
		cells[column] = p.text
		column++
	}
	return cells
}

// appendCell appends some tabs and then a cell to a line of tab-separated text.
func appendCell(line []byte, cell string, tabs int) []byte {
	for range tabs {
		line = append(line, '\t')
	}
	if strings.ContainsAny(cell, "\t\r\n\x00") {
		cell = strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return r < ' ' }), " ")
	}
	if strings.Contains(cell, `"`) {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return append(line, cell...)
}
