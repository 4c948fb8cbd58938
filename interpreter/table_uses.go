package interpreter

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// namePattern matches quoted text, or a name with what follows it: a bracket, or a dot and another name.
var namePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|'[^']*'|([\pL_][\pL\d_]*)(\(|\.[\pL_][\pL\d_]*)?`)
})

// mentionedColumns lists, for each table of records, the names in formulas that may be its
// file's columns. It goes by the text, for names cannot be resolved until the files are open.
func mentionedColumns(filing *spec.Filing) map[string][]string {
	used := map[string][]string{}
	for _, t := range filing.Tables {
		if t.Source != "" && len(t.Keys) == 0 {
			used[t.Name] = []string{}
		}
	}
	note := func(formula *spec.Formula, within string) {
		if formula == nil || len(used) == 0 {
			return
		}
		for _, match := range namePattern().FindAllStringSubmatch(formula.Text, -1) {
			table, column := within, match[1]
			if member, dotted := strings.CutPrefix(match[2], "."); dotted {
				table, column = match[1], member
			}
			if used[table] != nil && column != "" && match[2] != "(" {
				used[table] = append(used[table], column)
			}
		}
	}
	for _, t := range filing.Tables {
		for _, column := range t.Columns {
			note(column.Formula, t.Name)
		}
	}
	for _, e := range filing.Exhibits {
		for _, column := range e.Columns {
			note(column.Formula, "")
		}
		for _, param := range e.Params {
			note(param.Formula, "")
		}
	}
	return used
}

// textKeys finds the columns that serve only as keys of dimensions of text. They are read
// as text whatever they look like, so that 06021 keeps its zero and 2019Q3 is no date.
func (c *compiler) textKeys() map[*Node]bool {
	onlyKey := map[*Node]bool{}
	note := func(e *expression, isKey bool) {
		if e.form == reference && e.node.Role == Data {
			soFar, seen := onlyKey[e.node]
			onlyKey[e.node] = isKey && (soFar || !seen)
		}
	}
	for _, n := range c.Nodes {
		if n.root == nil {
			continue
		}
		note(n.root, false)
		c.walk(n.root, func(e *expression) {
			keyed := e.function != nil && slices.Contains([]string{"at", "lookup", "sum_by"}, e.function.Name)
			for i, arg := range e.args {
				note(arg, keyed && i > 0 && i <= len(e.along) && e.along[i-1] != nil && e.along[i-1].Kind == functions.Text)
			}
		})
	}
	return onlyKey
}
