package workbook

import (
	"slices"
	"strings"
)

// arrayFunctions work cell by cell on a range inside SUMPRODUCT.
var arrayFunctions = []string{"+", "-", "*", "/", "^", "unary -", "sqrt", "exp", "ln", "abs", "round", "carry"}

// sumProduct returns the sum of like terms as one formula over their ranges, or nil.
func (t *translator) sumProduct(x []*expression) *expression {
	if len(x) < 2 || x[0].at != nil {
		return nil
	}
	factors := factorsOf(x)
	if cells := t.paired(factors...); cells != nil && len(factors) > 1 && len(factors) <= mostArguments {
		e := fill("SUMPRODUCT({*})", cells...)
		if slices.ContainsFunc(x, isCertain) {
			return e
		}
		return e.guarded(noPair(cells, factors...))
	}
	// SUMPRODUCT takes a blank for 0, which leaves its term out; but arithmetic on one would fail.
	if !all(x, isCertain) {
		return nil
	}
	for _, down := range []bool{true, false} {
		var arrays []*expression
		var scale strings.Builder
		for _, factor := range factors {
			if array := t.array(factor, down); array != nil && isUniform(factor) {
				scale.WriteString(fill("*{0}", array).text)
			} else {
				arrays = append(arrays, array)
			}
		}
		if len(arrays) > 0 && !slices.Contains(arrays, nil) && len(arrays) <= mostArguments {
			text := fill("SUMPRODUCT({*})", arrays...).text + scale.String()
			return &expression{text: text, binds: loosest(text)}
		}
	}
	return nil
}

// factorsOf splits a list of products into a list for each factor.
func factorsOf(x []*expression) [][]*expression {
	if !isAlike(x) || x[0].function.Name != "*" {
		return [][]*expression{x}
	}
	return append(factorsOf(operandsAt(x, 0)), factorsOf(operandsAt(x, 1))...)
}

// isAlike reports whether all of a list are calls of one function.
func isAlike(x []*expression) bool {
	return all(x, func(e *expression) bool { return e.operands != nil && e.function == x[0].function })
}

func isUniform(x []*expression) bool {
	return all(x, func(e *expression) bool { return e.text == x[0].text })
}

func operandsAt(x []*expression, index int) []*expression {
	list := make([]*expression, len(x))
	for i, e := range x {
		list[i] = e.operands[index]
	}
	return list
}

// array returns one expression over ranges that run down, or across, for a list of like terms, or nil.
func (t *translator) array(x []*expression, down bool) *expression {
	if isUniform(x) {
		// A condition or a MIN in it would be read as an array formula.
		if strings.Contains(x[0].text, "(") && !isAlike(x) {
			return nil
		}
		if !isAlike(x) {
			return x[0]
		}
	} else if run, found := runOf(x); found && run.down() == down {
		return t.rangeOf(run)
	} else if constant := arrayConstant(x, down); constant != nil {
		return constant
	}
	if !isAlike(x) || !slices.Contains(arrayFunctions, x[0].function.Name) {
		return nil
	}
	operands := make([]*expression, len(x[0].operands))
	for i := range operands {
		if operands[i] = t.array(operandsAt(x, i), down); operands[i] == nil {
			return nil
		}
	}
	return fill(x[0].function.Sheet, operands...)
}
