package render

import (
	"encoding/csv"
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// CSV writes a row for each present cell of each exhibit.
func CSV(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	out := csv.NewWriter(w)
	// The writer keeps its first error for the end.
	_ = out.Write([]string{"exhibit", "name", "keys", "value", "display"})
	for _, e := range exhibits {
		for _, n := range grid.WithTotals(e.Nodes) {
			for c := range PresentCells(result, n) {
				var keys []string
				for i, position := range functions.Positions(n.Dims, c.Index) {
					keys = append(keys, n.Dims[i].Name+"="+n.Dims[i].Key(position).String())
				}
				_ = out.Write([]string{e.Spec.Name, n.Spec.Name, strings.Join(keys, ";"), Inert(result.At(c).String()), Inert(result.Display(c))})
			}
		}
	}
	out.Flush()
	return out.Error()
}

// PresentCells yields the cells of a node that are not missing.
func PresentCells(result *interpreter.Result, n *interpreter.Node) iter.Seq[interpreter.Cell] {
	return func(yield func(interpreter.Cell) bool) {
		cells := result.Array(n)
		for index := range n.Size() {
			if cells.At(index).Kind != functions.Missing && !yield(interpreter.Cell{Node: n, Index: index}) {
				return
			}
		}
	}
}

var signedFigure = regexp.MustCompile(`^\s*[-+][ $€£]*([0-9.,]+([eE][-+]?[0-9]+)? ?%?)?\s*$`)

// Inert puts an apostrophe before text that a spreadsheet would take for a formula.
// A signed figure is left alone.
func Inert(text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") || signedFigure.MatchString(text) {
		return text
	}
	return "'" + text
}
