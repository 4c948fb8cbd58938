package interpreter

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/parser/lexer"

	"github.com/ratespec/ratespec/spec"
)

// syntax parses formulas with expr, after refusing what expr would read otherwise than
// an actuary means it. A method's formula is parsed once, however many exhibits use it.
type syntax struct {
	config *conf.Config
	parsed map[string]ast.Node
}

func newSyntax() *syntax {
	config := &conf.Config{Functions: conf.FunctionsTable{}, MaxNodes: conf.DefaultMaxNodes, DisableIfOperator: true}
	for _, f := range builtin.Builtins {
		config.Functions[f.Name] = f // Overridden, it parses as any other call.
	}
	return &syntax{config: config, parsed: map[string]ast.Node{}}
}

func (s *syntax) parse(f *spec.Formula) (ast.Node, error) {
	if tree, done := s.parsed[f.Text]; done {
		return tree, nil
	}
	if f.Text == "" {
		return nil, f.Place.Errorf("the formula is empty").Advise(`Write one, or "missing" for no value.`)
	}
	tokens, err := lexer.Lex(file.NewSource(f.Text))
	if err != nil {
		return nil, syntaxError(f, err)
	}
	if err := (tokenList{f, tokens}).lint(); err != nil {
		return nil, err
	}
	tree, err := parser.ParseWithConfig(f.Text, s.config)
	if err != nil {
		return nil, syntaxError(f, err)
	}
	s.parsed[f.Text] = tree.Node
	return tree.Node, nil
}

func syntaxError(f *spec.Formula, err error) error {
	var located *file.Error
	if !errors.As(err, &located) {
		return f.Place.Errorf("%v", err)
	}
	place := f.PlaceOf(located.From, located.To)
	token := ""
	if runes := []rune(f.Text); located.From < located.To && located.To <= len(runes) {
		token = string(runes[located.From:located.To])
	}
	switch message := located.Message; {
	case strings.Contains(message, "maximum allowed"):
		return place.Errorf("the formula is past the limit of %d terms or levels", conf.DefaultMaxNodes).Advise("Split it into several columns.")
	case strings.Contains(message, "EOF") || strings.Contains(message, "unexpected end"):
		return place.Errorf("the formula ends too soon").Advise("Look for a bracket that is not closed, or an operator with nothing after it.")
	case strings.Contains(message, "coalesce"):
		return place.Errorf("?? stands beside %s without brackets", token).Advise(bracketFill)
	case token == "," && strings.Contains(f.Text, "["):
		return place.Errorf("unexpected ,").Advise("In a formula each key has its own brackets: link[2014][15]. Numbers have no commas.")
	case strings.HasPrefix(message, "unexpected token"):
		return place.Errorf("unexpected %s", token).Advise("Look for a missing operator, comma or bracket before it. Numbers have no commas.")
	default:
		return place.Errorf("%s", message).Advise("A formula has names, numbers, text in quotes, + - * / ^, comparisons, and, or, not, ? : and ??.")
	}
}

const bracketFill = "Write (a / b) ?? 1 or a / (b ?? 1), whichever is meant."

// refused are expr's operators that the language does not have, with what to write instead.
var refused = map[string]string{
	"%":          "% would be a remainder here. Write a percentage as a fraction: 0.05.",
	"**":         "Write ^ for a power.",
	"&&":         "Write and.",
	"&":          "Write and. Text cannot be joined.",
	"||":         "Write or.",
	"!":          "Write not.",
	"?.":         "Write a space after ?, and a zero before the point.",
	"in":         "Write x == a or x == b.",
	"..":         "A range of keys is a dimension; a condition picks some of it: year >= 2015 ? x : missing.",
	"matches":    "Compare text with ==.",
	"contains":   "Compare text with ==.",
	"startsWith": "Compare text with ==.",
	"endsWith":   "Compare text with ==.",
	"#":          "A remark goes in a note, or after # outside the formula.",
}

var (
	arithmetic = []string{"+", "-", "*", "/", "^"}
	accepted   = append([]string{"<", ">", "<=", ">=", "==", "!=", "and", "or", "not", "?", ":", "??", "let", "|", ";", ",", ".", "if", "else"}, arithmetic...)
)

type tokenList struct {
	formula *spec.Formula
	tokens  []lexer.Token
}

func (l tokenList) at(i int) lexer.Token {
	if i < 0 || i >= len(l.tokens) {
		return lexer.Token{Kind: lexer.EOF}
	}
	return l.tokens[i]
}

func (l tokenList) refuse(first, last int, problem, advice string) error {
	return l.formula.PlaceOf(l.at(first).From, l.at(last).To).Errorf("%s", problem).Advise("%s", advice)
}

