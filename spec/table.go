package spec

import (
	"github.com/ratespec/ratespec/spec/internal/tabular"
)

func (d *decoder) table() *Table {
	t := &Table{
		Named: d.named(), Figure: d.figure(Figure{}),
		Keys: d.references("keys"), Across: d.reference("across"), Optional: d.flag("optional"),
		reading: d.reading(),
	}
	if source := d.reference("source"); source != nil {
		t.Source, _ = d.resolvePath(*source)
		t.SourcePlace = source.Place
	}
	for _, c := range d.blocks("column") {
		column := &Column{Named: c.named(), Heading: c.text("heading"), Formula: c.formula("formula"), Round: c.formula("round")}
		defaults := t.Figure
		if column.Formula != nil {
			defaults = Figure{Format: t.Format}
		} else if column.Round != nil {
			d.faults.Add(column.Round.Place.Errorf("round applies to a formula, but %s is read from the file", c.title()).
				Advise("Use format to shorten its display, or round it in a computed column."))
		}
		column.Figure = c.figure(defaults)
		c.finish()
		t.Columns = append(t.Columns, column)
	}
	return t
}

// reading decodes the attributes that settle what a file leaves ambiguous.
func (d *decoder) reading() tabular.Source {
	source := tabular.Source{
		Sheet: d.text("sheet"), Range: d.text("range"),
		Encoding: d.text("encoding"), Delimiter: d.text("delimiter"), Decimal: d.text("decimal"), DateOrder: d.text("date_order"),
		Headings: d.texts("headings"), RowLabels: d.texts("row_labels"),
		SkipRows: d.texts("skip_rows"), KeepRows: d.texts("keep_rows"),
	}
	if row := d.whole("header_row"); row != nil {
		source.HeaderRow = *row
	}
	return source
}

// Column returns the table's column block of that name, or nil.
func (t *Table) Column(name string) *Column {
	for _, c := range t.Columns {
		if c.Name == name {
			return c
		}
	}
	return nil
}
