package interpreter

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// eachValue calls visit with each single value in a literal, and the cells it is for.
// order lists the dimensions that the levels of a map or list stand for; without it,
// a map's keys find their own dimension.
func eachValue(p part, order []*functions.Dim, l spec.Literal, visit func(part, spec.Literal) error) error {
	if l.Single() {
		return visit(p, l)
	}
	open := p.open()
	if len(open) == 0 {
		return l.Place.Errorf("%s is a single cell, but is given a list or a map", p).
			Advise(`Give it one value. An input with a value for each key needs over = ["dimension"].`)
	}
	if len(order) > 0 {
		open, order = order[:1], order[1:]
	}
	var faults spec.Diagnostics
	if l.List != nil {
		if len(open) > 1 || open[0].Unordered || len(l.List) != open[0].Len() {
			return l.Place.Errorf("this list of %d does not line up with %s; %s", len(l.List), functions.DimNames(open), open[0].Describe()).
				Advise("Give a value for each key, in the order that the dimension declares, or a map by key.")
		}
		for position, item := range l.List {
			faults.Add(eachValue(p.with(open[0], position), order, item, visit))
		}
	}
	seen := map[string]bool{}
	for _, entry := range l.Map {
		narrowed, err := p.withEntryKey(open, entry.Key)
		if err == nil && seen[narrowed.String()] {
			err = entry.Key.Place.Errorf("duplicate key: %s is given twice", narrowed).Advise("Keep one of the two.")
		}
		if err == nil {
			seen[narrowed.String()] = true
			err = eachValue(narrowed, order, entry.Value, visit)
		}
		faults.Add(err)
	}
	return faults.Err()
}

func (p part) withEntryKey(open []*functions.Dim, key spec.Literal) (part, error) {
	if len(open) > 1 {
		return p.withBareKey(key.Text, key.Place)
	}
	position, found := findKey(open[0], key.Text)
	if !found {
		return p, unknownKey(key.Place, key.Text, open[0])
	}
	return p.with(open[0], position), nil
}

// literalKind returns the kind of the first value in a literal that is not missing.
func literalKind(l spec.Literal) functions.Kind {
	kind := l.Value.Kind
	for _, item := range l.List {
		kind = cmp.Or(kind, literalKind(item))
	}
	for _, entry := range l.Map {
		kind = cmp.Or(kind, literalKind(entry.Value))
	}
	return kind
}

// fillInput gives an input its cells. over is its dimensions in the order written.
func fillInput(n *Node, over []*functions.Dim, value spec.Literal) error {
	n.Kind = cmp.Or(n.Spec.Type, literalKind(value), functions.Number)
	n.given = functions.NewArray(n.Dims, n.Kind)
	type entry struct {
		part  part
		place spec.Place
	}
	var entries []entry
	given := make([]bool, n.Size())
	err := eachValue(wholeOf(n), over, value, func(p part, l spec.Literal) error {
		v, err := l.As(n.Kind)
		setCells(n.given, p, v)
		p.each(func(index int) { given[index] = true })
		entries = append(entries, entry{p, l.Place})
		return err
	})
	n.origin = func(cell int) spec.Place {
		if i := slices.IndexFunc(entries, func(e entry) bool { return e.part.holds(cell) }); i >= 0 {
			return entries[i].place
		}
		return value.Place
	}
	if absent := slices.Index(given, false); err == nil && absent >= 0 && !n.Spec.Sparse {
		return value.Place.Errorf("input %q has no value for %s", n.Name, describeCell(n.Dims, absent)).
			Advise("Add one (null makes it missing), or set sparse = true to leave such cells missing.")
	}
	return err
}
