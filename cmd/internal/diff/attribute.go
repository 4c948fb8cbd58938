package diff

import (
	"encoding/json"
	"math/big"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Attribution is a walk from a figure's old value to its new one.
type Attribution struct {
	Address string  `json:"address"`
	Label   string  `json:"label"`
	Old     *Figure `json:"old"`
	New     *Figure `json:"new"`
	// Change is New less Old, and the sum of the steps' changes, in exact decimals.
	Change json.Number `json:"change"`
	Steps  []Step      `json:"steps"`
}

// Step is one change, or several that cannot be parted, and where it takes the figure.
type Step struct {
	Changes []string    `json:"changes"`
	From    float64     `json:"from"`
	To      float64     `json:"to"`
	Change  json.Number `json:"change"`
}

// Attribute adds to the report the walk of the figure at an address.
func (r *Report) Attribute(address string) error {
	before, err := r.old.number(address)
	if err != nil {
		return err
	}
	after, err := r.new.number(address)
	if err != nil {
		return err
	}
	a := &Attribution{Address: after.String(), Label: grid.Describe(after), Old: r.old.figure(before, asResult), New: r.new.figure(after, asResult)}
	from, to := a.Old.Value.Number, a.New.Value.Number
	a.Change = exactDifference(from, to)

	needs := r.needsOf(after.Node.Name)
	steps, walked := r.walk(needs, address, from, to)
	if !walked { // Cutting the filings down took something away, such as a name that a formula binds and never uses.
		needs.all = true
		steps, walked = r.walk(needs, address, from, to)
	}
	if !walked {
		steps = []Step{{Changes: []string{"all the changes together, which could not be parted"}, To: to}}
	}
	a.Steps, r.Attribution = chain(steps, from, to), a
	return nil
}

// number returns the cell at an address, which must hold a number.
func (s *side) number(address string) (interpreter.Cell, error) {
	cell, err := s.Cell(address)
	if err != nil {
		var faults spec.Diagnostics
		faults.Add(err)
		faults[0].Problem = "in " + s.Name + ", " + faults[0].Problem
		return cell, faults
	}
	if value := s.Result.At(cell); value.Kind != functions.Number {
		return cell, spec.Place{}.Errorf("in %s, %s is %s, which is not a number", s.Name, cell, value).Advise("Give --attribute a number that both filings have.")
	}
	return cell, nil
}

// chain starts each step where the last one ended, and ends them on the new figure itself.
func chain(steps []Step, from, to float64) []Step {
	if len(steps) == 0 && from != to {
		steps = []Step{{Changes: []string{"the order in which numbers are added"}, To: to}}
	}
	for i := len(steps) - 1; i >= 0 && sameNumber(steps[i].To, to); i-- {
		if i == len(steps)-1 || !sameNumber(steps[i].To, from) {
			steps[i].To = to
		}
	}
	for i := range steps {
		if i < len(steps)-1 && sameNumber(steps[i].To, from) {
			steps[i].To = from
		}
		steps[i].From, steps[i].Change, from = from, exactDifference(from, steps[i].To), steps[i].To
	}
	return append([]Step{}, steps...)
}

func sameNumber(a, b float64) bool {
	return closeEnough(functions.NumberValue(a), functions.NumberValue(b))
}

func exactDifference(from, to float64) json.Number {
	change := new(big.Rat).Sub(decimal(to), decimal(from))
	places, _ := change.FloatPrec()
	return json.Number(change.FloatString(places))
}

// walker makes the changes one by one.
type walker struct {
	*evaluator
	made, pending []*change
	steps         []Step
}

// walk reports false unless no change gives the old figure, and all of them the new one.
func (r *Report) walk(needs *needs, address string, from, to float64) ([]Step, bool) {
	list := r.changesFor(needs)
	w := &walker{evaluator: newEvaluator(list, address), pending: slices.Clone(list.changes)}
	if end, ok := w.figure(w.pending); !ok || !sameNumber(end, to) {
		return nil, false
	}
	if start, ok := w.figure(nil); !ok || !sameNumber(start, from) {
		return nil, false
	}
	for len(w.pending) > 0 {
		leading := slices.DeleteFunc(slices.Clone(w.pending), func(c *change) bool { return c.kind != Changed })
		if len(leading) == 0 {
			leading = slices.Clone(w.pending)
		}
		// A change that cannot be made yet may be possible once the others are.
		before := len(w.pending)
		for _, c := range leading {
			if slices.Contains(w.pending, c) && !w.try(c) && !w.tired() {
				w.tryWith(c, func(other *change) bool { return other.kind == Added })
			}
		}
		if len(w.pending) == before && !w.tryWith(leading[0], func(*change) bool { return true }) {
			return nil, false // A file was changed meanwhile.
		}
	}
	return w.steps, true
}

// try makes some changes as one step, if the filing runs with them.
func (w *walker) try(changes ...*change) bool {
	figure, ok := w.figure(slices.Concat(w.made, changes))
	if ok {
		step := Step{To: figure}
		for _, c := range changes {
			step.Changes = append(step.Changes, c.names...)
		}
		w.made, w.steps = append(w.made, changes...), append(w.steps, step)
		w.pending = slices.DeleteFunc(w.pending, func(c *change) bool { return slices.Contains(changes, c) })
	}
	return ok
}

// tryWith makes a change together with those of some others that it needs.
func (w *walker) tryWith(c *change, allowed func(*change) bool) bool {
	runs := func(others ...*change) bool {
		_, ok := w.figure(slices.Concat(w.made, others, []*change{c}))
		return ok
	}
	others := slices.DeleteFunc(slices.Clone(w.pending), func(other *change) bool { return other == c || !allowed(other) })
	if len(others) == 0 || !runs(others...) {
		return false
	}
	// A pair is looked for first, since leaving out one change at a time cannot get rid of another pair.
	if at := slices.IndexFunc(others[:min(len(others), mostPairs)], func(other *change) bool { return !w.tired() && runs(other) }); at >= 0 {
		return w.try(c, others[at])
	}
	for run := max(1, len(others)/2); len(others) > 0 && !w.tired(); run = max(1, run/2) {
		before := len(others)
		for end := len(others); end > 0 && !w.tired(); end -= run {
			if fewer := slices.Delete(slices.Clone(others), max(0, end-run), end); runs(fewer...) {
				others = fewer
			}
		}
		if run == 1 && len(others) == before {
			break
		}
	}
	return w.try(append([]*change{c}, others...)...)
}

// The search for changes that go together is bounded, since each trial compiles the filing.
const (
	mostPairs  = 20
	mostTrials = 120
)

// tired reports whether the search has had its trials, beyond one for each change.
func (w *walker) tired() bool { return w.compiles > mostTrials+len(w.changes) }
