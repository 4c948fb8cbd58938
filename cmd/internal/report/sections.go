package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

const (
	// A table of data with more cells than this is described, not printed.
	mostDataCells = 5000
	// The same for records: a book of claims does not belong in a report.
	mostRecords = 200
)

// part is an exhibit, a table of data, or the assumptions.
type part struct {
	ID, Title, Digest string
	// Source says where a table of data was read.
	Source   string
	Tables   []*table
	Charts   []*chart
	Marks    []footnote
	Notes    []string
	Formulas []formula
	// Where has the method's parameters that the formulas name.
	Where []equation
}

// footnote explains the figures of one class.
type footnote struct{ Class, Text string }

func pageID(page *grid.Page) string { return "exhibit-" + page.Exhibits[0].Spec.Name }

// exhibitName puts the word before a bare number, such as 2 or B1-1, but not before "Table 4".
func exhibitName(number string) string {
	if strings.ContainsAny(number, "0123456789") && !strings.Contains(number, " ") {
		return "Exhibit " + number
	}
	return number
}

func tableID(t *interpreter.Table) string { return "table-" + t.Spec.Name }

func (b *builder) findHomes(pages []*grid.Page, inputs []*interpreter.Node, tables []*interpreter.Table) {
	house := func(nodes []*interpreter.Node, id string) {
		for _, n := range grid.WithTotals(nodes) {
			b.homes[n] = id
		}
	}
	for _, page := range pages {
		for _, e := range page.Exhibits {
			house(e.Nodes, "exhibit-"+e.Spec.Name)
		}
	}
	house(inputs, "assumptions")
	for _, t := range tables {
		house(t.Nodes, tableID(t))
	}
}

// pageTitle is the start that all the exhibits' titles share, if that reaches a colon,
// and otherwise the first title: "Changes: Fire by Zone" and "Changes: Fire by Class" give "Changes: Fire".
func pageTitle(page *grid.Page) string {
	first := page.Exhibits[0].Title
	shared := strings.Fields(first)
	for _, e := range page.Exhibits[1:] {
		title := strings.Fields(e.Title)
		for len(shared) > len(title) || !slices.Equal(shared, title[:len(shared)]) {
			shared = shared[:len(shared)-1]
		}
	}
	start := strings.Join(shared, " ")
	topic, _, found := strings.Cut(start, ":")
	if len(page.Exhibits) == 1 || !found {
		return first
	}
	for _, joint := range []string{",", " by"} {
		if whole, ends := strings.CutSuffix(start, joint); ends {
			return strings.TrimSuffix(whole, ":")
		}
	}
	return topic
}

func (b *builder) pageSection(page *grid.Page) *Section {
	first := page.Exhibits[0]
	s := &Section{ID: pageID(page), Number: first.Spec.Number, Title: pageTitle(page)}
	lead := ""
	if topic, _, _ := strings.Cut(s.Title, ": "); s.Title != first.Title {
		lead = topic + ": "
	}
	for _, e := range page.Exhibits {
		p := b.addPart(s, e.Tables, e.Nodes)
		p.Notes = words.Paragraphs(e.Note)
		p.Where = b.parameters(e.Exhibit, p.Formulas)
		if e != first {
			p.ID = "exhibit-" + e.Spec.Name
		}
		if e != first || s.Title != first.Title {
			p.Title = strings.TrimPrefix(e.Title, lead)
		}
		if len(p.Formulas) > 0 {
			s.Notated = strings.TrimSuffix("Formulas of "+exhibitName(s.Number), " of ")
		}
		for _, c := range e.Charts {
			p.Charts = append(p.Charts, b.charts(c)...)
		}
	}
	return s
}

