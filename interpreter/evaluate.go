package interpreter

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/ratespec/ratespec/functions"
)

// blockCells is the size of the blocks in which long columns of records are worked:
// small enough that a formula's intermediates fit in the processor's cache.
const blockCells = 2048

// evaluator evaluates expressions against a result, each at most once.
type evaluator struct {
	result *Result
	known  map[*expression]*functions.Array
}

func newEvaluator(r *Result) *evaluator {
	return &evaluator{result: r, known: map[*expression]*functions.Array{}}
}

// whole returns all the cells of an expression.
func (ev *evaluator) whole(e *expression) *functions.Array {
	if e.form == reference {
		return ev.result.Array(e.node)
	}
	if a := ev.known[e]; a != nil {
		return a
	}
	var a *functions.Array
	switch e.form {
	case constant:
		a = functions.Scalar(e.value)
	case keys:
		a = e.along[0].Keys()
	default:
		a = ev.call(e)
	}
	ev.known[e] = a
	return a
}

func (ev *evaluator) call(e *expression) *functions.Array {
	dim := blockDim(e)
	e.planning.Do(func() {
		e.stage = newStage(e, func(part *expression) bool { return part.form == call && blockDim(part) == dim })
	})
	inputs := make([]*functions.Array, len(e.stage.inputs))
	for i, input := range e.stage.inputs {
		inputs[i] = ev.whole(input)
	}
	if dim == nil {
		return e.stage.run(&frame{inputs: inputs})
	}
	return inBlocks(e, dim, inputs)
}

// blockDim returns the dimension along which a call is worked in blocks, or nil: that of
// many records, or the first of a large array, whose intermediates would fill the memory.
func blockDim(e *expression) *functions.Dim {
	const leastBlocks = 16
	if len(e.Dims) == 0 {
		return nil
	}
	dim := e.Dims[0]
	if long := dim.Records && dim.Len() > blockCells || dim.Len()*rowCells(e) >= leastBlocks*blockCells; !long || e.crosses(dim) {
		return nil
	}
	return dim
}

// rowCells returns the most cells that a call or an argument has for one key of the call's first dimension.
func rowCells(e *expression) int {
	cells := functions.Size(e.Dims[1:])
	for _, arg := range e.args {
		if len(arg.Dims) > 0 && arg.Dims[0] == e.Dims[0] {
			cells = max(cells, functions.Size(arg.Dims[1:]))
		}
	}
	return cells
}

// blockRows returns how many rows of so many cells make a block. Each block has its costs, so it
// has some dozens of rows even if they outgrow the nearest cache.
func blockRows(cells int) int {
	const leastRows, mostCells = 64, 4 * blockCells
	cells = max(cells, 1)
	return max(blockCells/cells, min(leastRows, mostCells/cells), 1)
}

// inBlocks runs a stage once for each block of records, on all processors. No block
// depends on another, so the cells are the same however many there are.
func inBlocks(e *expression, dim *functions.Dim, inputs []*functions.Array) *functions.Array {
	size := functions.Size(e.Dims)
	out := &functions.Array{Dims: e.Dims, Kind: e.Kind, Cells: functions.Allocate[float64](size, size)}
	rows := min(blockRows(e.stage.rowCells), dim.Len())
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), dim.Len()/rows) {
		workers.Go(func() {
			f := &frame{dim: dim, window: dim.Window(rows), arena: &arena{}, inputs: make([]*functions.Array, len(inputs))}
			for {
				start := int(next.Add(int64(rows))) - rows
				if start >= dim.Len() {
					return
				}
				if left := dim.Len() - start; left < rows {
					f.window = dim.Window(left)
				}
				for i, input := range inputs {
					f.inputs[i] = input.Slice(dim, f.window, start)
				}
				f.arena.used = 0
				block := e.stage.run(f)
				out.Paste(block, dim, start)
				if start == 0 {
					out.Texts = block.Texts // Every block joins the same dictionaries in the same order.
				}
			}
		})
	}
	workers.Wait()
	return out
}
