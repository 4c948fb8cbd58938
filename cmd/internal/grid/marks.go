package grid

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Mark is the cells of one node that were overridden for one reason.
type Mark struct {
	Node   *interpreter.Node
	Origin interpreter.Origin
	// Reason is a selection's reason, or says which scenario or setting it was.
	Reason string
	Cells  []interpreter.Cell
}

// Marks lists the overrides that took effect in some nodes and their totals.
func Marks(result *interpreter.Result, nodes []*interpreter.Node) []Mark {
	overridden := map[*interpreter.Node]bool{}
	for _, o := range result.Overrides {
		overridden[o.Node()] = true
	}
	var marks []Mark
	for _, n := range WithTotals(nodes) {
		for index := 0; overridden[n] && index < n.Size(); index++ {
			cell := interpreter.Cell{Node: n, Index: index}
			o := result.Override(cell)
			if o == nil {
				continue
			}
			reason := Reason(o)
			at := slices.IndexFunc(marks, func(m Mark) bool { return m.Node == n && m.Reason == reason })
			if at < 0 {
				at, marks = len(marks), append(marks, Mark{Node: n, Origin: o.Origin, Reason: reason})
			}
			marks[at].Cells = append(marks[at].Cells, cell)
		}
	}
	return marks
}

// Reason says why an override is in force.
func Reason(o *interpreter.Override) string {
	switch o.Origin {
	case interpreter.FromScenario:
		return "Set by the scenario " + o.Reason + "."
	case interpreter.FromSetting:
		return "Set for this run."
	}
	return words.OneLine(o.Reason)
}

// Replaced says what a cell's formula, file or input gave before it was overridden.
func Replaced(result *interpreter.Result, c interpreter.Cell) string {
	switch value := result.Computed(c); value.Kind {
	case functions.Missing:
		return "nothing"
	case functions.Fault:
		return "a fault (" + value.Text + ")"
	default:
		return result.Format(c).Display(value)
	}
}

// Shown returns a cell as it prints, or the word missing.
func Shown(result *interpreter.Result, c interpreter.Cell) string {
	if result.At(c).Kind == functions.Missing {
		return "missing"
	}
	return strings.TrimSpace(result.Display(c))
}

// Sentence says what was put in place of what, and why.
func (m Mark) Sentence(result *interpreter.Result) string {
	const most = 12
	var parts []string
	for _, c := range m.Cells[:min(len(m.Cells), most)] {
		keys := strings.TrimPrefix(strings.TrimPrefix(Describe(c), LabelOf(m.Node).Text), ": ")
		part := Shown(result, c) + " in place of " + Replaced(result, c)
		if keys != "" {
			part += " (" + keys + ")"
		}
		parts = append(parts, part)
	}
	if len(m.Cells) > most {
		parts = append(parts, "and "+words.Number(len(m.Cells)-most)+" more")
	}
	return LabelOf(m.Node).String() + ": " + strings.Join(parts, "; ") + ". " + m.Reason
}

// WhatIf returns the overrides that come from scenarios and settings.
func WhatIf(result *interpreter.Result) []*interpreter.Override {
	return slices.DeleteFunc(slices.Clone(result.Overrides), func(o *interpreter.Override) bool { return o.Origin == interpreter.FromSelection })
}

// InForce describes each scenario's and setting's override: "earned_risks = 18620 (scenario thin_data)".
func InForce(result *interpreter.Result) []string {
	var lines []string
	for _, o := range WhatIf(result) {
		line := o.Address() + " = " + o.Value.String()
		if o.Origin == interpreter.FromScenario {
			line += " (scenario " + o.Reason + ")"
		}
		lines = append(lines, line)
	}
	return lines
}
