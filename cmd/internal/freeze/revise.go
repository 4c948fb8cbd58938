package freeze

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// The kinds of Change.
const (
	added   = "added"
	changed = "changed"
	dropped = "dropped"
)

// revise plans a file that exists. Its rows keep their order, those that pass keep their
// figures and reasons, and the cells that it lacks come after them.
func revise(result *interpreter.Result, path string, cells []interpreter.Cell) *File {
	f := &File{Path: path, Changes: []Change{}}
	old, err := readOld(result, path)
	if err != nil {
		var faults spec.Diagnostics
		faults.Add(err)
		f.Losses = append(f.Losses, fmt.Sprintf("It cannot be read (%s), so all its rows and reasons go.", faults[0].Problem))
	}
	held := map[interpreter.Cell]bool{}
	for _, was := range old {
		f.reviseRow(result, was)
		held[was.Cell] = true
	}
	for _, c := range cells {
		if !held[c] {
			r := f.rowOf(result, c)
			f.rows, f.Changes = append(f.rows, r), append(f.Changes, Change{Cell: r.cell, Kind: added, New: r.expected})
		}
	}
	switch f.Figures = len(f.rows); {
	case len(f.Changes) == 0 && err == nil:
		f.Action = Keep
	case len(f.rows) == 0:
		f.Action = Remove
	default:
		f.Action, f.Losses = Replace, append(f.Losses, otherColumns(path)...)
	}
	return f
}

// readOld judges one file alone, so that a fault in another does not cost it its reasons.
func readOld(result *interpreter.Result, path string) ([]*golden.Figure, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	report, err := compareWith(result, map[string][]byte{filepath.Base(path): content})
	if err != nil {
		return nil, err
	}
	return report.Figures, nil
}

func (f *File) reviseRow(result *interpreter.Result, was *golden.Figure) {
	change := Change{Cell: f.relative(was.Address), Kind: dropped, Old: cmp.Or(was.Expected, "missing"), LostReason: was.Reason}
	switch {
	case was.Status.Passes():
		f.rows = append(f.rows, keptRow(result, f.relative(was.Cell.String()), was))
		if was.Status == golden.Known {
			f.Known++
		}
		return
	case was.Status != golden.NoCell && result.At(was.Cell).Kind != functions.Missing:
		r := f.rowOf(result, was.Cell)
		f.rows, change.Kind, change.New = append(f.rows, r), changed, r.expected
	}
	f.Changes = append(f.Changes, change)
}

// keptRow writes a row that passes in the notation of the new file: the old one may
// have had decimal commas, which would be misread beside the new rows' points.
func keptRow(result *interpreter.Result, cell string, was *golden.Figure) row {
	r := row{cell: cell, reason: render.Inert(was.Reason), expected: restate(was.Printed, was.Expected, was)}
	if was.Pinned != "" {
		r.computed = cmp.Or(restate(result.At(was.Cell), was.Pinned, was), "missing")
	}
	return r
}

// restate returns written if it is a plain figure that ties with value, or else value written afresh.
func restate(value functions.Value, written string, was *golden.Figure) string {
	switch value.Kind {
	case functions.Missing:
		return ""
	case functions.Text:
		return textFigure(value.Text)
	case functions.Number:
		if places, ok := plainPlaces(written, value.Number); ok && (places >= was.Places || functions.Round(value.Number, places) == functions.Round(value.Number, was.Places)) {
			return written
		}
		return fixedFigure(value.Number, was.Places)
	default:
		return value.String()
	}
}

// otherColumns reports the columns that someone added to a golden file.
func otherColumns(path string) (losses []string) {
	file, err := spec.OpenData(path, headings[:2]...)
	if err != nil {
		return nil
	}
	for column, heading := range file.Headings() {
		if !slices.Contains(headings, file.Name(column)) {
			losses = append(losses, fmt.Sprintf("Its column %q goes.", heading))
		}
	}
	return losses
}
