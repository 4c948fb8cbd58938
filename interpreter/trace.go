package interpreter

import (
	"cmp"
	"math"
	"slices"

	"github.com/ratespec/ratespec/functions"
)

// TraceOptions say how a Tracer spells a formula out.
type TraceOptions struct {
	// Live keeps every choice that an override could change, as a workbook must: a lookup
	// by an input lists all that it could find. Otherwise a term holds only what was found.
	Live bool
	// LongestList, if above zero, cuts a longer list of records down to its largest few.
	LongestList int
}

// Tracer spells out the formulas of single cells. It is for one goroutine, and keeps
// what it has evaluated, so one should serve for many cells.
type Tracer struct {
	options   TraceOptions
	evaluator *evaluator
	terms     map[termKey]*Term
	// runs are the long lists of a Live tracer, by their first cell. They outlast a cell's trace.
	runs map[termKey]longRun
}

type longRun struct {
	cells []int
	list  *Term
}

type termKey struct {
	expression *expression
	cell       int
}

// Tracer returns a tracer of the result's cells.
func (r *Result) Tracer(options TraceOptions) *Tracer {
	return &Tracer{options: options, evaluator: newEvaluator(r), runs: map[termKey]longRun{}}
}

// Trace returns a cell's formula with this cell's operands in it, whether or not an
// override replaced its result. It is nil for an input or for data.
func (t *Tracer) Trace(c Cell) *Term {
	root := c.Node.root
	if root == nil {
		return nil
	}
	t.terms = map[termKey]*Term{}
	return t.term(root, functions.Project(c.Node.Dims, c.Index, root.Dims))
}

func (t *Tracer) term(e *expression, cell int) *Term {
	key := termKey{e, cell}
	if known := t.terms[key]; known != nil {
		return known
	}
	var term *Term
	switch {
	case e.form == constant:
		term = &Term{Value: e.value}
	case e.form == keys:
		term = &Term{Value: e.along[0].Key(cell), Dim: e.along[0]}
	case e.form == reference:
		term = &Term{Cell: Cell{e.node, cell}}
		term.Value = t.evaluator.result.At(term.Cell)
	case e.function.Cellwise():
		term = t.cellwise(e, cell)
	default:
		term = t.reading(e, cell)
	}
	t.terms[key] = term
	return term
}

func (t *Tracer) settled(e *expression) bool { return e.fixed || !t.options.Live }

// cellwise works a cell out from its operands, so that no long column is evaluated for it.
func (t *Tracer) cellwise(e *expression, cell int) *Term {
	if taken := t.settledChoice(e); taken != nil {
		return t.term(taken, functions.Project(e.Dims, cell, taken.Dims))
	}
	term := &Term{Function: e.function, Sheet: e.function.Sheet, site: e.site}
	c := functions.Call{Out: functions.NewArray(nil, e.Kind)}
	for _, arg := range e.args {
		operand := t.term(arg, functions.Project(e.Dims, cell, arg.Dims))
		scalar := functions.NewArray(nil, cmp.Or(arg.Kind, operand.Value.Kind))
		scalar.Set(0, operand.Value)
		term.Args, c.Args = append(term.Args, operand), append(c.Args, scalar)
	}
	if term.Rounds() && term.Args[1].Value.Kind == functions.Missing && t.settled(e.args[1]) {
		return term.Args[0]
	}
	e.function.Eval(&c)
	term.Value = c.Out.At(0)
	return term
}

// settledChoice returns the side of ? : or ?? that constants alone pick, as a method's
// argument does, or nil. The choice is then no part of any cell's working.
func (t *Tracer) settledChoice(e *expression) *expression {
	name := e.function.Name
	if name != "? :" && name != "??" || !e.args[0].fixed || len(e.args[0].Dims) > 0 {
		return nil
	}
	switch value := t.term(e.args[0], 0).Value; {
	case value.Kind == functions.Fault:
		return nil
	case name == "??" && value.Kind == functions.Missing, name == "? :" && value == functions.BooleanValue(true):
		return e.args[1]
	case name == "? :" && value.Kind == functions.Boolean:
		return e.args[2]
	}
	return e.args[0]
}

