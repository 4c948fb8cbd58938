package explain

import (
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Graph links the cells of one result. It keeps what it has traced, and is for one goroutine.
type Graph struct {
	result       *interpreter.Result
	brief, whole *interpreter.Tracer
	terms        map[interpreter.Cell]*interpreter.Term
	sources      map[interpreter.Cell][]interpreter.Cell
	// readers says, for a node, which of its cells read each cell.
	readers map[*interpreter.Node]map[interpreter.Cell][]interpreter.Cell
}

// New returns the graph of a result.
func New(result *interpreter.Result) *Graph {
	return &Graph{
		result: result, brief: result.Tracer(interpreter.TraceOptions{LongestList: largestRecords}), whole: result.Tracer(interpreter.TraceOptions{}),
		terms: map[interpreter.Cell]*interpreter.Term{}, sources: map[interpreter.Cell][]interpreter.Cell{},
		readers: map[*interpreter.Node]map[interpreter.Cell][]interpreter.Cell{},
	}
}

func (g *Graph) term(c interpreter.Cell) *interpreter.Term {
	if _, known := g.terms[c]; !known {
		g.terms[c] = g.brief.Trace(c)
	}
	return g.terms[c]
}

// shownSources leaves out the missing cells that a sum or a mean passed over.
func (g *Graph) shownSources(c interpreter.Cell) []interpreter.Cell {
	term := g.term(c)
	if term == nil {
		return nil
	}
	skipped := map[interpreter.Cell]bool{}
	term.Walk(func(t *interpreter.Term) {
		for i := 0; t.List && i < len(t.Args); i++ {
			skipped[t.Args[i].Cell] = t.Args[i].Value.Kind == functions.Missing
		}
	})
	return slices.DeleteFunc(term.Cells(), func(source interpreter.Cell) bool { return skipped[source] && g.result.Override(source) == nil })
}

// Needed returns some nodes and all that they depend on, in the program's order.
func Needed(program *interpreter.Program, targets ...*interpreter.Node) []*interpreter.Node {
	needed := map[*interpreter.Node]bool{}
	for _, n := range targets {
		needed[n] = true
	}
	for _, n := range slices.Backward(program.Nodes) {
		for i := 0; needed[n] && i < len(n.Uses); i++ {
			needed[n.Uses[i]] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(program.Nodes), func(n *interpreter.Node) bool { return !needed[n] })
}

// Upstream returns every cell that a cell's value was made from, however far back.
// It does not look behind an override, and of a long sum of records it follows the largest.
func (g *Graph) Upstream(c interpreter.Cell) []interpreter.Cell {
	queue, seen := []interpreter.Cell{c}, map[interpreter.Cell]bool{c: true}
	for at := 0; at < len(queue); at++ {
		for _, source := range g.sourcesOf(queue[at]) {
			if !seen[source] {
				seen[source], queue = true, append(queue, source)
			}
		}
	}
	return queue[1:]
}

func (g *Graph) sourcesOf(c interpreter.Cell) []interpreter.Cell {
	sources, known := g.sources[c]
	if !known && c.Node.Spec.Formula != nil && g.result.Override(c) == nil {
		tracer := g.whole
		if !searchable(c.Node) {
			tracer = g.brief
		}
		sources = tracer.Trace(c).Cells()
		g.sources[c] = sources
	}
	return sources
}

// wholeColumn is the index of a cell that stands for all of its node.
const wholeColumn = -1

// searchable reports whether every cell of a node can be traced in about a second.
func searchable(n *interpreter.Node) bool {
	const mostCells, mostPairs = 200_000, 50_000_000
	return n.Size() <= mostCells && !slices.ContainsFunc(n.Uses, func(used *interpreter.Node) bool {
		return used.Size() > mostCells || grid.OverRecords(used) && used.Size()*n.Size() > mostPairs
	})
}

// users returns the cells that read c, a few for each long column, and how many there are.
func (g *Graph) users(c interpreter.Cell) (shown []interpreter.Cell, count int) {
	for _, n := range append(slices.Clip(c.Node.UsedBy), c.Node) {
		var cells []interpreter.Cell
		switch {
		case n.Spec.Formula == nil || n.Role == interpreter.Series:
		case c.Index != wholeColumn && searchable(n):
			cells = g.readersIn(n)[c]
		case n != c.Node:
			cells = []interpreter.Cell{{Node: n, Index: wholeColumn}}
		}
		if count += len(cells); grid.OverRecords(n) {
			cells = cells[:min(len(cells), largestRecords)]
		}
		shown = append(shown, cells...)
	}
	return shown, count
}

func (g *Graph) readersIn(n *interpreter.Node) map[interpreter.Cell][]interpreter.Cell {
	if g.readers[n] == nil {
		g.readers[n] = map[interpreter.Cell][]interpreter.Cell{}
		for index := range n.Size() {
			reader := interpreter.Cell{Node: n, Index: index}
			if g.result.At(reader).Kind == functions.Missing && g.result.Override(reader) == nil {
				continue
			}
			for _, source := range g.whole.Trace(reader).Cells() {
				g.readers[n][source] = append(g.readers[n][source], reader)
			}
		}
	}
	return g.readers[n]
}
