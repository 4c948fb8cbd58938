package interpreter

import (
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// largeCells is the size from which a table's computed column is freed after its last use.
const largeCells = 500_000

// Run evaluates the filing. A fault that reaches a result, such as a division by zero,
// is an error: a spec.Diagnostics. A failed check block is not; see Result.Findings.
func (p *Program) Run(overrides Overrides) (*Result, error) { return p.run(overrides, nil) }

// Rerun is Run with other overrides in place of r's. It evaluates only what depends
// on the difference, and leaves r as it is.
func (r *Result) Rerun(overrides Overrides) (*Result, error) { return r.Program.run(overrides, r) }

// slot is a node's part of a result.
type slot struct {
	// cells are the final values. computed are those before overrides, and places those of round.
	cells, computed, places *functions.Array
}

func (p *Program) run(overrides Overrides, before *Result) (*Result, error) {
	inForce, err := p.inForce(overrides)
	if err != nil {
		return nil, err
	}
	r := &Result{Program: p, Overrides: inForce, byNode: map[*Node][]*Override{}, slots: make([]atomic.Pointer[slot], len(p.Nodes))}
	for _, o := range inForce {
		r.byNode[o.Node()] = append(r.byNode[o.Node()], o)
	}
	var faults spec.Diagnostics
	changed, failed := make([]bool, len(p.Nodes)), make([]bool, len(p.Nodes))
	for _, n := range p.Nodes {
		uses := func(marked []bool) bool {
			return slices.ContainsFunc(n.Uses, func(used *Node) bool { return marked[used.index] })
		}
		if failed[n.index] = uses(failed); failed[n.index] {
			continue
		}
		var old *slot
		if before != nil {
			old = before.slots[n.index].Load()
		}
		if before != nil && !uses(changed) && slices.EqualFunc(r.byNode[n], before.byNode[n], sameEffect) {
			r.slots[n.index].Store(old)
			r.freeAfter(n)
			continue
		}
		s := r.evaluate(n)
		r.evaluated++
		changed[n.index] = old == nil || !sameCells(old.cells, s.cells)
		if n.root != nil {
			if first, count := s.cells.Faults(); count > 0 {
				faults = addNewCause(faults, r.describeFault(Cell{n, first}, count))
				failed[n.index] = true
			}
		}
		r.freeAfter(n)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

func sameEffect(a, b *Override) bool {
	return a.Value == b.Value && slices.Equal(a.part.positions, b.part.positions)
}

func sameCells(a, b *functions.Array) bool {
	sameBits := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
	return a.Kind != functions.Text && slices.EqualFunc(a.Cells, b.Cells, sameBits)
}

// evaluate works out a node, whose inputs are ready or can be made again, and keeps it.
func (r *Result) evaluate(n *Node) *slot {
	ev, overrides := newEvaluator(r), r.byNode[n]
	s := &slot{computed: n.given}
	switch {
	case n.recursion != nil:
		s.computed, s.cells = ev.stepwise(n, overrides)
	case n.root != nil:
		computed := *ev.whole(n.root).Spread(n.Dims)
		computed.Kind = n.Kind
		s.computed = &computed
	}
	if s.cells == nil {
		s.cells = s.computed
		if len(overrides) > 0 {
			s.cells = &functions.Array{Dims: n.Dims, Kind: n.Kind, Cells: slices.Clone(s.computed.Cells), Texts: s.computed.Texts}
		}
		for _, o := range overrides {
			o.apply(s.cells, wholeOf(n))
		}
	}
	r.slots[n.index].Store(s)
	if n.places != nil {
		s.places = ev.whole(n.places)
	}
	return s
}

// freeAfter drops the large computed columns for which n was the last user.
func (r *Result) freeAfter(n *Node) {
	large := false
	for _, used := range append(slices.Clip(n.Uses), n) {
		if used.Size() < largeCells {
			continue
		}
		large = true
		if used.Role == Computed && !slices.ContainsFunc(used.UsedBy, func(user *Node) bool { return user.index > n.index }) {
			r.slots[used.index].Store(nil)
		}
	}
	// Left to itself the collector would let the heap double first. Arrays hold no
	// pointers, so collecting now takes about a millisecond.
	if large && n.root != nil {
		runtime.GC()
	}
}
