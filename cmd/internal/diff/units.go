package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// unit is the least part of a filing that can be taken from one side or the other.
type unit struct {
	kind unitKind
	name string
}

type unitKind uint8

const (
	noUnit unitKind = iota // a check, which moves no figure
	functionUnit
	exhibitUnit // one that is on one side only
	argumentUnit
	columnUnit
	dimensionUnit
	inputUnit
	tableUnit
	// cellsUnit is an input or a table's column whose new values can be set in the old filing.
	cellsUnit
	overrideUnit
)

// change is some units that go together, and the words for them.
type change struct {
	units []unit
	names []string
	// kind is Added or Removed if all its units are. Such a change is told with the one that needs it.
	kind Kind
}

// changeList gathers the changes that a figure depends on, joining those that share a unit.
type changeList struct {
	*Report
	needs   *needs
	changes []*change
	// cells are the settings that each cellsUnit stands for.
	cells map[unit][]interpreter.Setting
}

func (l *changeList) add(name string, kind Kind, units ...unit) {
	if units = slices.DeleteFunc(slices.Clone(units), func(u unit) bool { return !l.needs.unit(u) }); len(units) == 0 {
		return
	}
	joined, at := &change{kind: kind}, -1
	for i, c := range l.changes {
		if slices.ContainsFunc(c.units, func(u unit) bool { return slices.Contains(units, u) }) {
			joined.units, joined.names = append(joined.units, c.units...), append(joined.names, c.names...)
			if l.changes[i] = nil; c.kind != kind {
				joined.kind = Changed
			}
			if at < 0 {
				at = i
			}
		}
	}
	if joined.units = append(joined.units, units...); !slices.Contains(joined.names, name) {
		joined.names = append(joined.names, name)
	}
	if at < 0 {
		l.changes = append(l.changes, joined)
	} else {
		l.changes[at] = joined
	}
	l.changes = slices.DeleteFunc(l.changes, func(c *change) bool { return c == nil })
}

// changesFor lists the changes in the order of the report.
func (r *Report) changesFor(needs *needs) *changeList {
	l := &changeList{Report: r, needs: needs, cells: map[unit][]interpreter.Setting{}}
	for _, edit := range r.Method {
		needed := *edit
		needed.Names = nil
		for i, u := range edit.units {
			if needs.unit(u) {
				needed.Names = append(needed.Names, edit.Names[i])
			}
		}
		l.add(needed.title(), edit.Change, edit.units...)
	}
	for _, keys := range r.Keys {
		l.addKeys(keys)
	}
	for _, values := range r.Assumptions {
		l.addGiven(values, []*Values{values}, unit{inputUnit, values.Name})
	}
	for _, values := range r.Selections {
		l.addOverrides(values)
	}
	for _, values := range r.Data {
		table := values.nodes.latest().Table.Spec.Name
		others := slices.DeleteFunc(slices.Clone(r.Data), func(v *Values) bool { return v.nodes.latest().Table.Spec.Name != table })
		l.addGiven(values, others, unit{tableUnit, table})
	}
	for _, records := range r.Records {
		l.add(records.title(), records.Change, unit{tableUnit, records.Table})
	}
	return l
}

// addKeys makes one change of a dimension and all the inputs and tables over it. Some of
// them might run on their own, but five years of premium beside six of losses mean nothing.
func (l *changeList) addKeys(keys *Keys) {
	if !l.needs.dims[keys.Dimension] {
		return
	}
	units := []unit{{dimensionUnit, keys.Dimension}}
	over := func(dims []*functions.Dim) bool {
		return slices.ContainsFunc(dims, func(d *functions.Dim) bool { return d.Name == keys.Dimension })
	}
	for _, s := range []*side{l.old, l.new} {
		for _, n := range s.Inputs {
			if over(n.Dims) {
				units = append(units, unit{inputUnit, n.Name})
			}
		}
		for _, t := range s.Tables {
			if over(t.Dims) {
				units = append(units, unit{tableUnit, t.Spec.Name})
			}
		}
	}
	// Experience, trend and origin years are dimensions of their own, but they roll forward together.
	for _, other := range l.Keys {
		if keys.periods && other.periods {
			units = append(units, unit{dimensionUnit, other.Dimension})
		}
	}
	l.add(keys.title(), keys.Change, units...)
}

