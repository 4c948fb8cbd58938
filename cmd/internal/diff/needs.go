package diff

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// needs is the part of either filing that one figure depends on. A half-changed filing
// is cut down to it, so that a fault elsewhere does not tie unrelated changes together.
type needs struct {
	// all stands for the whole of both filings.
	all                                            bool
	nodes, dims, tables, exhibits, args, functions map[string]bool

	sides []*side
}

func (r *Report) needsOf(name string) *needs {
	n := &needs{
		nodes: map[string]bool{}, dims: map[string]bool{}, tables: map[string]bool{},
		exhibits: map[string]bool{}, args: map[string]bool{}, functions: map[string]bool{},
		sides: []*side{r.old, r.new},
	}
	n.node(name)
	return n
}

func (n *needs) unit(u unit) bool {
	name, _, _ := strings.Cut(u.name, "[")
	switch u.kind {
	case noUnit:
		return false
	case functionUnit:
		return n.all || n.functions[name]
	case exhibitUnit:
		return n.all || n.exhibits[name]
	case argumentUnit:
		return n.all || n.args[name]
	case dimensionUnit:
		return n.all || n.dims[name]
	case tableUnit:
		return n.all || n.tables[name]
	default:
		return n.all || n.nodes[name]
	}
}

// first marks a name, and reports whether it was new.
func first(marked map[string]bool, name string) bool {
	was := marked[name]
	marked[name] = true
	return !was
}

func (n *needs) node(name string) {
	if !first(n.nodes, name) {
		return
	}
	for _, s := range n.sides {
		node := s.byName[name]
		if node == nil {
			continue
		}
		for _, used := range node.Uses {
			n.node(used.Name)
		}
		exhibit := ""
		if node.Exhibit != nil {
			exhibit = node.Exhibit.Spec.Name
			n.exhibits[exhibit] = true
		}
		if node.Role == interpreter.Total {
			n.node(strings.TrimSuffix(name, ".total"))
		}
		if node.Table != nil {
			n.table(node.Table.Spec.Name)
		}
		n.dimensions(node.Dims)
		n.formula(node.Spec.Formula, exhibit)
		n.formula(node.Spec.Round, exhibit)
	}
}

// formula marks what a formula may name beside nodes. Marking too much does no harm.
func (n *needs) formula(f *spec.Formula, exhibit string) {
	for _, name := range parseFormula(f).names {
		n.argument(exhibit, name)
		n.function(name)
		for _, s := range n.sides {
			if slices.ContainsFunc(s.Dims, func(d *functions.Dim) bool { return d.Name == name }) {
				n.dimension(name)
			}
			if slices.ContainsFunc(s.Tables, func(t *interpreter.Table) bool { return t.Spec.Name == name }) {
				n.table(name)
			}
		}
	}
}

func (n *needs) argument(exhibit, name string) {
	if exhibit == "" || !first(n.args, exhibit+"."+name) {
		return
	}
	for _, s := range n.sides {
		for _, e := range s.Filing.Exhibits {
			for _, p := range e.Params {
				if e.Name == exhibit && p.Name == name {
					n.parameter(p, exhibit)
				}
			}
		}
	}
}

// parameter marks what a parameter names. An argument sees the filing's names, and a default the method's.
func (n *needs) parameter(p *spec.Param, exhibit string) {
	if p.Given {
		exhibit = ""
	}
	n.formula(p.Formula, exhibit)
}

func (n *needs) function(name string) {
	if !first(n.functions, name) {
		return
	}
	for _, s := range n.sides {
		for _, f := range s.Filing.Functions {
			if f.Name == name {
				n.formula(f.Formula, "")
			}
		}
	}
}

func (n *needs) table(name string) {
	if !first(n.tables, name) {
		return
	}
	for _, s := range n.sides {
		for _, t := range s.Tables {
			if t.Spec.Name == name {
				n.dimensions(t.Dims)
			}
		}
	}
}

func (n *needs) dimensions(dims []*functions.Dim) {
	for _, d := range dims {
		if d.Records {
			n.table(d.Name)
		} else {
			n.dimension(d.Name)
		}
	}
}

// dimension marks a dimension and, unless it declares its keys, the tables that give them.
func (n *needs) dimension(name string) {
	if !first(n.dims, name) {
		return
	}
	for _, s := range n.sides {
		if slices.ContainsFunc(s.Filing.Dimensions, func(d *spec.Dimension) bool { return d.Name == name && d.Keys != nil }) {
			continue
		}
		for _, t := range s.Tables {
			if slices.ContainsFunc(t.Dims, func(d *functions.Dim) bool { return d.Name == name }) {
				n.table(t.Spec.Name)
			}
		}
	}
}
