package tieout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

// CauseKind is the verdict on a figure that does not tie.
type CauseKind string

// The verdicts.
const (
	// Follows means that the figure ties once earlier printed figures are put in.
	Follows CauseKind = "follows"
	// WithinRounding means that inputs moved within half their last printed digit reach it.
	WithinRounding CauseKind = "within_rounding"
	Unexplained    CauseKind = "unexplained"
)

// Cause says why a figure does not tie.
type Cause struct {
	Kind CauseKind `json:"kind"`
	// From are the earlier differences whose printed figures were put in.
	From []string `json:"from,omitempty"`
	// Range is nil for a figure that follows, and where no rounded input reaches the figure.
	*Range
}

// Range is the values that a figure takes as its rounded inputs move.
type Range struct {
	Low    float64 `json:"low"`
	High   float64 `json:"high"`
	Inputs int     `json:"inputs"`
}

// inquiry re-runs a filing to find causes. It never reads the reasons in the golden files.
type inquiry struct {
	result    *interpreter.Result
	overrides interpreter.Overrides
	graph     *explain.Graph
	differing map[interpreter.Cell]*golden.Figure
	causes    map[*golden.Figure]*Cause
	// runs keeps the re-runs with a few printed figures put in, which many figures share.
	runs   map[string]*interpreter.Result
	slopes map[probe]*interpreter.Result
}

// FindCauses works out the cause of each figure that does not tie, known or not.
// overrides are those that gave the result.
func (o *Outcome) FindCauses(overrides interpreter.Overrides) {
	q := &inquiry{
		result: o.Result, overrides: overrides, graph: explain.New(o.Result), differing: map[interpreter.Cell]*golden.Figure{},
		causes: map[*golden.Figure]*Cause{}, runs: map[string]*interpreter.Result{}, slopes: map[probe]*interpreter.Result{},
	}
	figures := slices.DeleteFunc(slices.Clone(o.Report.Figures), func(f *golden.Figure) bool {
		return f.Status == golden.NoCell || f.TiesWith(o.Result.At(f.Cell))
	})
	for _, f := range figures {
		q.differing[f.Cell] = f
	}
	for _, f := range figures {
		q.causeOf(f)
	}
	o.causes = q.causes
}

func (q *inquiry) causeOf(f *golden.Figure) *Cause {
	if q.causes[f] == nil {
		q.causes[f] = q.findCause(f)
	}
	return q.causes[f]
}

func (q *inquiry) findCause(f *golden.Figure) *Cause {
	upstream := q.graph.Upstream(f.Cell)
	var earlier, first []*golden.Figure
	for _, c := range upstream {
		if other := q.differing[c]; other != nil {
			if earlier = append(earlier, other); q.causeOf(other).Kind != Follows {
				first = append(first, other)
			}
		}
	}
	// The first differences are tried first, since they are the ones to look into.
	for _, put := range [][]*golden.Figure{first, earlier} {
		if len(put) > 0 && q.tiesGiven(f, put) {
			return &Cause{Kind: Follows, From: addresses(q.fewest(f, put))}
		}
	}
	cause := q.byRounding(f, upstream, nil)
	if cause.Kind == Unexplained && len(earlier) > 0 {
		if both := q.byRounding(f, upstream, earlier); both.Kind == WithinRounding {
			return both
		}
	}
	return cause
}

// fewest drops the figures that f ties without, in halves, then quarters, and so on.
func (q *inquiry) fewest(f *golden.Figure, put []*golden.Figure) []*golden.Figure {
	const mostTrials = 24
	trials := 0
	for size := len(put) / 2; size > 0; size /= 2 {
		for at := 0; at < len(put) && len(put) > size && trials < mostTrials; trials++ {
			if rest := slices.Delete(slices.Clone(put), at, min(at+size, len(put))); q.tiesGiven(f, rest) {
				put = rest
			} else {
				at += size
			}
		}
	}
	return put
}

func (q *inquiry) tiesGiven(f *golden.Figure, put []*golden.Figure) bool {
	const mostKept = 500
	key := strings.Join(addresses(put), " ")
	result, known := q.runs[key]
	if !known {
		if result = q.run(printed(put)); len(q.runs) < mostKept {
			q.runs[key] = result
		}
	}
	return result != nil && f.TiesWith(result.At(f.Cell))
}

// run returns nil if the settings lead to a fault.
func (q *inquiry) run(settings []interpreter.Setting) *interpreter.Result {
	overrides := q.overrides
	overrides.Set = slices.Concat(overrides.Set, settings)
	result, _ := q.result.Rerun(overrides)
	return result
}

func printed(figures []*golden.Figure) []interpreter.Setting {
	settings := make([]interpreter.Setting, len(figures))
	for i, f := range figures {
		settings[i] = interpreter.Setting{Address: f.Address, Value: f.Printed.String()}
	}
	return settings
}

func addresses(figures []*golden.Figure) []string {
	var list []string
	for _, f := range figures {
		list = append(list, f.Cell.String())
	}
	slices.SortFunc(list, cmp.Compare)
	return list
}
