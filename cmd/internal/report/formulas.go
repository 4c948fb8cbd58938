package report

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// formula is the explanatory note of one column or line.
type formula struct {
	Number, Label, Note string
	Lines               []equation
}

type equation struct {
	Name     string
	Pieces   []piece
	Rounding string
}

// piece is a stretch of a formula. One with a Hint names a value, which Home prints.
type piece struct {
	Text, Hint, Home string
	// number is that of the exhibit that prints the value, where its name does not tell.
	number string
}

// See says, for a reader on paper, which other exhibits the formula draws on.
func (e equation) See() string {
	var numbers []string
	for _, p := range e.Pieces {
		if p.number != "" && !slices.Contains(numbers, p.number) {
			numbers = append(numbers, p.number)
		}
	}
	if len(numbers) > 1 {
		return "Exhibits " + strings.Join(numbers, ", ")
	}
	return exhibitName(strings.Join(numbers, ""))
}

// tokens matches quoted text, numbers and dotted names, so that a name is never found inside the first two.
var tokens = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^']*'|\pN[\pL\pN_.]*|[\pL_][\pL\pN_]*(?:\.[\pL_][\pL\pN_]*)*`)
})

func noteNames(names map[string]bool, formulas ...*spec.Formula) {
	for _, f := range formulas {
		if f != nil {
			for _, token := range tokens().FindAllString(f.Text, -1) {
				names[token] = true
			}
		}
	}
}

func (b *builder) formulas(nodes []*interpreter.Node) []formula {
	var list []formula
	for _, n := range nodes {
		label := grid.LabelOf(n)
		f := formula{Number: label.Number, Label: label.Text, Note: words.OneLine(n.Spec.Note)}
		for _, each := range grid.WithTotals([]*interpreter.Node{n}) {
			if each.Spec.Formula != nil && (each.Table != nil || b.prints(each) || len(each.UsedBy) > 0 && b.prints(n)) {
				f.Lines = append(f.Lines, b.equation(each, n))
			}
		}
		if len(f.Lines) > 0 || f.Note != "" && n.Spec.Formula == nil {
			list = append(list, f)
		}
	}
	return list
}

func (b *builder) prints(n *interpreter.Node) bool {
	for index := range n.Size() {
		if c := (interpreter.Cell{Node: n, Index: index}); b.result.At(c).Kind != functions.Missing || b.result.Override(c) != nil {
			return true
		}
	}
	return false
}

// equation writes the formula of a column, or of its total.
func (b *builder) equation(n, column *interpreter.Node) equation {
	e := equation{Name: column.Spec.Name}
	if n != column {
		e.Name = "total"
	} else if n.Spec.Round != nil {
		e.Rounding = rounding(n)
	}
	// A column that only takes up a parameter says more by showing what that was given.
	holder, _, _ := strings.Cut(n.Name, ".")
	if param := parameter(n.Exhibit, n.Spec.Formula.Text); param != nil && param.Given && named(n.Uses, holder+"."+param.Name) == nil {
		e.Pieces = b.pieces(param.Formula.Text, "", n.Uses)
		return e
	}
	uses := n.Uses
	// In its own formula a column's name means the parameter of that name, if there is one.
	if parameter(n.Exhibit, n.Spec.Name) == nil {
		uses = append(slices.Clone(uses), n)
	}
	e.Pieces = b.pieces(n.Spec.Formula.Text, holder, uses)
	return e
}

func parameter(e *interpreter.Exhibit, name string) *spec.Param {
	if e == nil {
		return nil
	}
	if at := slices.IndexFunc(e.Spec.Params, func(p *spec.Param) bool { return p.Name == name }); at >= 0 {
		return e.Spec.Params[at]
	}
	return nil
}

func rounding(n *interpreter.Node) string {
	text := n.Spec.Round.Text
	// A default may name another parameter, but what an exhibit gives cannot.
	seen := map[*spec.Param]bool{nil: true}
	for param := parameter(n.Exhibit, text); !seen[param]; param = parameter(n.Exhibit, text) {
		if text, seen[param] = param.Formula.Text, true; param.Given {
			break
		}
	}
	switch places, err := strconv.Atoi(text); {
	case text == "missing":
		return ""
	case err != nil:
		return "rounded to places: " + words.OneLine(text)
	case places == 0:
		return "rounded to a whole number"
	case places < 0:
		return "rounded to the nearest 1" + strings.Repeat("0", min(-places, 15))
	default:
		return "rounded to " + words.Count(places, "place")
	}
}

// pieces finds the values that a formula names. Those of holder, the formula's own
// exhibit or table, go by their numbers, as in a filing's notes: (2) / (1).
func (b *builder) pieces(text, holder string, uses []*interpreter.Node) []piece {
	text = words.OneLine(text)
	var list []piece
	done := 0
	for _, span := range tokens().FindAllStringIndex(text, -1) {
		name := text[span[0]:span[1]]
		n := named(uses, holder+"."+name, name, strings.TrimPrefix(name, "input."))
		if n == nil || b.meansAnother(text, span) {
			continue
		}
		p := piece{Text: name, Hint: n.Name + ": " + grid.LabelOf(n).Text, Home: b.homes[n]}
		if strings.HasPrefix(n.Name, holder+".") {
			p.Home = ""
			if number := uniqueNumber(n); number != "" {
				p.Text = number
			}
		} else if p.Home != "" && n.Exhibit != nil && !strings.HasPrefix(n.Name, strings.ReplaceAll(n.Exhibit.Spec.Number, "-", "_")) {
			p.number = n.Exhibit.Spec.Number
		}
		list, done = append(list, piece{Text: text[done:span[0]]}, p), span[1]
	}
	return append(list, piece{Text: text[done:]})
}

// named returns the node that has the earliest of some names.
func named(nodes []*interpreter.Node, names ...string) *interpreter.Node {
	for _, name := range names {
		if at := slices.IndexFunc(nodes, func(n *interpreter.Node) bool { return n.Name == name }); at >= 0 {
			return nodes[at]
		}
	}
	return nil
}

// meansAnother reports whether a name may be a function, a map's key, a dimension or a let's.
func (b *builder) meansAnother(text string, span []int) bool {
	name, before, after := text[span[0]:span[1]], strings.TrimSpace(text[:span[0]]), strings.TrimSpace(text[span[1]:])
	return strings.HasPrefix(after, "(") ||
		strings.HasPrefix(after, ":") && (strings.HasSuffix(before, "{") || strings.HasSuffix(before, ",")) ||
		slices.ContainsFunc(b.program.Dims, func(d *functions.Dim) bool { return d.Name == name }) ||
		strings.Contains(strings.ReplaceAll(text, " =", "="), "let "+name+"=")
}

// uniqueNumber returns a node's number, if no other column of its exhibit has the same.
func uniqueNumber(n *interpreter.Node) string {
	number := grid.LabelOf(n).Number
	if number == "" || n.Exhibit == nil || slices.ContainsFunc(n.Exhibit.Nodes, func(other *interpreter.Node) bool {
		return other != n && other.Total != n && grid.LabelOf(other).Number == number
	}) {
		return ""
	}
	if n.Role == interpreter.Total {
		return number + ".total"
	}
	return number
}

// parameters lists those of an exhibit's parameters that its printed formulas name.
func (b *builder) parameters(e *interpreter.Exhibit, formulas []formula) []equation {
	names := map[string]bool{}
	for _, f := range formulas {
		for _, line := range f.Lines {
			_, places, _ := strings.Cut(line.Rounding, ":")
			noteNames(names, &spec.Formula{Text: places})
			for _, p := range line.Pieces {
				if p.Hint == "" {
					noteNames(names, &spec.Formula{Text: p.Text})
				}
			}
		}
	}
	for range e.Spec.Params { // A default may name another parameter.
		for _, param := range e.Spec.Params {
			if names[param.Name] && !param.Given {
				noteNames(names, param.Formula)
			}
		}
	}
	var uses []*interpreter.Node
	for _, n := range grid.WithTotals(e.Nodes) {
		uses = append(uses, n.Uses...)
	}
	var list []equation
	for _, param := range e.Spec.Params {
		if !names[param.Name] || param.Formula.Text == param.Name {
			continue
		}
		holder := e.Spec.Name
		if param.Given {
			holder = ""
		}
		list = append(list, equation{Name: param.Name, Pieces: b.pieces(param.Formula.Text, holder, uses)})
	}
	return list
}
