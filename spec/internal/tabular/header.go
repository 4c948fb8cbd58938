package tabular

import (
	"slices"
	"strings"
)

// expected is the set of headings that the spec looks for.
type expected map[string]bool

func newExpected(headings []string) expected {
	set := expected{}
	for _, heading := range headings {
		set[fold(heading)] = true
	}
	return set
}

func (e expected) has(heading string) bool { return len(e) > 0 && heading != "" && e[fold(heading)] }

func (e expected) matches(r row) int { return r.count(e.has) }

// header is a table's headings, field by field, and where its data starts.
type header struct {
	headings []string
	// line counts from 0, and body is the index of the first row of data.
	line, body int
}

// headerSearch looks for the headings among the first rows of a file.
type headerSearch struct {
	rows   []row
	expect expected
	// width is the most cells that a row fills, and first the field of the table's first column.
	width, first int
}

const headingsAdvice = `Name the columns with headings = ["year", "losses"], or give the line of the headings with header_row.`

func findHeader(rows []row, source *Source) (header, *Error) {
	s := headerSearch{rows: rows, expect: newExpected(source.Expect), first: maxColumns}
	for _, r := range rows {
		s.width = max(s.width, r.filled())
	}
	for _, r := range rows {
		if s.isWide(r) || r.hasFigures() {
			s.first = min(s.first, r.lead())
		}
	}
	at := slices.IndexFunc(rows, func(r row) bool { return r.line+1 == source.HeaderRow })
	switch {
	case len(rows) == 0:
		return header{}, problem("", "the file is empty")
	case source.HeaderRow > 0 && at < 0:
		return header{}, problem("Lines are counted from 1, empty ones too.", "header_row = %d names a line that has no headings", source.HeaderRow)
	case len(source.Headings) > 0:
		return s.named(source.Headings, at), nil
	case at >= 0:
		return s.withUpperTier(at), nil
	}
	at = s.likeliest()
	if r := rows[at]; s.expect.matches(r) == 0 && r.count(isWord) == 0 && r.cell(s.first) != "" && r.hasFigures() {
		return header{}, problem(headingsAdvice, "the table starts with figures, not headings").at(Place{Line: r.line + 1})
	}
	if s.hasLowerTier(at) {
		return header{s.stack(rows[at], rows[at+1]), rows[at].line, at + 2}, nil
	}
	return s.withUpperTier(at), nil
}

// isWide tells a row of the table from a title.
func (s *headerSearch) isWide(r row) bool { return r.filled()*2 > s.width }

// named places the spec's own headings. Titles and broken headings above the first figures are passed over.
func (s *headerSearch) named(headings []string, replaced int) header {
	body := replaced + 1
	if replaced < 0 {
		body = max(0, slices.IndexFunc(s.rows, func(r row) bool { return r.hasFigures() && s.isWide(r) }))
		for body > 0 && !s.rows[body].afterGap && s.couldBeData(s.rows[body-1], s.rows[body]) {
			body--
		}
	}
	// Leading fields are dropped only if there are too many: a triangle's first column may be blank throughout.
	fields := 0
	for _, r := range s.rows[body:] {
		fields = max(fields, len(r.cells))
	}
	padding := make([]string, max(0, min(s.first, fields-len(headings))))
	if replaced < 0 {
		replaced = body
	}
	return header{append(padding, headings...), s.rows[replaced].line, body}
}

// couldBeData is true of a row above the first full one that has figures, or a label and blanks.
func (s *headerSearch) couldBeData(r, below row) bool {
	if r.hasFigures() {
		return true
	}
	for field, cell := range r.cells {
		if isWord(cell) && !isWord(below.cell(field)) {
			return false
		}
	}
	return len(r.cells) > 1 && len(r.cells) == len(below.cells)
}

// likeliest returns the row with most of the expected headings, and otherwise the first that is no title.
func (s *headerSearch) likeliest() int {
	best := slices.IndexFunc(s.rows, func(r row) bool {
		return s.isWide(r) || r.filled() == s.width-1 && r.cell(s.first) == "" && len(r.cells) > 1
	})
	best = max(best, 0)
	for best+2 < len(s.rows) && s.isTitleOf(s.rows[best], s.rows[best+1]) && slices.ContainsFunc(s.rows[best+2:], row.hasFigures) {
		best++
	}
	most := s.expect.matches(s.rows[best])
	for i, r := range s.rows {
		if n := s.expect.matches(r); n > most && (r.filled() > 1 || s.width == 1 || most == 0 && !s.rows[best].afterGap && s.isAllFigures(best)) {
			best, most = i, n
		}
	}
	return best
}

func (s *headerSearch) isAllFigures(at int) bool {
	return s.rows[at].count(isWord) == 0 && s.rows[at].cell(s.first) != ""
}

// isTitleOf recognises a title that commas have split.
func (s *headerSearch) isTitleOf(r, next row) bool {
	return next.count(isWord) == next.filled() && r.cell(s.first) != "" &&
		(next.filled() > r.filled() || next.afterGap && next.filled() == r.filled() && s.expect.matches(r) == 0)
}

// hasLowerTier reports whether the headings go on in the next row, as they do under merged cells.
func (s *headerSearch) hasLowerTier(at int) bool {
	if at+1 >= len(s.rows) || s.rows[at+1].afterGap {
		return false
	}
	upper, lower := s.rows[at], s.rows[at+1]
	corner := lower.cell(s.first)
	if corner != "" && corner == upper.cell(s.first) && upper.filled() < lower.filled() {
		return true
	}
	gaps := false
	for field, cell := range lower.cells {
		if isWord(cell) && upper.cell(field) != "" && !s.expect.has(upper.cell(field)) && s.expect.has(upper.cell(field)+cell) {
			return true
		}
		gaps = gaps || cell != "" && upper.cell(field) == "" && field > s.first
	}
	othersBlank := slices.ContainsFunc(s.rows[at+2:], func(r row) bool { return r.cell(s.first) == "" && s.isWide(r) })
	return corner == "" && gaps && !othersBlank
}

// withUpperTier takes a row as the headings, helped by the row just above where they are blank or repeat.
func (s *headerSearch) withUpperTier(at int) header {
	lower, upper := s.rows[at], row{}
	if at > 0 && !lower.afterGap && (s.rows[at-1].filled() > 1 || s.expect.matches(s.rows[at-1]) > 0) {
		upper = s.rows[at-1]
	}
	return header{s.stack(upper, lower), lower.line, at + 1}
}

// stack makes one row of headings from two. A heading in the upper row reaches rightwards over blanks.
func (s *headerSearch) stack(upper, lower row) []string {
	uses := map[string]int{}
	for _, cell := range lower.cells {
		uses[fold(cell)]++
	}
	headings := make([]string, len(lower.cells))
	if s.isWide(upper) && len(upper.cells) > len(headings) {
		headings = make([]string, len(upper.cells))
	}
	group := ""
	for field := range headings {
		above, own := upper.cell(field), lower.cell(field)
		if above != "" {
			group = above
		}
		both := strings.TrimSpace(group + " " + own)
		switch {
		case own == "":
			headings[field] = above
		case own != above && (uses[fold(own)] > 1 || s.expect.has(both)):
			headings[field] = both
		default:
			headings[field] = own
		}
	}
	return headings
}
