package diff

import (
	"iter"
	"math"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// aligned is the position of one key or cell on each side, or -1 on a side that lacks it.
type aligned struct{ old, new int }

// alignKeys lists the keys that only the old dimension has, and then all the new one's.
func alignKeys(before, after *functions.Dim) []aligned {
	keys, matched := make([]aligned, after.Len()), make([]bool, before.Len())
	for position := range keys {
		keys[position] = aligned{-1, position}
		if old, found := before.Find(after.Key(position)); found && !matched[old] {
			keys[position].old, matched[old] = old, true
		}
	}
	var gone []aligned
	for old, found := range matched {
		if !found {
			gone = append(gone, aligned{old, -1})
		}
	}
	return append(gone, keys...)
}

// sameDimensions reports whether two nodes are over dimensions of the same names.
func sameDimensions(p pair[interpreter.Node]) bool {
	return p.kind() == Changed && len(p.old.Dims) == len(p.new.Dims) &&
		!slices.ContainsFunc(p.new.Dims, func(d *functions.Dim) bool { return dimIndex(p.old, d.Name) < 0 })
}

func dimIndex(n *interpreter.Node, name string) int {
	return slices.IndexFunc(n.Dims, func(d *functions.Dim) bool { return d.Name == name })
}

// alignCells yields each cell of either node, with the other's cell of the same keys.
func alignCells(p pair[interpreter.Node]) iter.Seq[aligned] {
	return func(yield func(aligned) bool) {
		if sameDimensions(p) {
			walkCells(p, yield)
			return
		}
		for index := 0; p.old != nil && index < p.old.Size(); index++ {
			if !yield(aligned{index, -1}) {
				return
			}
		}
		for index := 0; p.new != nil && index < p.new.Size(); index++ {
			if !yield(aligned{-1, index}) {
				return
			}
		}
	}
}

func walkCells(p pair[interpreter.Node], yield func(aligned) bool) {
	keys, strides := make([][]aligned, len(p.new.Dims)), make([]aligned, len(p.new.Dims))
	for i, d := range p.new.Dims {
		at := dimIndex(p.old, d.Name)
		keys[i], strides[i] = alignKeys(p.old.Dims[at], d), aligned{functions.Size(p.old.Dims[at+1:]), functions.Size(p.new.Dims[i+1:])}
	}
	step := func(index, position, stride int) int {
		if index < 0 || position < 0 {
			return -1
		}
		return index + position*stride
	}
	var walk func(dim int, cell aligned) bool
	walk = func(dim int, cell aligned) bool {
		switch {
		case cell.old < 0 && cell.new < 0:
			return true
		case dim == len(keys):
			return yield(cell)
		}
		return !slices.ContainsFunc(keys[dim], func(key aligned) bool {
			return !walk(dim+1, aligned{step(cell.old, key.old, strides[dim].old), step(cell.new, key.new, strides[dim].new)})
		})
	}
	walk(0, aligned{})
}

// closeEnough passes over what adding the same numbers in another order can do to a result.
func closeEnough(a, b functions.Value) bool {
	const noise = 1e-13
	return a == b || a.Kind == functions.Number && b.Kind == functions.Number &&
		math.Abs(a.Number-b.Number) <= noise*max(math.Abs(a.Number), math.Abs(b.Number))
}
