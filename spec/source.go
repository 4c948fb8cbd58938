package spec

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
)

// source is the decoded text of one HCL file.
type source struct {
	path, text string
	layer      int
	lineStarts []int
}

func newSource(path, text string) *source {
	s := &source{path: path, text: text, lineStarts: []int{0}}
	for i := range len(text) {
		if text[i] == '\n' {
			s.lineStarts = append(s.lineStarts, i+1)
		}
	}
	return s
}

// place returns the place of the bytes from start to end, as far as they are on one line.
func (s *source) place(start, end int) Place {
	const longestCounted = 2000 // keeps a file that is one huge line linear
	start = min(start, len(s.text))
	line := sort.SearchInts(s.lineStarts, start+1)
	from, to := s.lineStarts[line-1], len(s.text)
	if line < len(s.lineStarts) {
		to = s.lineStarts[line] - 1
	}
	end = max(start, min(end, to))
	place := Place{File: s.path, Line: line, Column: start - from + 1, Width: end - start, Source: s.text[from:to]}
	if end-from < longestCounted {
		place.Column = utf8.RuneCountInString(s.text[from:start]) + 1
		place.Width = utf8.RuneCountInString(s.text[start:end])
	}
	return place
}

func (s *source) placeOf(r hcl.Range) Place { return s.place(r.Start.Byte, r.End.Byte) }

func (s *source) textOf(r hcl.Range) string { return s.text[r.Start.Byte:r.End.Byte] }

// Formula is the text of a formula, and where it stands.
type Formula struct {
	Text  string
	Place Place

	source     *source
	start, end int
}

func (s *source) formula(text string, r hcl.Range) *Formula {
	start := r.Start.Byte
	if written := s.textOf(r); strings.HasPrefix(written, "<<") {
		body := written[strings.IndexByte(written, '\n')+1:]
		start = r.End.Byte - len(strings.TrimLeft(body, " \t\n"))
	} else if strings.HasPrefix(written, `"`) {
		start++
	}
	f := &Formula{Text: strings.TrimSpace(text), source: s, start: start, end: r.End.Byte}
	f.Place = s.place(start, start+len(f.Text))
	return f
}

// PlaceOf returns the place of the characters of Text that stand from one offset up to another.
func (f *Formula) PlaceOf(from, to int) Place {
	if f.source == nil {
		return f.Place
	}
	// The file has escapes and indentation that Text lacks, so match character by character.
	next, start, end, offset := f.start, -1, f.start, 0
	for _, r := range f.Text {
		if offset >= to && start >= 0 {
			break
		}
		if skip := strings.IndexRune(f.source.text[next:f.end], r); skip >= 0 && !unicode.IsSpace(r) {
			if offset >= from && start < 0 {
				start = next + skip
			}
			next += skip + utf8.RuneLen(r)
			end = next
		}
		offset++
	}
	if start < 0 {
		start = end
	}
	return f.source.place(start, end)
}
