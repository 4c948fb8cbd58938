package interpreter

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// checkShapes works out the dimensions and kind of every formula, in the order of the graph.
func (c *compiler) checkShapes() {
	selected := map[string]functions.Kind{}
	for _, s := range c.Filing.Selections {
		selected[s.Address.Name] = cmp.Or(selected[s.Address.Name], literalKind(s.Value))
	}
	for _, n := range c.Nodes {
		if n.root == nil || n.broken {
			continue
		}
		holder := n.Dims
		if n.recursion != nil {
			c.guessShape(n, holder)
		}
		if !c.inferShape(n, true) {
			n.broken = true
			continue
		}
		n.Dims = functions.Union(holder, n.root.Dims)
		n.Kind = cmp.Or(n.root.Kind, n.Spec.Type, selected[n.Name], functions.Number)
		c.fail(n, misfit(n, holder))
		if n.broken = n.broken || !c.fits(n.Dims, n.Spec.Formula.Place); n.recursion != nil && !n.broken {
			c.planRecursion(n)
		}
	}
}

// misfit reports a formula whose shape is not what its node needs.
func misfit(n *Node, holder []*functions.Dim) error {
	place, kind := n.Spec.Formula.Place, n.root.Kind
	switch extra := functions.Without(n.Dims, holder); {
	case n.Role == Computed && n.Table.Records() == nil && len(extra) > 0:
		return place.Errorf("%s is over %s, which its table is not", n.Name, functions.DimNames(extra)).
			Advise("Sum along it or pick a key with at(), or move the column to an exhibit.")
	case kind == functions.Missing:
	case n.Role == Check && kind != functions.Boolean:
		return place.Errorf("a check needs a condition, but this formula gives a %s", kind).Advise("Compare it with something: x == 1.")
	case n.Role == Series && kind != functions.Number:
		return place.Errorf("a series needs numbers, but this formula gives a %s", kind).Advise("Draw a column of numbers.")
	case n.Spec.Type != functions.Missing && n.Spec.Type != kind:
		return place.Errorf("%s is declared as a %s, but its formula gives a %s", n.Name, n.Spec.Type, kind).Advise("Change the one or the other.")
	}
	return nil
}

// guessShape finds the shape of a node that uses itself, by growing it until it holds still.
func (c *compiler) guessShape(n *Node, holder []*functions.Dim) {
	n.Dims = functions.Union(holder, []*functions.Dim{n.recursion.dim})
	for {
		c.inferShape(n, false)
		grown := functions.Shape{Dims: functions.Union(n.Dims, n.root.Dims), Kind: cmp.Or(n.Kind, n.root.Kind)}
		if len(grown.Dims) == len(n.Dims) && grown.Kind == n.Kind {
			return
		}
		n.Shape = grown
	}
}

// inferShape gives each of a node's expressions its shape, and reports whether all are sound.
func (c *compiler) inferShape(n *Node, report bool) bool {
	c.walk(n.root, func(e *expression) {
		switch e.form {
		case constant:
			e.Kind = e.value.Kind
		case reference:
			e.Shape, e.broken = e.node.Shape, e.node.broken
		case keys:
			e.Shape, e.broken = functions.Shape{Dims: e.along, Kind: e.along[0].Kind}, c.brokenDim(e.along[0])
		case call:
			e.broken = slices.ContainsFunc(e.args, func(arg *expression) bool { return arg.broken }) ||
				!e.shorthand && slices.ContainsFunc(e.along, c.brokenDim)
			if e.broken {
				return
			}
			fault := inferCall(e)
			if !report {
				return
			}
			if fault != nil {
				if e.site.formula != n.Spec.Formula || n.Exhibit != nil && n.Exhibit.Spec.Method != "" {
					fault.Details = append(fault.Details, "This is part of "+n.Name+".")
				}
				c.faults.Add(fault)
			}
			e.broken = fault != nil || functions.Size(e.Dims) > maxCells && !c.fits(e.Dims, e.site.place())
		}
	})
	return !n.root.broken
}

func (c *compiler) brokenDim(d *functions.Dim) bool {
	if d.Records {
		return c.global.names[d.Name].members.table.broken
	}
	return c.dims[d.Name].broken
}

func inferCall(e *expression) *spec.Diagnostic {
	if e.shorthand {
		if fault := findShorthandDim(e); fault != nil {
			return fault
		}
	}
	var misuse *functions.Misuse
	if e.Shape, misuse = e.function.Check(e.argShapes(), e.along); misuse != nil {
		return e.site.place().Errorf("%s", misuse.Problem).Advise("%s", misuse.Advice)
	}
	return checkWrittenKeys(e)
}

// findShorthandDim finds the dimension that x[key] picks along.
func findShorthandDim(e *expression) *spec.Diagnostic {
	x, key := e.args[0], e.args[1]
	e.Shape, e.along = x.Shape, x.Dims
	if key.form == constant {
		e.along = slices.DeleteFunc(slices.Clone(x.Dims), func(d *functions.Dim) bool {
			_, found := d.Find(key.value)
			return !found
		})
	}
	switch {
	case len(x.Dims) == 0:
		return e.site.place().Errorf("a single value has no keys to pick from").Advise("Take the brackets off.")
	case len(e.along) == 0:
		return unknownKey(e.site.place(), key.value.String(), x.Dims...)
	case len(e.along) > 1:
		return e.site.place().Errorf("this key could belong to any of %s", functions.DimNames(e.along)).
			Advise("Say which: at(x, %s, key).", e.along[0].Name)
	}
	return nil
}

// checkWrittenKeys reports a key that is spelt out in the formula but that its dimension
// lacks. In peril == "fier" it would otherwise be quietly false everywhere.
func checkWrittenKeys(e *expression) *spec.Diagnostic {
	check := func(d *functions.Dim, key *expression) *spec.Diagnostic {
		if _, found := d.Find(key.value); found || key.form != constant || key.value.Kind == functions.Missing || d.Len() == 0 {
			return nil
		}
		return unknownKey(key.site.place(), key.value.String(), d)
	}
	switch e.function.Name {
	case "at", "sum_by":
		for i, d := range e.along {
			if fault := check(d, e.args[i+1]); fault != nil {
				return fault
			}
		}
	case "==", "!=":
		for i, side := range e.args {
			other := e.args[1-i]
			if side.form == keys && side.Kind == functions.Text && !side.along[0].Unordered {
				return check(side.along[0], other)
			}
			if other.form == constant && other.value.Kind == functions.Missing && other.site.formula == e.site.formula {
				return e.site.place().Errorf("a comparison with missing is always missing").Advise("Test for it with present(x).")
			}
		}
	}
	return nil
}
