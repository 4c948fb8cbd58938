// Package sensitivity ranks a filing's assumptions and selections by how far each moves a figure.
package sensitivity

import (
	"cmp"
	"math"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Options say how far each assumption is moved.
type Options struct {
	// Share is the fraction of its own value by which a number goes down and up.
	Share float64 `json:"share"`
	// Months is how far a date goes back and forward.
	Months int `json:"months"`
}

// Ranking is the answer for one figure. Its JSON form is what --format json prints.
type Ranking struct {
	Address   string            `json:"address"`
	Value     render.Value      `json:"value"`
	Display   string            `json:"display"`
	Overrides []render.Override `json:"overrides"`
	Options
	// Levers are the assumptions and selections that the figure's column depends on, the strongest first.
	Levers []*Lever `json:"levers"`
}

// Lever is one cell of an assumption or a selection.
type Lever struct {
	Address string `json:"address"`
	Label   string `json:"label"`
	// Kind is input or selection.
	Kind    string       `json:"kind"`
	Value   render.Value `json:"value"`
	Display string       `json:"display"`
	Down    *Trial       `json:"down,omitempty"`
	Up      *Trial       `json:"up,omitempty"`
	// Unselected has the formula's value in place of a selection.
	Unselected *Trial `json:"unselected,omitempty"`
	// Move is the larger of the figure's two changes, without its sign.
	Move float64 `json:"move"`
}

// Trial is one re-run with a lever moved.
type Trial struct {
	Set     render.Value `json:"set"`
	Value   render.Value `json:"value"`
	Display string       `json:"display"`
	// Fault says why the run gave no value, and Breaks which error check stopped holding.
	Fault  string `json:"fault,omitempty"`
	Breaks string `json:"breaks,omitempty"`

	shownSet string
}

type study struct {
	Options
	result    *interpreter.Result
	overrides interpreter.Overrides
	target    interpreter.Cell
	failing   []string
}

// Rank moves each lever in turn, on top of the overrides that gave the result.
func Rank(result *interpreter.Result, overrides interpreter.Overrides, target interpreter.Cell, options Options) (*Ranking, error) {
	if kind := result.At(target).Kind; kind != functions.Number {
		return nil, spec.Place{}.Errorf("%s is %s, not a number", target, grid.Shown(result, target)).Advise("Name a figure that has a number.")
	}
	s := study{options, result, overrides, target, failingChecks(result)}
	ranking := &Ranking{target.String(), render.Value(result.At(target)), grid.Shown(result, target), render.Overrides(result), options, []*Lever{}}
	for _, n := range explain.Needed(result.Program, target.Node) {
		if n.Role != interpreter.Input && !slices.ContainsFunc(result.Overrides, func(o *interpreter.Override) bool { return o.Node() == n }) {
			continue
		}
		for index := range n.Size() {
			if lever := s.lever(interpreter.Cell{Node: n, Index: index}); lever != nil {
				ranking.Levers = append(ranking.Levers, lever)
			}
		}
	}
	slices.SortStableFunc(ranking.Levers, func(a, b *Lever) int { return cmp.Compare(b.Move, a.Move) })
	return ranking, nil
}

func (s study) lever(c interpreter.Cell) *Lever {
	value, selected := s.result.At(c), s.result.Override(c) != nil
	if c.Node.Role != interpreter.Input && !selected || !selected && (value.Kind == functions.Missing || value.Kind == functions.Text) {
		return nil
	}
	l := &Lever{Address: c.String(), Label: grid.Describe(c), Kind: "selection", Value: render.Value(value), Display: grid.Shown(s.result, c)}
	if c.Node.Role == interpreter.Input {
		l.Kind = "input"
	} else if computed := s.result.Computed(c); computed.Kind != functions.Fault && computed.Kind != functions.Missing {
		l.Unselected = s.try(c, computed)
	}
	l.Down, l.Up = s.move(c, value, -1), s.move(c, value, +1)
	for _, trial := range []*Trial{l.Down, l.Up} {
		if trial != nil && trial.Value.Kind == functions.Number {
			// Rounding sheds the noise of subtraction, so that equal moves keep their order.
			l.Move = max(l.Move, functions.Round(math.Abs(trial.Value.Number-s.result.At(s.target).Number), 12))
		}
	}
	return l
}

func (s study) move(c interpreter.Cell, value functions.Value, direction int) *Trial {
	switch value.Kind {
	case functions.Boolean:
		if (direction > 0) == (value.Number == 0) {
			return s.try(c, functions.BooleanValue(direction > 0))
		}
	case functions.Date:
		addMonths := functions.Call{Out: functions.NewArray(nil, functions.Date), Args: []*functions.Array{
			functions.Scalar(value), functions.Scalar(functions.NumberValue(float64(direction * s.Months))),
		}}
		functions.Lookup("add_months").Eval(&addMonths)
		return s.try(c, addMonths.Out.At(0))
	case functions.Number:
		// No share of zero moves it, so it moves as a rate of 10% would.
		step := s.Share * cmp.Or(math.Abs(value.Number), 0.1)
		trial := s.try(c, functions.NumberValue(functions.Round(value.Number+float64(direction)*step, 12)))
		if trial.Fault != "" && value.Number == math.Trunc(value.Number) {
			// A month or a count of years must stay whole.
			return s.try(c, functions.NumberValue(value.Number+float64(direction)))
		}
		return trial
	}
	return nil
}

func (s study) try(c interpreter.Cell, value functions.Value) *Trial {
	trial := &Trial{Set: render.Value(value), shownSet: showMoved(value, s.result.Format(c))}
	overrides := s.overrides
	overrides.Set = append(slices.Clip(overrides.Set), interpreter.Setting{Address: c.String(), Value: value.String()})
	result, err := s.result.Rerun(overrides)
	if err != nil {
		var faults spec.Diagnostics
		faults.Add(err)
		trial.Fault, trial.Display = faults[0].Problem, "fault"
		return trial
	}
	trial.Value, trial.Display = render.Value(result.At(s.target)), grid.Shown(result, s.target)
	for _, name := range failingChecks(result) {
		if !slices.Contains(s.failing, name) {
			trial.Breaks = name
		}
	}
	return trial
}

func failingChecks(result *interpreter.Result) []string {
	var names []string
	for _, n := range result.Program.Nodes {
		if n.Role == interpreter.Check && !n.Check.Warning && slices.Contains(result.Array(n).Cells, 0) {
			names = append(names, n.Spec.Name)
		}
	}
	return names
}
