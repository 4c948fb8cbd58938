package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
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
		return tooLarge("the sheet "+s.name, words.Count(len(s.rows), "row")+" and "+words.Count(len(m.widths), "column"))
	}
	if err := errors.Join(f.setUp(s, m), s.setUpPrinting(f.File, m)); err != nil {
		return err
	}
	// Only the stream writer stores a formula together with its value.
	stream, err := f.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	err = setWidths(stream, m.widths)
	err = errors.Join(err, stream.SetPanes(s.panes(m)))
	for r := 0; r < len(s.rows) && err == nil; r++ {
		err = f.saveRow(stream, spot{sheet: s, row: r + 1, col: 1}, m)
	}
	return errors.Join(err, stream.Flush())
}

// setWidths sets each run of equal widths at once, the last first, so that excelize lists them in order.
func setWidths(stream *excelize.StreamWriter, widths []float64) error {
	for last := len(widths); last > 0; {
		first := last
		for first > 1 && widths[first-2] == widths[last-1] {
			first--
		}
		if err := stream.SetColWidth(first, last, widths[last-1]); err != nil {
			return err
		}
		last = first - 1
	}
	return nil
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
				problems = append(problems, f.colourVerdict(s, at.name(false)))
			}
		}
	}
	return errors.Join(problems...)
}

// colourVerdict shows a warning in amber, and a failure in red.
func (f saver) colourVerdict(s *sheet, cell string) error {
	var rules []excelize.ConditionalFormatOptions
	for _, rule := range [][2]string{{inkAmber, `LEFT(%s,7)="` + warns + `"`}, {inkRed, `%s<>"` + holds + `"`}} {
		id, err := f.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: rule[0], Bold: true}})
		if err != nil {
			return err
		}
		rules = append(rules, excelize.ConditionalFormatOptions{Type: "formula", Criteria: fmt.Sprintf(rule[1], cell), Format: &id, StopIfTrue: true})
	}
	return f.SetConditionalFormat(s.name, cell, rules)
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
	for c, e := range row {
		if e.style.look == lookNone {
			continue
		}
		if isTooEarly(e.value) {
			e.value = functions.TextValue(e.value.String())
		}
		if e.formula == "" && e.value.Kind == functions.Text && strings.IndexAny(e.value.Text, "=+-@") == 0 && e.span != toEdge {
			e.style.format = textFormat
		}
		id, err := f.styleID(e.style)
		if err != nil {
			return fmt.Errorf("the format %q: %w", e.style.format, err)
		}
		cells[c] = excelize.Cell{StyleID: id, Formula: unescapable(at.sheet.resolve(e.formula), "_x005F$0"), Value: stored(e.value)}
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

var escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_(x[0-9A-Fa-f]{4}_)`) })

// unescapable replaces text such as _x0041_, which a reader of the file would take for a character's code.
func unescapable(text, replacement string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape().ReplaceAllString(text, replacement)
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
