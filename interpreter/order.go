package interpreter

import (
	"fmt"
	"slices"
)

// orderNodes links the graph, reports its cycles, and sorts it for evaluation.
func (c *compiler) orderNodes() {
	for _, n := range c.Nodes {
		if n.root == nil {
			continue
		}
		seen := map[*Node]bool{}
		c.walk(n.root, func(e *expression) {
			if e.form == reference && !seen[e.node] {
				seen[e.node] = true
				if e.node != n {
					n.Uses = append(n.Uses, e.node)
					e.node.UsedBy = append(e.node.UsedBy, n)
				}
			}
		})
		if seen[n] {
			c.findRecursion(n)
		}
	}

	const open, done = 1, 2
	state := make(map[*Node]int, len(c.Nodes))
	sorted := make([]*Node, 0, len(c.Nodes))
	var path []*Node
	var visit func(n *Node)
	visit = func(n *Node) {
		switch state[n] {
		case open:
			c.reportCycle(path[slices.Index(path, n):])
		case 0:
			state[n], path = open, append(path, n)
			for _, used := range n.Uses {
				visit(used)
			}
			state[n], path = done, path[:len(path)-1]
			n.index, sorted = len(sorted), append(sorted, n)
		}
	}
	for _, n := range c.Nodes {
		visit(n)
	}
	c.Nodes = sorted
}

func (c *compiler) reportCycle(loop []*Node) {
	if loop[0].broken {
		return
	}
	fault := loop[0].Spec.Formula.Place.Errorf("cycle: %s depends on itself", loop[0].Name).
		Advise("Break the loop. A column may use itself only through previous or next, in its own formula and along one dimension.")
	for i, n := range loop {
		fault.Details = append(fault.Details, fmt.Sprintf("%s (%s) uses %s", n.Name, n.Spec.Formula.Place, loop[(i+1)%len(loop)].Name))
		n.broken = true
	}
	if n := loop[0]; len(loop) == 1 && n.Role == Computed {
		fault.Advice += " A computed column hides the file's column of its name: give it another name."
	} else if m := c.global.names[n.Spec.Name]; len(loop) == 1 && m != nil && m.node != nil {
		fault.Advice += " To reach the input that its name hides, write input." + n.Spec.Name + "."
	}
	c.faults.Add(fault)
}
