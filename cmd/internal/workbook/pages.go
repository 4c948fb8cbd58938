package workbook

import (
	"cmp"
	"path/filepath"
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

func (b *book) drawExhibits(pages []*grid.Page) {
	for _, page := range pages {
		var sections []section
		for _, e := range page.Exhibits {
			sections = append(sections, section{title: e.Title, note: e.Note, tables: e.Tables, nodes: e.Nodes})
		}
		b.drawSheet(page.Number, titleOf(page), "", sections...)
	}
}

// titleOf returns a page's number, with its title if it holds only one exhibit.
func titleOf(page *grid.Page) string {
	number, title := page.Exhibits[0].Spec.Number, page.Exhibits[0].Title
	if strings.ContainsAny(number, "0123456789") || len(number) == 1 {
		number = "Exhibit " + number
	}
	switch {
	case number == "":
		return title
	case len(page.Exhibits) > 1:
		return number
	}
	return number + ": " + title
}

func (b *book) drawData() {
	for _, table := range b.result.Program.Tables {
		nodes := b.written(table.Nodes)
		data := section{title: cmp.Or(table.Spec.Label, table.Spec.Name), note: table.Spec.Note, nodes: nodes}
		if len(table.Files) > 0 {
			data.note += "\n\nRead from " + filepath.Base(table.Spec.Source) + "."
		}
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
	for _, n := range nodes {
		// A record keeps to one row, so that each column is a range.
		if table.Records() != nil {
			across = functions.Union(across, functions.Without(n.Dims, table.Dims))
		}
	}
	tables := grid.Tables(b.result, nodes, across, options)
	for _, t := range tables {
		if t.Caption != nil && len(nodes) == 1 && t.Caption.Spec.Label == "" {
			t.Caption = nil // It would say "value".
		}
	}
	return tables
}

func (b *book) drawSheet(name, title, tab string, sections ...section) {
	var tables []*grid.Table
	for _, part := range sections {
		tables = append(tables, part.tables...)
	}
	s := b.addSheet(name, title, stubOf(tables))
	s.tab = tab
	var shown, blank []section
	for _, part := range sections {
		used, unused := part, section{title: part.title}
		used.tables = slices.DeleteFunc(slices.Clone(part.tables), b.isBlank)
		unused.tables = slices.DeleteFunc(slices.Clone(part.tables), func(t *grid.Table) bool { return !b.isBlank(t) })
		if len(unused.tables) > 0 {
			blank = append(blank, unused)
		}
		if len(used.tables) > 0 || len(unused.tables) == 0 {
			shown = append(shown, used)
		}
	}
	b.drawSections(s, shown, len(sections) > 1)
	if len(shown) == 0 {
		b.listed = append(b.listed, listed{sections[0].title + " (not in use)", spot{sheet: s, row: 1, col: 1}})
		s.line(lookNote, "Not in use with the assumptions that this workbook was written with.")
	}
	s.printed = len(s.rows)
	for _, part := range blank {
		s.skip()
		s.skip()
		s.line(lookSection, part.title+" (not printed)")
		s.line(lookReason, "Blank as written. It fills in if the assumptions or data that it needs are given.")
		for _, t := range part.tables {
			s.skip()
			b.drawTable(s, t)
		}
	}
	for _, part := range sections {
		b.placeStrays(s, part.nodes)
	}
}

// placeStrays finds a place for cells that formulas may read but no table shows, such as a
// value that only repeats along rows that are otherwise blank.
func (b *book) placeStrays(s *sheet, nodes []*interpreter.Node) {
	for _, n := range grid.WithTotals(nodes) {
		for index, at := range b.plans[n].homes {
			if c := (interpreter.Cell{Node: n, Index: index}); at == nil && b.needsPlace(c) {
				b.place(c, &home{spot: s.workingsRow(labelOf(c)), node: n})
			}
		}
	}
}

// labelOf returns a cell's number, label and keys: "(3) Experience Ratio: 2019".
func labelOf(c interpreter.Cell) string {
	return words.OneLine(grid.LabelOf(c.Node).Number + " " + grid.Describe(c))
}

// isBlank reports whether a table is there only for the figures that an edit could bring.
func (b *book) isBlank(t *grid.Table) bool {
	return all(t.Rows, func(row grid.Row) bool {
		return all(row.Cells, func(c interpreter.Cell) bool {
			return c.Node == nil || b.result.At(c).Kind == functions.Missing && !b.isTyped(c)
		})
	})
}

func (b *book) drawSections(s *sheet, sections []section, titled bool) {
	var tables []*grid.Table
	for _, part := range sections {
		tables = append(tables, part.tables...)
	}
	for _, part := range sections {
		s.startBlock()
		top := spot{sheet: s, row: 1, col: 1}
		if titled {
			top.row = len(s.rows) + 1
			s.line(lookSection, part.title)
		}
		b.listed = append(b.listed, listed{part.title, top})
		for i, t := range part.tables {
			if i > 0 {
				s.startBlock()
			}
			// Headings stay in view only if they are true of all that scrolls under them.
			first, last := b.drawTable(s, t)
			if t == tables[0] && len(t.Head) > 0 && all(tables, func(other *grid.Table) bool { return len(other.Head) == 0 || sameHead(t, other) }) {
				s.repeatedRow, s.frozenRows = first, last
			}
		}
		b.drawMarks(s, part.nodes)
		b.drawNotes(s, part)
	}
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
			at := s.addRow()
			at.put(text(labelOf(c), lookLabel).spanning(s.stub))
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
