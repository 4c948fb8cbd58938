package interpreter

import (
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	exprcompiler "github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"github.com/ratespec/ratespec/functions"
)

// stage is a part of a formula that expr's VM runs in one go, with each operator
// patched into a call on whole arrays. Most formulas are one stage.
type stage struct {
	program *vm.Program
	// inputs are evaluated first, and handed to the program in a frame.
	inputs []*expression
	// rowCells is the most cells that any of its arrays has for one key of the first dimension.
	rowCells int
}

// frame is one run of a stage: on whole arrays, or on a window of dim.
type frame struct {
	inputs      []*functions.Array
	dim, window *functions.Dim
	// arena, if not nil, lends the cells, which last until it is reset.
	arena   *arena
	machine vm.VM
}

// newStage compiles root and those calls under it that inside accepts.
func newStage(root *expression, inside func(*expression) bool) *stage {
	s := &stage{}
	uses := map[*expression]int{}
	var calls []*expression
	var count func(e *expression)
	count = func(e *expression) {
		if uses[e]++; uses[e] > 1 || !inside(e) {
			return
		}
		for _, arg := range e.args {
			count(arg)
		}
		calls = append(calls, e)
	}
	count(root)

	lowered := map[*expression]ast.Node{}
	var lets []*ast.VariableDeclaratorNode
	for _, e := range calls {
		if len(e.Dims) > 0 {
			s.rowCells = max(s.rowCells, rowCells(e))
		}
		arguments := []ast.Node{frameNode(), &ast.ConstantNode{Value: e}}
		for _, arg := range e.args {
			if lowered[arg] == nil {
				lowered[arg] = callNode("input", frameNode(), &ast.IntegerNode{Value: len(s.inputs)})
				s.inputs = append(s.inputs, arg)
			}
			arguments = append(arguments, lowered[arg])
		}
		lowered[e] = callNode("apply", arguments...)
		if uses[e] > 1 {
			lets = append(lets, &ast.VariableDeclaratorNode{Name: "shared" + itoa(len(lets)), Value: lowered[e]})
			lowered[e] = &ast.IdentifierNode{Value: lets[len(lets)-1].Name}
		}
	}
	tree := lowered[root]
	for _, let := range slices.Backward(lets) {
		let.Expr, tree = tree, let
	}
	program, err := exprcompiler.Compile(&parser.Tree{Node: tree}, &conf.Config{Functions: stageFunctions})
	if err != nil {
		panic(err) // The tree is ours, and holds only calls and lets.
	}
	s.program = program
	return s
}

func frameNode() ast.Node { return &ast.IdentifierNode{Value: "$env"} }

func callNode(name string, arguments ...ast.Node) ast.Node {
	return &ast.CallNode{Callee: &ast.IdentifierNode{Value: name}, Arguments: arguments}
}

var stageFunctions = conf.FunctionsTable{
	"input": &builtin.Function{Name: "input", Func: func(args ...any) (any, error) {
		return args[0].(*frame).inputs[args[1].(int)], nil
	}},
	"apply": &builtin.Function{Name: "apply", Func: func(args ...any) (any, error) {
		arrays := make([]*functions.Array, len(args)-2)
		for i := range arrays {
			arrays[i] = args[i+2].(*functions.Array)
		}
		return args[0].(*frame).apply(args[1].(*expression), arrays), nil
	}},
}

func (s *stage) run(f *frame) *functions.Array {
	result, err := f.machine.Run(s.program, f)
	if err != nil {
		panic(err) // Faults in data travel in cells, so this is a fault of ours.
	}
	return result.(*functions.Array)
}

func (f *frame) apply(e *expression, args []*functions.Array) *functions.Array {
	c := functions.Call{Args: args, Along: e.along, Out: &functions.Array{Dims: replaceDim(e.Dims, f.dim, f.window), Kind: e.Kind}}
	if size := functions.Size(c.Out.Dims); f.arena != nil {
		c.Out.Cells, c.Scratch = f.arena.take(size), f.arena.take
	} else {
		c.Out.Cells = functions.Allocate[float64](size, size)
	}
	if len(c.Out.Cells) > 0 {
		e.function.Eval(&c)
	}
	return c.Out
}

func replaceDim(dims []*functions.Dim, dim, window *functions.Dim) []*functions.Dim {
	if at := slices.Index(dims, dim); at >= 0 {
		dims = slices.Clone(dims)
		dims[at] = window
	}
	return dims
}

// arena lends the same memory to every block, so that it stays in the processor's cache.
type arena struct {
	cells []float64
	used  int
}

func (a *arena) take(size int) []float64 {
	if a.used+size > len(a.cells) {
		a.cells, a.used = make([]float64, 2*(len(a.cells)+size)), 0
	}
	a.used += size
	return a.cells[a.used-size : a.used : a.used]
}
