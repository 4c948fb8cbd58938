package interpreter

import (
	"sync"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// expression is a formula with its names resolved. Parameters, let names and the spec's
// functions are replaced by what they stand for, which may then be shared. This one tree
// gives a node's dependencies, its evaluation, its explanation and its spreadsheet formula.
type expression struct {
	form  form
	value functions.Value // of a constant
	node  *Node           // of a reference
	// function is applied to args along the dimensions; for keys, along is that one dimension.
	function *functions.Function
	args     []*expression
	along    []*functions.Dim
	// shorthand marks x[key], whose dimension is found when x's are known.
	shorthand bool
	// fixed marks an expression of constants and keys only, which no override can change.
	fixed bool
	site  site

	functions.Shape
	broken bool
	visit  int

	planning sync.Once
	stage    *stage
}

type form uint8

const (
	constant form = iota
	reference
	keys
	call
)

// site is where an expression is written, in characters of a formula.
type site struct {
	formula  *spec.Formula
	from, to int
}

func (s site) place() spec.Place { return s.formula.PlaceOf(s.from, s.to) }

func (e *expression) argShapes() []functions.Shape {
	shapes := make([]functions.Shape, len(e.args))
	for i, arg := range e.args {
		shapes[i] = arg.Shape
	}
	return shapes
}

// crosses reports whether a call needs more of dim than the part that it is to give.
func (e *expression) crosses(dim *functions.Dim) bool {
	return e.function.Crosses(dim, e.argShapes(), e.along)
}

// walk calls visit once for each expression under root, arguments first.
func (c *compiler) walk(root *expression, visit func(*expression)) {
	c.visit++
	var descend func(*expression)
	descend = func(e *expression) {
		if e.visit == c.visit {
			return
		}
		e.visit = c.visit
		for _, arg := range e.args {
			descend(arg)
		}
		visit(e)
	}
	descend(root)
}
