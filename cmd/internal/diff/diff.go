// Package diff says how two evaluated filings differ, and which change moved a figure by how much.
package diff

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Side is one of the two filings.
type Side struct {
	Name   string
	Result *interpreter.Result
	// Locate, if not nil, turns the paths in a text into those that the user knows.
	Locate func(text string) string
}

// Options say how much a report lists. Its counts are always complete.
type Options struct {
	// Cells is the most that are listed of one value, and Records of one side of a table.
	Cells, Records int
}

// Kind says on which sides something is.
type Kind string

// The kinds of change.
const (
	Changed Kind = "changed"
	Added   Kind = "added"
	Removed Kind = "removed"
)

func kindOf(inOld, inNew bool) Kind {
	switch {
	case !inOld:
		return Added
	case !inNew:
		return Removed
	}
	return Changed
}

// Report is all that differs, in the form that --format json prints.
type Report struct {
	Old         Title        `json:"old"`
	New         Title        `json:"new"`
	Differ      bool         `json:"differ"`
	Method      []*Edit      `json:"method"`
	Keys        []*Keys      `json:"keys"`
	Assumptions []*Values    `json:"assumptions"`
	Selections  []*Values    `json:"selections"`
	Scenarios   []*Edit      `json:"scenarios"`
	Data        []*Values    `json:"data"`
	Records     []*Records   `json:"records"`
	Results     []*Values    `json:"results"`
	Headline    []CellChange `json:"headline"`
	Wording     []*Edit      `json:"wording"`
	Attribution *Attribution `json:"attribution,omitempty"`

	old, new *side
	options  Options
}

// Title names a side, and the scenarios and settings that are in force on it.
type Title struct {
	Name      string            `json:"name"`
	Overrides []render.Override `json:"overrides"`
}

// side is a Side with its nodes in the order of a report, and by name.
type side struct {
	Side
	*interpreter.Program
	listed     []*interpreter.Node
	byName     map[string]*interpreter.Node
	overridden map[*interpreter.Node]bool
}

func newSide(given Side) *side {
	s := &side{Side: given, Program: given.Result.Program, byName: map[string]*interpreter.Node{}, overridden: map[*interpreter.Node]bool{}}
	s.listed = slices.Clone(s.Inputs)
	for _, t := range s.Tables {
		s.listed = append(s.listed, t.Nodes...)
	}
	for _, e := range s.Exhibits {
		s.listed = append(s.listed, grid.WithTotals(e.Nodes)...)
	}
	for _, n := range s.listed {
		s.byName[n.Name] = n
	}
	for _, o := range s.Result.Overrides {
		s.overridden[o.Node()] = true
	}
	return s
}

// at returns the file and line of a place.
func (s *side) at(place spec.Place) string {
	place.Column = 0
	if s.Locate == nil {
		return place.String()
	}
	return s.Locate(place.String())
}

// Compare lists what differs between an old filing and a new one.
func Compare(before, after Side, options Options) *Report {
	r := &Report{
		Old: Title{before.Name, render.Overrides(before.Result)}, New: Title{after.Name, render.Overrides(after.Result)},
		Method: []*Edit{}, Keys: []*Keys{}, Assumptions: []*Values{}, Selections: []*Values{}, Scenarios: []*Edit{},
		Data: []*Values{}, Records: []*Records{}, Results: []*Values{}, Headline: []CellChange{}, Wording: []*Edit{},
		old: newSide(before), new: newSide(after), options: options,
	}
	r.compareBlocks()
	r.compareKeys()
	for _, p := range pairUp(r.old.listed, r.new.listed, func(n *interpreter.Node) string { return n.Name }) {
		r.compareNodes(p)
	}
	r.compareRecords()
	r.compareHeadline()
	r.Differ = len(r.Method)+len(r.Keys)+len(r.Assumptions)+len(r.Selections)+len(r.Scenarios)+
		len(r.Data)+len(r.Records)+len(r.Results)+len(r.Wording) > 0
	return r
}

// pair is the two things of one name. Either may be nil.
type pair[T any] struct {
	name     string
	old, new *T
}

// pairUp matches two lists by name, in the new order. What only the old list has
// comes after whatever it followed there.
func pairUp[T any](before, after []*T, name func(*T) string) []pair[T] {
	kept := make(map[string]bool, len(after))
	for _, item := range after {
		kept[name(item)] = true
	}
	old, gone, last := map[string]*T{}, map[string][]pair[T]{}, ""
	for _, item := range before {
		if old[name(item)] = item; kept[name(item)] {
			last = name(item)
		} else {
			gone[last] = append(gone[last], pair[T]{name: name(item), old: item})
		}
	}
	pairs := gone[""]
	for _, item := range after {
		pairs = append(append(pairs, pair[T]{name(item), old[name(item)], item}), gone[name(item)]...)
	}
	return pairs
}

func (p pair[T]) kind() Kind { return kindOf(p.old != nil, p.new != nil) }

// latest returns the new thing, or the old one if it was removed.
func (p pair[T]) latest() *T {
	if p.new != nil {
		return p.new
	}
	return p.old
}

// where returns the pair without the sides that fail a test.
func (p pair[T]) where(keep func(*T) bool) pair[T] {
	if p.old != nil && !keep(p.old) {
		p.old = nil
	}
	if p.new != nil && !keep(p.new) {
		p.new = nil
	}
	return p
}
