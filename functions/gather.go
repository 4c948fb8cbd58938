package functions

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

func init() {
	declare("Records",
		&Function{Name: "sum_by", Params: []Param{number("x"), dimension("dim"), anything("key")}, repeat: 2, gathers: true,
			Sheet: "SUM({0})", result: Number,
			Doc: "The reverse of at, like SUMIFS: adds x into the cells that its keys name, 0 where none falls. It uses up the dimensions " +
				"of its keys and keeps the others. An unknown key is an error; a record whose key is missing is left out.",
			Examples: []Example{{`sum_by(loss, peril, year == 2018 ? "wind" : "fire")`, "221, 110"}, {"sum_by(1, year, by(peril, {fire: 2019}))", "0, 0, 1"}},
			shape:    sumByShape, eval: sumBy, reads: readSumBy},
		&Function{Name: "group_sum", Params: []Param{number("x"), anything("id")}, gathers: true,
			Sheet: "SUM({0})", result: Number,
			Doc:      "On each record, the total of the records with the same id; missing if the id is. Ids match exactly, case included.",
			Examples: []Example{{"group_sum(loss, year > 2017)", "100, 231, 231"}},
			eval:     groupSum, reads: readGroupSum},
	)
}

func sumByShape(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
	_, misuse := f.resultKind(args)
	kept := Without(args[0].Dims, dimsOf(args[1:]))
	if both := Without(along, Without(along, kept)); len(both) > 0 {
		misuse = &Misuse{
			fmt.Sprintf("sum_by adds into %s, but x is already over %[1]s and its keys are not", both[0].Name),
			fmt.Sprintf("Leave %s out of the call: sum_by keeps it.", both[0].Name),
		}
	}
	return Shape{Union(kept, along), Number}, firstMisuse(misuse, needKeys(f, args[1:], along))
}

// keyDims returns the dimensions of a call's keys, which are its arguments after x.
func (c *Call) keyDims() []*Dim {
	var dims []*Dim
	for _, key := range c.Args[1:] {
		dims = Union(dims, key.Dims)
	}
	return dims
}

// recordKeys returns the cells of each of a call's keys, one for each record.
func (c *Call) recordKeys(records []*Dim) [][]float64 {
	keys := make([][]float64, len(c.Args))
	for k := 1; k < len(keys); k++ {
		keys[k] = c.spreadOver(k, records)
	}
	return keys
}

// eachRecordBlock calls visit with the cell of c.Out that each record from low up to high falls in,
// a block at a time so that no array as long as the records is made.
func (c *Call) eachRecordBlock(keys [][]float64, low, high int, visit func(first int, targets []float64) (more bool)) {
	const blockSize = 8192
	block := Call{Args: make([]*Array, len(c.Args)), Along: c.Along}
	buffer := make([]float64, min(high-low, blockSize))
	for first := low; first < high; first += blockSize {
		targets := buffer[:min(blockSize, high-first)]
		window := []*Dim{RecordsDim("", len(targets))}
		for k := 1; k < len(keys); k++ {
			block.Args[k] = &Array{Dims: window, Kind: c.Args[k].Kind, Texts: c.Args[k].Texts, Cells: keys[k][first:][:len(targets)]}
		}
		clear(targets)
		block.locate(targets, window, c.Out.Dims, faultUnknownKey)
		if !visit(first, targets) {
			return
		}
	}
}

// subtotals are what one run of records adds to the cells of a sum_by.
type subtotals struct {
	totals []total
	// faults holds the last fault that fell in each cell. stray is that of a record which falls nowhere, or 0.
	faults map[int]float64
	stray  float64
}

// add adds the amounts of a block of records to the cells that lie offset after their targets.
func (s *subtotals) add(amounts, targets []float64, offset int) {
	for i, target := range targets {
		switch amount := amounts[i]; {
		case !math.IsNaN(target) && !math.IsNaN(amount):
			s.totals[int(target)+offset].add(amount)
		case isFault(target):
			s.stray = target
			return
		case isFault(amount) && !isMissing(target):
			s.faults[int(target)+offset] = amount
		}
	}
}

