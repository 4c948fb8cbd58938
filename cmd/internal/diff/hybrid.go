package diff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// hybrid is the old filing with some units taken from the new one.
type hybrid struct {
	*changeList
	taken map[unit]bool
}

// evaluator works out one figure in hybrids, and compiles again only when a block has changed.
type evaluator struct {
	*changeList
	address string
	// last is the latest result, and compiled the blocks that it took from the new filing.
	last     *interpreter.Result
	compiled map[unit]bool
	compiles int
	// overrides are those in effect on the nodes that are needed.
	overrides []pair[interpreter.Override]
}

func newEvaluator(l *changeList, address string) *evaluator {
	e := &evaluator{changeList: l, address: address}
	for _, p := range pairUp(l.old.listed, l.new.listed, func(n *interpreter.Node) string { return n.Name }) {
		if l.needs.unit(unit{columnUnit, p.name}) {
			e.overrides = append(e.overrides, pairUp(l.old.inEffect(p.old), l.new.inEffect(p.new), (*interpreter.Override).Address)...)
		}
	}
	return e
}

// figure reports false if the filing does not run with just these changes, or gives no number.
func (e *evaluator) figure(changes []*change) (float64, bool) {
	h, blocks := hybrid{e.changeList, map[unit]bool{}}, map[unit]bool{}
	for _, c := range changes {
		for _, u := range c.units {
			if h.taken[u] = true; u.kind != cellsUnit && u.kind != overrideUnit {
				blocks[u] = true
			}
		}
	}
	var result *interpreter.Result
	var err error
	if e.last != nil && maps.Equal(blocks, e.compiled) {
		result, err = e.last.Rerun(h.settings(e.last.Program, e.overrides))
	} else {
		var program *interpreter.Program
		e.compiles++
		if program, err = interpreter.Compile(h.filing()); err == nil {
			result, err = program.Run(h.settings(program, e.overrides))
		}
	}
	if err != nil {
		return 0, false
	}
	e.last, e.compiled = result, blocks
	value, err := result.Value(e.address)
	return value.Number, err == nil && value.Kind == functions.Number
}

// settings gives the hybrid its changed cells and its selections, so that these need no compiling.
func (h hybrid) settings(program *interpreter.Program, overrides []pair[interpreter.Override]) (all interpreter.Overrides) {
	for u, settings := range h.cells {
		if h.taken[u] {
			all.Set = append(all.Set, settings...)
		}
	}
	exists := map[string]bool{}
	for _, n := range program.Nodes {
		exists[n.Name] = true
	}
	for _, p := range overrides {
		if o := choose(h, p, unit{overrideUnit, p.name}); o != nil && exists[o.Node().Name] {
			all.Set = append(all.Set, interpreter.Setting{Address: p.name, Value: o.Value.String()})
		}
	}
	return all
}

// choose returns the side of a pair that the hybrid has, or nil if it has neither or needs none.
func choose[T any](h hybrid, p pair[T], u unit) *T {
	switch {
	case !h.needs.unit(u):
		return nil
	case h.taken[u]:
		return p.new
	}
	return p.old
}

// mix picks each block of two lists from its side. prefix makes a block's name its unit's.
func mix[T any](h hybrid, kind unitKind, prefix string, before, after []*T, name func(*T) string) (blocks []*T) {
	for _, p := range pairUp(before, after, name) {
		if b := choose(h, p, unit{kind, prefix + p.name}); b != nil {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// filing leaves out checks, charts and layout, none of which moves a figure.
func (h hybrid) filing() *spec.Filing {
	before, after := h.old.Filing, h.new.Filing
	f := &spec.Filing{
		Inputs:    mix(h, inputUnit, "", before.Inputs, after.Inputs, func(i *spec.Input) string { return i.Name }),
		Functions: mix(h, functionUnit, "", before.Functions, after.Functions, func(f *spec.Function) string { return f.Name }),
	}
	for _, p := range pairUp(before.Dimensions, after.Dimensions, func(d *spec.Dimension) string { return d.Name }) {
		if d := h.dimension(p); d != nil {
			f.Dimensions = append(f.Dimensions, d)
		}
	}
	for _, p := range pairUp(before.Tables, after.Tables, func(t *spec.Table) string { return t.Name }) {
		if t := h.table(p); t != nil {
			f.Tables = append(f.Tables, t)
		}
	}
	for _, p := range pairUp(before.Exhibits, after.Exhibits, func(e *spec.Exhibit) string { return e.Name }) {
		if e := h.exhibit(p); e != nil {
			f.Exhibits = append(f.Exhibits, e)
		}
	}
	return f
}

// dimension declares the keys wherever both sides have the same ones and either declares
// them, since the tables that gave them on the other side may be going.
func (h hybrid) dimension(p pair[spec.Dimension]) *spec.Dimension {
	chosen := choose(h, p, unit{dimensionUnit, p.name})
	if chosen == nil || chosen.Keys != nil || p.kind() != Changed || slices.ContainsFunc(h.Keys, func(k *Keys) bool { return k.Dimension == p.name }) {
		return chosen
	}
	d := *chosen
	d.Keys = cmp.Or(p.old.Keys, p.new.Keys)
	return &d
}

func columnName(c *spec.Column) string { return c.Name }

// table takes the file and its columns from one side, and each computed column from its own.
func (h hybrid) table(p pair[spec.Table]) *spec.Table {
	computed := func(t *spec.Table) []*spec.Column {
		return slices.DeleteFunc(slices.Clone(cmp.Or(t, &spec.Table{}).Columns), func(c *spec.Column) bool { return c.Formula == nil })
	}
	columns := mix(h, columnUnit, p.name+".", computed(p.old), computed(p.new), columnName)
	chosen := choose(h, p, unit{tableUnit, p.name})
	if only := p.latest(); p.kind() != Changed && only.Source == "" && len(computed(only)) == len(only.Columns) && !only.Optional {
		// It has no file, so it comes and goes with its columns.
		if chosen = only; len(columns) == 0 {
			return nil
		}
	}
	if chosen == nil {
		return nil
	}
	t := *chosen
	t.Columns = columns
	for _, c := range chosen.Columns {
		switch {
		case t.Column(c.Name) != nil:
		case c.Formula == nil:
			t.Columns = append(t.Columns, c)
		case !h.needs.unit(unit{columnUnit, p.name + "." + c.Name}):
			// It stays, idle, since it may be hiding a column of the file.
			t.Columns = append(t.Columns, &spec.Column{Named: c.Named, Heading: c.Heading, Formula: &spec.Formula{Text: "missing"}})
		}
	}
	return &t
}

func (h hybrid) exhibit(p pair[spec.Exhibit]) *spec.Exhibit {
	if p.kind() != Changed {
		p.old = choose(h, p, unit{exhibitUnit, p.name})
		p.new = p.old
	}
	if p.old == nil || !h.needs.unit(unit{exhibitUnit, p.name}) {
		return nil
	}
	e := &spec.Exhibit{Named: p.new.Named, Params: mix(h, argumentUnit, p.name+".", p.old.Params, p.new.Params, func(p *spec.Param) string { return p.Name })}
	for _, chosen := range mix(h, columnUnit, p.name+".", p.old.Columns, p.new.Columns, columnName) {
		column := *chosen
		if !h.needs.unit(unit{columnUnit, p.name + "." + column.Name + ".total"}) {
			column.Total = nil
		}
		e.Columns = append(e.Columns, &column)
	}
	return e
}
