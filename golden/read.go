package golden

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// The columns of a golden file. The first two are required.
var headings = []string{"cell", "expected", "computed", "reason"}

// readAll reads and judges the files side by side.
func readAll(result *interpreter.Result) ([]*Figure, error) {
	program := result.Program
	folder := filepath.Join(program.Filing.Dir, "expected")
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, spec.Place{File: folder}.Errorf("cannot list the golden files: %v", err).Advise("It must be a folder that can be read.")
	}
	order := map[string]int{}
	for i, e := range program.Exhibits {
		order[e.Spec.Name] = i - len(program.Exhibits)
	}
	read, errs := make([][]*Figure, len(entries)), make([]error, len(entries))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, entry := range entries {
		name, path := entry.Name(), filepath.Join(folder, entry.Name())
		switch extension := strings.ToLower(filepath.Ext(name)); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"):
		case slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xls"}, extension):
			group.Go(func() error {
				read[i], errs[i] = readFile(result, path)
				return nil
			})
		}
	}
	_ = group.Wait()
	var faults spec.Diagnostics
	for _, err := range errs {
		faults.Add(err)
	}
	figures := slices.Concat(read...)
	slices.SortStableFunc(figures, func(a, b *Figure) int { return cmp.Compare(order[a.Exhibit], order[b.Exhibit]) })
	return figures, faults.Err()
}

func exhibitOf(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func readFile(result *interpreter.Result, path string) ([]*Figure, error) {
	file, err := spec.OpenData(path, headings[:2]...)
	if err != nil {
		return nil, err
	}
	var wants []spec.Want
	wanted := map[string]int{}
	for i, heading := range headings {
		switch found := file.Find(heading); {
		case len(found) == 1:
			wanted[heading] = len(wants)
			wants = append(wants, spec.Want{Column: found[0], Kind: functions.Text, Sparse: true})
		case len(found) > 1 || i < 2:
			return nil, file.HeadingPlace().Quoted().Errorf("a golden file needs one column headed %q", heading).
				Advise("Make its first line %s.", strings.Join(headings, ","))
		}
	}
	data, err := file.Read(wants, nil)
	if err != nil {
		return nil, err
	}
	var figures []*Figure
	var faults spec.Diagnostics
	for row := range data.Rows {
		text := func(heading string) string {
			if column, found := wanted[heading]; found {
				return strings.TrimSpace(data.Columns[column].At(row).Text)
			}
			return ""
		}
		f := &Figure{
			Exhibit: exhibitOf(path), Address: exhibitOf(path) + "." + text("cell"), Place: data.Place(row, 0),
			Expected: text("expected"), Pinned: text("computed"), Reason: text("reason"),
		}
		faults.Add(f.resolve(result.Program, data))
		f.judge(result)
		figures = append(figures, f)
	}
	return figures, faults.Err()
}

// resolve finds the figure's cell, and reads its texts as values of that cell's kind.
func (f *Figure) resolve(program *interpreter.Program, data *spec.Data) error {
	var err error
	if f.Cell, err = program.Cell(f.Address); err != nil {
		var problems spec.Diagnostics
		problems.Add(err)
		f.Problem = problems[0]
		f.Problem.Place = f.Place.Quoted()
		return nil
	}
	if f.Pinned != "" && f.Reason == "" {
		return f.Place.Quoted().Errorf("the known difference in %s has no reason", f.Address).
			Advise("Say in the reason column why it differs, or clear the computed column.")
	}
	if f.Printed, f.Places, err = parseFigure(f.Expected, f.Cell.Node.Kind, data); err == nil {
		f.pinned, f.pinnedPlaces, err = parseFigure(f.Pinned, f.Cell.Node.Kind, data)
	}
	if err != nil {
		return f.Place.Quoted().Errorf("cannot read the figure for %s: %v", f.Address, err).
			Advise("Write the %s as it is printed, in quotes if it holds a comma.", f.Cell.Node.Kind)
	}
	return nil
}

func parseFigure(text string, kind functions.Kind, data *spec.Data) (functions.Value, int, error) {
	switch {
	case text == "" || kind != functions.Text && slices.Contains([]string{"missing", "na", "n/a"}, strings.ToLower(text)):
		return functions.Value{}, 0, nil
	case kind == functions.Number || kind == functions.Missing:
		number, places, err := data.ParseFigure(text)
		return functions.NumberValue(number), places, err
	case kind == functions.Text:
		// An apostrophe marks text, as in a spreadsheet. Quotes keep spaces and take escapes.
		if marked, found := strings.CutPrefix(text, "'"); found {
			return functions.TextValue(marked), 0, nil
		}
		if quoted, err := strconv.Unquote(text); err == nil && text[0] == '"' {
			return functions.TextValue(quoted), 0, nil
		}
	}
	value, err := spec.ParseValue(text, kind)
	return value, 0, err
}
