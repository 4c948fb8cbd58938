package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// saver writes sheets to a file.
type saver struct {
	*excelize.File
	styles map[style]int
}

func (b *book) save(w io.Writer) error {
	f := saver{excelize.NewFile(), map[style]int{}}
	defer f.Close()
	filing := b.result.Program.Filing
	err := errors.Join(
		f.SetDefaultFont(fontName),
		f.SetSheetName(f.GetSheetName(0), b.sheets[0].name),
		f.SetDocProps(&excelize.DocProperties{Title: words.OneLine(filing.Title), Creator: "ratespec"}),
		f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}),
	)
	for _, s := range b.sheets[1:] {
		_, failure := f.NewSheet(s.name)
		err = errors.Join(err, failure)
	}
	for _, s := range b.sheets {
		if err == nil {
			err = f.saveSheet(s)
		}
	}
	if err != nil {
		return err
	}
	archive, err := f.WriteToBuffer()
	if err != nil {
		return err
	}
	return copyInOrder(w, archive.Bytes())
}

// copyInOrder sorts an archive's parts, which excelize writes in the order of a map.
func copyInOrder(w io.Writer, archive []byte) error {
	in, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	out := zip.NewWriter(w)
	for _, part := range slices.SortedFunc(slices.Values(in.File), func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }) {
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	return out.Close()
}

func (f saver) saveSheet(s *sheet) error {
	m := s.measure()
	if len(s.rows) > excelize.TotalRows || len(m.widths) > excelize.MaxColumns {
		return spec.Place{}.Errorf("the sheet %s needs %s and %s, which is more than a workbook holds",
			s.name, words.Count(len(s.rows), "row"), words.Count(len(m.widths), "column")).
			Advise("Name the other exhibits on the command line, and write this one with --format csv.")
	}
	if err := errors.Join(f.setUp(s, m), s.setUpPrinting(f.File, m)); err != nil {
		return err
	}
	// Only the stream writer stores a formula together with its value.
	stream, err := f.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	for c, width := range slices.Backward(m.widths) {
		err = errors.Join(err, stream.SetColWidth(c+1, c+1, width))
	}
	err = errors.Join(err, stream.SetPanes(s.panes(m)))
	for r := 0; r < len(s.rows) && err == nil; r++ {
		err = f.saveRow(stream, spot{sheet: s, row: r + 1, col: 1}, m)
	}
	return errors.Join(err, stream.Flush())
}

// setUp does what must be done before a sheet's rows are streamed.
func (f saver) setUp(s *sheet, m measures) error {
	properties := &excelize.SheetPropsOptions{FitToPage: new(true)}
	if s.tab != "" {
		properties.TabColorRGB = new("FF" + s.tab)
	}
	problems := []error{
		f.SetSheetProps(s.name, properties),
		f.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		f.SetSheetDimension(s.name, "A1:"+spot{row: len(s.rows), col: len(m.widths)}.name(false)),
	}
	for r, row := range s.rows {
		for c, e := range row {
			if at := (spot{row: r + 1, col: c + 1}); e.link != nil {
				problems = append(problems, f.SetCellHyperLink(s.name, at.name(false), e.link.sheet.prefix()+e.link.name(false), "Location"))
			} else if e.style.look == lookVerdict {
				problems = append(problems, f.reddenFailure(s, at.name(false)))
			}
		}
	}
	return errors.Join(problems...)
}

func (f saver) reddenFailure(s *sheet, cell string) error {
	red, err := f.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: inkRed, Bold: true}})
	if err != nil {
		return err
	}
	return f.SetConditionalFormat(s.name, cell, []excelize.ConditionalFormatOptions{{Type: "cell", Criteria: "!=", Value: textOf(holds).text, Format: &red}})
}

// panes freezes the headings, and the labels of a sheet that is wider than a screen.
func (s *sheet) panes(m measures) *excelize.Panes {
	const screenWidth = 130
	panes := &excelize.Panes{Freeze: true, YSplit: s.frozenRows, ActivePane: "bottomLeft"}
	if s.stub > 0 && m.width(0, m.edge) > screenWidth && m.width(0, s.stub) < screenWidth/2 {
		panes.XSplit, panes.ActivePane = s.stub, "bottomRight"
	}
	panes.TopLeftCell = spot{row: panes.YSplit + 1, col: panes.XSplit + 1}.name(false)
	return panes
}

func (f saver) saveRow(stream *excelize.StreamWriter, at spot, m measures) error {
	row := at.sheet.rows[at.row-1]
	cells := make([]any, len(row))
	for c := 0; c < len(row); c++ {
		e := row[c]
		if e.style.look == lookNone {
			continue
		}
		if isTooEarly(e.value) {
			e.value = functions.TextValue(e.value.String())
		}
		if e.formula == "" && e.value.Kind == functions.Text && strings.IndexAny(e.value.Text, "=+-@") == 0 && e.span != toEdge {
			e.style.format = "@" // It stays text also when it is edited.
		}
		id, err := f.styleID(e.style)
		if err != nil {
			return fmt.Errorf("the format %q: %w", e.style.format, err)
		}
		cells[c] = excelize.Cell{StyleID: id, Formula: at.sheet.resolve(e.formula), Value: stored(e.value)}
		if span := m.span(e); span > 1 {
			// A border shows only along the cells that have it.
			cells = append(cells, make([]any, max(0, c+span-len(cells)))...)
			for covered := c + 1; covered < c+span; covered++ {
				cells[covered] = excelize.Cell{StyleID: id}
			}
			if err := stream.MergeCell(at.moved(0, c).name(false), at.moved(0, c+span-1).name(false)); err != nil {
				return err
			}
		}
	}
	return stream.SetRow(at.name(false), cells, excelize.RowOpts{Height: m.heights[at.row-1]})
}

func (f saver) styleID(s style) (id int, err error) {
	if f.styles[s] == 0 {
		f.styles[s], err = f.NewStyle(s.excel())
	}
	return f.styles[s], err
}

// stored returns a value as excelize takes it.
func stored(v functions.Value) any {
	switch {
	case v.Kind == functions.Boolean:
		return v.Number != 0
	case v.Kind == functions.Number || v.Kind == functions.Date:
		return v.Number + 0 // -0 becomes 0.
	case v.Kind == functions.Text && v.Text != "":
		return v.Text
	}
	return nil
}
