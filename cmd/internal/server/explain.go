package server

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/report"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

// mostNeighbours keeps the panel quick for a figure that thousands of others use.
const mostNeighbours = 200

// explanation is the panel for one cell.
type explanation struct {
	*explain.Step
	// Was is the cell in the filing as saved, if it has moved.
	Was string
	// Filed is its golden figure, or nil.
	Filed *golden.Figure
	// Changed marks a cell that the tab has set, and Chosen one that a select block has.
	Changed, Chosen, Pinned bool
	Sources, Users          neighbours

	program *interpreter.Program
}

type neighbours struct {
	Title string
	// Groups has a run of cells for each column.
	Groups []*group
	More   int
}

type group struct {
	Label string
	Cells []neighbour
}

type neighbour struct {
	// Address is empty for what cannot be explained, such as a check.
	Address, Keys, Display, Was, Class string
}

func (s *server) explain(w http.ResponseWriter, e *edition, asked request) error {
	result, err := e.run(asked.state)
	if err != nil {
		result = e.saved // As the rest of the page shows.
	}
	cell, err := findCell(result, asked.Cell)
	if err != nil {
		return err
	}
	step, used := e.around(result, cell)
	x := explanation{
		Step: step, program: result.Program, Was: was(e.saved, result, cell), Pinned: slices.Contains(asked.Pins, step.Address),
		Changed: slices.ContainsFunc(asked.Set, func(given setting) bool { return given.Address == step.Address }),
		Sources: neighboursOf("Made from", step.Reads, step.More, e.saved, result),
		Users:   neighboursOf("Used by", used.UsedBy, used.More, e.saved, result),
	}
	if o := result.Override(cell); o != nil {
		x.Chosen = o.Origin == interpreter.FromSelection
	}
	if at := slices.IndexFunc(e.tieOut.Figures, func(f *golden.Figure) bool { return f.Cell == cell }); at >= 0 {
		x.Filed = e.tieOut.Figures[at]
	}
	text, err := s.draw("explanation", x)
	if err == nil {
		sendJSON(w, map[string]string{"cell": step.Address, "html": text})
	}
	return err
}

// findCell takes the name of a whole column for its first cell that has a value.
func findCell(result *interpreter.Result, address string) (interpreter.Cell, error) {
	cells, err := result.Program.Cells(address)
	if err != nil || len(cells) == 0 {
		return result.Program.Cell(address)
	}
	return cells[max(0, slices.IndexFunc(cells, func(c interpreter.Cell) bool { return result.At(c).Kind != functions.Missing }))], nil
}

func was(saved, result *interpreter.Result, c interpreter.Cell) string {
	switch shown := grid.Shown(saved, c); {
	case !report.Moved(saved, result, c):
		return ""
	case shown == grid.Shown(result, c):
		return words.General(saved.At(c))
	default:
		return shown
	}
}

func neighboursOf(title string, steps []*explain.Step, more int, saved, result *interpreter.Result) neighbours {
	list := neighbours{Title: title, More: more + max(0, len(steps)-mostNeighbours)}
	groups := map[*interpreter.Node]*group{}
	for _, step := range steps[:min(len(steps), mostNeighbours)] {
		node := step.Cell.Node
		if groups[node] == nil {
			groups[node] = &group{Label: nodeLabel(node)}
			list.Groups = append(list.Groups, groups[node])
		}
		n := neighbour{Address: step.Address, Display: "every record"}
		if !step.Whole {
			n.Keys, n.Display, n.Was = report.Keys(step.Cell), step.Display, was(saved, result, step.Cell)
		}
		switch {
		case node.Role == interpreter.Check:
			n.Address = ""
		case step.Selected != nil:
			n.Class = "selected"
		case node.Spec.Formula == nil:
			n.Class = "given"
		}
		groups[node].Cells = append(groups[node].Cells, n)
	}
	return list
}

// nodeLabel says where a column is printed, and what it is called there.
func nodeLabel(n *interpreter.Node) string {
	text := grid.LabelOf(n).String()
	switch {
	case n.Role == interpreter.Check:
		return "Check: " + text
	case n.Exhibit != nil:
		return strings.TrimSpace(n.Exhibit.Spec.Number + " " + text)
	case n.Table != nil:
		return strings.TrimSuffix(cmp.Or(n.Table.Spec.Label, n.Table.Spec.Name)+", "+text, ", value")
	}
	return text
}

func label(c interpreter.Cell) string {
	return strings.TrimSuffix(nodeLabel(c.Node)+": "+report.Keys(c), ": ")
}

// Title returns what the cell is called.
func (x explanation) Title() string { return label(x.Cell) }

// General writes a value to ten digits.
func (explanation) General(v render.Value) string { return words.General(functions.Value(v)) }

// Rounded returns the formula's value at the column's places, before any override.
func (x explanation) Rounded() string {
	if x.Selected != nil {
		return words.General(functions.Value(x.Selected.Computed))
	}
	return words.General(functions.Value(x.Value))
}

// Place writes a place from the filing's folder.
func (x explanation) Place(place string) string { return report.Relative(x.program, place) }
