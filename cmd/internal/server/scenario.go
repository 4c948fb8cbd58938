package server

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// scenarioBlock writes one scenario that gives the same result as the scenarios and
// settings in force, under a name that the filing does not have yet.
func scenarioBlock(result *interpreter.Result) string {
	overrides := grid.WhatIf(result)
	if len(overrides) == 0 {
		return ""
	}
	name := "what_if"
	for i := 2; slices.ContainsFunc(result.Program.Filing.Scenarios, func(s *spec.Scenario) bool { return s.Name == name }); i++ {
		name = "what_if_" + strconv.Itoa(i)
	}
	text := fmt.Appendf(nil, "scenario %q {\nset = {\n", name)
	// Within one scenario a cell beats a range, and two ranges may not overlap. So what is
	// wholly outranked is left out, and a value's later ranges are written cell by cell.
	hasRange := map[*interpreter.Node]bool{}
	for _, o := range overrides {
		cells, _ := result.Program.Cells(o.Address())
		isRange := len(cells) > 1
		cells = slices.DeleteFunc(cells, func(c interpreter.Cell) bool { return result.Override(c) != o })
		if isRange && len(cells) > 0 && !hasRange[o.Node()] {
			hasRange[o.Node()] = true
			text = fmt.Appendln(text, quoted(o.Address()), "=", literal(o.Value))
			continue
		}
		for _, c := range cells {
			text = fmt.Appendln(text, quoted(c.String()), "=", literal(o.Value))
		}
	}
	return string(hclwrite.Format(append(text, "}\n}\n"...)))
}

func quoted(text string) string { return string(hclwrite.TokensForValue(cty.StringVal(text)).Bytes()) }

func literal(v functions.Value) string {
	switch v.Kind {
	case functions.Missing:
		return "null"
	case functions.Text, functions.Date:
		return quoted(v.String())
	default:
		return v.String()
	}
}