// addGiven sets an input's or a column's cells where it can, which parts the columns of one
// file and saves reading the data again. block is its block, and beside all that changed in it.
func (l *changeList) addGiven(values *Values, beside []*Values, block unit) {
	taken := slices.ContainsFunc(l.changes, func(c *change) bool { return slices.Contains(c.units, block) })
	switch {
	case !l.needs.nodes[values.Name] && !l.needs.all:
	case taken || slices.ContainsFunc(beside, func(v *Values) bool { return !l.settable(v) }):
		l.add(values.title(), values.Change, block)
	default:
		u := unit{cellsUnit, values.Name}
		for cell := range alignCells(values.nodes) {
			after := interpreter.Cell{Node: values.nodes.new, Index: cell.new}
			if value := l.new.Result.Computed(after); value != l.old.Result.Computed(interpreter.Cell{Node: values.nodes.old, Index: cell.old}) {
				l.cells[u] = append(l.cells[u], interpreter.Setting{Address: after.String(), Value: value.String()})
			}
		}
		l.add(values.title(), Changed, u)
	}
}

func (l *changeList) settable(values *Values) bool {
	const mostSet = 10_000
	p := values.nodes
	return sameDimensions(p) && values.Count <= mostSet && p.old.Kind == p.new.Kind && p.new.Kind != functions.Text &&
		!l.old.overridden[p.old] && !l.new.overridden[p.new] && len(l.changedDims(p.new)) == 0
}

func (l *changeList) changedDims(n *interpreter.Node) (units []unit) {
	for _, keys := range l.Keys {
		if dimIndex(n, keys.Dimension) >= 0 {
			units = append(units, unit{dimensionUnit, keys.Dimension})
		}
	}
	return units
}

// addOverrides makes a change of each setting, and of each block of selections.
func (l *changeList) addOverrides(values *Values) {
	p := values.nodes
	if !l.needs.nodes[p.name] && !l.needs.all {
		return
	}
	overrides := pairUp(l.old.inEffect(p.old), l.new.inEffect(p.new), (*interpreter.Override).Address)
	// Where a whole value and some of its cells are both given, one may only stand in for the other.
	nested := slices.ContainsFunc(overrides, func(o pair[interpreter.Override]) bool {
		return strings.Count(o.name, ",") != strings.Count(overrides[0].name, ",") || (o.name == p.name) != (overrides[0].name == p.name)
	})
	groups, order := map[string][]pair[interpreter.Override]{}, []string{}
	for _, o := range overrides {
		if o.kind() == Changed && o.old.Value == o.new.Value {
			continue
		}
		key := ""
		if !nested {
			key = cmp.Or(o.latest().Reason, o.name)
		}
		if groups[key] == nil {
			order = append(order, key)
		}
		groups[key] = append(groups[key], o)
	}
	for _, key := range order {
		var units []unit
		for _, o := range groups[key] {
			units = append(append(units, unit{overrideUnit, o.name}), l.prerequisites(p, o)...)
		}
		l.add(overrideTitle(values, groups[key]), Changed, units...)
	}
}

// prerequisites returns the keys or the block without which an override's address means nothing.
func (l *changeList) prerequisites(p pair[interpreter.Node], o pair[interpreter.Override]) []unit {
	n, other := p.latest(), l.old
	if o.new == nil {
		other = l.new
	}
	switch {
	case o.kind() == Changed || grid.OverRecords(n):
		return nil
	case p.kind() != Changed && n.Exhibit != nil:
		return []unit{{columnUnit, strings.TrimSuffix(n.Name, ".total")}}
	}
	if _, err := other.Cells(o.name); err != nil {
		return l.changedDims(n)
	}
	return nil
}

// inEffect returns the overrides of a node that give some cell its value, the lowest rank first.
func (s *side) inEffect(n *interpreter.Node) []*interpreter.Override {
	if !s.overridden[n] {
		return nil
	}
	used := map[*interpreter.Override]bool{}
	for index := range n.Size() {
		if o := s.Result.Override(interpreter.Cell{Node: n, Index: index}); o != nil {
			used[o] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(s.Result.Overrides), func(o *interpreter.Override) bool { return !used[o] })
}
