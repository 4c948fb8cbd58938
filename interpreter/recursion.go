package interpreter

import (
	"slices"

	"github.com/ratespec/ratespec/functions"
)

// recursion describes a node that uses itself through previous or next. It is worked
// out one key at a time, so that its rounding and its overrides apply at each step.
type recursion struct {
	dim *functions.Dim
	// offset is -1 for previous, which works forward, and +1 for next.
	offset int
	// dependent are the expressions that the node's own cells flow through.
	dependent map[*expression]bool
	stages    map[*expression]*stage
}

func shiftOf(e *expression) (offset int) {
	switch e.function {
	case functions.Lookup("previous"):
		return -1
	case functions.Lookup("next"):
		return +1
	}
	return 0
}

// findRecursion makes sure that every path from a node to itself takes a step the same way.
func (c *compiler) findRecursion(n *Node) {
	r := &recursion{dependent: map[*expression]bool{}, stages: map[*expression]*stage{}}
	unguarded := map[*expression]bool{}
	oneWay := true
	c.walk(n.root, func(e *expression) {
		self := e.node == n
		if !self && !slices.ContainsFunc(e.args, func(arg *expression) bool { return r.dependent[arg] }) {
			return
		}
		r.dependent[e] = true
		if offset := shiftOf(e); offset != 0 {
			oneWay = oneWay && (r.dim == nil || r.dim == e.along[0] && r.offset == offset)
			r.dim, r.offset = e.along[0], offset
		} else {
			unguarded[e] = self || slices.ContainsFunc(e.args, func(arg *expression) bool { return unguarded[arg] })
		}
	})
	if unguarded[n.root] || !oneWay {
		c.reportCycle([]*Node{n})
		return
	}
	n.recursion = r
}

// planRecursion compiles the steps, once the node's shape is known.
func (c *compiler) planRecursion(n *Node) {
	r := n.recursion
	inStep := func(e *expression) bool { return r.dependent[e] && e.form == call && shiftOf(e) == 0 }
	c.walk(n.root, func(e *expression) {
		if inStep(e) && e.crosses(r.dim) {
			c.reportCycle([]*Node{n})
		}
	})
	var plan func(e *expression)
	plan = func(e *expression) {
		switch {
		case inStep(e) && r.stages[e] == nil:
			r.stages[e] = newStage(e, inStep)
			for _, input := range r.stages[e].inputs {
				plan(input)
			}
		case r.dependent[e] && shiftOf(e) != 0:
			plan(e.args[0])
		}
	}
	plan(n.root)
}

// stepwise evaluates a recursive node. It returns its cells before and after overrides.
func (ev *evaluator) stepwise(n *Node, overrides []*Override) (computed, final *functions.Array) {
	r := n.recursion
	s := stepper{evaluator: ev, recursion: r, one: r.dim.Window(1), self: functions.NewArray(n.Dims, n.Kind)}
	computed = functions.NewArray(n.Dims, n.Kind)
	for step := range r.dim.Len() {
		position := step
		if r.offset > 0 {
			position = r.dim.Len() - 1 - step
		}
		s.done = map[stepKey]*functions.Array{}
		cells := s.at(n.root, position).Spread(replaceDim(n.Dims, r.dim, s.one))
		within, next := wholeOf(n).with(r.dim, position), 0
		within.each(func(index int) {
			computed.Set(index, cells.At(next))
			s.self.Set(index, cells.At(next))
			next++
		})
		for _, o := range overrides {
			o.apply(s.self, within)
		}
	}
	return computed, s.self
}

type stepper struct {
	*evaluator
	*recursion
	one  *functions.Dim
	self *functions.Array
	done map[stepKey]*functions.Array
}

type stepKey struct {
	expression *expression
	position   int
}

// at returns an expression's cells at one position of the recursion's dimension.
func (s *stepper) at(e *expression, position int) *functions.Array {
	switch {
	case !s.dependent[e]:
		return s.whole(e).Slice(s.dim, s.one, position)
	case e.form == reference:
		return s.self.Slice(s.dim, s.one, position)
	case shiftOf(e) != 0:
		if position += s.offset; position < 0 || position >= s.dim.Len() {
			return functions.NewArray(replaceDim(e.Dims, s.dim, s.one), e.Kind)
		}
		return s.at(e.args[0], position)
	}
	key := stepKey{e, position}
	if s.done[key] == nil {
		stage := s.stages[e]
		f := &frame{dim: s.dim, window: s.one}
		for _, input := range stage.inputs {
			f.inputs = append(f.inputs, s.at(input, position))
		}
		s.done[key] = stage.run(f)
	}
	return s.done[key]
}
