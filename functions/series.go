package functions

import (
	"fmt"
	"math"
)

// series is one line of cells along a call's dimensions. A function that works along a
// dimension sees one series at a time, so no segment's result can depend on another's.
type series struct {
	// runs are the run parameters, which may hold missing cells but no fault.
	runs [][]float64
	// options are the other parameters, which are all present.
	options []float64
	along   []*Dim
}

// reduction completes a function that gives one cell for each series.
func reduction(f *Function, reduce func(s series) float64) *Function {
	f.shape = seriesShape(func([]*Dim) []*Dim { return nil })
	f.eval = eachSeries(f, func(s series, out []float64) { out[0] = reduce(s) })
	if f.reads == nil {
		f.reads = readSeries(f)
	}
	return f
}

// scan completes a function that gives a cell for each key of its first dimension.
func scan(f *Function, work func(s series, out []float64)) *Function {
	f.shape = seriesShape(func(along []*Dim) []*Dim { return along[:1] })
	f.eval = eachSeries(f, work)
	if f.reads == nil {
		f.reads = readSeries(f)
	}
	return f
}

func seriesShape(kept func(along []*Dim) []*Dim) func(*Function, []Shape, []*Dim) (Shape, *Misuse) {
	return func(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
		kind, misuse := f.resultKind(args)
		var runs Shape
		for i, p := range f.valueParams(len(args)) {
			if p.run {
				runs = Shape{Union(runs.Dims, args[i].Dims), max(runs.Kind, args[i].Kind)}
			} else if len(Without(along, args[i].Dims)) < len(along) {
				misuse = &Misuse{
					fmt.Sprintf("%s needs one %s for each line along %s, but it varies along that line", f.Name, p.Name, DimNames(along)),
					fmt.Sprintf("Give %s as a single value, or over other dimensions.", p.Name),
				}
			}
		}
		dims := Union(Without(dimsOf(args), along), kept(along))
		return Shape{dims, kind}, firstMisuse(misuse, needDims(f, runs, along))
	}
}

func eachSeries(f *Function, work func(s series, out []float64)) func(*Call) {
	return func(c *Call) {
		c.Out.Texts = c.Args[0].Texts
		outer := Without(c.Out.Dims, c.Along)
		kept := Without(c.Out.Dims, outer)
		line := Union(c.Along)
		params := f.valueParams(len(c.Args))
		readers := make([]func(cell int) []float64, len(params))
		for i, p := range params {
			if p.run {
				readers[i] = c.lineReader(i, outer, line)
			} else {
				readers[i] = c.lineReader(i, outer, nil)
			}
		}
		s := series{along: c.Along}
		out, step := c.scratch(Size(kept)), 0
		if len(kept) > 0 {
			step = stride(kept[0], c.Out.Dims)
		}
		if len(out) == 0 {
			return
		}
		for cell, base := range offsets(0, outer, strides(outer, c.Out.Dims)) {
			if result, stopped := s.load(params, readers, cell); stopped {
				fill(out, result)
			} else {
				fill(out, missing)
				work(s, out)
			}
			for i, x := range out {
				c.Out.Cells[base+i*step] = checked(x)
			}
		}
	}
}

// load reads one series. It stops at a fault or a missing option, which is then the result.
func (s *series) load(params []Param, readers []func(int) []float64, cell int) (result float64, stopped bool) {
	s.runs, s.options = s.runs[:0], s.options[:0]
	for i, p := range params {
		cells := readers[i](cell)
		if x, _ := absent(cells...); isFault(x) {
			return x, true
		}
		if p.run {
			s.runs = append(s.runs, cells)
		} else {
			s.options = append(s.options, cells[0])
		}
	}
	return absent(s.options...)
}

// lineReader returns a function that gives an argument's cells along line, for each cell of outer.
func (c *Call) lineReader(arg int, outer, line []*Dim) func(cell int) []float64 {
	a, size := c.Args[arg], Size(line)
	if size == 0 {
		return func(int) []float64 { return nil }
	}
	bases, steps := offsets(0, outer, strides(outer, a.Dims)), strides(line, a.Dims)
	if len(line) == 0 || len(line) == 1 && steps[0] == 1 {
		return func(cell int) []float64 { return a.Cells[bases[cell]:][:size] }
	}
	buffer := c.scratch(size)
	return func(cell int) []float64 {
		gather(buffer, a.Cells[bases[cell]:], line, steps)
		return buffer
	}
}

func readSeries(f *Function) func(*Call, int, func(int) bool) Reading {
	return func(c *Call, cell int, _ func(int) bool) Reading {
		var reading Reading
		for arg, p := range f.valueParams(len(c.Args)) {
			operand := c.linedUp(arg, cell)
			if p.run {
				operand = c.runAlong(arg, cell, Union(c.Along))
			}
			reading.Operands = append(reading.Operands, operand)
		}
		return reading
	}
}

func presentCells(cells []float64) []float64 {
	kept := make([]float64, 0, len(cells))
	for _, x := range cells {
		if !math.IsNaN(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// total is a compensated sum, so that ten million records add up to the cent.
type total struct{ sum, lost float64 }

func (t *total) add(x float64) {
	sum := t.sum + x
	if math.Abs(t.sum) >= math.Abs(x) {
		t.lost += (t.sum - sum) + x
	} else {
		t.lost += (x - sum) + t.sum
	}
	t.sum = sum
}

func (t *total) value() float64 {
	if sum := t.sum + t.lost; finite(sum) {
		return sum
	}
	return faultOverflow
}