// addPart draws the tables of some nodes, with their footnotes and formulas.
func (b *builder) addPart(s *Section, tables []*grid.Table, nodes []*interpreter.Node) *part {
	p := &part{Formulas: b.formulas(nodes)}
	s.Parts = append(s.Parts, p)
	seen := map[interpreter.Cell]bool{{}: true}
	var known, fails bool
	for _, t := range tables {
		p.Tables = append(p.Tables, b.tables(t)...)
		for _, row := range t.Rows {
			for _, c := range row.Cells {
				if seen[c] {
					continue
				}
				seen[c] = true
				if Moved(b.Saved, b.result, c) {
					s.Moved++
				} else if filed := b.filed[c]; filed != nil {
					known, fails = known || filed.Status.Passes(), fails || !filed.Status.Passes()
				}
			}
		}
	}
	for _, mark := range grid.Marks(b.result, nodes) {
		p.Marks = append(p.Marks, footnote{"selected", mark.Sentence(b.result)})
	}
	if known {
		p.Marks = append(p.Marks, footnote{"known", "Differs from the figure as filed, for a reason that the tie-out gives."})
	}
	if fails {
		p.Marks = append(p.Marks, footnote{"fails", "Does not tie with the figure as filed: see the tie-out."})
	}
	return p
}

func (b *builder) inputSection(inputs []*interpreter.Node) *Section {
	if len(inputs) == 0 {
		return nil
	}
	// Inputs over the same dimensions share a table, wherever they were declared.
	slices.SortStableFunc(inputs, func(x, y *interpreter.Node) int {
		return slices.CompareFunc(x.Dims, y.Dims, func(d, e *functions.Dim) int { return cmp.Compare(d.Order, e.Order) })
	})
	s := &Section{ID: "assumptions", Title: "Assumptions"}
	b.addPart(s, grid.Tables(b.result, inputs, nil, grid.Options{Keep: b.keeps}), inputs)
	return s
}

func (b *builder) dataSection(tables []*interpreter.Table) *Section {
	s := &Section{ID: "data", Title: "Data"}
	for _, t := range tables {
		var laid []*grid.Table
		var across []*functions.Dim
		if t.Spec.Across != nil {
			across = slices.DeleteFunc(slices.Clone(t.Dims), func(d *functions.Dim) bool { return d.Name != t.Spec.Across.Name })
		}
		size, prints := sizeOf(t)
		if prints {
			laid = grid.Tables(b.result, t.Nodes, across, grid.Options{Keep: b.keeps})
		}
		p := b.addPart(s, laid, t.Nodes)
		p.ID, p.Title, p.Notes = tableID(t), cmp.Or(t.Spec.Label, t.Spec.Name), words.Paragraphs(t.Spec.Note)
		p.Source = "Table " + t.Spec.Name
		if len(t.Files) > 0 {
			p.Source += ", from " + relativePath(b.program, t.Spec.Source)
		} else {
			p.Source, s.Title = p.Source+", computed", "Data and working tables"
		}
		if !prints {
			p.Source += ": " + size + ", too many to print"
		}
	}
	if len(s.Parts) == 0 {
		return nil
	}
	return s
}

// sizeOf says how large a table is, and whether it is small enough to print.
func sizeOf(t *interpreter.Table) (size string, prints bool) {
	cells := 0
	for _, n := range t.Nodes {
		cells += n.Size()
	}
	if records := t.Records(); records != nil {
		return words.Count(records.Len(), "record"), records.Len() <= mostRecords && cells <= mostDataCells
	}
	return words.Count(cells, "cell"), cells <= mostDataCells
}

// functionSection lists the spec's own functions that the filing calls.
func (b *builder) functionSection() *Section {
	called := map[string]bool{}
	for _, n := range b.program.Nodes {
		noteNames(called, n.Spec.Formula, n.Spec.Round)
	}
	for _, e := range b.program.Exhibits {
		for _, param := range e.Spec.Params {
			noteNames(called, param.Formula)
		}
	}
	for before := -1; before != len(called); {
		before = len(called)
		for _, f := range b.program.Filing.Functions {
			if called[f.Name] {
				noteNames(called, f.Formula)
			}
		}
	}
	p := &part{}
	for _, f := range b.program.Filing.Functions {
		if called[f.Name] {
			p.Formulas = append(p.Formulas, formula{
				Label: cmp.Or(f.Label, f.Name), Note: words.OneLine(f.Note),
				Lines: []equation{{Name: f.Name + "(" + strings.Join(f.Params, ", ") + ")", Pieces: []piece{{Text: words.OneLine(f.Formula.Text)}}}},
			})
		}
	}
	if len(p.Formulas) == 0 {
		return nil
	}
	return &Section{ID: "functions", Title: "Functions of the spec", Parts: []*part{p}}
}
