package diff

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
)

// WriteText writes the causes, then the results that moved, and then any attribution.
func (r *Report) WriteText(w io.Writer) {
	fmt.Fprintf(w, "Old: %s\nNew: %s\n", r.Old.Name, r.New.Name)
	if lines := grid.InForce(r.new.Result); len(lines) > 0 {
		fmt.Fprintf(w, "Overrides in force in the new one:\n  %s\n", strings.Join(lines, "\n  "))
	}
	section := func(title string, lines ...[]string) {
		if all := slices.Concat(lines...); len(all) > 0 {
			fmt.Fprintf(w, "\n%s\n", title)
			for _, line := range all {
				fmt.Fprintln(w, strings.TrimRight("  "+line, " "))
			}
		}
	}
	var keys, records []string
	for _, k := range r.Keys {
		keys = append(keys, k.title())
	}
	for _, table := range r.Records {
		records = append(records, table.lines()...)
	}
	section("Method", editLines(r.Method))
	section("Keys", keys)
	section("Assumptions", valueLines(r.Assumptions), editLines(r.Scenarios))
	section("Selections", valueLines(r.Selections))
	section("Data", valueLines(r.Data), records)
	section("Wording and formats", editLines(r.Wording))
	section("Results", valueLines(r.Results))
	if len(r.Results) > 0 {
		var rows [][]string
		for _, c := range r.Headline {
			row := c.row(c.label)
			if closeEnough(c.Old.value(), c.New.value()) {
				row[4] = "same"
			}
			rows = append(rows, row)
		}
		section("Headline", words.Columns(cellAlignment, rows))
	}
	if a := r.Attribution; a != nil {
		section("Attribution of "+a.Address+" ("+words.OneLine(a.Label)+")", a.lines())
	}
	fmt.Fprintf(w, "\n%s\n", r.summary())
}

func (r *Report) summary() string {
	if !r.Differ {
		return "No difference."
	}
	var parts []string
	count := func(n int, noun, where string) {
		if n > 0 {
			parts = append(parts, words.Count(n, noun)+where)
		}
	}
	count(len(r.Method), "change", " to the method")
	count(len(r.Keys), "dimension", "")
	count(len(r.Assumptions)+len(r.Scenarios), "assumption", "")
	count(len(r.Selections), "selection", "")
	count(len(r.Data), "column", " of data")
	count(len(r.Records), "table", " of records")
	count(len(r.Wording), "change", " of wording")
	moved := 0
	for _, values := range r.Results {
		moved += values.Count
	}
	outcome := "No result moved."
	if moved > 0 {
		outcome = words.Count(moved, "result") + " moved."
	}
	if len(parts) == 0 {
		return outcome
	}
	return "They differ in " + strings.Join(parts, ", ") + ". " + outcome
}

func editLines(edits []*Edit) (lines []string) {
	for _, e := range edits {
		title := e.title()
		if e.At != "" {
			title += "  (" + e.At + ")"
		}
		lines = append(lines, title)
		absent := "(none)"
		if e.Attribute == "formula" {
			absent = "(read from a file)"
		}
		if e.Old != "" || e.Change == Changed {
			lines = append(lines, "  - "+cmp.Or(e.Old, absent))
		}
		if e.New != "" || e.Change == Changed {
			lines = append(lines, "  + "+cmp.Or(e.New, absent))
		}
	}
	return lines
}

const cellAlignment = "lrlrrl"

func (c CellChange) row(remark string) []string {
	before, after, difference := c.shown()
	arrow := "->"
	if c.Change != Changed {
		arrow, difference = "", map[Kind]string{Added: "only in new", Removed: "only in old"}[c.Change]
	}
	return []string{c.Address, before, arrow, after, difference, words.OneLine(remark)}
}

// reason says how the reason for a cell's value changed, if it has one.
func (c CellChange) reason() string {
	was, is := cmp.Or(c.Old, &Figure{}).Reason, cmp.Or(c.New, &Figure{}).Reason
	switch {
	case was == is || was == "":
		return is
	case is == "":
		return "No longer selected. Was: " + was
	}
	return is + " Was: " + was
}

