package functions

import (
	"maps"
	"slices"
	"strings"
)

// Function is a built-in function or an operator. One declaration gives its signature,
// its documentation, its evaluation, the cells that it reads and its spreadsheet form.
type Function struct {
	Name string
	// Group is the section of the reference that lists the function.
	Group    string
	Params   []Param
	Doc      string
	Examples []Example
	// Sheet is the spreadsheet form, with {0}, {1} ... for the operands that Reads
	// lists and {*} for all of them. It is empty if a sheet cannot do it.
	Sheet string
	// Precedence is above zero for an operator; higher binds tighter.
	Precedence int

	repeat  int  // how many of the last Params may be repeated
	result  Kind // Missing: the kind of the Params that are alike
	ordered bool // depends on the order of its dimension's keys
	gathers bool // combines cells along the dimensions of its key arguments

	shape func(f *Function, args []Shape, along []*Dim) (Shape, *Misuse)
	eval  func(c *Call)
	// reads is nil for a cellwise function, which reads the cell that lines up in each argument.
	reads func(c *Call, cell int, settled func(arg int) bool) Reading
	// idle says which operands of a cellwise function the result does not depend on.
	idle func(operands []Value, arg int) bool
}

// Example is a formula and its cells, in order. Examples may use the dimensions year
// (2017, 2018, 2019) and peril (fire, wind), loss by year (100, 110, 121), and rate by
// peril (0.5, 2). The tests run them.
type Example struct{ Formula, Result string }

// Param is one parameter of a function.
type Param struct {
	Name string
	// Dimension marks a parameter that names a dimension.
	Dimension bool

	kinds []Kind // nil: any
	alike bool   // must be of the same kind as the others so marked
	run   bool   // is read all along the dimensions
}

func number(name string) Param    { return Param{Name: name, kinds: []Kind{Number}} }
func date(name string) Param      { return Param{Name: name, kinds: []Kind{Date}} }
func condition(name string) Param { return Param{Name: name, kinds: []Kind{Boolean}} }
func anything(name string) Param  { return Param{Name: name} }
func dimension(name string) Param { return Param{Name: name, Dimension: true} }

func alike(name string, kinds ...Kind) Param { return Param{Name: name, kinds: kinds, alike: true} }

func run(p Param) Param {
	p.run = true
	return p
}

var library = map[string]*Function{}

// declare adds functions to the library, as one group of the reference.
func declare(group string, list ...*Function) {
	for _, f := range list {
		f.Group = group
		library[f.Name] = f
	}
}

// Lookup returns the function or operator of that name, or nil.
func Lookup(name string) *Function { return library[name] }

// All returns the functions that a formula can call, by name.
func All() []*Function {
	list := slices.SortedFunc(maps.Values(library), func(a, b *Function) int { return strings.Compare(a.Name, b.Name) })
	return slices.DeleteFunc(list, func(f *Function) bool { return f.Doc == "" })
}

// Signature returns the call as the reference shows it: sum(x, dim, ...).
func (f *Function) Signature() string {
	var names []string
	for _, p := range f.Params {
		names = append(names, p.Name)
	}
	if f.repeat > 0 {
		names = append(names, "...")
	}
	return f.Name + "(" + strings.Join(names, ", ") + ")"
}

// Accepts reports whether the function takes that many arguments.
func (f *Function) Accepts(count int) bool {
	extra := count - len(f.Params)
	return extra == 0 || extra > 0 && f.repeat > 0 && extra%f.repeat == 0
}

// Param returns the parameter that the argument at index fills.
func (f *Function) Param(index int) Param {
	if index >= len(f.Params) {
		index = len(f.Params) - f.repeat + (index-len(f.Params))%max(f.repeat, 1)
	}
	return f.Params[min(index, len(f.Params)-1)]
}

// valueParams returns the parameter of each of count arguments that are not dimensions.
func (f *Function) valueParams(count int) []Param {
	params := make([]Param, 0, count)
	for i := 0; len(params) < count; i++ {
		if p := f.Param(i); !p.Dimension {
			params = append(params, p)
		}
	}
	return params
}

// Cellwise reports whether each cell of the result comes from the cells that line up with it.
func (f *Function) Cellwise() bool { return f.reads == nil }

// Crosses reports whether a call combines or moves cells along dim, so that it cannot be
// worked a part of dim at a time.
func (f *Function) Crosses(dim *Dim, args []Shape, along []*Dim) bool {
	return slices.Contains(along, dim) || f.gathers && slices.Contains(dimsOf(args[1:]), dim)
}

// Call is one application of a function to whole arrays.
type Call struct {
	// Args are the arguments that are values, and Along those that are dimensions.
	Args  []*Array
	Along []*Dim
	// Out has the shape that Check gave, and receives the result.
	Out *Array
	// Scratch, if not nil, lends cells that are needed only until Out is used.
	Scratch func(size int) []float64
}

// Eval fills c.Out.
func (f *Function) Eval(c *Call) { f.eval(c) }

func (c *Call) scratch(size int) []float64 {
	if c.Scratch == nil {
		return make([]float64, size)
	}
	return c.Scratch(size)
}

// spread returns the cells of an argument, one for each cell of the result.
func (c *Call) spread(arg int) []float64 { return c.spreadOver(arg, c.Out.Dims) }

func (c *Call) spreadOver(arg int, dims []*Dim) []float64 {
	a := c.Args[arg]
	if len(a.Dims) == len(dims) {
		return a.Cells
	}
	cells := c.scratch(Size(dims))
	gather(cells, a.Cells, dims, strides(dims, a.Dims))
	return cells
}
