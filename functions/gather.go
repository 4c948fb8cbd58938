package functions

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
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

// eachRecordBlock calls visit with the cell of c.Out that each record falls in, a block at a
// time so that no array as long as the records is made.
func (c *Call) eachRecordBlock(records []*Dim, visit func(first int, targets []float64) (more bool)) {
	const blockSize = 8192
	size := Size(records)
	keys := make([][]float64, len(c.Args))
	block := Call{Args: make([]*Array, len(c.Args)), Along: c.Along}
	for k := 1; k < len(keys); k++ {
		keys[k] = c.spreadOver(k, records)
	}
	buffer := make([]float64, min(size, blockSize))
	for first := 0; first < size; first += blockSize {
		targets := buffer[:min(blockSize, size-first)]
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

func sumBy(c *Call) {
	x, records := c.Args[0], c.keyDims()
	kept := Without(x.Dims, records)
	from, to := offsets(0, kept, strides(kept, x.Dims)), offsets(0, kept, strides(kept, c.Out.Dims))
	recordAt := recordOffsets(records, x.Dims)
	totals := make([]total, len(c.Out.Cells))
	clear(c.Out.Cells)
	c.eachRecordBlock(records, func(first int, targets []float64) bool {
		for i, target := range targets {
			if math.IsNaN(target) {
				if isMissing(target) {
					continue
				}
				fill(c.Out.Cells, target) // A record that falls nowhere puts every total in doubt.
				return false
			}
			record := recordAt(first + i)
			for k, offset := range from {
				if amount := x.Cells[record+offset]; !math.IsNaN(amount) {
					totals[int(target)+to[k]].add(amount)
				} else if !isMissing(amount) {
					c.Out.Cells[int(target)+to[k]] = amount
				}
			}
		}
		return true
	})
	for i, fault := range c.Out.Cells {
		if !math.IsNaN(fault) {
			c.Out.Cells[i] = totals[i].value()
		}
	}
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
	c.eachRecordBlock(records, func(first int, targets []float64) bool {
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

// groups numbers the distinct ids. Cells that are missing or faults stay as they are.
func groups(ids *Array) (cells []float64, count int) {
	if _, joined := ids.Texts.(*joinedTexts); ids.Kind == Text && ids.Texts != nil && !joined {
		return ids.Cells, ids.Texts.Len()
	}
	cells = slices.Clone(ids.Cells)
	numbers := map[float64]int32{}
	texts := map[string]float64{}
	for i, id := range cells {
		if math.IsNaN(id) {
			continue
		}
		if ids.Kind == Text {
			text := ids.Texts.At(int(id))
			if _, seen := texts[text]; !seen {
				texts[text] = id
			}
			id = texts[text]
		}
		group, seen := numbers[id]
		if !seen {
			group = int32(len(numbers))
			numbers[id] = group
		}
		cells[i] = float64(group)
	}
	return cells, len(numbers)
}

func groupSum(c *Call) {
	x, records := c.Args[0], c.keyDims()
	group, count := groups(c.Args[1])
	if i := slices.IndexFunc(group, isFault); i >= 0 {
		fill(c.Out.Cells, group[i])
		return
	}
	kept := Without(x.Dims, records)
	from, to := offsets(0, kept, strides(kept, x.Dims)), offsets(0, kept, strides(kept, c.Out.Dims))
	inX, inOut := recordOffsets(records, x.Dims), recordOffsets(records, c.Out.Dims)
	totals := make([]float64, count)
	for k := range from {
		// Each worker owns some groups and adds their records in file order, so the
		// totals do not depend on the number of workers.
		inParts(count, func(low, high int) {
			fill(totals[low:high], missing)
			for record, g := range group {
				if g >= float64(low) && g < float64(high) {
					totals[int(g)] = addSkippingMissing(totals[int(g)], x.Cells[from[k]+inX(record)])
				}
			}
		})
		inParts(len(group), func(low, high int) {
			for record := low; record < high; record++ {
				sum := group[record]
				if !math.IsNaN(sum) {
					sum = totals[int(sum)]
				}
				c.Out.Cells[to[k]+inOut(record)] = sum
			}
		})
	}
}

func addSkippingMissing(sum, x float64) float64 {
	switch {
	case isMissing(sum) || isFault(x):
		return x
	case math.IsNaN(sum) || math.IsNaN(x):
		return sum
	}
	return checked(sum + x)
}

// inParts splits 0 to size among the processors, if it is large enough to pay.
func inParts(size int, work func(low, high int)) {
	const leastPart, mostParts = 1 << 16, 8
	parts := max(1, min(runtime.GOMAXPROCS(0), size/leastPart, mostParts))
	var workers sync.WaitGroup
	for part := 1; part < parts; part++ {
		workers.Go(func() { work(size*part/parts, size*(part+1)/parts) })
	}
	work(0, size/parts)
	workers.Wait()
}

func readGroupSum(c *Call, cell int, settled func(int) bool) Reading {
	ids, records := c.Args[1], c.keyDims()
	own := c.linedUp(1, cell)
	if !settled(1) {
		operands := []Operand{c.runAlong(0, cell, records), c.runAlong(1, cell, records), own}
		return Reading{Operands: operands, Sheet: "SUMIFS({0},{1},{2})"}
	}
	if first, faults := ids.Faults(); faults > 0 {
		return Reading{Operands: []Operand{{Arg: 1, Cells: []int{first}}}}
	}
	id := ids.At(own.Cells[0])
	if id.Kind == Missing {
		return picked(oneValue(id), guide(own))
	}
	_, joined := ids.Texts.(*joinedTexts)
	var members []int
	for record, other := range ids.Cells {
		if other == ids.Cells[own.Cells[0]] || joined && ids.At(record) == id {
			members = append(members, record)
		}
	}
	kept := Without(c.Args[0].Dims, records)
	base := Project(kept, Project(c.Out.Dims, cell, kept), c.Args[0].Dims)
	return Reading{Operands: c.recordOperands(records, members, base)}
}
