package interpreter

import (
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// fromSpreadsheets advises on the functions that people bring from Excel.
var fromSpreadsheets = map[string]string{
	"if": "Write test ? a : b.", "iferror": "Guard the cause instead: b == 0 ? missing : a / b.",
	"average": "Use mean(x, dim).", "avg": "Use mean(x, dim).", "sumproduct": "Use sum(a * b, dim).",
	"vlookup": "Use at(x, dim, key).", "xlookup": "Use at(x, dim, key).", "index": "Use at(x, dim, key).",
	"sumif": "Use sum_by(x, dim, key).", "sumifs": "Use sum_by(x, dim, key).", "power": "Write a ^ b.", "pow": "Write a ^ b.",
	"log": "Use ln(x).", "edate": "Use add_months(d, n).", "year": "Use year_of(d).", "month": "Use month_of(d).",
}

func (r resolver) call(n *ast.CallNode) *meaning {
	callee, plain := n.Callee.(*ast.IdentifierNode)
	if !plain {
		return r.refuse(r.site(n).place().Errorf("only a function can be called").Advise("Write sum(x, year), or x | sum(year). To multiply, write *."))
	}
	name, at := callee.Value, r.site(callee)
	if f := r.defined[name]; f != nil {
		args := make([]*meaning, len(n.Arguments))
		for i, arg := range n.Arguments {
			args[i] = r.meaningOf(arg)
		}
		if len(args) != len(f.Params) {
			return r.refuse(wrongCount(at, len(args), name+"("+strings.Join(f.Params, ", ")+")"))
		}
		return r.inline(f, args, at)
	}
	f := functions.Lookup(name)
	switch {
	case f == nil || f.Doc == "":
		return r.refuse(r.unknownFunction(name, at))
	case name == "by":
		return r.by(n, at)
	case !f.Accepts(len(n.Arguments)):
		fault := wrongCount(at, len(n.Arguments), f.Signature())
		fault.Details = []string{f.Doc}
		return r.refuse(fault)
	}
	var args []*expression
	var along []*functions.Dim
	for i, arg := range n.Arguments {
		if f.Param(i).Dimension {
			along = append(along, r.dimension(arg))
		} else {
			args = append(args, r.value(arg))
		}
	}
	if slices.Contains(along, nil) {
		return &meaning{}
	}
	return &meaning{expression: r.apply(at, f, args, along)}
}

func wrongCount(at site, given int, signature string) *spec.Diagnostic {
	name, _, _ := strings.Cut(signature, "(")
	return at.place().Errorf("%s cannot take %s", name, plural(given, "argument")).Advise("Write %s.", signature)
}

func (r resolver) unknownFunction(name string, at site) *spec.Diagnostic {
	names := slices.Collect(maps.Keys(r.defined))
	for _, f := range functions.All() {
		names = append(names, f.Name)
	}
	fault := at.place().Errorf("unknown function %q", name).Advise("`ratespec functions` lists them.").Suggest(name, names)
	if advice, known := fromSpreadsheets[strings.ToLower(name)]; known {
		fault.Advice = advice
	}
	return fault
}

func (r resolver) dimension(node ast.Node) *functions.Dim {
	if name, bare := node.(*ast.IdentifierNode); bare {
		return r.dimensionNamed(name.Value, r.scope, r.site(node).place())
	}
	r.faults.Add(r.site(node).place().Errorf("a dimension is needed here").
		Advise("Write its name without quotes, as in sum(losses, year). To add two values, write a + b."))
	return nil
}

// by resolves by(dim, {key: value}) to a call with one argument for each key of dim.
func (r resolver) by(n *ast.CallNode, at site) *meaning {
	var entries *ast.MapNode
	if len(n.Arguments) == 2 {
		entries, _ = n.Arguments[1].(*ast.MapNode)
	}
	if entries == nil {
		return r.refuse(at.place().Errorf("by takes a dimension and a map").Advise("Write by(peril, {fire: 1.095, wind: 1.115})."))
	}
	dim := r.dimension(n.Arguments[0])
	if dim != nil && dim.Records {
		return r.refuse(at.place().Errorf("by cannot build a column of records").Advise("Use at() to look a value up for each record."))
	}
	sound := dim != nil && !r.dims[dim.Name].broken
	given := map[int]*expression{}
	for _, entry := range entries.Pairs {
		pair, _ := entry.(*ast.PairNode)
		value := r.value(pair.Value)
		if !sound {
			continue
		}
		key, plain := pair.Key.(*ast.StringNode)
		if !plain {
			return r.refuse(r.site(pair.Key).place().Errorf("a key of by must be written out").Advise("Write a word, a number, or text in quotes."))
		}
		position, found := findKey(dim, key.Value)
		switch place := r.site(key).place; {
		case !found:
			r.faults.Add(unknownKey(place(), key.Value, dim))
		case given[position] != nil:
			r.faults.Add(place().Errorf("duplicate key: %s is given twice", key.Value).Advise("Keep one of the two."))
		default:
			given[position] = value
		}
	}
	if !sound {
		return &meaning{}
	}
	args := slices.Repeat([]*expression{r.constant(n, functions.Value{}).expression}, dim.Len())
	for position, value := range given {
		args[position] = value
	}
	r.expressions += len(args)
	return &meaning{expression: r.apply(at, functions.Lookup("by"), args, []*functions.Dim{dim})}
}

// inline resolves the body of one of the spec's functions, with args for its parameters.
func (c *compiler) inline(f *spec.Function, args []*meaning, at site) *meaning {
	var fault *spec.Diagnostic
	switch start := slices.Index(c.calling, f.Name); {
	case start >= 0:
		loop := strings.Join(append(slices.Clone(c.calling[start:]), f.Name), " -> ")
		fault = at.place().Errorf("a function cannot call itself: %s", loop).
			Advise("Write the repetition along a dimension, with previous or next. A function hides the built-in of its name, also in its own formula.")
	case len(c.calling) >= maxFunctionDepth:
		fault = at.place().Errorf("functions call each other past the limit of %d deep", maxFunctionDepth).Advise("Put some steps in columns.")
	case c.expressions > maxExpressionCount:
		if c.expressions < 2*maxExpressionCount { // once is enough
			c.faults.Add(at.place().Errorf("the formulas expand past the limit of %d terms", maxExpressionCount).
				Advise("Look for functions that each call the next one twice, and use let or a column for the shared part."))
		}
		c.expressions = 2 * maxExpressionCount
		return &meaning{}
	}
	if fault != nil {
		c.faults.Add(fault)
		c.expressions += maxExpressionCount / 1000 // so that a wide tree of such calls ends too
		return &meaning{}
	}
	params := &scope{names: make(map[string]*meaning, len(args)), outer: c.global}
	for i, name := range f.Params {
		params.names[name] = args[i]
	}
	c.expressions++
	c.calling = append(c.calling, f.Name)
	defer func() { c.calling = c.calling[:len(c.calling)-1] }()
	return c.resolve(f.Formula, params)
}
