package workbook

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// longestConstant is the most values that a formula lists in braces.
	longestConstant = 16
	// longestRow is the longest list that the workings write across the page.
	longestRow, longestCheckRow = 40, 250
)

// area is a rectangle of cells on one sheet.
type area struct {
	first, last spot
	// node holds the first cell, unless that is a label or in the workings.
	node *interpreter.Node
}

func (a area) down() bool { return a.last.row > a.first.row }

// size returns the numbers of rows and columns.
func (a area) size() [2]int {
	return [2]int{a.last.row - a.first.row + 1, a.last.col - a.first.col + 1}
}

func (a area) address(anchored bool) string {
	if a.first == a.last {
		return a.first.address(anchored)
	}
	return a.first.address(anchored) + ":" + a.last.name(anchored)
}

// join returns the rectangle that a and then b make, if they make one.
func (a area) join(b area) (area, bool) {
	below := b.first.row == a.last.row+1 && b.first.col == a.first.col && b.last.col == a.last.col
	beside := b.first.col == a.last.col+1 && b.first.row == a.first.row && b.last.row == a.last.row
	return area{a.first, b.last, a.node}, a.first.sheet == b.first.sheet && (below || beside)
}

// joined merges each area with the one before it where it can.
func joined(areas []area) []area {
	var list []area
	for _, next := range areas {
		if last := len(list) - 1; last >= 0 {
			if both, fits := list[last].join(next); fits {
				list[last] = both
				continue
			}
		}
		list = append(list, next)
	}
	return list
}

// areasOf returns the rows and columns of cells that the references in a list make.
func areasOf(x []*expression) []area {
	areas := make([]area, 0, len(x))
	for _, e := range x {
		if e.at != nil {
			areas = append(areas, area{e.at.spot, e.at.spot, e.at.node})
		}
	}
	return joined(areas)
}

// runOf returns the one row or column of cells that a list reads in order, if it does.
func runOf(x []*expression) (area, bool) {
	if !all(x, func(e *expression) bool { return e.at != nil }) {
		return area{}, false
	}
	if areas := areasOf(x); len(areas) == 1 {
		return areas[0], true
	}
	return area{}, false
}

func (t *translator) rangeOf(a area) *expression {
	return &expression{text: a.address(t.anchors(a.node)), binds: bindsAtom, cells: &a}
}

// anchored returns a range that stays put as its formula is copied.
func anchored(e *expression) *expression {
	if e.cells == nil {
		return e
	}
	return &expression{text: e.cells.address(true), binds: bindsAtom, cells: e.cells}
}

// arguments returns a list as the arguments of a function like SUM, which skips blank cells.
func (t *translator) arguments(x []*expression) *expression {
	var parts []string
	for _, a := range joined(areasOf(x)) {
		parts = append(parts, t.rangeOf(a).text)
	}
	references, length := len(parts), 0
	for _, e := range x {
		if e.at == nil {
			parts, length = append(parts, e.text), length+len(e.text)
		}
	}
	if len(parts) > mostArguments || len(parts)-references > shortList || length > longestPart/2 ||
		!all(x, func(e *expression) bool { return e.certain() || e.at != nil && e.kind != functions.Boolean }) {
		return t.ranges(x)[0]
	}
	return &expression{text: strings.Join(parts, ",")}
}

// ranges returns lists of one length as ranges of one shape, in the workings if need be.
func (t *translator) ranges(lists ...[]*expression) []*expression {
	if cells := t.inPlace(lists...); cells != nil {
		return cells
	}
	return t.cellRanges(lists...)
}

// cellRanges is as ranges, but gives no constants in braces, which SUMIFS refuses.
func (t *translator) cellRanges(lists ...[]*expression) []*expression {
	down := len(lists[0]) > longestRow
	if t.node == nil { // A check keeps to its own sheet if it can.
		down = len(lists[0]) > longestCheckRow
	}
	for _, list := range slices.Backward(lists) {
		if run, found := runOf(list); found && (len(lists) == 1 || len(list) > longestConstant || grid.OverRecords(run.node)) {
			down = run.down()
		}
	}
	cells := make([]*expression, len(lists))
	for i, list := range lists {
		if run, found := runOf(list); found && (run.down() == down || len(list) == 1) {
			cells[i] = t.rangeOf(run)
		} else {
			cells[i] = t.strip(list, down)
		}
	}
	return cells
}

// inPlace returns lists as ranges of one shape without any workings, or nil.
func (t *translator) inPlace(lists ...[]*expression) []*expression {
	leader := slices.IndexFunc(lists, func(list []*expression) bool { _, found := runOf(list); return found })
	if leader < 0 {
		return nil
	}
	shape, _ := runOf(lists[leader])
	cells := make([]*expression, len(lists))
	for i, list := range lists {
		if run, found := runOf(list); found && run.down() == shape.down() {
			cells[i] = t.rangeOf(run)
		} else if keys := t.keysBeside(list, lists[leader]); keys != nil {
			cells[i] = keys
		} else if cells[i] = arrayConstant(list, shape.down()); cells[i] == nil {
			return nil
		}
	}
	return cells
}

// blocks returns lists as rectangles that hold them in the same order, or nil.
func (t *translator) blocks(lists ...[]*expression) []*expression {
	var cells []*expression
	var shape [2][2]int
	for i, list := range lists {
		runs := areasOf(list)
		block := joined(runs)
		if len(block) != 1 || !all(list, func(e *expression) bool { return e.at != nil }) {
			return nil
		}
		own := [2][2]int{runs[0].size(), block[0].size()}
		if i > 0 && own != shape {
			return nil
		}
		shape, cells = own, append(cells, t.rangeOf(block[0]))
	}
	return cells
}

// paired returns the ranges of lists that SUMPRODUCT can multiply where they stand, or nil.
func (t *translator) paired(lists ...[]*expression) []*expression {
	if cells := t.blocks(lists...); cells != nil {
		return cells
	}
	return t.inPlace(lists...)
}

// keysBeside returns the labels beside or above the cells of x, if they hold the constants in keys.
func (t *translator) keysBeside(keys, x []*expression) *expression {
	if _, found := runOf(x); !found || len(keys) != len(x) {
		return nil
	}
	for level := range x[0].at.keys {
		var areas []area
		for i, e := range x {
			if level < len(e.at.keys) && keys[i].fixed && e.at.keys[level].value == keys[i].value {
				areas = append(areas, area{first: e.at.keys[level].spot, last: e.at.keys[level].spot})
			}
		}
		if run := joined(areas); len(areas) == len(x) && len(run) == 1 {
			return t.rangeOf(run[0])
		}
	}
	return nil
}

// arrayConstant returns a short list of constants in braces, or nil.
func arrayConstant(x []*expression, down bool) *expression {
	var values []string
	for _, e := range x {
		if len(x) > longestConstant || !e.fixed || e.value.Kind != functions.Number && (e.value.Kind != functions.Text || e.text[0] != '"') {
			return nil
		}
		values = append(values, literal(e.value).text)
	}
	text := "{" + strings.Join(values, map[bool]string{false: ",", true: ";"}[down]) + "}"
	if len(text) > longestPart/2 {
		return nil
	}
	return &expression{text: text, binds: bindsAtom}
}
