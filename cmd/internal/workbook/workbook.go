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
	"github.com/ratespec/ratespec/spec"
)

// Write writes the exhibits, and all that they are computed from, as an XLSX file.
func Write(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	b, err := draw(result, exhibits)
	if err != nil {
		return err
	}
	return b.save(w)
}

// tooLarge is the error of an exhibit that no sheet can hold.
func tooLarge(name, size string) error {
	return spec.Place{}.Errorf("%s has %s, which is too many for a workbook", name, size).
		Advise("Write it with --format csv, and name the other exhibits on the command line.")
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

	sheets      []*sheet
	listed      []listed
	workings    *sheet
	strips      map[stripEnd][]*strip
	keyColumns  []keyColumn
	stepColumns map[stepKey]int
	// repeats show a cell again, and replaced what its formula gives under a selection.
	repeats, replaced []placement
}

func draw(result *interpreter.Result, exhibits []*interpreter.Exhibit) (*book, error) {
	b := &book{
		result: result, tracer: result.Tracer(interpreter.TraceOptions{Live: true, LongestList: mostTableCells}),
		included: map[*interpreter.Node]bool{}, plans: map[*interpreter.Node]*plan{},
		strips: map[stripEnd][]*strip{}, stepColumns: map[stepKey]int{},
	}
	filing := result.Program.Filing
	contents := b.addSheet("Contents", cmp.Or(filing.Title, filing.ID, "Contents"), 2)
	b.nowhere = spot{sheet: contents, row: 1, col: 1}
	b.include(exhibits)
	if err := b.plan(); err != nil {
		return nil, err
	}
	b.survey()
	pages := grid.Pages(result, b.exhibits, b.layout())
	b.drawAssumptions(pages)
	b.drawExhibits(pages)
	b.drawData()
	b.writeFormulas()
	verdicts := b.drawChecks()
	if b.workings != nil {
		b.workings.printed = b.workings.frozenRows - 1
		b.listed = append(b.listed, listed{b.workings.title, spot{sheet: b.workings, row: 1, col: 1}})
	}
	b.drawContents(contents, verdicts)
	return b, nil
}
