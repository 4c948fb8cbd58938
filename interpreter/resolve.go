package interpreter

import (
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// resolveFormulas gives every node its expression, and checks the formulas that no node uses.
func (c *compiler) resolveFormulas() {
	for _, f := range c.Filing.Functions {
		c.defined[f.Name] = f
	}
	for _, n := range slices.Clone(c.Nodes) {
		if n.Spec.Formula == nil {
			continue
		}
		if len(c.faults) > maxFaults {
			n.broken = true
			continue
		}
		n.root = c.resolveValue(n.Spec.Formula, c.formulaScope(n))
		if n.Spec.Round == nil {
			continue
		}
		if places := c.resolveValue(n.Spec.Round, n.scope); places.form != constant || places.broken || places.value.Kind != functions.Missing {
			n.places = places
			n.root = c.apply(places.site, functions.Lookup("carry"), []*expression{n.root, places}, nil)
		}
	}
	for _, e := range c.Exhibits {
		for _, p := range e.Spec.Params {
			c.own(c.scopes[e].outer, p.Name)
		}
	}
	for _, f := range c.Filing.Functions {
		c.inline(f, slices.Repeat([]*meaning{{}}, len(f.Params)), site{f.Formula, 0, 0})
	}
	for _, method := range c.Filing.Methods {
		for _, column := range method.Columns {
			_, err := c.syntax.parse(column.Formula)
			c.faults.Add(err)
		}
	}
}

// resolver resolves the names in one formula.
type resolver struct {
	*compiler
	formula *spec.Formula
	scope   *scope
}

func (c *compiler) resolve(f *spec.Formula, s *scope) *meaning {
	tree, err := c.syntax.parse(f)
	if err != nil {
		c.faults.Add(err)
		return &meaning{}
	}
	return resolver{c, f, s}.meaningOf(tree)
}

func (c *compiler) resolveValue(f *spec.Formula, s *scope) *expression {
	return c.valueOf(c.resolve(f, s), site{f, 0, len(f.Text)})
}

func (c *compiler) valueOf(m *meaning, at site) *expression {
	switch {
	case m.expression != nil:
		return m.expression
	case m.node != nil:
		return &expression{form: reference, node: m.node, site: at}
	case m.dim != nil:
		return &expression{form: keys, along: []*functions.Dim{m.dim}, fixed: true, site: at}
	case m.members != nil && !m.members.unreadable():
		c.faults.Add(at.place().Errorf("%s is not a value", m.members.title).
			Advise("Name one of its columns after a dot: %s.", quoteAll(slices.Sorted(slices.Values(m.members.ownNames())))))
	}
	return &expression{broken: true, site: at}
}

func (c *compiler) apply(at site, f *functions.Function, args []*expression, along []*functions.Dim) *expression {
	c.expressions++
	fixed := !slices.ContainsFunc(args, func(arg *expression) bool { return !arg.fixed })
	return &expression{form: call, function: f, args: args, along: along, fixed: fixed, site: at}
}

func (r resolver) site(node ast.Node) site {
	return site{r.formula, node.Location().From, node.Location().To}
}

func (r resolver) refuse(fault *spec.Diagnostic) *meaning {
	r.faults.Add(fault)
	return &meaning{}
}

func (r resolver) value(node ast.Node) *expression { return r.valueOf(r.meaningOf(node), r.site(node)) }

func (r resolver) constant(node ast.Node, value functions.Value) *meaning {
	return &meaning{expression: &expression{form: constant, value: value, fixed: true, site: r.site(node)}}
}

func (r resolver) operator(node ast.Node, name string, operands ...ast.Node) *meaning {
	args := make([]*expression, len(operands))
	for i, operand := range operands {
		args[i] = r.value(operand)
	}
	return &meaning{expression: r.apply(r.site(node), functions.Lookup(name), args, nil)}
}

func (r resolver) meaningOf(node ast.Node) *meaning {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return r.constant(n, functions.NumberValue(float64(n.Value)))
	case *ast.FloatNode:
		return r.constant(n, functions.NumberValue(n.Value))
	case *ast.BoolNode:
		return r.constant(n, functions.BooleanValue(n.Value))
	case *ast.StringNode:
		return r.constant(n, functions.TextValue(n.Value))
	case *ast.IdentifierNode:
		return r.identifier(n)
	case *ast.MemberNode:
		return r.member(n)
	case *ast.CallNode:
		return r.call(n)
	case *ast.UnaryNode:
		return r.unary(n)
	case *ast.BinaryNode:
		if n.Operator == "&&" { // how expr joins a < b < c
			return r.operator(n, "and", n.Left, n.Right)
		}
		return r.operator(n, n.Operator, n.Left, n.Right)
	case *ast.ConditionalNode:
		return r.operator(n.Cond, "? :", n.Cond, n.Exp1, n.Exp2)
	case *ast.VariableDeclaratorNode:
		return r.let(n)
	case *ast.NilNode:
		return r.refuse(r.site(n).place().Errorf("nil is not a value").Advise("Write missing."))
	case *ast.SequenceNode:
		return r.refuse(r.site(n).place().Errorf("what stands before ; would be thrown away").
			Advise("Separate arguments with commas. Only let ends with a semicolon: let a = 1; a + 2."))
	default:
		return r.refuse(r.site(n).place().Errorf("lists, maps and slices are not values").
			Advise("Build an array with by(dimension, {key: value}), and pick from one with at()."))
	}
}

