package functions

import (
	"math"
	"math/bits"
	"slices"
)

// groups numbers the distinct ids from 0 to below count. Cells that are missing or faults stay as they are.
func groups(ids *Array) (cells []float64, count int) {
	if _, joined := ids.Texts.(*joinedTexts); ids.Kind == Text && ids.Texts != nil && !joined {
		return ids.Cells, ids.Texts.Len()
	}
	cells = Allocate[float64](len(ids.Cells), len(ids.Cells))
	if low, span, ok := closeWholeNumbers(ids.Cells); ok && ids.Kind != Text {
		for i, id := range ids.Cells {
			if cells[i] = id; !math.IsNaN(id) {
				cells[i] = id - low
			}
		}
		return cells, span
	}
	copy(cells, ids.Cells)
	if ids.Kind == Text {
		// Joined dictionaries may hold a text twice.
		first := map[string]float64{}
		for i, id := range cells {
			if math.IsNaN(id) {
				continue
			}
			text := ids.Texts.At(int(id))
			if _, seen := first[text]; !seen {
				first[text] = float64(len(first))
			}
			cells[i] = first[text]
		}
		return cells, len(first)
	}
	return cells, numberByHash(cells)
}

// numberByHash replaces each id with its place in an open-addressed table, and returns the size of that.
func numberByHash(ids []float64) int {
	size := len(ids) + len(ids)/4 + 1
	// A slot holds an id's bits inverted, so that an unused one matches none.
	slots := Allocate[uint64](size, size)
	for i, id := range ids {
		if math.IsNaN(id) {
			continue
		}
		const odd = 0x9E3779B97F4A7C15
		flipped := ^math.Float64bits(id + 0) // Adding makes -0 into 0.
		over, under := bits.Mul64(flipped, odd)
		at, _ := bits.Mul64((over^under)*odd, uint64(size))
		for slots[at] != 0 && slots[at] != flipped {
			if at++; at == uint64(size) {
				at = 0
			}
		}
		slots[at], ids[i] = flipped, float64(at)
	}
	return size
}

// closeWholeNumbers reports whether ids are serial numbers, or as good as, which need no table to be numbered.
func closeWholeNumbers(ids []float64) (low float64, span int, ok bool) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, id := range ids {
		if id < low {
			low = id
		}
		if id > high {
			high = id
		}
		if id != math.Trunc(id) && !math.IsNaN(id) {
			return 0, 0, false
		}
	}
	if high < low || high-low > 2*float64(len(ids)) {
		return 0, 0, false
	}
	return low, int(high-low) + 1, true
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
	amountsOf, inOut := recordReader(records, x), recordOffsets(records, c.Out.Dims)
	totals := Allocate[float64](count, count)
	var buffer []float64
	for k := range from {
		amounts := amountsOf(&buffer, from[k], 0, len(group))
		if !addPlainly(totals, group, amounts) {
			addCarefully(totals, group, amounts)
		}
		sums := c.Out.Cells
		if len(kept) > 0 {
			buffer = slices.Grow(buffer[:0], len(group))
			sums = buffer[:len(group)]
		}
		const leastPart = 1 << 16
		parts := 1 + len(group)/leastPart
		inParallel(parts, func(part int) {
			low, high := len(group)*part/parts, len(group)*(part+1)/parts
			handOut(sums[low:high], group[low:high], totals)
		})
		for record := 0; record < len(sums) && len(kept) > 0; record++ {
			c.Out.Cells[to[k]+inOut(record)] = sums[record]
		}
	}
}

// addPlainly totals the groups unless an amount is absent. The loop is kept bare, for its
// time goes in cache misses, and those overlap only while nothing waits on a total.
func addPlainly(totals, group, amounts []float64) bool {
	clear(totals)
	for record, g := range group {
		if math.IsNaN(amounts[record]) {
			return false
		}
		if !math.IsNaN(g) {
			totals[int(g)] += amounts[record]
		}
	}
	return true
}

func addCarefully(totals, group, amounts []float64) {
	fill(totals, missing)
	for record, g := range group {
		x := amounts[record]
		if math.IsNaN(g) || isMissing(x) {
			continue
		}
		if sum := &totals[int(g)]; isMissing(*sum) || math.IsNaN(x) {
			*sum = x
		} else if !math.IsNaN(*sum) {
			*sum += x
		}
	}
}

// handOut gives each record its group's total.
func handOut(sums, group, totals []float64) {
	for record, g := range group {
		if !math.IsNaN(g) {
			g = totals[int(g)]
		}
		sums[record] = g
	}
	for record, sum := range sums {
		if math.IsInf(sum, 0) {
			sums[record] = faultOverflow
		}
	}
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
