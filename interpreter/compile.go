package interpreter

import (
	"fmt"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// The limits on a compiled filing, all far above real use.
const (
	maxCells           = 20_000_000
	maxCellsPerRecord  = 64
	maxFunctionDepth   = 100
	maxExpressionCount = 1_000_000
	// maxTotalCells is for all the arrays that are not over records.
	maxTotalCells = 50_000_000
	// Past maxFaults no more formulas are resolved, for each wrong name is held against every known one.
	maxFaults = 200
)

// Option changes how Compile works.
type Option func(*compiler)

// WithProgress has Compile tell report how many of a table's bytes it has read.
func WithProgress(report func(table string, done, total int64)) Option {
	return func(c *compiler) { c.progress = report }
}

// Compile reads a filing's data, and checks every name, function, kind and dimension.
// The error, if any, is a spec.Diagnostics with all that is wrong.
func Compile(filing *spec.Filing, options ...Option) (*Program, error) {
	c := &compiler{
		Program: &Program{Filing: filing, addressable: map[string]*Node{}, scenarios: map[string][]*Override{}},
		global:  &scope{names: map[string]*meaning{}},
		dims:    map[string]*dimension{},
		syntax:  newSyntax(),
		defined: map[string]*spec.Function{},
	}
	for _, option := range options {
		option(c)
	}
	c.declareDimensions()
	c.declareTables()
	c.readKeyedTables()
	c.declareInputs()
	c.declareExhibits()
	c.declareChecks()
	c.resolveFormulas()
	c.readRecords()
	c.orderNodes()
	c.checkShapes()
	c.checkTotalSize()
	c.resolveLayout()
	c.resolveSelections()
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	return c.Program, nil
}

// compiler holds what is needed only until the Program is made.
type compiler struct {
	*Program
	faults   spec.Diagnostics
	progress func(table string, done, total int64)

	global  *scope
	dims    map[string]*dimension
	tables  []*tableFile
	scopes  map[*Exhibit]*scope
	syntax  *syntax
	defined map[string]*spec.Function
	// calling are the spec's functions whose bodies are being resolved.
	calling     []string
	expressions int
	visit       int
}

func (c *compiler) addNode(n *Node) *Node {
	c.Nodes = append(c.Nodes, n)
	if n.Role != Series && n.Role != Check {
		c.addressable[n.Name] = n
	}
	return n
}

func (c *compiler) declareInputs() {
	for _, input := range c.Filing.Inputs {
		n := c.addNode(&Node{Name: input.Name, Role: Input, Spec: spec.Column{Named: input.Named, Figure: input.Figure}})
		c.Inputs = append(c.Inputs, n)
		c.global.names[input.Name] = &meaning{node: n}
		over, ok := c.lookupDims(input.Over)
		n.Dims = functions.Union(over)
		switch {
		case !ok || !c.fits(n.Dims, input.Place):
			n.broken = true
		case input.Value == nil:
			c.fail(n, input.Place.Errorf("input %q has no value", input.Name).
				Advise("Give it one, here or in the filing that extends this one: input %q { value = ... }.", input.Name))
		default:
			c.fail(n, fillInput(n, over, *input.Value))
		}
	}
}

// fail reports err, if there is one, as the fault of n.
func (c *compiler) fail(n *Node, err error) {
	if err != nil {
		c.faults.Add(err)
		n.broken = true
	}
}

func (c *compiler) declareExhibits() {
	c.scopes = map[*Exhibit]*scope{}
	for _, declared := range c.Filing.Exhibits {
		e := &Exhibit{Spec: declared}
		members := &scope{title: "exhibit " + declared.Name, names: map[string]*meaning{}}
		params := &scope{names: map[string]*meaning{}, outer: c.global}
		inside := &scope{names: members.names, outer: params}
		for _, p := range declared.Params {
			m := &meaning{formula: p.Formula, formulaScope: params}
			if p.Given {
				m.formulaScope = c.global
			}
			params.names[p.Name] = m
		}
		for _, column := range declared.Columns {
			n := c.addNode(&Node{Name: declared.Name + "." + column.Name, Role: Column, Spec: *column, Exhibit: e, scope: inside})
			if column.Line {
				n.Role = Line
			}
			if column.Total != nil {
				n.Total = c.addNode(&Node{Name: n.Name + ".total", Role: Total, Spec: *column, Exhibit: e, scope: inside})
				n.Total.Spec.Name, n.Total.Spec.Formula, n.Total.Spec.Total = column.Name+".total", column.Total, nil
				n.Total.Spec.Type = functions.Missing
			}
			members.names[column.Name] = &meaning{node: n}
			e.Nodes = append(e.Nodes, n)
		}
		for _, declaredChart := range declared.Charts {
			chart := &Chart{Spec: declaredChart}
			for _, series := range declaredChart.Series {
				name := declared.Name + "." + declaredChart.Name + "." + series.Name
				chart.Series = append(chart.Series, c.addNode(&Node{Name: name, Role: Series, Spec: *series, Exhibit: e, scope: inside}))
			}
			e.Charts = append(e.Charts, chart)
		}
		c.global.names[declared.Name] = &meaning{members: members}
		c.scopes[e] = inside
		c.Exhibits = append(c.Exhibits, e)
	}
}

func (c *compiler) declareChecks() {
	declare := func(check *spec.Check, name string, in *scope) {
		column := spec.Column{Named: check.Named, Formula: check.Formula}
		column.Name = name
		c.addNode(&Node{Name: fmt.Sprintf("check %q", name), Role: Check, Spec: column, Check: check, scope: in})
	}
	for _, check := range c.Filing.Checks {
		declare(check, check.Name, c.global)
	}
	for _, e := range c.Exhibits {
		for _, check := range e.Spec.Checks {
			declare(check, e.Spec.Name+"."+check.Name, c.scopes[e])
		}
	}
}

// resolveLayout finds the dimensions that rows, across and charts name, and the headline.
func (c *compiler) resolveLayout() {
	for _, e := range c.Exhibits {
		var named []*functions.Dim
		find := func(names []spec.Reference) (dims []*functions.Dim) {
			for _, name := range names {
				d := c.dimensionNamed(name.Name, c.scopes[e], name.Place)
				if d != nil && slices.Contains(named, d) {
					c.faults.Add(name.Place.Errorf("%s is named twice in rows and across", d.Name).Advise("Send it one way only."))
				} else if d != nil {
					dims, named = append(dims, d), append(named, d)
				}
			}
			return dims
		}
		e.Rows, e.Across = find(e.Spec.Rows), find(e.Spec.Across)
		for _, chart := range e.Charts {
			chart.X = c.dimensionNamed(chart.Spec.X.Name, c.scopes[e], chart.Spec.X.Place)
			for _, series := range chart.Series {
				c.checkSeries(series, chart.X)
			}
		}
	}
	for _, address := range c.Filing.Headline {
		if n := c.addressable[address.Name]; n == nil || !n.broken {
			cells, err := c.cellsAt(address)
			c.faults.Add(err)
			c.Headline = append(c.Headline, cells...)
		}
	}
}

func (c *compiler) checkSeries(series *Node, x *functions.Dim) {
	// A series with no dimension is a level line, or a method's missing default.
	if x == nil || series.broken || len(series.Dims) == 0 || slices.Contains(series.Dims, x) {
		return
	}
	c.faults.Add(series.Spec.Formula.Place.Errorf("the chart runs along %s, but this series is over %s", x.Name, functions.DimNames(series.Dims)).
		Advise("Change the chart's x, or give the series that dimension."))
}

// fits reports an array that would be too large, before it is allocated.
func (c *compiler) fits(dims []*functions.Dim, place spec.Place) bool {
	limit, cells := maxCells, 1.0
	for _, d := range dims {
		cells *= float64(d.Len())
		if d.Records {
			limit = max(limit, maxCellsPerRecord*d.Len())
		}
	}
	if cells <= float64(limit) {
		return true
	}
	c.faults.Add(place.Errorf("an array over %s would have %.0f cells, past the limit of %d", functions.DimNames(dims), cells, limit).
		Advise("Look for dimensions that were multiplied together by mistake; at() looks a value up by key."))
	return false
}

// checkTotalSize reports the array with which the filing as a whole would be too large.
func (c *compiler) checkTotalSize() {
	total := 0
	for _, n := range c.Nodes {
		if n.broken || len(n.Dims) > 0 && n.Dims[0].Records {
			continue
		}
		if total += min(n.Size(), maxCells); total > maxTotalCells {
			c.faults.Add(n.Spec.Place.Errorf("with %s, over %s, the filing's arrays are past the limit of %d cells in all", n.Name, functions.DimNames(n.Dims), maxTotalCells).
				Advise("Look for dimensions that were multiplied together by mistake, or sum along one in the same formula."))
			return
		}
	}
}
