// Package graph draws what depends on what in a filing.
package graph

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/interpreter"
)

// Graph is some parts of a filing, in the form that --format json prints.
type Graph struct {
	Nodes []*Node `json:"nodes"`
	// Edges run the way that figures flow: from what is used to what uses it.
	Edges []Edge `json:"edges"`

	byName map[string]*Node
	joined map[Edge]bool
}

// Node is an exhibit, a table, an input, or one of their columns or lines.
type Node struct {
	Name  string `json:"name"`
	Kind  string `json:"kind"`
	Label string `json:"label,omitempty"`
	// In is the exhibit or table that holds a column or line.
	In string `json:"in,omitempty"`
	// Selected marks one that has a selection in place of some of its cells.
	Selected bool `json:"selected,omitempty"`
}

// Edge says that To uses From.
type Edge struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func newGraph() *Graph {
	return &Graph{Nodes: []*Node{}, Edges: []Edge{}, byName: map[string]*Node{}, joined: map[Edge]bool{}}
}

func (g *Graph) add(n Node) string {
	if g.byName[n.Name] == nil {
		n.Label = words.OneLine(n.Label)
		g.byName[n.Name], g.Nodes = &n, append(g.Nodes, &n)
	}
	return n.Name
}

func (g *Graph) join(from, to string) {
	if edge := (Edge{from, to}); from != to && !g.joined[edge] {
		g.joined[edge], g.Edges = true, append(g.Edges, edge)
	}
}

// holder returns the exhibit or table that a value is in, or the input that it is.
func holder(n *interpreter.Node) Node {
	switch {
	case n.Exhibit != nil:
		return Node{Name: n.Exhibit.Spec.Name, Kind: "exhibit", Label: cmp.Or(n.Exhibit.Spec.Title, n.Exhibit.Spec.Label)}
	case n.Table != nil:
		return Node{Name: n.Table.Spec.Name, Kind: "table", Label: n.Table.Spec.Label}
	}
	return Node{Name: n.Name, Kind: "input", Label: n.Spec.Label}
}

// ByExhibit joins whole exhibits, tables and inputs.
func ByExhibit(program *interpreter.Program) *Graph {
	g, values := newGraph(), slices.Clone(program.Inputs)
	for _, t := range program.Tables {
		values = append(values, t.Nodes...)
	}
	for _, e := range program.Exhibits {
		values = append(values, grid.WithTotals(e.Nodes)...)
	}
	for _, n := range values {
		g.add(holder(n))
	}
	for _, n := range values {
		for _, used := range n.Uses {
			g.join(holder(used).Name, holder(n).Name)
		}
	}
	return g
}

// Upstream joins some values and what they use, down to a depth; 0 is no limit.
func Upstream(program *interpreter.Program, roots []*interpreter.Node, depth int) *Graph {
	selected := map[string]bool{}
	for _, s := range program.Filing.Selections {
		selected[s.Address.Name] = true
	}
	g := newGraph()
	add := func(n *interpreter.Node) string {
		node := Node{Name: n.Name, Kind: grid.KindOf(n), Selected: selected[n.Name] || selected["input."+n.Name]}
		if n.Spec.Label != "" && n.Spec.Label != n.Spec.Name {
			node.Label = grid.LabelOf(n).String()
		}
		if n.Role != interpreter.Input {
			node.In = holder(n).Name
		}
		return g.add(node)
	}
	for _, n := range roots {
		add(n)
	}
	for level := 1; len(roots) > 0 && (depth == 0 || level <= depth); level++ {
		var next []*interpreter.Node
		for _, n := range roots {
			for _, used := range n.Uses {
				if g.byName[used.Name] == nil {
					next = append(next, used)
				}
				g.join(add(used), n.Name)
			}
		}
		roots = next
	}
	return g
}
