package functions

// Reading lists what one cell of a call's result is made from. Explanations and
// spreadsheet formulas are both built on it.
type Reading struct {
	Operands []Operand
	// Picked means that the cell is the first operand, unchanged.
	Picked bool
	// Sheet, if not empty, replaces the function's spreadsheet form for this cell.
	Sheet string
	// Problem adds detail to a fault that arises in this call.
	Problem string
}

// Operand is some cells of one argument, or values that come from a dimension.
type Operand struct {
	Arg   int
	Cells []int
	// Values, if Cells is nil, are keys or a position.
	Values []Value
	// Run marks a list; otherwise there is exactly one cell or value.
	Run bool
	// Guide marks cells that only chose the others, such as a lookup's key.
	Guide bool
}

// Reads returns what a cell of c.Out is made from, for a function that is not Cellwise.
// settled says whether an argument may be taken as it is now. If so, a lookup gives the
// cell that it found; if not, all that it could find, so that a workbook stays live.
func (f *Function) Reads(c *Call, cell int, settled func(arg int) bool) Reading {
	return f.reads(c, cell, settled)
}

// Idle reports whether a Cellwise function's result does not depend on one of its
// operands, as with the branch that a condition does not take.
func (f *Function) Idle(operands []Value, arg int) bool {
	return f.idle != nil && f.idle(operands, arg)
}

func oneValue(v Value) Operand { return Operand{Values: []Value{v}} }

func picked(operands ...Operand) Reading { return Reading{Operands: operands, Picked: true} }

// linedUp returns the cell of an argument that lines up with a cell of the result.
func (c *Call) linedUp(arg, cell int) Operand {
	return Operand{Arg: arg, Cells: []int{Project(c.Out.Dims, cell, c.Args[arg].Dims)}}
}

// runAlong returns the cells of an argument all along dims, beside a cell of the result.
func (c *Call) runAlong(arg, cell int, dims []*Dim) Operand {
	a := c.Args[arg]
	base := 0
	for i, position := range Positions(c.Out.Dims, cell) {
		if d := c.Out.Dims[i]; stride(d, dims) == 0 {
			base += position * stride(d, a.Dims)
		}
	}
	return Operand{Arg: arg, Cells: offsets(base, dims, strides(dims, a.Dims)), Run: true}
}

// position returns where a cell of the result stands along dim.
func (c *Call) position(cell int, dim *Dim) int { return Project(c.Out.Dims, cell, []*Dim{dim}) }

func keyRun(d *Dim) Operand {
	keys := make([]Value, d.size)
	for i := range keys {
		keys[i] = d.Key(i)
	}
	return Operand{Values: keys, Run: true}
}

func guide(o Operand) Operand {
	o.Guide = true
	return o
}

func allSettled(c *Call, first int, settled func(arg int) bool) bool {
	for arg := first; arg < len(c.Args); arg++ {
		if !settled(arg) {
			return false
		}
	}
	return true
}
