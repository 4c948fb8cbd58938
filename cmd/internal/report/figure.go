package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

// Figure is one cell as the page shows it.
type Figure struct {
	Text string
	// Was is the figure in the filing as saved, if that printed otherwise.
	Was string
	// Address is empty unless the report is live.
	Address     string
	Class, Hint string
}

// Headline is a figure with the words that let it stand alone.
type Headline struct {
	Figure
	Label, Keys string
	// Brief is as much of those as tells it from the others.
	Brief string
	// Number and Home are those of the section that prints it.
	Number, Home string
	Pinned       bool
}

// Moved reports whether a cell differs between two results by more than float noise.
func Moved(from, to *interpreter.Result, c interpreter.Cell) bool {
	const noise = 1e-14
	a, b := from.At(c), to.At(c)
	return a.Kind != b.Kind || a.Text != b.Text || math.Abs(a.Number-b.Number) > noise*math.Abs(a.Number)
}

func (b *builder) figure(c interpreter.Cell) Figure {
	if c.Node == nil {
		return Figure{}
	}
	f := Figure{Text: strings.TrimSpace(b.result.Display(c))}
	var classes, hints []string
	mark := func(class, hint string) { classes, hints = append(classes, class), append(hints, hint) }
	if c.Node.Kind == functions.Text {
		mark("text", "")
	}
	switch o := b.result.Override(c); {
	case o != nil:
		class := "set"
		if o.Origin == interpreter.FromSelection {
			class = "selected"
		}
		mark(class, "In place of "+grid.Replaced(b.result, c)+". "+grid.Reason(o))
		f.Text = cmp.Or(f.Text, "–")
	case c.Node.Role == interpreter.Input || c.Node.Role == interpreter.Data:
		if mark("given", ""); c.Node.Role == interpreter.Input {
			f.Text = cmp.Or(f.Text, "–")
		}
	}
	switch filed := b.filed[c]; {
	case Moved(b.Saved, b.result, c):
		if was := grid.Shown(b.Saved, c); was != grid.Shown(b.result, c) {
			f.Was, f.Text = was, cmp.Or(f.Text, "–")
			mark("moved", "")
		} else {
			mark("nudged", "Moved from "+b.Saved.At(c).String()+" to "+b.result.At(c).String()+".")
		}
	case filed != nil && filed.Status == golden.Known:
		mark("known", "Filed as "+cmp.Or(filed.Expected, "missing")+": "+filed.Reason)
	case filed != nil:
		mark("fails", "Does not tie: filed as "+cmp.Or(filed.Expected, "missing")+".")
	}
	f.Class, f.Hint = strings.Join(classes, " "), strings.TrimSpace(strings.Join(hints, " "))
	if b.Live {
		f.Address = c.String()
	}
	return f
}

func (b *builder) headline() []Headline {
	declared := b.program.Headline
	if len(declared) == 0 {
		declared = conclusions(b.program)
	}
	var list []Headline
	for i, c := range slices.Concat(declared, b.Pinned) {
		pinned := i >= len(declared)
		if !pinned && b.result.At(c).Kind == functions.Missing && b.Saved.At(c).Kind == functions.Missing {
			continue
		}
		h := Headline{Figure: b.figure(c), Label: grid.LabelOf(c.Node).Text, Keys: Keys(c), Home: b.homes[c.Node], Pinned: pinned}
		if c.Node.Exhibit != nil {
			h.Number = c.Node.Exhibit.Spec.Number
			// Exhibits of one method label their figures alike, and only their titles differ.
			if slices.ContainsFunc(declared, func(other interpreter.Cell) bool {
				return other.Node != c.Node && grid.LabelOf(other.Node).Text == h.Label
			}) {
				title := cmp.Or(c.Node.Exhibit.Spec.Title, c.Node.Exhibit.Spec.Name)
				_, subject, _ := strings.Cut(title, ": ")
				h.Keys = strings.TrimSuffix(cmp.Or(subject, title)+", "+h.Keys, ", ")
			}
		}
		list = append(list, h)
	}
	for i, h := range list {
		list[i].Brief = strings.TrimPrefix(h.Keys+": "+h.Label, ": ")
		if h.Keys != "" && !slices.ContainsFunc(list, func(other Headline) bool { return !other.Pinned && other.Keys != "" && other.Label != h.Label }) {
			list[i].Brief = h.Keys
		}
	}
	return list
}

// conclusions stand in for a headline that is not declared: the last few single figures
// that nothing else is worked out from.
func conclusions(program *interpreter.Program) []interpreter.Cell {
	const most = 4
	builds := func(user *interpreter.Node) bool {
		return user.Role != interpreter.Check && user.Role != interpreter.Series
	}
	var cells []interpreter.Cell
	for _, e := range program.Exhibits {
		for _, n := range e.Nodes {
			if len(n.Dims) == 0 && !slices.ContainsFunc(n.UsedBy, builds) {
				cells = append(cells, interpreter.Cell{Node: n})
			}
		}
	}
	return cells[max(0, len(cells)-most):]
}

// Keys returns the labels of a cell's keys: "2019, Fire".
func Keys(c interpreter.Cell) string { return keyLabels(c.Node.Dims, c.Index) }

func keyLabels(dims []*functions.Dim, index int) string {
	var keys []string
	for i, position := range functions.Positions(dims, index) {
		if keys = append(keys, dims[i].KeyLabel(position)); dims[i].Records {
			keys[i] = "record " + keys[i]
		}
	}
	return strings.Join(keys, ", ")
}
