package functions

import (
	"cmp"
	"math"
	"slices"
)

// Array is a value over named dimensions; a scalar has none. An array that a
// result holds is shared and must not be changed.
type Array struct {
	// Dims stand in their Order, and the last varies fastest in Cells.
	Dims []*Dim
	Kind Kind
	// Cells are in stored form; At decodes one.
	Cells []float64
	Texts Texts
}

// NewArray returns an array whose cells are all missing.
func NewArray(dims []*Dim, kind Kind) *Array {
	a := &Array{Dims: dims, Kind: kind, Cells: make([]float64, Size(dims))}
	fill(a.Cells, missing)
	return a
}

// Scalar returns an array with no dimensions that holds v.
func Scalar(v Value) *Array {
	a := NewArray(nil, v.Kind)
	a.Set(0, v)
	return a
}

// At returns one cell.
func (a *Array) At(cell int) Value {
	x := a.Cells[cell]
	switch {
	case isMissing(x):
		return Value{}
	case math.IsNaN(x):
		return Value{Kind: Fault, Text: causeOf(x).problem}
	case a.Kind == Text:
		return TextValue(a.Texts.At(int(x)))
	case x == 0:
		return Value{Kind: a.Kind} // never -0
	}
	return Value{Kind: a.Kind, Number: x}
}

// Set stores v, which is missing or of the array's kind, in the given cell.
func (a *Array) Set(cell int, v Value) {
	switch v.Kind {
	case Missing:
		a.Cells[cell] = missing
	case Fault:
		a.Cells[cell] = faultNamed(v.Text)
	case Text:
		texts, offsets := joinTexts(a.Texts, TextList{v.Text})
		a.Texts, a.Cells[cell] = texts, float64(offsets[1])
	default:
		a.Cells[cell] = v.Number
	}
}

// Faults returns the first cell that holds a fault, and how many do.
func (a *Array) Faults() (first, count int) {
	for i, x := range a.Cells {
		if isFault(x) {
			if count == 0 {
				first = i
			}
			count++
		}
	}
	return first, count
}

// Spread returns the array over dims, which include its own.
func (a *Array) Spread(dims []*Dim) *Array {
	if len(dims) == len(a.Dims) {
		return a
	}
	spread := &Array{Dims: dims, Kind: a.Kind, Texts: a.Texts, Cells: make([]float64, Size(dims))}
	gather(spread.Cells, a.Cells, dims, strides(dims, a.Dims))
	return spread
}

// Slice returns the cells from position start of dim, with window in dim's place.
// An array without dim is returned as it is.
func (a *Array) Slice(dim, window *Dim, start int) *Array {
	at := slices.Index(a.Dims, dim)
	if at < 0 {
		return a
	}
	part := &Array{Dims: slices.Clone(a.Dims), Kind: a.Kind, Texts: a.Texts}
	part.Dims[at] = window
	outer, inner := Size(a.Dims[:at]), Size(a.Dims[at+1:])
	for i := range outer {
		from := (i*dim.size + start) * inner
		run := a.Cells[from : from+window.size*inner : from+window.size*inner]
		if outer == 1 {
			part.Cells = run
		} else {
			part.Cells = append(part.Cells, run...)
		}
	}
	return part
}

// Paste is the reverse of Slice: it copies part's cells in at position start of dim.
func (a *Array) Paste(part *Array, dim *Dim, start int) {
	at := slices.Index(a.Dims, dim)
	inner, run := Size(a.Dims[at+1:]), Size(part.Dims[at:])
	for i := range Size(a.Dims[:at]) {
		copy(a.Cells[(i*dim.size+start)*inner:], part.Cells[i*run:(i+1)*run])
	}
}

// Size returns the number of cells of an array over dims, or MaxInt if that overflows.
func Size(dims []*Dim) int {
	size := 1
	for _, d := range dims {
		if d.size > 0 && size > math.MaxInt/d.size {
			size = math.MaxInt
		} else {
			size *= d.size
		}
	}
	return size
}

// Union returns the dimensions that are in any of the lists, in their Order.
func Union(lists ...[]*Dim) []*Dim {
	var all []*Dim
	for _, list := range lists {
		for _, d := range list {
			if !slices.Contains(all, d) {
				all = append(all, d)
			}
		}
	}
	slices.SortFunc(all, func(a, b *Dim) int { return cmp.Compare(a.Order, b.Order) })
	return slices.Clip(all)
}

// Without returns dims less those in drop.
func Without(dims, drop []*Dim) []*Dim {
	return slices.DeleteFunc(slices.Clone(dims), func(d *Dim) bool { return slices.Contains(drop, d) })
}

// Positions returns the position of a cell along each of dims.
func Positions(dims []*Dim, cell int) []int {
	positions := make([]int, len(dims))
	for i, d := range slices.Backward(dims) {
		positions[i] = cell % d.size
		cell /= d.size
	}
	return positions
}

// Project returns the cell of an array over to that lines up with a cell of an array
// over from. A dimension that only to has is taken at its first key.
func Project(from []*Dim, cell int, to []*Dim) int {
	projected := 0
	for _, d := range slices.Backward(from) {
		projected += cell % d.size * stride(d, to)
		cell /= d.size
	}
	return projected
}

// stride returns the step in an array over dims for one key of d, or 0 if it lacks d.
func stride(d *Dim, dims []*Dim) int {
	at := slices.Index(dims, d)
	if at < 0 {
		return 0
	}
	return Size(dims[at+1:])
}

func strides(over, dims []*Dim) []int {
	steps := make([]int, len(over))
	for i, d := range over {
		steps[i] = stride(d, dims)
	}
	return steps
}

// gather fills out, which is over dims, by walking from with a step for each dimension.
func gather(out, from []float64, dims []*Dim, steps []int) {
	switch {
	case len(out) == 0:
	case len(dims) == 0 || len(dims) == 1 && steps[0] == 0:
		fill(out, from[0])
	case len(dims) == 1:
		for i := range out {
			out[i] = from[i*steps[0]]
		}
	default:
		run := len(out) / dims[0].size
		for i := range dims[0].size {
			gather(out[i*run:(i+1)*run], from[i*steps[0]:], dims[1:], steps[1:])
		}
	}
}

// offsets returns base plus the offset that steps give to each cell of an array over dims.
func offsets(base int, dims []*Dim, steps []int) []int {
	list := make([]int, Size(dims))
	if len(list) == 0 {
		return list
	}
	list[0] = base
	done := 1
	for i, d := range slices.Backward(dims) {
		for k := 1; k < d.size; k++ {
			for j, offset := range list[:done] {
				list[k*done+j] = offset + k*steps[i]
			}
		}
		done *= d.size
	}
	return list
}

func fill(cells []float64, x float64) {
	const seed = 32
	for i := range cells[:min(len(cells), seed)] {
		cells[i] = x
	}
	for done := seed; done < len(cells); done *= 2 {
		copy(cells[done:], cells[:done])
	}
}
