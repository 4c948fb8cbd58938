package functions

import (
	"math"
	"slices"
	"testing"
	"time"
)

func keyedDim(name string, keys ...Value) *Dim {
	d := &Dim{Name: name, Kind: keys[0].Kind}
	for _, key := range keys {
		d.Add(key)
	}
	return d
}

func numberDim(name string, keys ...float64) *Dim {
	var values []Value
	for _, key := range keys {
		values = append(values, NumberValue(key))
	}
	return keyedDim(name, values...)
}

func countedDim(order, size int) *Dim {
	d := &Dim{Name: string(rune('a' + order)), Kind: Number, Order: order}
	for key := range size {
		d.Add(NumberValue(float64(key)))
	}
	return d
}

func numbersOver(dims []*Dim, cells ...float64) *Array {
	return &Array{Dims: dims, Kind: Number, Cells: cells}
}

func alongOne(d *Dim, cells ...float64) *Array { return numbersOver([]*Dim{d}, cells...) }

func oneNumber(x float64) *Array { return numbersOver(nil, x) }

func isoDate(text string) Value {
	day, _ := time.Parse(time.DateOnly, text)
	return DateValue(day)
}

// tryCall checks and evaluates a function as the interpreter does.
func tryCall(name string, along []*Dim, args ...*Array) (*Call, *Misuse) {
	var shapes []Shape
	for _, arg := range args {
		shapes = append(shapes, Shape{arg.Dims, arg.Kind})
	}
	shape, misuse := Lookup(name).Check(shapes, along)
	if misuse != nil {
		return nil, misuse
	}
	c := &Call{Args: args, Along: along, Out: NewArray(shape.Dims, shape.Kind)}
	Lookup(name).Eval(c)
	return c, nil
}

func called(name string, along []*Dim, args ...*Array) *Array {
	c, misuse := tryCall(name, along, args...)
	if misuse != nil {
		panic(misuse.Problem)
	}
	return c.Out
}

// nearly holds numbers to nine digits, and missing cells and faults exactly.
func nearly(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.Abs(a-b) <= 1e-9*max(1, math.Abs(b))
}

func wantCells(t *testing.T, title string, got *Array, want ...float64) {
	t.Helper()
	if slices.EqualFunc(got.Cells, want, nearly) {
		return
	}
	spell := func(a *Array) (values []Value) {
		for i := range a.Cells {
			values = append(values, a.At(i))
		}
		return values
	}
	t.Errorf("%s = %v, want %v", title, spell(got), spell(&Array{Kind: got.Kind, Cells: want}))
}