func (t *Tracer) reading(e *expression, cell int) *Term {
	c := functions.Call{Along: e.along, Out: t.evaluator.whole(e)}
	for _, arg := range e.args {
		c.Args = append(c.Args, t.evaluator.whole(arg))
	}
	reading := e.function.Reads(&c, cell, func(arg int) bool { return t.settled(e.args[arg]) })
	term := &Term{
		Value: c.Out.At(cell), Function: e.function, Sheet: cmp.Or(reading.Sheet, e.function.Sheet),
		Along: e.along, problem: reading.Problem, site: e.site,
	}
	shown, count := t.shorten(&c, reading)
	for _, operand := range reading.Operands {
		if t.options.Live && shown == nil && !operand.Guide && len(operand.Cells) >= leastLongRun {
			term.Args = append(term.Args, t.longRun(e.args[operand.Arg], operand.Cells))
			continue
		}
		var list []*Term
		for _, value := range operand.Values {
			list = append(list, &Term{Value: value})
		}
		cells, length := operand.Cells, len(operand.Cells)+len(operand.Values)
		if operand.Run && shown != nil && len(cells) > 0 {
			cells, length = make([]int, len(shown)), count
			for i, at := range shown {
				cells[i] = operand.Cells[at]
			}
		}
		for _, at := range cells {
			list = append(list, t.term(e.args[operand.Arg], at))
		}
		switch {
		case operand.Guide:
			term.Guides = append(term.Guides, list...)
		case operand.Run:
			term.Args = append(term.Args, &Term{List: true, Args: list, Count: length})
		default:
			term.Args = append(term.Args, list[0])
		}
	}
	if reading.Picked {
		found := *term.Args[0]
		found.Guides = slices.Concat(found.Guides, term.Guides)
		return &found
	}
	return term
}

const leastLongRun = 64

// longRun gives one list to all the cells that read it, as each cell of a sum_by reads every record.
func (t *Tracer) longRun(e *expression, cells []int) *Term {
	key := termKey{e, cells[0]}
	if known := t.runs[key]; slices.Equal(known.cells, cells) {
		return known.list
	}
	list := &Term{List: true, Args: make([]*Term, len(cells)), Count: len(cells)}
	for i, at := range cells {
		list.Args[i] = t.term(e, at)
	}
	t.runs[key] = longRun{cells, list}
	return list
}

// shorten picks which places of a call's lists to show, if they are too long: faults, and
// then the largest. It returns nil to show all, and else how many are present.
func (t *Tracer) shorten(c *functions.Call, reading functions.Reading) (shown []int, present int) {
	const few = 5
	at := slices.IndexFunc(reading.Operands, func(o functions.Operand) bool { return o.Run && o.Cells != nil })
	if at < 0 || t.options.LongestList <= 0 || len(reading.Operands[at].Cells) <= t.options.LongestList {
		return nil, 0
	}
	operand, array := reading.Operands[at], c.Args[reading.Operands[at].Arg]
	if !slices.ContainsFunc(c.Args, func(a *functions.Array) bool { return len(a.Dims) > 0 && a.Dims[0].Records }) {
		return nil, 0
	}
	shown = []int{}
	var sizes []float64
	for i, cell := range operand.Cells {
		size := math.Abs(array.Cells[cell])
		if math.IsNaN(size) {
			if size = math.Inf(1); array.At(cell).Kind == functions.Missing {
				continue
			}
		}
		present++
		if len(sizes) == few && size <= sizes[few-1] {
			continue
		}
		rank := slices.IndexFunc(append(slices.Clip(sizes), -1), func(other float64) bool { return other < size })
		sizes, shown = slices.Insert(sizes, rank, size), slices.Insert(shown, rank, i)
		sizes, shown = sizes[:min(len(sizes), few)], shown[:min(len(shown), few)]
	}
	return shown, present
}