// valueLines lines up the cells of each exhibit or table. A selection's reason stands below its cells.
func valueLines(list []*Values) (lines []string) {
	holder := func(v *Values) string { return v.Name[:max(0, strings.IndexByte(v.Name, '.'))] }
	var rows [][]string
	below := map[int][]string{}
	for i, v := range list {
		for at, c := range v.Cells {
			remark := ""
			if at == 0 {
				remark = v.remark()
			}
			rows = append(rows, c.row(remark))
			if reason := c.reason(); reason != "" && (at == len(v.Cells)-1 || v.Cells[at+1].reason() != reason) {
				below[len(rows)-1] = words.Wrap(reason, 100)
			}
		}
		if more := v.Count - len(v.Cells); more > 0 {
			below[len(rows)-1] = append(below[len(rows)-1], fmt.Sprintf("... and %s more of %s; --all lists them.", words.Number(more), v.Name))
		}
		if i < len(list)-1 && holder(list[i+1]) == holder(v) {
			continue
		}
		if len(lines) > 0 {
			lines = append(lines, "")
		}
		for at, line := range words.Columns(cellAlignment, rows) {
			lines = append(lines, line)
			for _, note := range below[at] {
				lines = append(lines, "    "+note)
			}
		}
		rows, below = nil, map[int][]string{}
	}
	return lines
}

func (v *Values) remark() string {
	if v.Summary == "" {
		return v.Label
	}
	remark := v.Summary + " over the records"
	if c := v.Cells[0]; c.Change == Changed && closeEnough(c.Old.value(), c.New.value()) {
		remark += ", some of which differ"
	}
	return remark
}

func (r *Records) lines() []string {
	lines := valueLines(r.Totals)
	rows := [][]string{append([]string{"", ""}, r.Columns...)}
	for i, s := range []RecordSide{r.Old, r.New} {
		if len(s.OtherColumns) > 0 && r.Change == Changed {
			lines = append(lines, "columns read only in "+[]string{"old", "new"}[i]+": "+strings.Join(s.OtherColumns, ", "))
		}
		for _, record := range s.Examples {
			row := []string{"-+"[i : i+1], record.At}
			for _, value := range record.Values {
				row = append(row, words.OneLine(functions.Value(value).String()))
			}
			rows = append(rows, row)
		}
		if more := s.Only - len(s.Examples); more > 0 && len(s.Examples) > 0 {
			rows = append(rows, []string{"-+"[i : i+1], "... and " + words.Number(more) + " more"})
		}
	}
	if len(rows) > 1 {
		lines = append(lines, words.Columns("ll"+strings.Repeat("r", len(r.Columns)), rows)...)
	}
	for i, line := range lines {
		lines[i] = "  " + line
	}
	return append([]string{r.title()}, lines...)
}

func (a *Attribution) lines() []string {
	const mostNamed = 10
	figures := []float64{a.Old.Value.Number}
	for _, step := range a.Steps {
		figures = append(figures, step.To)
	}
	s := styleFor(a.New.format, figures...)
	rows := [][]string{{"", s.figure(figures[0]), "Old"}}
	var idle []string
	for _, step := range a.Steps {
		if sameNumber(step.From, step.To) {
			idle = append(idle, step.Changes...)
			continue
		}
		rows = append(rows, []string{s.difference(step.From, step.To), s.figure(step.To), step.Changes[0]})
		for i, name := range step.Changes[1:] {
			if i == mostNamed {
				rows = append(rows, []string{"", "", "  and " + words.Count(len(step.Changes)-1-i, "more change")})
				break
			}
			rows = append(rows, []string{"", "", "  with " + name})
		}
	}
	rows = append(rows, []string{s.difference(figures[0], a.New.Value.Number), s.figure(a.New.Value.Number), "New"})
	lines := words.Columns("rrl", rows)
	if len(a.Steps) == 0 {
		lines = append(lines, "", "It depends on nothing that changed.")
	}
	if len(idle) > 0 {
		lines = append(lines, "", "These did not move it:")
		for _, name := range idle {
			lines = append(lines, "  "+name)
		}
	}
	return lines
}