func sumBy(c *Call) {
	x, records := c.Args[0], c.keyDims()
	kept := Without(x.Dims, records)
	from, to := offsets(0, kept, strides(kept, x.Dims)), offsets(0, kept, strides(kept, c.Out.Dims))
	keys, size, amountsOf := c.recordKeys(records), Size(records), recordReader(records, x)
	// The runs depend on the sizes alone and are added up in order, so the totals do not depend on the number of workers.
	const leastRun, mostRuns, recordsPerCell = 1 << 16, 32, 16
	runs := make([]subtotals, max(1, min(size/max(leastRun, recordsPerCell*len(c.Out.Cells)), mostRuns)))
	inParallel(len(runs), func(i int) {
		run := subtotals{totals: make([]total, len(c.Out.Cells)), faults: map[int]float64{}}
		var buffer []float64
		c.eachRecordBlock(keys, size*i/len(runs), size*(i+1)/len(runs), func(first int, targets []float64) bool {
			for k, offset := range from {
				run.add(amountsOf(&buffer, offset, first, len(targets)), targets, to[k])
			}
			return run.stray == 0
		})
		runs[i] = run
	})
	for cell := range c.Out.Cells {
		sum := runs[0].totals[cell]
		for _, run := range runs[1:] {
			sum.add(run.totals[cell].sum)
			sum.lost += run.totals[cell].lost
		}
		c.Out.Cells[cell] = sum.value()
	}
	for _, run := range runs {
		if run.stray != 0 {
			fill(c.Out.Cells, run.stray) // A record that falls nowhere puts every total in doubt.
			return
		}
		for cell, fault := range run.faults {
			c.Out.Cells[cell] = fault
		}
	}
}

// recordReader returns a function that gives the cells of x which lie offset after those of some
// records in a row. It uses the buffer unless they lie side by side.
func recordReader(records []*Dim, x *Array) func(buffer *[]float64, offset, first, count int) []float64 {
	if len(records) == 1 && stride(records[0], x.Dims) == 1 {
		return func(_ *[]float64, offset, first, count int) []float64 { return x.Cells[offset+first:][:count] }
	}
	recordAt := recordOffsets(records, x.Dims)
	return func(buffer *[]float64, offset, first, count int) []float64 {
		cells := slices.Grow((*buffer)[:0], count)[:count]
		for i := range cells {
			cells[i] = x.Cells[offset+recordAt(first+i)]
		}
		*buffer = cells
		return cells
	}
}

// inParallel shares the parts of a job among the processors.
func inParallel(parts int, work func(part int)) {
	var next atomic.Int64
	take := func() {
		for part := int(next.Add(1)) - 1; part < parts; part = int(next.Add(1)) - 1 {
			work(part)
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), parts) - 1 {
		workers.Go(take)
	}
	take()
	workers.Wait()
}

// recordOffsets returns a function from a record's index to its offset in an array over dims.
func recordOffsets(records, dims []*Dim) func(record int) int {
	if len(records) == 1 {
		step := stride(records[0], dims)
		return func(record int) int { return record * step }
	}
	table := offsets(0, records, strides(records, dims))
	return func(record int) int { return table[record] }
}

func readSumBy(c *Call, cell int, settled func(int) bool) Reading {
	x, records := c.Args[0], c.keyDims()
	kept := Without(x.Dims, records)
	base := Project(kept, Project(c.Out.Dims, cell, kept), x.Dims)
	if !allSettled(c, 1, settled) {
		reading := Reading{Operands: []Operand{{Cells: offsets(base, records, strides(records, x.Dims)), Run: true}}}
		var criteria strings.Builder
		for k, d := range c.Along {
			keys := Operand{Arg: k + 1, Cells: offsets(0, records, strides(records, c.Args[k+1].Dims)), Run: true}
			reading.Operands = append(reading.Operands, keys, oneValue(d.Key(c.position(cell, d))))
			fmt.Fprintf(&criteria, ",{%d},{%d}", 2*k+1, 2*k+2)
		}
		reading.Sheet = "SUMIFS({0}" + criteria.String() + ")"
		return reading
	}
	along := Union(c.Along)
	wanted := float64(Project(along, Project(c.Out.Dims, cell, along), c.Out.Dims))
	members, stray := []int{}, -1
	c.eachRecordBlock(c.recordKeys(records), 0, Size(records), func(first int, targets []float64) bool {
		for i, target := range targets {
			if isFault(target) {
				stray = first + i
				return false
			}
			if target == wanted {
				members = append(members, first+i)
			}
		}
		return true
	})
	if stray >= 0 {
		keys := c.recordOperands(records, []int{stray}, 0)[1:]
		for k := range keys {
			keys[k].Run, keys[k].Guide = false, false
		}
		return Reading{Operands: keys, Problem: c.unknownKey(keys)}
	}
	return Reading{Operands: c.recordOperands(records, members, base)}
}

// recordOperands returns the cells of x on the given records, and their keys as guides.
func (c *Call) recordOperands(records []*Dim, members []int, base int) []Operand {
	operands := make([]Operand, len(c.Args))
	for arg, a := range c.Args {
		operands[arg] = Operand{Arg: arg, Cells: make([]int, len(members)), Run: true, Guide: arg > 0}
		recordAt := recordOffsets(records, a.Dims)
		for i, record := range members {
			operands[arg].Cells[i] = base + recordAt(record)
		}
		base = 0
	}
	return operands
}
