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
	letterPaper           = 1
	paperShort, paperLong = 8.5, 11.0
	sideMargin, endMargin = 0.6, 0.75
	inchesPerColumnUnit   = 0.083
	pointsPerInch         = 72
)

// How far a page is scaled down before it is turned, split in length, turned although that
// takes more pages, and split in width.
const leastUpright, leastComfortable, leastToSavePages, leastLegible = 0.8, 0.72, 0.62, 0.55

// paper is how a sheet fits on the page.
type paper struct {
	landscape bool
	// wide and tall are its numbers of pages; a tall of 0 is as many as it takes.
	wide, tall int
	scale      float64
	// height is the points of rows that one page takes.
	height float64
}

func (s *sheet) paper(m measures) paper {
	width, height := m.width(0, m.edge)*inchesPerColumnUnit, sum(m.heights[:s.printed])
	fit := func(p paper, across, down float64) paper {
		across, down = across-2*sideMargin, (down-2*endMargin)*pointsPerInch
		p.wide = int(math.Ceil(width * leastLegible / across))
		p.scale = min(1, across*float64(p.wide)/width)
		if down/height >= min(p.scale, leastComfortable) {
			p.tall, p.scale = 1, min(p.scale, down/height)
		}
		p.height = down / p.scale
		return p
	}
	upright, turned := fit(paper{}, paperShort, paperLong), fit(paper{landscape: true}, paperLong, paperShort)
	if upright.wide == 1 && (upright.scale >= min(leastUpright, turned.scale) || upright.scale >= leastToSavePages && turned.tall == 0) {
		return upright
	}
	return turned
}

// breaks returns the rows that start a page, so that no table that fits on one is split.
func (s *sheet) breaks(m measures, p paper) []int {
	if p.tall == 1 {
		return nil
	}
	var rows []int
	room, used := p.height*0.97, 0.0
	repeated := 0.0
	if s.repeatedRow > 0 {
		repeated = sum(m.heights[s.repeatedRow-1 : s.frozenRows])
	}
	starts := slices.Compact(slices.Concat([]int{1}, s.blocks, []int{s.printed + 1}))
	for i := range len(starts) - 1 {
		height := sum(m.heights[starts[i]-1 : starts[i+1]-1])
		if used += height; used > room && height < room && i > 1 {
			rows, used = append(rows, starts[i]), height+repeated
		}
		used = math.Mod(used, room)
	}
	return rows
}

func (s *sheet) setUpPrinting(f *excelize.File, m measures) error {
	p := s.paper(m)
	orientation := map[bool]string{false: "portrait", true: "landscape"}[p.landscape]
	filing := s.book.result.Program.Filing
	const small = `&8&"` + fontName + `,Regular"`
	problems := []error{
		f.SetPageLayout(s.name, &excelize.PageLayoutOptions{
			Size: new(letterPaper), Orientation: &orientation, FitToWidth: &p.wide, FitToHeight: &p.tall,
		}),
		f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
			Left: new(sideMargin), Right: new(sideMargin), Top: new(endMargin), Bottom: new(endMargin), Header: new(0.4), Footer: new(0.4),
		}),
		f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{
			OddFooter: "&L" + small + footerText(cmp.Or(filing.ID, filing.Title)) + "&C" + small + "&A&R" + small + "Page &P of &N",
		}),
	}
	define := func(name, cells string) {
		problems = append(problems, f.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: cells, Scope: s.name}))
	}
	// Only the sheets that need them get these names, each of which slows LibreOffice's loading.
	if s.printed < len(s.rows) || m.edge < len(m.widths) {
		define("_xlnm.Print_Area", s.prefix()+"$A$1:"+spot{row: s.printed, col: m.edge}.name(true))
	}
	var titles []string
	if p.wide > 1 && s.stub > 0 {
		column, _ := excelize.ColumnNumberToName(s.stub)
		titles = append(titles, s.prefix()+"$A:$"+column)
	}
	if s.repeatedRow > 0 && p.tall == 0 {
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
