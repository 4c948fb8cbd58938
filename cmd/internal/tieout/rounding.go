package tieout

import (
	"cmp"
	"math"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

// search looks for hidden digits of a figure's rounded inputs that make it tie. A point
// has, for each input, a shift from -1 to 1 in halves of its last printed digit.
type search struct {
	*inquiry
	figure *golden.Figure
	inputs []interpreter.Cell
	given  []interpreter.Setting
	Range
	reached bool
}

// probe is one input moved alone.
type probe struct {
	input interpreter.Cell
	shift float64
}

// byRounding says WithinRounding only when it has run a point at which the figure ties.
func (q *inquiry) byRounding(f *golden.Figure, upstream []interpreter.Cell, put []*golden.Figure) *Cause {
	value := q.result.At(f.Cell)
	s := &search{inquiry: q, figure: f, given: printed(put)}
	s.inputs = slices.DeleteFunc(append(slices.Clone(upstream), f.Cell), func(c interpreter.Cell) bool {
		return c.Node.Spec.PrintedPlaces == nil || c.Node.Spec.Formula != nil || q.result.Override(c) != nil || q.result.At(c).Kind != functions.Number
	})
	if len(s.inputs) == 0 || value.Kind != functions.Number || f.Printed.Kind != functions.Number {
		return &Cause{Kind: Unexplained}
	}
	s.Range = Range{math.Inf(1), math.Inf(-1), len(s.inputs)}
	centre := make([]float64, len(s.inputs))
	if _, sound := s.at(centre); !sound {
		return &Cause{Kind: Unexplained}
	}
	for _, direction := range []float64{-1, +1} {
		s.walk(centre, s.extreme(direction))
	}
	if s.reached {
		return &Cause{WithinRounding, addresses(put), &s.Range}
	}
	return &Cause{Kind: Unexplained, Range: &s.Range}
}

func (q *inquiry) shifted(input interpreter.Cell, shift float64) interpreter.Setting {
	// A whole half would print as the next figure.
	half := 0.499999 * math.Pow10(-*input.Node.Spec.PrintedPlaces)
	return interpreter.Setting{Address: input.String(), Value: functions.NumberValue(q.result.At(input).Number + shift*half).String()}
}

// at evaluates the figure at a point, and notes what it finds.
func (s *search) at(point []float64) (value float64, sound bool) {
	settings := slices.Clip(s.given)
	for i, shift := range point {
		if shift != 0 {
			settings = append(settings, s.shifted(s.inputs[i], shift))
		}
	}
	result := s.run(settings)
	if result == nil || result.At(s.figure.Cell).Kind != functions.Number {
		return 0, false
	}
	value = result.At(s.figure.Cell).Number
	s.Low, s.High = min(s.Low, value), max(s.High, value)
	s.reached = s.reached || s.figure.TiesWith(functions.NumberValue(value))
	return value, true
}

// helps returns the shift of an input that moves the figure in a direction, or 0.
// Rounding on the way may hide a small move, so it tries larger ones to learn the sign.
func (s *search) helps(input interpreter.Cell, direction float64) float64 {
	base := s.result.At(s.figure.Cell).Number
	for size := 1.0; size <= 1e6; size *= 100 {
		for _, sign := range []float64{+1, -1} {
			result := s.probe(input, sign*size)
			if result == nil || result.At(s.figure.Cell).Kind != functions.Number {
				continue
			}
			shift := sign * direction * float64(cmp.Compare(result.At(s.figure.Cell).Number, base))
			if shift != 0 && s.probe(input, shift) == nil {
				return 0
			} else if shift != 0 {
				return shift
			}
		}
	}
	return 0
}

func (q *inquiry) probe(input interpreter.Cell, shift float64) *interpreter.Result {
	const mostKept = 10_000
	result, known := q.slopes[probe{input, shift}]
	if !known {
		if result = q.run([]interpreter.Setting{q.shifted(input, shift)}); len(q.slopes) < mostKept {
			q.slopes[probe{input, shift}] = result
		}
	}
	return result
}

// Past this many inputs, only the corners that their slopes point to are tried.
const fewInputs = 40

// extreme finds the point that moves the figure furthest in a direction.
func (s *search) extreme(direction float64) []float64 {
	point := make([]float64, len(s.inputs))
	for i, input := range s.inputs {
		point[i] = s.helps(input, direction)
	}
	best, sound := s.at(point)
	if !sound {
		clear(point)
		best, _ = s.at(point)
	}
	// A function need not rise or fall steadily, so each input also tries other places.
	for i := 0; i < len(point) && len(point) <= fewInputs && !s.reached; i++ {
		for _, shift := range []float64{-1, -0.5, 0, 0.5, 1} {
			trial := slices.Clone(point)
			trial[i] = shift
			if value, sound := s.at(trial); sound && (value-best)*direction > 0 {
				point, best = trial, value
			}
		}
	}
	return point
}

// walk looks between two points for one that ties: along the straight line, and, in case
// rounding makes the figure jump there, along the edges, one input at a time.
func (s *search) walk(from, to []float64) {
	s.bisect(func(t float64) []float64 {
		point := make([]float64, len(to))
		for i := range point {
			point[i] = from[i] + t*(to[i]-from[i])
		}
		return point
	})
	s.bisect(func(t float64) []float64 {
		point := make([]float64, len(to))
		for i := range point {
			point[i] = from[i] + max(0, min(1, t*float64(len(to))-float64(i)))*(to[i]-from[i])
		}
		return point
	})
}

func (s *search) bisect(path func(t float64) []float64) {
	const steps = 40
	if s.reached {
		return
	}
	goal := s.figure.Printed.Number
	start, _ := s.at(path(0))
	if end, sound := s.at(path(1)); !sound || (start < goal) == (end < goal) {
		return
	}
	near, far := 0.0, 1.0
	for step := 0; step < steps && !s.reached; step++ {
		middle := (near + far) / 2
		if value, sound := s.at(path(middle)); sound && (value < goal) == (start < goal) {
			near = middle
		} else {
			far = middle
		}
	}
}
