package tabular

import (
	"regexp"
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
	// width is the most cells that two rows running fill, and first the field of the table's first column.
	width, first int
}

const headingsAdvice = `Name the columns with headings = ["year", "losses"], or give the line of the headings with header_row.`

func findHeader(rows []row, source *Source) (header, *Error) {
	s := headerSearch{rows: rows, expect: newExpected(source.Expect), first: maxColumns}
	for i, r := range rows {
		s.width = max(s.width, min(r.filled(), rows[min(i+1, len(rows)-1)].filled()))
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
		return header{s.withUpperTiers(at), rows[at].line, s.afterOrnaments(at + 1)}, nil
	}
	at = s.likeliest()
	if r := rows[at]; s.expect.matches(r) == 0 && s.isAllFigures(at) && r.hasFigures() {
		return header{}, problem(headingsAdvice, "the table starts with figures, not headings").at(Place{Line: r.line + 1})
	}
	return s.withTiers(at), nil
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
	return header{append(padding, headings...), s.rows[replaced].line, s.afterOrnaments(body)}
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
	for best+2 < len(s.rows) && s.isTitle(best) && slices.ContainsFunc(s.rows[best+2:], row.hasFigures) {
		best++
	}
	most := s.expect.matches(s.rows[best])
	for i, r := range s.rows {
		if most == len(s.expect) {
			break
		}
		if n := s.expect.matches(r); n > most && (r.filled() > 1 || s.width == 1 || most == 0 && !s.rows[best].afterGap && s.isAllFigures(best)) {
			best, most = i, n
		}
	}
	return best
}

func (s *headerSearch) isAllFigures(at int) bool {
	return s.rows[at].count(isWord) == 0 && s.rows[at].cell(s.first) != ""
}

// isTitle recognises a title that commas have split, by the headings that follow it.
func (s *headerSearch) isTitle(at int) bool {
	r, next := s.rows[at], s.rows[at+1]
	if next.count(isWord) < next.filled() || r.cell(s.first) == "" || !s.isWide(next) {
		return false
	}
	if next.filled() > r.filled() {
		return true
	}
	return s.expect.matches(r) == 0 && next.cell(s.first) != "" && (next.afterGap || r.hasFigures() || s.wordsOverFigures(at+1) > 1)
}

// wordsOverFigures counts a row's words that stand in columns with numbers or dates further down.
func (s *headerSearch) wordsOverFigures(at int) int {
	n := 0
	for field, cell := range s.rows[at].cells {
		if isWord(cell) && slices.ContainsFunc(s.rows[at+1:], func(r row) bool { return isFigure(r.cell(field)) }) {
			n++
		}
	}
	return n
}

// withTiers takes a row as the headings, together with the rows below it that go on with them.
func (s *headerSearch) withTiers(at int) header {
	h := header{s.withUpperTiers(at), s.rows[at].line, s.afterOrnaments(at + 1)}
	for h.body < len(s.rows) && s.continues(row{cells: h.headings}, h.body) {
		h.headings, h.body = s.stack(row{cells: h.headings}, s.rows[h.body]), s.afterOrnaments(h.body+1)
	}
	return h
}

var (
	unit = regexp.MustCompile(`(?i)^(\(?(in )?([$€£%#]|usd|dollars|thousands|millions|months|years|count|ratio|[$€£] ?'?000'?s?|'?000'?s|'000)\)?|\('?000\))$`)
	rule = regexp.MustCompile(`^[-=_:+ ]{3,}$`)
)

// afterOrnaments passes over a rule or a row of units below the headings.
func (s *headerSearch) afterOrnaments(at int) int {
	for ; at < len(s.rows); at++ {
		r := s.rows[at]
		units, dashes := r.count(unit.MatchString), r.count(isDash)
		unitsOnly := units+dashes == r.filled() && units > 0
		if r.count(rule.MatchString) < r.filled() && (!unitsOnly || !slices.ContainsFunc(s.rows[at:], row.hasFigures) || r.filled() == 1 && r.cell(s.first) != "") {
			break
		}
	}
	return at
}

// continues reports whether a row goes on with the headings above it, as it does under merged cells.
func (s *headerSearch) continues(upper row, at int) bool {
	lower, below := s.rows[at], s.rows[at+1:]
	if lower.afterGap {
		return false
	}
	corner := lower.cell(s.first)
	if corner != "" && corner == upper.cell(s.first) && upper.filled() < lower.filled() {
		return true
	}
	gaps := false
	for field, cell := range lower.cells {
		above := upper.cell(field)
		if isWord(cell) && above != "" && !s.expect.has(above) && s.expect.has(above+cell) {
			return true
		}
		gaps = gaps || cell != "" && above == "" && field > s.first
	}
	unlabelledData := slices.ContainsFunc(below, func(r row) bool { return r.cell(s.first) == "" && s.isWide(r) && r.hasFigures() })
	return corner == "" && (gaps && !unlabelledData || lower.count(isWord) > 1 && !lower.hasFigures() && s.wordsOverFigures(at) > 0)
}

// withUpperTiers returns a row's headings, helped by the rows just above where they are blank or repeat.
func (s *headerSearch) withUpperTiers(at int) []string {
	headings := s.rows[at].cells
	for ; at > 0 && !s.rows[at].afterGap && (s.rows[at-1].filled() > 1 || s.expect.matches(s.rows[at-1]) > 0); at-- {
		headings = s.stack(s.rows[at-1], row{cells: headings})[:len(headings)]
	}
	return headings
}

// stack makes one row of headings from two. A heading in the upper row reaches rightwards over blanks.
func (s *headerSearch) stack(upper, lower row) []string {
	uses := map[string]int{}
	for _, cell := range lower.cells {
		uses[fold(cell)]++
	}
	headings := make([]string, max(len(upper.cells), len(lower.cells)))
	group := ""
	for field := range headings {
		above, own := upper.cell(field), lower.cell(field)
		if above != "" {
			group = above
		}
		both := strings.TrimSpace(group + " " + own)
		switch {
		case own == "", isWord(own) && s.expect.has(above) && !s.expect.has(own) && !s.expect.has(both) && upper.filled() >= lower.filled():
			headings[field] = above
		case own != above && (uses[fold(own)] > 1 || s.expect.has(both)):
			headings[field] = both
		default:
			headings[field] = own
		}
	}
	return headings
}