func (r resolver) unary(n *ast.UnaryNode) *meaning {
	if n.Operator == "not" {
		return r.operator(n, "not", n.Node)
	}
	operand := r.value(n.Node)
	switch {
	case n.Operator == "+":
		return &meaning{expression: operand}
	case operand.form == constant && operand.value.Kind == functions.Number:
		return r.constant(n, functions.NumberValue(-operand.value.Number))
	}
	return &meaning{expression: r.apply(r.site(n), functions.Lookup("unary -"), []*expression{operand}, nil)}
}

func (r resolver) let(n *ast.VariableDeclaratorNode) *meaning {
	if n.Name == "missing" || n.Name == "input" {
		return r.refuse(r.site(n).place().Errorf("%q is a reserved word", n.Name).Advise("Choose another name."))
	}
	r.scope = &scope{names: map[string]*meaning{n.Name: r.meaningOf(n.Value)}, outer: r.scope}
	return r.meaningOf(n.Expr)
}

func (r resolver) identifier(n *ast.IdentifierNode) *meaning {
	if n.Value == "missing" {
		return r.constant(n, functions.Value{})
	}
	if m := r.lookup(r.scope, n.Value); m != nil {
		return m
	}
	if r.scope.unreadable() {
		return &meaning{}
	}
	fault := r.site(n).place().Errorf("unknown name %q", n.Value).Suggest(n.Value, r.scope.allNames())
	if hint := r.hintFor(n.Value); hint != "" {
		fault.Advice = hint
	}
	return r.refuse(fault)
}

// hintFor advises on a name that is spelt right but means something only elsewhere.
func (c *compiler) hintFor(name string) string {
	for _, n := range c.Nodes {
		if n.Spec.Name == name && n.Role != Check && n.Role != Series {
			return "Did you mean " + n.Name + "?"
		}
	}
	for _, d := range c.Dims {
		if _, found := d.Find(functions.TextValue(name)); found {
			return `A key of ` + d.Name + ` goes in quotes: "` + name + `".`
		}
	}
	if functions.Lookup(name) != nil || c.defined[name] != nil {
		return name + " is a function: give it arguments in brackets."
	}
	return ""
}

func (r resolver) member(n *ast.MemberNode) *meaning {
	property, named := n.Property.(*ast.StringNode)
	if named {
		// expr gives x.total and x["total"] the same tree; only the quotes differ.
		named = property.Location().To-property.Location().From == len([]rune(property.Value))
	}
	if !named {
		e := r.apply(r.site(n.Property), functions.Lookup("at"), []*expression{r.value(n.Node), r.value(n.Property)}, nil)
		e.shorthand = true
		return &meaning{expression: e}
	}
	name, place := property.Value, r.site(property).place
	if holder, bare := n.Node.(*ast.IdentifierNode); bare && holder.Value == "input" {
		return r.input(name, place)
	}
	switch holder := r.meaningOf(n.Node); {
	case holder.unknown():
		return holder
	case holder.members != nil:
		return r.memberOf(holder.members, name, place)
	case holder.node != nil && holder.node.Total != nil && name == "total":
		return &meaning{node: holder.node.Total}
	case holder.node != nil && name == "total":
		return r.refuse(place().Errorf("%s has no total", holder.node.Name).Advise(`Give that column one: total = "sum(...)".`))
	}
	return r.refuse(place().Errorf("what stands before .%s is a value, not a table or an exhibit", name).
		Advise(`Pick a key with ["%s"]. If a column or parameter hides a table of the same name, rename one of them.`, name))
}

func (r resolver) input(name string, place func() spec.Place) *meaning {
	if m := r.global.names[name]; m != nil && m.node != nil {
		return m
	}
	var names []string
	for _, input := range r.Inputs {
		names = append(names, input.Name)
	}
	return r.refuse(place().Errorf("there is no input %q", name).Suggest(name, names))
}

func (r resolver) memberOf(members *scope, name string, place func() spec.Place) *meaning {
	if m := r.own(members, name); m != nil {
		return m
	}
	switch t := members.table; {
	case t == nil:
	case t.isKey(name) && r.dims[name] != nil:
		return &meaning{dim: r.dims[name].Dim}
	case members.unreadable():
		return &meaning{}
	case t.file == nil && t.Spec.Optional && t.Spec.Across == nil &&
		!slices.ContainsFunc(t.Spec.Columns, func(c *spec.Column) bool { return c.Formula == nil }):
		// With no file and no declared columns, there is no telling a mistyped name from a missing column.
		return &meaning{node: r.addColumn(t, t.undeclared(name))}
	}
	kind, _, _ := strings.Cut(members.title, " ")
	noun := map[string]string{"table": "column", "exhibit": "column or line"}[kind]
	return r.refuse(place().Errorf("%s has no %s %q", members.title, noun, name).Suggest(name, members.ownNames()))
}
