package explain

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"sync"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Working is a cell's formula, worked out.
type Working struct {
	Formula string `json:"formula"`
	// Where gives the method's parameters that the formula names.
	Where []Argument `json:"where,omitempty"`
	// Numbers is the formula with this cell's numbers in it. Parts work out its long pieces,
	// of which it then shows only the values.
	Numbers string `json:"numbers"`
	Parts   []Part `json:"parts,omitempty"`
	// Unrounded is the formula's value. Places is nil unless the column rounds it.
	Unrounded render.Value `json:"unrounded"`
	Places    *int         `json:"places,omitempty"`
	// Sums describe each total over records in the formula.
	Sums []Sum `json:"sums,omitempty"`
}

// Argument is the formula that a method's parameter stands for.
type Argument struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
}

// Part is a piece of a long formula.
type Part struct {
	Numbers string       `json:"numbers"`
	Value   render.Value `json:"value"`
}

// Sum counts the records behind a total, and lists the largest.
type Sum struct {
	Count   int      `json:"count"`
	Largest []Record `json:"largest"`
}

// Record is one record's share of a total.
type Record struct {
	At    string       `json:"at"`
	Value render.Value `json:"value"`
}

const largestRecords = 5

var bareName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^|[^\pL\pN_.])([\pL_][\pL\pN_]*)`) })

func (g *Graph) working(c interpreter.Cell, term *interpreter.Term) *Working {
	w := &Working{Formula: words.OneLine(c.Node.Spec.Formula.Text), Sums: g.sums(term)}
	if term.Rounds() {
		places := int(term.Args[1].Value.Number)
		w.Places, term = &places, term.Args[0]
	}
	w.Unrounded = render.Value(term.Value)
	w.Numbers = (&shortener{Working: w, done: map[*interpreter.Term]*interpreter.Term{}}).shorten(term, true).String()
	if c.Node.Exhibit == nil {
		return w
	}
	named := bareName().FindAllStringSubmatch(w.Formula, -1)
	for _, p := range c.Node.Exhibit.Spec.Params {
		hidden := slices.ContainsFunc(c.Node.Exhibit.Nodes, func(n *interpreter.Node) bool { return n.Spec.Name == p.Name && n != c.Node })
		if text := words.OneLine(p.Formula.Text); !hidden && text != p.Name && slices.ContainsFunc(named, func(match []string) bool { return match[1] == p.Name }) {
			w.Where = append(w.Where, Argument{p.Name, text})
		}
	}
	return w
}

// shortener works out the long pieces of a formula apart, so that each line fits a calculator.
type shortener struct {
	*Working
	done map[*interpreter.Term]*interpreter.Term
}

const (
	longestLine       = 90
	shortestPart      = 16
	mostParts         = 40
	longestWorkedList = 12
)

// shorten returns the term with its longest operands replaced by their values, until it fits a line.
func (s *shortener) shorten(t *interpreter.Term, listed bool) *interpreter.Term {
	if len(t.Args) == 0 {
		return t
	}
	if known := s.done[t]; known != nil {
		return known
	}
	short := *t
	short.Args = slices.Clone(t.Args)
	s.done[t] = &short
	values := make([]functions.Value, len(t.Args))
	for i, arg := range t.Args {
		values[i] = arg.Value
	}
	var live []int
	for i, arg := range t.Args {
		if t.Function != nil && t.Function.Idle(values, i) || arg.Function != nil && arg.Value.Kind == functions.Missing && t.Value.Kind != functions.Missing && !t.List {
			short.Args[i] = &interpreter.Term{Value: arg.Value}
			continue
		}
		short.Args[i] = s.shorten(arg, listed && showsPart(t, i))
		live = append(live, i)
	}
	lengths := make([]int, len(t.Args))
	for _, i := range live {
		lengths[i] = len(short.Args[i].String())
	}
	slices.SortStableFunc(live, func(a, b int) int { return lengths[b] - lengths[a] })
	excess := len(short.String()) - longestLine
	for _, i := range live {
		arg := short.Args[i]
		if excess <= 0 || arg.Function == nil || lengths[i] < shortestPart {
			continue
		}
		if listed && showsPart(t, i) && len(s.Parts) < mostParts {
			s.Parts = append(s.Parts, Part{arg.String(), render.Value(arg.Value)})
		}
		short.Args[i] = &interpreter.Term{Value: arg.Value}
		s.done[t.Args[i]] = short.Args[i]
		excess -= lengths[i] - len(short.Args[i].String())
	}
	return &short
}

// showsPart is false for all but the first of a long list's items, which shows how each is made.
func showsPart(t *interpreter.Term, arg int) bool {
	return !t.List || arg == 0 || t.Count <= longestWorkedList
}

func (g *Graph) sums(term *interpreter.Term) []Sum {
	var sums []Sum
	term.Walk(func(t *interpreter.Term) {
		at := slices.IndexFunc(t.Args, func(arg *interpreter.Term) bool { return arg.List })
		if at < 0 {
			return
		}
		list := t.Args[at]
		sum := Sum{Count: list.Count}
		for _, item := range list.Args {
			if item.Value.Kind == functions.Missing {
				sum.Count--
			} else if place := g.recordOf(item); place != "" {
				sum.Largest = append(sum.Largest, Record{place, render.Value(item.Value)})
			}
		}
		slices.SortStableFunc(sum.Largest, func(a, b Record) int { return cmp.Compare(math.Abs(b.Value.Number), math.Abs(a.Value.Number)) })
		if len(sum.Largest) > 0 {
			sums = append(sums, sum)
		}
	})
	return sums
}

// recordOf returns the place of the one record that a list's item comes from, or "".
func (g *Graph) recordOf(item *interpreter.Term) string {
	found := ""
	for _, c := range item.Cells() {
		if place, is := g.result.Program.Record(c); is && found != "" && found != place.String() {
			return ""
		} else if is {
			found = place.String()
		}
	}
	return found
}