func (l tokenList) lint() error {
	text, end := []rune(l.formula.Text), 0
	for i, token := range l.tokens {
		start := token.From
		if token.Kind == lexer.EOF {
			start = len(text)
		}
		// The lexer drops comments, so they show as text between two tokens.
		if end < start {
			if skipped := slices.IndexFunc(text[end:start], func(r rune) bool { return !unicode.IsSpace(r) }); skipped >= 0 {
				return l.formula.PlaceOf(end+skipped, end+skipped+2).Errorf("%s would hide what follows it as a comment", string(text[end+skipped:][:2])).
					Advise("Divide with one /, and use floor() to drop the fraction. A remark goes in a note.")
			}
		}
		end = token.To
		var err error
		switch token.Kind {
		case lexer.Operator:
			err = l.lintOperator(i)
		case lexer.Number:
			err = l.lintNumber(i)
		default:
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l tokenList) lintOperator(i int) error {
	operator, next := l.at(i).Value, l.at(i+1)
	switch {
	case operator == "=" && l.at(i-2).Is(lexer.Operator, "let"):
	case operator == "=" && i == 0:
		return l.refuse(i, i, "a formula does not start with =", "Delete it.")
	case operator == "=":
		return l.refuse(i, i, "= does not compare", "Write == to compare.")
	case operator == "<" && next.Is(lexer.Operator, ">"):
		return l.refuse(i, i+1, "<> is not an operator", "Write != for not equal.")
	case operator == "?" && next.Is(lexer.Operator, ":"):
		return l.refuse(i, i+1, "? has no value before :", "Write test ? a : b, or a ?? b to fill what is missing.")
	case operator == "??" && (l.meets(i, -1, arithmetic) || l.meets(i+1, +1, arithmetic)):
		return l.refuse(i, i, "?? stands beside arithmetic without brackets", bracketFill)
	case operator == "not" && l.meets(i, +1, append([]string{"<", ">", "<=", ">=", "==", "!="}, arithmetic...)):
		return l.refuse(i, i, "not would apply only to the first term after it", "Put the condition in brackets: not (a > b).")
	case !slices.Contains(accepted, operator):
		advice, known := refused[operator]
		if !known {
			advice = "The operators are + - * / ^, < <= > >= == !=, and, or, not, ? : and ??."
		}
		return l.refuse(i, i, operator+" is not an operator of the language", advice)
	}
	return nil
}

// meets reports whether the first operator from token i on, in the direction of step and
// at the same level of brackets, is one of operators. Token i itself is passed over.
func (l tokenList) meets(i, step int, operators []string) bool {
	opening, depth := "([{", 0
	if step < 0 {
		opening = ")]}"
	}
	if token := l.at(i); token.Kind == lexer.Bracket && strings.Contains(opening, token.Value) {
		depth++
	}
	for i += step; l.at(i).Kind != lexer.EOF && depth >= 0; i += step {
		switch token := l.at(i); {
		case token.Kind == lexer.Bracket && strings.Contains(opening, token.Value):
			depth++
		case token.Kind == lexer.Bracket:
			depth--
		case token.Kind == lexer.Operator && depth == 0 && token.Value != ".":
			return slices.Contains(operators, token.Value)
		}
	}
	return false
}

func (l tokenList) lintNumber(i int) error {
	number := l.at(i).Value
	joined := func(j int, mark string) bool { // token j, then mark, then a number, with no space
		return l.at(j+1).Is(lexer.Operator, mark) && l.at(j+2).Kind == lexer.Number && l.at(j).To+1 == l.at(j+2).From
	}
	switch {
	case strings.ContainsAny(number, "xXoObB"):
		return l.refuse(i, i, number+" is not a decimal number", "Write it in decimal digits.")
	case len(number) == 4 && joined(i, "-") && joined(i+2, "-") && len(l.at(i+2).Value) == 2 && len(l.at(i+4).Value) == 2,
		len(number) <= 2 && joined(i, "/") && joined(i+2, "/") && len(l.at(i+2).Value) <= 2 && len(l.at(i+4).Value) == 4:
		return l.refuse(i, i+4, "this date would be read as arithmetic", `Write date("2021-03-01"), or put spaces around the operators.`)
	case len(number) <= 3 && number[0] != '0' && !strings.Contains(number, ".") && joined(i, ","):
		// max(5,100) is two numbers, but max(x, 1,250) and 50,000 were surely meant as one.
		if group, _, _ := strings.Cut(l.at(i+2).Value, "."); len(group) == 3 && (group[0] == '0' || strings.Contains(l.formula.Text, ", ")) {
			return l.refuse(i, i+2, number+","+l.at(i+2).Value+" would be read as two numbers",
				"Write a number without commas (250000 or 250_000), or put a space after the comma for two.")
		}
	}
	return nil
}
