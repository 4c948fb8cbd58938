package graph

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
)

// WriteText lists each node that uses another, with what it uses.
func (g *Graph) WriteText(w io.Writer) {
	uses, used := map[string][]string{}, map[string]bool{}
	for _, e := range g.Edges {
		uses[e.To], used[e.From] = append(uses[e.To], e.From), true
	}
	for _, n := range g.Nodes {
		if len(uses[n.Name]) == 0 && used[n.Name] {
			continue
		}
		fmt.Fprintln(w, strings.Join(n.lines(n.Name), "  "))
		if len(uses[n.Name]) == 0 {
			fmt.Fprintln(w, "  uses nothing")
		}
		for i, line := range words.Wrap(strings.Join(uses[n.Name], ", "), 100) {
			fmt.Fprintln(w, []string{"  uses", "      "}[min(i, 1)], line)
		}
	}
}

// lines returns a node's text under a given name.
func (n *Node) lines(name string) []string {
	if n.Selected {
		name += " (selected)"
	}
	if n.Label == "" {
		return []string{name}
	}
	return []string{name, n.Label}
}

// boxed returns a node's text for a picture, in which its holder is named on the frame around it.
func (n *Node) boxed() []string {
	const widest = 28
	lines := n.lines(strings.TrimPrefix(n.Name, n.In+"."))
	return append(lines[:1], words.Wrap(strings.Join(lines[1:], ""), widest)...)
}

// group is the nodes in one exhibit or table, or those in none.
type group struct {
	name  string
	nodes []*Node
}

func (g *Graph) groups() (groups []*group) {
	byName := map[string]*group{}
	for _, n := range g.Nodes {
		if byName[n.In] == nil {
			byName[n.In] = &group{name: n.In}
			groups = append(groups, byName[n.In])
		}
		byName[n.In].nodes = append(byName[n.In].nodes, n)
	}
	return groups
}

// WriteDOT writes the graph for Graphviz.
func (g *Graph) WriteDOT(w io.Writer) {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")
	shapes := map[string]string{"input": ", shape=ellipse", "table": ", shape=cylinder", "data": ", shape=cylinder"}
	fmt.Fprint(w, "digraph filing {\n  rankdir=LR\n  graph [fontname=Helvetica]\n  node [shape=box, fontname=Helvetica]\n")
	for _, group := range g.groups() {
		indent := "  "
		if group.name != "" {
			indent = "    "
			fmt.Fprintf(w, "  subgraph \"cluster_%s\" {\n    label=\"%[1]s\"\n", group.name)
		}
		for _, n := range group.nodes {
			fmt.Fprintf(w, "%s\"%s\" [label=\"%s\"%s]\n", indent, n.Name, escape.Replace(strings.Join(n.boxed(), "\n")), shapes[n.Kind])
		}
		if group.name != "" {
			fmt.Fprintln(w, "  }")
		}
	}
	for _, e := range g.Edges {
		fmt.Fprintf(w, "  \"%s\" -> \"%s\"\n", e.From, e.To)
	}
	fmt.Fprintln(w, "}")
}

// WriteMermaid writes the graph as a flowchart. Nodes are numbered, since a name such as end is a keyword there.
func (g *Graph) WriteMermaid(w io.Writer) {
	escape := strings.NewReplacer("#", "#35;", `"`, "#quot;", "<", "#lt;", ">", "#gt;", "&", "#amp;", "`", "#96;", "$", "#36;", "%", "#37;", "\n", "<br>")
	ids := map[string]int{}
	fmt.Fprintln(w, "flowchart LR")
	for i, group := range g.groups() {
		indent := "  "
		if group.name != "" {
			indent = "    "
			fmt.Fprintf(w, "  subgraph g%d [\"%s\"]\n", i+1, group.name)
		}
		for _, n := range group.nodes {
			ids[n.Name] = len(ids) + 1
			opening, closing := "[", "]"
			switch n.Kind {
			case "input":
				opening, closing = "([", "])"
			case "table", "data":
				opening, closing = "[(", ")]"
			}
			fmt.Fprintf(w, "%sn%d%s\"%s\"%s\n", indent, ids[n.Name], opening, escape.Replace(strings.Join(n.boxed(), "\n")), closing)
		}
		if group.name != "" {
			fmt.Fprintln(w, "  end")
		}
	}
	for _, e := range g.Edges {
		fmt.Fprintf(w, "  n%d --> n%d\n", ids[e.From], ids[e.To])
	}
}
