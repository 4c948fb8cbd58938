package diff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// Edit is a change to the text of a spec. One edit to a method changes every exhibit that uses it.
type Edit struct {
	Change Kind     `json:"change"`
	Block  string   `json:"block"`
	Names  []string `json:"names"`
	// Attribute is empty where the whole block is added or removed.
	Attribute string `json:"attribute,omitempty"`
	Old       string `json:"old,omitempty"`
	New       string `json:"new,omitempty"`
	At        string `json:"at,omitempty"`

	units []unit
}

// Keys is a change to a dimension's keys.
type Keys struct {
	Dimension string   `json:"dimension"`
	Change    Kind     `json:"change"`
	OnlyOld   []string `json:"only_old"`
	OnlyNew   []string `json:"only_new"`
	Reordered bool     `json:"reordered"`

	// periods marks a dimension of years or dates that both sides have.
	periods bool
}

// editKey is what edits that are listed as one have in common.
type editKey struct {
	section                        section
	block, attribute, old, new, at string
	column                         string
}

type editor struct {
	*Report
	listed map[editKey]*Edit
}

func (r *Report) compareBlocks() {
	e := editor{r, map[editKey]*Edit{}}
	oneSided := map[string]bool{}
	for _, p := range pairUp(blocksOf(r.old), blocksOf(r.new), (*block).identity) {
		if p.kind() == Changed {
			e.compareFacts(p)
			continue
		}
		if oneSided[p.name] = true; !oneSided[p.latest().parent] {
			e.listWhole(p)
		}
	}
}

func (e editor) listWhole(p pair[block]) {
	b, text := p.latest(), ""
	if at := slices.IndexFunc(b.facts, func(f *fact) bool { return f.attribute == "formula" || f.attribute == "title" }); at >= 0 {
		text = b.facts[at].text
	}
	if p.new != nil {
		e.list(b.listedIn, b, Edit{Change: Added, New: text, At: e.new.at(b.place)})
	} else {
		e.list(b.listedIn, b, Edit{Change: Removed, Old: text, At: e.old.at(b.place)})
	}
}

func (e editor) compareFacts(blocks pair[block]) {
	for _, p := range pairUp(blocks.old.facts, blocks.new.facts, func(f *fact) string { return f.attribute }) {
		if p.kind() == Changed && p.old.same(p.new) {
			continue
		}
		edit := Edit{Change: Changed, Attribute: p.name, At: e.new.at(blocks.new.place)}
		if p.old != nil {
			edit.Old = p.old.text
		}
		if p.new != nil {
			if edit.New = p.new.text; p.new.formula != nil {
				edit.At = e.new.at(p.new.formula.Place)
			}
		}
		e.list(p.latest().section, blocks.new, edit)
	}
}

func (e editor) list(in section, b *block, edit Edit) {
	list := map[section]*[]*Edit{inMethod: &e.Method, inScenarios: &e.Scenarios, inWording: &e.Wording}[in]
	if list == nil {
		return
	}
	key := editKey{in, b.kind, edit.Attribute, edit.Old, edit.New, edit.At, b.name[strings.IndexByte(b.name, '.')+1:]}
	if e.listed[key] == nil {
		edit.Block = b.kind
		e.listed[key], *list = &edit, append(*list, &edit)
	}
	listed := e.listed[key]
	listed.Names, listed.units = append(listed.Names, b.name), append(listed.units, b.unit)
}

func (r *Report) compareKeys() {
	for _, p := range pairUp(r.old.Dims, r.new.Dims, func(d *functions.Dim) string { return d.Name }) {
		before, after := cmp.Or(p.old, &functions.Dim{}), cmp.Or(p.new, &functions.Dim{})
		keys := &Keys{Dimension: p.name, Change: p.kind(), OnlyOld: []string{}, OnlyNew: []string{}}
		keys.periods = p.kind() == Changed && holdsPeriods(after)
		last := -1
		for _, key := range alignKeys(before, after) {
			switch {
			case key.new < 0:
				keys.OnlyOld = append(keys.OnlyOld, before.Key(key.old).String())
			case key.old < 0:
				keys.OnlyNew = append(keys.OnlyNew, after.Key(key.new).String())
			default:
				// Keys that stand as a file happened to list them have no order to change.
				keys.Reordered = keys.Reordered || key.old < last && !before.Unordered && !after.Unordered
				last = key.old
				r.compareKeyLabels(before, after, key)
			}
		}
		if len(keys.OnlyOld)+len(keys.OnlyNew) > 0 || keys.Reordered {
			r.Keys = append(r.Keys, keys)
		}
	}
}

func holdsPeriods(d *functions.Dim) bool {
	isYear := func(x float64) bool { return x == math.Trunc(x) && x >= 1900 && x <= 2200 }
	return d.Kind == functions.Date || d.Kind == functions.Number && !slices.ContainsFunc(d.Keys().Cells, func(x float64) bool { return !isYear(x) })
}

func (r *Report) compareKeyLabels(before, after *functions.Dim, key aligned) {
	labelled := func(d *functions.Dim, position int) bool {
		return d.KeyLabel(position) != d.Format.Display(d.Key(position))
	}
	if was, is := before.KeyLabel(key.old), after.KeyLabel(key.new); was != is && (labelled(before, key.old) || labelled(after, key.new)) {
		r.Wording = append(r.Wording, &Edit{
			Change: Changed, Block: "dimension", Names: []string{after.Name}, Attribute: "label of " + after.Key(key.new).String(), Old: was, New: is,
		})
	}
}
