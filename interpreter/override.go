package interpreter

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// Overrides are the changes that a run makes to a filing. The zero value makes none.
type Overrides struct {
	// Scenarios name scenario blocks. A later one outranks an earlier one.
	Scenarios []string
	// Set outranks them all.
	Set []Setting
}

// Setting gives the cells at an address a value, written as people type it:
// 7.5%, 1,250, 3/1/2021, or "missing".
type Setting struct{ Address, Value string }

// Origin says where an override comes from.
type Origin uint8

// The origins, from the lowest rank up.
const (
	FromSelection Origin = iota
	FromScenario
	FromSetting
)

// Override is one value put in place of some cells of a node.
type Override struct {
	Origin Origin
	Value  functions.Value
	// Reason is a selection's reason, or a scenario's name.
	Reason string
	// Place is where a selection or a scenario gives the value.
	Place spec.Place

	part part
	// layer ranks overrides of one origin.
	layer int
}

// Node returns the node that is overridden.
func (o *Override) Node() *Node { return o.part.node }

// Address returns the address of the cells that are overridden.
func (o *Override) Address() string { return o.part.String() }

// compareRank orders overrides so that the last to apply wins: at one rank, a cell
// beats the whole value.
func compareRank(a, b *Override) int {
	return cmp.Or(cmp.Compare(a.Origin, b.Origin), cmp.Compare(a.layer, b.layer), cmp.Compare(len(b.part.open()), len(a.part.open())))
}

func (c *compiler) resolveSelections() {
	for _, s := range c.Filing.Selections {
		c.selections = append(c.selections, c.overridesOf(s, Override{Origin: FromSelection, Reason: s.Reason, layer: s.Layer})...)
	}
	c.checkOverlaps(c.selections)
	for _, scenario := range c.Filing.Scenarios {
		list := []*Override{}
		for _, s := range scenario.Set {
			list = append(list, c.overridesOf(s, Override{Origin: FromScenario, Reason: scenario.Name})...)
		}
		c.checkOverlaps(list)
		c.scenarios[scenario.Name] = list
	}
}

// overridesOf returns an override like model for each value that a selection gives.
func (c *compiler) overridesOf(s *spec.Selection, model Override) (list []*Override) {
	holder, _, _ := strings.Cut(s.Address.Name, ".")
	if m := c.global.names[holder]; m != nil && m.members != nil && m.members.table != nil && m.members.table.broken {
		return nil
	}
	if n := c.addressable[s.Address.Name]; n != nil && n.broken {
		return nil
	}
	target, err := c.resolveAddress(s.Address)
	if err == nil {
		err = eachValue(target, nil, s.Value, func(p part, l spec.Literal) error {
			o := model
			o.part, o.Place = p, l.Place
			list = append(list, &o)
			var err error
			o.Value, err = l.As(p.node.Kind)
			return err
		})
	}
	c.faults.Add(err)
	return list
}

// checkOverlaps reports two overrides of one cell, of which neither outranks the other.
func (c *compiler) checkOverlaps(list []*Override) {
	byNode := map[*Node][]*Override{}
	for _, o := range list {
		for _, other := range byNode[o.Node()] {
			if overlap(o.part, other.part) && compareRank(o, other) == 0 {
				c.faults.Add(o.Place.Errorf("%s is given a value here, and %s another at %s", o.Address(), other.Address(), other.Place).
					Advise("Keep one of the two."))
				break
			}
		}
		byNode[o.Node()] = append(byNode[o.Node()], o)
	}
}

func overlap(a, b part) bool {
	for i, position := range a.positions {
		if position != anyKey && b.positions[i] != anyKey && position != b.positions[i] {
			return false
		}
	}
	return true
}

// inForce returns the overrides of a run, each after those that it outranks.
func (p *Program) inForce(overrides Overrides) ([]*Override, error) {
	list := slices.Clone(p.selections)
	var faults spec.Diagnostics
	for layer, name := range overrides.Scenarios {
		scenario, found := p.scenarios[name]
		if !found {
			faults.Add(spec.Place{}.Errorf("there is no scenario %q", name).Advise("Declare it: scenario %q { set = { ... } }.", name).
				Suggest(name, slices.Collect(maps.Keys(p.scenarios))))
		}
		for _, o := range scenario {
			ranked := *o
			ranked.layer = layer
			list = append(list, &ranked)
		}
	}
	for _, setting := range overrides.Set {
		o, err := p.overrideOf(setting)
		faults.Add(err)
		list = append(list, o)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(list, compareRank)
	return list, nil
}

func (p *Program) overrideOf(setting Setting) (*Override, error) {
	address, err := spec.ParseAddress(setting.Address)
	if err != nil {
		return nil, err
	}
	o := &Override{Origin: FromSetting}
	if o.part, err = p.resolveAddress(address); err != nil {
		return nil, err
	}
	text := strings.TrimSpace(setting.Value)
	switch text {
	case "missing", "null":
		return o, nil
	case "":
		return nil, spec.Place{}.Errorf("%s is set to nothing", address).Advise("Give it a value, or the word missing.")
	}
	if o.Value, err = spec.ParseValue(text, o.Node().Kind); err != nil {
		return nil, spec.Place{}.Errorf("cannot set %s: %v", address, err).Advise("Give it a %s, or the word missing.", o.Node().Kind)
	}
	return o, nil
}

// apply writes the override into the cells of a that within also names.
func (o *Override) apply(a *functions.Array, within part) {
	if overlap(o.part, within) {
		both := part{o.Node(), slices.Clone(o.part.positions)}
		for i, position := range within.positions {
			both.positions[i] = max(both.positions[i], position)
		}
		setCells(a, both, o.Value)
	}
}

func setCells(a *functions.Array, p part, value functions.Value) {
	if first, found := p.first(); found {
		a.Set(first.Index, value)
		p.each(func(index int) { a.Cells[index] = a.Cells[first.Index] })
	}
}
