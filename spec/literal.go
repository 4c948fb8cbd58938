package spec

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec/internal/tabular"
)

// Literal is a value as a spec writes it: a single value, a list or a map.
type Literal struct {
	Place Place
	// Value is a single value. Text that spells an ISO date is a date.
	Value functions.Value
	// Text is a single value as written, without quotes.
	Text string
	// List and Map are not nil for a list and a map.
	List []Literal
	Map  []Entry

	formula *Formula
}

// Entry is one entry of a map.
type Entry struct{ Key, Value Literal }

// Single reports whether the literal is neither a list nor a map.
func (l Literal) Single() bool { return l.List == nil && l.Map == nil }

// As converts a single value to a kind; Missing leaves it as it is.
// Text is read as people type it, so "7.5%" is a number.
func (l Literal) As(kind functions.Kind) (functions.Value, error) {
	switch {
	case !l.Single():
		return functions.Value{}, l.Place.Errorf("a single value is needed here").Advise("Write it without brackets.")
	case kind == functions.Missing || kind == l.Value.Kind || l.Value.Kind == functions.Missing:
		return l.Value, nil
	case kind == functions.Text:
		return functions.TextValue(l.Text), nil
	case l.Value.Kind != functions.Text:
		return functions.Value{}, l.Place.Errorf("%s is a %s, where a %s is needed", l.Text, l.Value.Kind, kind).Advise("%s", example(kind))
	}
	value, err := ParseValue(l.Text, kind)
	if err != nil {
		return value, l.Place.Errorf("%v", err).Advise("%s", example(kind))
	}
	return value, nil
}

func example(kind functions.Kind) string {
	switch kind {
	case functions.Date:
		return `Write a date in quotes: "2021-03-01".`
	case functions.Boolean:
		return "Write true or false."
	default:
		return "Write a number, such as 0.075."
	}
}

// ParseValue reads a value as people type it: 7.5%, 1,250, 3/1/2021. The kind Missing
// stands for whatever the text looks like.
func ParseValue(text string, kind functions.Kind) (functions.Value, error) {
	return tabular.ParseValue(text, kind)
}

// literal reads an expression that must be plain values. HCL would compute others,
// and make 2022 of the date 2024-01-01.
func (s *source) literal(expr hclsyntax.Expression) (Literal, error) {
	l := Literal{Place: s.placeOf(expr.Range()), Text: s.textOf(expr.Range())}
	switch e := expr.(type) {
	case *hclsyntax.TupleConsExpr:
		return s.list(l, e)
	case *hclsyntax.ObjectConsExpr:
		return s.entries(l, e)
	case *hclsyntax.TemplateExpr:
		return s.quoted(l, e)
	case *hclsyntax.LiteralValueExpr:
		if e.Val.IsNull() {
			return l, nil
		}
		if e.Val.Type() == cty.Bool {
			l.Value = functions.BooleanValue(e.Val.True())
			return l, nil
		}
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(l.Text, " ", ""), 64)
	if _, word := expr.(*hclsyntax.ScopeTraversalExpr); word || err != nil || math.IsInf(x, 0) {
		return l, notPlain(l, word)
	}
	l.Value, l.formula = functions.NumberValue(x), s.formula(l.Text, expr.Range())
	return l, nil
}

func notPlain(l Literal, word bool) error {
	const longestEcho = 60
	text := l.Text
	if len(text) > longestEcho || strings.ContainsAny(text, "\n\"") {
		text = "..."
	}
	fault := l.Place.Errorf("%s is not a plain value", strings.Replace(text, "...", "this", 1))
	switch {
	case word:
		return fault.Advise(`Put names, text and formulas in quotes: "%s". A missing value is null.`, text)
	case strings.Count(text, "-") == 2 || strings.Count(text, "/") == 2:
		return fault.Advise(`Without quotes a date would be read as arithmetic. Write it as "2021-03-01".`)
	}
	return fault.Advise(`Write a number, text in quotes, a list or a map. Arithmetic belongs in a formula, in quotes: "%s".`, text)
}

func (s *source) quoted(l Literal, e *hclsyntax.TemplateExpr) (Literal, error) {
	var text strings.Builder
	for _, part := range e.Parts {
		plain, ok := part.(*hclsyntax.LiteralValueExpr)
		if !ok || plain.Val.Type() != cty.String {
			return l, l.Place.Errorf("${...} and %%{...} have no meaning in a spec").Advise("Write a name on its own, or $${ for the characters ${.")
		}
		text.WriteString(plain.Val.AsString())
	}
	l.Text, l.Value = text.String(), functions.TextValue(text.String())
	l.formula = s.formula(l.Text, e.Range())
	if len(l.Text) == len(time.DateOnly) && l.Text[4] == '-' && l.Text[7] == '-' && strings.Trim(l.Text, "0123456789-") == "" {
		day, err := time.Parse(time.DateOnly, l.Text)
		if err != nil {
			return l, l.Place.Errorf("the date %s does not exist", l.Text).Advise("Write a date as year-month-day.")
		}
		l.Value = functions.DateValue(day)
	}
	return l, nil
}

func (s *source) list(l Literal, e *hclsyntax.TupleConsExpr) (Literal, error) {
	l.List = make([]Literal, len(e.Exprs))
	spaced := strings.Contains(l.Text, ", ")
	for i, expr := range e.Exprs {
		item, err := s.literal(expr)
		if err != nil {
			return l, err
		}
		l.List[i] = item
		if i == 0 || item.Value.Kind != functions.Number || s.text[expr.Range().Start.Byte-1] != ',' {
			continue
		}
		// [701,702] is two keys, but [1,250] and [500, 1,000] were surely meant otherwise.
		before := l.List[i-1]
		group, _, _ := strings.Cut(item.Text, ".")
		digits := len(strings.TrimPrefix(before.Text, "-"))
		if before.Value.Kind == functions.Number && !strings.Contains(before.Text, ".") && digits <= 3 && len(group) == 3 &&
			group[0] != '-' && (spaced || group[0] == '0' || digits < 3 && len(e.Exprs) == 2) {
			return l, item.Place.Errorf("%s,%s would be read as two numbers", before.Text, item.Text).
				Advise("Write %s%s for one number, or put a space after the comma for two.", before.Text, item.Text)
		}
	}
	return l, nil
}

func (s *source) entries(l Literal, e *hclsyntax.ObjectConsExpr) (Literal, error) {
	l.Map = make([]Entry, len(e.Items))
	for i, item := range e.Items {
		key, err := s.key(item.KeyExpr)
		if err != nil {
			return l, err
		}
		value, err := s.literal(item.ValueExpr)
		if err != nil {
			return l, err
		}
		l.Map[i] = Entry{key, value}
	}
	return l, nil
}

// key reads a map's key, which may be a bare word or a dotted name.
func (s *source) key(expr hclsyntax.Expression) (Literal, error) {
	if wrapped, ok := expr.(*hclsyntax.ObjectConsKeyExpr); ok {
		expr = wrapped.Wrapped
	}
	if _, word := expr.(*hclsyntax.ScopeTraversalExpr); word {
		text := s.textOf(expr.Range())
		return Literal{Place: s.placeOf(expr.Range()), Text: text, Value: functions.TextValue(text)}, nil
	}
	return s.literal(expr)
}
