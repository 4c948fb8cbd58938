package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// section is some tables that share a title and notes: an exhibit, a data table or the assumptions.
type section struct {
	title, note string
	tables      []*grid.Table
	nodes       []*interpreter.Node
}

// listed is a line of the table of contents.
type listed struct {
	title string
	at    spot
}

func (b *book) layout() grid.Options { return grid.Options{Keep: b.needsPlace} }

func (b *book) drawAssumptions() {
	inputs := b.written(b.result.Program.Inputs)
	var groups [][]*interpreter.Node
	for _, n := range inputs {
		at := slices.IndexFunc(groups, func(group []*interpreter.Node) bool { return slices.Equal(group[0].Dims, n.Dims) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], n)
	}
	slices.SortStableFunc(groups, func(x, y []*interpreter.Node) int { return len(x[0].Dims) - len(y[0].Dims) })
	assumptions := section{title: "Assumptions", nodes: slices.Concat(groups...)}
	for _, group := range groups {
		assumptions.tables = append(assumptions.tables, grid.Tables(b.result, group, nil, b.layout())...)
	}
	if len(assumptions.tables) > 0 {
		b.drawSheet("Assumptions", "Assumptions", tabInput, assumptions)
	}
}

func (b *book) drawExhibits() {
	for _, page := range grid.Pages(b.result, b.exhibits, b.layout()) {
		var sections []section
		for _, e := range page.Exhibits {
			sections = append(sections, section{title: e.Title, note: e.Spec.Note, tables: e.Tables, nodes: e.Nodes})
		}
		title := sections[0].title
		if number := page.Exhibits[0].Spec.Number; number != "" && len(sections) > 1 {
			title = "Exhibit " + number
		} else if number != "" {
			title = "Exhibit " + number + ": " + title
		}
		b.drawSheet(page.Number, title, "", sections...)
	}
}

func (b *book) drawData() {
	for _, table := range b.result.Program.Tables {
		nodes := b.written(table.Nodes)
		data := section{title: cmp.Or(table.Spec.Label, table.Spec.Name), note: table.Spec.Note, nodes: nodes}
		if data.tables = b.tablesOf(table, nodes, b.layout()); len(data.tables) > 0 {
			b.drawSheet(table.Spec.Name, "Data: "+data.title, tabData, data)
		}
	}
}

// tablesOf lays a table's columns out as its file has them.
func (b *book) tablesOf(table *interpreter.Table, nodes []*interpreter.Node, options grid.Options) []*grid.Table {
	across := slices.DeleteFunc(slices.Clone(table.Dims), func(d *functions.Dim) bool {
		return table.Spec.Across == nil || d.Name != table.Spec.Across.Name
	})
	tables := grid.Tables(b.result, nodes, across, options)
	for _, t := range tables {
		if t.Caption != nil && len(nodes) == 1 && t.Caption.Spec.Label == "" {
			t.Caption = nil // It would say "value".
		}
	}
	return tables
}

func (b *book) drawSheet(name, title, tab string, sections ...section) {
	var tables, headed []*grid.Table
	for _, part := range sections {
		tables = append(tables, part.tables...)
	}
	for _, t := range tables {
		if len(t.Head) > 0 {
			headed = append(headed, t)
		}
	}
	s := b.addSheet(name, title, stubOf(tables))
	s.tab = tab
	for _, part := range sections {
		s.startBlock()
		b.listed = append(b.listed, listed{part.title, spot{sheet: s, row: 1, col: 1}})
		if len(sections) > 1 {
			b.listed[len(b.listed)-1].at.row = len(s.rows) + 1
			s.line(lookSection, part.title)
		}
		for i, t := range part.tables {
			if i > 0 {
				s.startBlock()
			}
			// Headings stay in view only if they are true of all that scrolls under them.
			first, last := b.drawTable(s, t)
			if t == tables[0] && len(t.Head) > 0 && all(headed, func(other *grid.Table) bool { return sameHead(t, other) }) {
				s.repeatedRow, s.frozenRows = first, last
			}
		}
		b.drawMarks(s, part.nodes)
		b.drawNotes(s, part)
	}
	s.printed = len(s.rows)
}

func sameHead(a, b *grid.Table) bool { return slices.EqualFunc(a.Head, b.Head, slices.Equal) }

// drawMarks lists the selections and other overrides, each beside what it replaced.
func (b *book) drawMarks(s *sheet, nodes []*interpreter.Node) {
	marks := grid.Marks(b.result, nodes)
	if len(marks) == 0 {
		return
	}
	s.startBlock()
	drawHeadings(s, "Selections", "Selected", "In Place Of")
	for _, mark := range marks {
		for _, c := range mark.Cells {
			at, label := s.addRow(), grid.LabelOf(c.Node)
			label.Text = grid.Describe(c)
			at.put(text(words.OneLine(label.String()), lookLabel).spanning(s.stub))
			b.echo(c, at.moved(0, s.stub))
			replaced, computed := at.moved(0, s.stub+1), b.result.Computed(c)
			if computed.Kind == functions.Fault {
				replaced.put(text("a fault", lookFigure))
				continue
			}
			replaced.put(b.figure(c, computed))
			if c.Node.Spec.Formula != nil {
				b.replaced = append(b.replaced, placement{c, &home{spot: replaced}})
			}
		}
		s.line(lookReason, mark.Reason)
	}
}

// drawHeadings heads a list that has a label and some figures on each row.
func drawHeadings(s *sheet, stub string, figures ...string) {
	at := s.addRow()
	at.put(text(stub, lookStubHeading).spanning(s.stub))
	at.entry().style.rule = ruleBelow
	for i, name := range figures {
		heading := text(name, lookHeading)
		heading.style.rule = ruleBelow
		at.moved(0, s.stub+i).put(heading)
	}
}

func (b *book) drawNotes(s *sheet, part section) {
	notes := words.Paragraphs(part.note)
	for _, n := range grid.WithTotals(part.nodes) {
		label, note := grid.LabelOf(n), n.Spec.Note
		if n.Role == interpreter.Total {
			note = ""
		}
		if obstacle := b.plans[n].obstacle; obstacle != "" {
			note += " The shaded figures are values, and do not recalculate. " + obstacle
		}
		if note != "" {
			notes = append(notes, cmp.Or(label.Number, label.Text+":")+" "+strings.TrimSpace(note))
		}
	}
	if len(notes) > 0 {
		s.startBlock()
	}
	for _, note := range notes {
		s.line(lookNote, note)
	}
}
