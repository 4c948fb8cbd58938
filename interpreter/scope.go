package interpreter

import (
	"maps"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// scope is some names, and the scope in which to look for the rest.
type scope struct {
	title string
	names map[string]*meaning
	outer *scope
	// table, if not nil, has further names in its file's headings.
	table *tableFile
}

// meaning is what a name stands for. A table of records is both members and a dim.
// The zero meaning is something whose fault has been reported.
type meaning struct {
	node       *Node
	dim        *functions.Dim
	members    *scope
	expression *expression

	// A method's parameter holds its formula until it is first used.
	formula      *spec.Formula
	formulaScope *scope
	resolving    bool
}

func (m *meaning) unknown() bool {
	return m.node == nil && m.dim == nil && m.members == nil && m.expression == nil
}

// own returns the meaning of a name in this scope alone, or nil.
func (c *compiler) own(s *scope, name string) *meaning {
	if m := s.names[name]; m != nil {
		return c.settle(name, m)
	}
	if s.table != nil {
		if n := c.fileColumn(s.table, name); n != nil {
			return &meaning{node: n}
		}
	}
	return nil
}

// lookup returns the nearest meaning of a name, or nil.
func (c *compiler) lookup(s *scope, name string) *meaning {
	for ; s != nil; s = s.outer {
		if m := c.own(s, name); m != nil {
			return m
		}
	}
	return nil
}

// formulaScope lets a method's column print the parameter of the same name:
// in that column's own formula, the name means the parameter.
func (c *compiler) formulaScope(n *Node) *scope {
	if n.Role != Column && n.Role != Line || n.scope.outer.names[n.Spec.Name] == nil {
		return n.scope
	}
	return &scope{names: map[string]*meaning{n.Spec.Name: c.own(n.scope.outer, n.Spec.Name)}, outer: n.scope}
}

// settle resolves a parameter's formula.
func (c *compiler) settle(name string, m *meaning) *meaning {
	switch {
	case m.formula == nil:
	case m.resolving:
		// A default may pass on the filing's value of the same name.
		if outer := c.global.names[name]; outer != nil {
			return outer
		}
		c.faults.Add(m.formula.Place.Errorf("the default of %s depends on itself", name).Advise("Write it from other parameters."))
		return &meaning{}
	default:
		m.resolving = true
		*m = *c.resolve(m.formula, m.formulaScope)
	}
	return m
}

// dimensionNamed finds a dimension, or a parameter that was given one. No column hides it.
func (c *compiler) dimensionNamed(name string, in *scope, place spec.Place) *functions.Dim {
	var other *meaning
	for s := in; s != nil; s = s.outer {
		if m := s.names[name]; m != nil {
			if m = c.settle(name, m); m.dim != nil || m.unknown() {
				return m.dim
			}
			other = m
		}
	}
	if other == nil {
		c.faults.Add(c.unknownDimension(name, place))
		return nil
	}
	c.faults.Add(place.Errorf("a dimension is needed here, but %s is not one", name).
		Advise("Name a dimension, or a parameter that is given one.").Suggest(name, slices.Collect(maps.Keys(c.dims))))
	return nil
}

// ownNames lists a scope's names, for suggestions.
func (s *scope) ownNames() []string {
	names := slices.Collect(maps.Keys(s.names))
	if t := s.table; t != nil && t.file != nil && t.Spec.Across == nil {
		for column := range t.file.Headings() {
			names = append(names, t.file.Name(column))
		}
	}
	return names
}

func (s *scope) allNames() []string {
	var names []string
	for ; s != nil; s = s.outer {
		names = append(names, s.ownNames()...)
	}
	return names
}

// unreadable reports whether a name might be a column of a file that could not be opened.
func (s *scope) unreadable() bool {
	return s != nil && (s.table != nil && s.table.broken && s.table.file == nil || s.outer.unreadable())
}
