package explain

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
)

// WriteText draws a tree. With usedBy, only the top cell shows its working.
func WriteText(w io.Writer, root *Step, usedBy bool) error {
	t := &textTree{Writer: bufio.NewWriter(w), usedBy: usedBy, written: map[string]bool{}}
	t.write(root, "", "")
	if usedBy && len(root.UsedBy) == 0 {
		fmt.Fprintln(t, "\nNo other figure uses it.")
	}
	if t.cut {
		fmt.Fprintln(t, "\nThe tree goes on past each [+n]. Explain one of those cells, or add --depth N (0 for all).")
	}
	return t.Flush()
}

type textTree struct {
	*bufio.Writer
	usedBy, cut bool
	written     map[string]bool
}

// write puts lead before a step's first line, and indent before the others.
func (t *textTree) write(s *Step, lead, indent string) {
	fmt.Fprintln(t, lead+t.headline(s))
	if s.Repeated {
		return
	}
	t.written[s.Address] = true
	children := slices.Concat(s.Reads, s.UsedBy)
	bar := "   "
	if len(children) > 0 {
		bar = "│  "
	}
	for _, line := range words.Columns("ll", t.details(s, lead == "")) {
		fmt.Fprintln(t, indent+bar+line)
	}
	for i, child := range children {
		if i < len(children)-1 {
			t.write(child, indent+"├─ ", indent+"│  ")
		} else {
			t.write(child, indent+"└─ ", indent+"   ")
		}
	}
}

func (t *textTree) headline(s *Step) string {
	line := s.Address + " = " + s.Display
	if s.Whole {
		line = s.Address + ", as a whole"
	}
	switch {
	case s.Repeated && t.written[s.Address]:
		return line + "  (see above)"
	case s.Repeated:
		return line + "  (see below)"
	case !strings.EqualFold(grid.LabelOf(s.Cell.Node).Text, s.Cell.Node.Spec.Name):
		line += "  " + words.OneLine(s.Label)
	}
	if s.Working == nil && !s.Whole && !s.closed {
		line += "  (" + s.Kind + ", " + s.At + ")"
	}
	if s.More > 0 {
		line, t.cut = line+"  [+"+words.Number(s.More)+"]", true
	}
	return line
}

func (t *textTree) details(s *Step, isRoot bool) [][]string {
	var rows [][]string
	if s.Selected != nil {
		rows = append(rows, []string{"selected", "in place of " + s.Selected.Replaced + strings.TrimSuffix("  ("+s.Selected.At+")", "  ()")},
			[]string{"reason", s.Selected.Reason})
	}
	if s.Working == nil || s.Selected != nil && !isRoot {
		return rows
	}
	rows = append(rows, []string{"formula", s.Formula + "  (" + s.At + ")"})
	if t.usedBy && !isRoot {
		return rows
	}
	for _, argument := range s.Where {
		rows = append(rows, []string{"where", argument.Name + " is " + argument.Formula})
	}
	if s.Record != "" {
		rows = append(rows, []string{"record", s.Record})
	}
	for _, part := range s.Parts {
		rows = append(rows, []string{"first", part.Numbers + " = " + general(part.Value)})
	}
	if line := s.result(); line != general(s.Unrounded) {
		rows = append(rows, []string{"numbers", line})
	}
	for _, sum := range s.Sums {
		rows = append(rows, []string{"records", words.Number(sum.Count) + ", the largest first:"})
		for _, record := range sum.Largest {
			rows = append(rows, []string{"", general(record.Value) + "  (" + record.At + ")"})
		}
	}
	return rows
}

// result writes the numbers, their value, and what rounding makes of it.
func (s *Step) result() string {
	line, value := s.Numbers, functions.Value(s.Unrounded)
	if text := general(s.Unrounded); text != strings.Trim(line, `"`) {
		line += " = " + text
	}
	if s.Places != nil && value.Kind == functions.Number {
		rounded := render.Value(functions.NumberValue(functions.Round(value.Number, *s.Places)))
		line += ", rounded to " + words.Count(*s.Places, "place") + ": " + general(rounded)
	}
	return line
}

func general(v render.Value) string { return words.General(functions.Value(v)) }
