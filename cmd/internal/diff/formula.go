package diff

import (
	"cmp"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/parser"

	"github.com/ratespec/ratespec/spec"
)

// formula is a formula without its layout.
type formula struct {
	// tree is the same for formulas that differ only in spaces, line breaks, needless
	// brackets, the spelling of numbers, or the order of the keys in a map.
	tree string
	// names are the bare names in it, whatever they stand for.
	names []string
}

func parseFormula(f *spec.Formula) formula {
	if f == nil {
		return formula{}
	}
	config := &conf.Config{Functions: conf.FunctionsTable{}, DisableIfOperator: true, MaxNodes: conf.DefaultMaxNodes}
	for _, b := range builtin.Builtins {
		config.Functions[b.Name] = b
	}
	parsed, err := parser.ParseWithConfig(f.Text, config)
	if err != nil { // only in a formula that nothing compiles
		return formula{tree: f.Text}
	}
	var plain formula
	ast.Walk(&parsed.Node, &plain)
	plain.tree = ast.Dump(parsed.Node)
	return plain
}

// Visit implements ast.Visitor.
func (f *formula) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		f.names = append(f.names, n.Value)
	case *ast.IntegerNode:
		*node = &ast.FloatNode{Value: float64(n.Value)}
	case *ast.MapNode:
		slices.SortStableFunc(n.Pairs, func(a, b ast.Node) int { return cmp.Compare(ast.Dump(a), ast.Dump(b)) })
	}
}
