// Package workbook writes a result as an Excel workbook whose derived cells are formulas.
//
// It surveys which cells can be missing, draws the shared grid so that each cell has a
// place, translates each cell's traced term into a formula over those places, and saves.
package workbook

import (
	"cmp"
	"io"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/interpreter"
)

// Write writes the exhibits, and all that they are computed from, as an XLSX file.
func Write(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	return draw(result, exhibits).save(w)
}

// book is a workbook in the making.
type book struct {
	result *interpreter.Result
	tracer *interpreter.Tracer

	// included are the nodes that the exhibits depend on; nodes and plans, those small enough to write.
	included map[*interpreter.Node]bool
	nodes    []*interpreter.Node
	plans    map[*interpreter.Node]*plan
	exhibits []*interpreter.Exhibit

	// surveying marks the trial translation, whose formulas stand nowhere and are thrown away.
	surveying bool
	nowhere   spot

	shared shared

	sheets   []*sheet
	listed   []listed
	workings *sheet
	strips   map[stripEnd][]*strip
	// repeats show a cell again, and replaced what its formula gives under a selection.
	repeats, replaced []placement
}

func draw(result *interpreter.Result, exhibits []*interpreter.Exhibit) *book {
	b := &book{
		result: result, tracer: result.Tracer(interpreter.TraceOptions{Live: true}),
		included: map[*interpreter.Node]bool{}, plans: map[*interpreter.Node]*plan{}, strips: map[stripEnd][]*strip{},
	}
	filing := result.Program.Filing
	contents := b.addSheet("Contents", cmp.Or(filing.Title, filing.ID, "Contents"), 2)
	b.nowhere = spot{sheet: contents, row: 1, col: 1}
	b.include(exhibits)
	b.survey()
	pages := grid.Pages(result, b.exhibits, b.layout())
	b.drawAssumptions(pages)
	b.drawExhibits(pages)
	b.drawData()
	b.writeFormulas()
	verdicts := b.drawChecks()
	if b.workings != nil {
		b.workings.printed = len(b.workings.rows)
		b.listed = append(b.listed, listed{b.workings.title, spot{sheet: b.workings, row: 1, col: 1}})
	}
	b.drawContents(contents, verdicts)
	return b
}
