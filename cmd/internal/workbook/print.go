package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/cmd/internal/words"
)

// The paper is US Letter. Sizes are in inches.
const (
	letterPaper                = 1
	paperShort, paperLong      = 8.5, 11.0
	sideMargin, endMargin      = 0.6, 0.75
	inchesPerColumnUnit        = 0.085
	pointsPerInch              = 72
	leastUpright, leastLegible = 0.8, 0.55
)

// paper is how a sheet fits on the page.
type paper struct {
	landscape bool
	// wide is the number of pages across, and height the points of rows that one page takes.
	wide   int
	height float64
}

func paperFor(m measures) paper {
	width := m.width(0, m.edge) * inchesPerColumnUnit
	across, down := paperShort-2*sideMargin, paperLong-2*endMargin
	p := paper{landscape: across/width < leastUpright}
	if p.landscape {
		across, down = paperLong-2*sideMargin, paperShort-2*endMargin
	}
	p.wide = int(math.Ceil(width * leastLegible / across))
	p.height = down * pointsPerInch / min(1, across*float64(p.wide)/width)
	return p
}

// breaks returns the rows that start a page, so that no table that fits on one is split.
func (s *sheet) breaks(m measures, p paper) []int {
	var rows []int
	room, used := p.height*0.97, 0.0
	starts := slices.Compact(slices.Concat([]int{1}, s.blocks, []int{s.printed + 1}))
	for i := range len(starts) - 1 {
		height := 0.0
		for _, h := range m.heights[starts[i]-1 : starts[i+1]-1] {
			height += h
		}
		if used += height; used > room && height < room && i > 1 {
			rows, used = append(rows, starts[i]), height+room-p.height*0.9
		}
		used = math.Mod(used, room)
	}
	return rows
}

func (s *sheet) setUpPrinting(f *excelize.File, m measures) error {
	p := paperFor(m)
	orientation := map[bool]string{false: "portrait", true: "landscape"}[p.landscape]
	filing := s.book.result.Program.Filing
	problems := []error{
		f.SetPageLayout(s.name, &excelize.PageLayoutOptions{
			Size: new(letterPaper), Orientation: &orientation, FitToWidth: &p.wide, FitToHeight: new(0),
		}),
		f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
			Left: new(sideMargin), Right: new(sideMargin), Top: new(endMargin), Bottom: new(endMargin), Header: new(0.4), Footer: new(0.4),
		}),
		f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{
			OddFooter: `&L&8&"` + fontName + `,Regular"` + footerText(cmp.Or(filing.ID, filing.Title)) + `&C&8&"` + fontName + `,Regular"&A&R&8&"` + fontName + `,Regular"Page &P of &N`,
		}),
	}
	define := func(name, cells string) {
		problems = append(problems, f.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: cells, Scope: s.name}))
	}
	define("_xlnm.Print_Area", s.prefix()+"$A$1:"+spot{row: s.printed, col: m.edge}.name(true))
	var titles []string
	if p.wide > 1 && s.stub > 0 {
		column, _ := excelize.ColumnNumberToName(s.stub)
		titles = append(titles, s.prefix()+"$A:$"+column)
	}
	if s.repeatedRow > 0 {
		titles = append(titles, fmt.Sprintf("%s$%d:$%d", s.prefix(), s.repeatedRow, s.frozenRows))
	}
	if len(titles) > 0 {
		define("_xlnm.Print_Titles", strings.Join(titles, ","))
	}
	for _, row := range s.breaks(m, p) {
		problems = append(problems, f.InsertPageBreak(s.name, spot{row: row, col: 1}.name(false)))
	}
	return errors.Join(problems...)
}

// footerText keeps a user's text short, and from being read as the codes of a footer.
func footerText(text string) string {
	const longest = 60
	runes := []rune(words.OneLine(text))
	return strings.ReplaceAll(string(runes[:min(len(runes), longest)]), "&", "&&")
}
