// Package freeze writes a filing's results as its golden files.
package freeze

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Action is what a golden file needs in order to hold today's results.
type Action string

// The actions. Replace and Remove need force.
const (
	Keep    Action = "keep"
	Create  Action = "create"
	Replace Action = "replace"
	Remove  Action = "remove"
)

// Plan is what freezing would do to each golden file, and what of that is done.
type Plan struct {
	Dir       string            `json:"dir"`
	Overrides []render.Override `json:"overrides"`
	Files     []*File           `json:"files"`
}

// File is one golden file.
type File struct {
	Path    string `json:"path"`
	Action  Action `json:"action"`
	Done    bool   `json:"done"`
	Figures int    `json:"figures"`
	// Known counts the known differences that still hold, and so stay.
	Known   int      `json:"known"`
	Changes []Change `json:"changes"`
	// Losses say what else of the old file would go.
	Losses []string `json:"losses,omitempty"`

	rows []row
}

// Change is one row of an existing file that is added, changed or dropped.
type Change struct {
	Cell string `json:"cell"`
	Kind string `json:"change"`
	Old  string `json:"old,omitempty"`
	New  string `json:"new,omitempty"`
	// LostReason is the reason that the old row gave, which no longer holds.
	LostReason string `json:"lost_reason,omitempty"`
}

type row struct{ cell, expected, computed, reason string }

var headings = []string{"cell", "expected", "computed", "reason"}

// New plans the golden files of the chosen exhibits. Without any it plans them all, and
// also every other file in the folder. It changes nothing.
func New(result *interpreter.Result, chosen []*interpreter.Exhibit) (*Plan, error) {
	plan := &Plan{Dir: result.Program.Filing.Dir, Overrides: render.Overrides(result), Files: []*File{}}
	folder := filepath.Join(plan.Dir, "expected")
	existing, err := goldenFiles(folder)
	if err != nil {
		return nil, err
	}
	exhibits := chosen
	if chosen == nil {
		exhibits = result.Program.Exhibits
	}
	for _, e := range exhibits {
		var cells []interpreter.Cell
		for _, n := range grid.WithTotals(e.Nodes) {
			cells = slices.AppendSeq(cells, render.PresentCells(result, n))
		}
		if path, found := existing[e.Spec.Name]; found {
			plan.Files = append(plan.Files, revise(result, path, cells))
			delete(existing, e.Spec.Name)
		} else if len(cells) > 0 {
			plan.Files = append(plan.Files, create(result, filepath.Join(folder, e.Spec.Name+".csv"), cells))
		}
	}
	if chosen == nil {
		for _, name := range slices.Sorted(maps.Keys(existing)) {
			plan.Files = append(plan.Files, revise(result, existing[name], nil))
		}
	}
	return plan, plan.verify(result)
}

// goldenFiles returns the paths of a folder's golden files, by the name of their exhibit.
func goldenFiles(folder string) (map[string]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, spec.Place{File: folder}.Errorf("cannot list the golden files: %v", err).Advise("It must be a folder that can be read.")
	}
	paths := map[string]string{}
	for _, entry := range entries {
		name := entry.Name()
		if strings.EqualFold(filepath.Ext(name), ".csv") && !strings.HasPrefix(name, ".") && !strings.HasPrefix(name, "~$") {
			paths[exhibitOf(name)] = filepath.Join(folder, name)
		}
	}
	return paths, nil
}

func exhibitOf(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func create(result *interpreter.Result, path string, cells []interpreter.Cell) *File {
	f := &File{Path: path, Action: Create, Figures: len(cells), Changes: []Change{}}
	for _, c := range cells {
		f.rows = append(f.rows, f.rowOf(result, c))
	}
	return f
}

func (f *File) rowOf(result *interpreter.Result, c interpreter.Cell) row {
	return row{cell: f.relative(c.String()), expected: figure(result, c)}
}

func (f *File) relative(address string) string {
	return strings.TrimPrefix(address, exhibitOf(f.Path)+".")
}

func (f *File) content() []byte {
	var content bytes.Buffer
	out := csv.NewWriter(&content)
	_ = out.Write(headings) // A buffer cannot fail.
	for _, r := range f.rows {
		_ = out.Write([]string{r.cell, r.expected, r.computed, r.reason})
	}
	out.Flush()
	// Without the mark, Excel takes UTF-8 for Windows-1252.
	if bytes.ContainsFunc(content.Bytes(), func(r rune) bool { return r > 127 }) {
		return append([]byte("\uFEFF"), content.Bytes()...)
	}
	return content.Bytes()
}

// verify checks the new files as `check` will, before any is written.
func (p *Plan) verify(result *interpreter.Result) error {
	drafts, rows := map[string][]byte{}, 0
	for _, f := range p.Files {
		if f.Action == Create || f.Action == Replace {
			drafts[filepath.Base(f.Path)] = f.content()
			rows += len(f.rows)
		}
	}
	report, err := compareWith(result, drafts)
	if err != nil {
		return err
	}
	if failures := report.Failures(); len(failures) > 0 {
		return spec.Place{}.Errorf("%s cannot be frozen: written as %s, it would not tie", failures[0].Address, failures[0].Expected).
			Advise("Nothing was written. Name the other exhibits to freeze those.")
	}
	if len(report.Figures) != rows {
		return spec.Place{}.Errorf("of %d figures, only %d would be read back", rows, len(report.Figures)).
			Advise("Nothing was written. Look for exhibits whose names differ only in case, and rename one.")
	}
	return nil
}

// compareWith compares a result with the given files in place of its own golden files.
func compareWith(result *interpreter.Result, files map[string][]byte) (*golden.Report, error) {
	dir, err := os.MkdirTemp("", "ratespec-freeze-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := os.Mkdir(filepath.Join(dir, "expected"), 0o700); err != nil {
		return nil, err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, "expected", name), content, 0o600); err != nil {
			return nil, err
		}
	}
	moved, program, filing := *result, *result.Program, *result.Program.Filing
	moved.Program, program.Filing, filing.Dir = &program, &filing, dir
	return golden.Compare(&moved)
}

func (p *Plan) needsForce() bool {
	return slices.ContainsFunc(p.Files, func(f *File) bool { return !f.Done && (f.Action == Replace || f.Action == Remove) })
}

// Apply carries out the plan. If that needs force and has none it does nothing, so that
// a filing's own results are never mixed in among figures that were typed from print.
func (p *Plan) Apply(force bool) error {
	if p.needsForce() && !force {
		return nil
	}
	for _, f := range p.Files {
		var err error
		switch f.Action {
		case Keep:
			continue
		case Remove:
			err = os.Remove(f.Path)
		default:
			if err = os.MkdirAll(filepath.Dir(f.Path), 0o777); err == nil {
				err = atomicfile.WriteBytes(f.Path, f.content())
			}
		}
		if err != nil {
			return err
		}
		f.Done = true
	}
	return nil
}

// Pending counts the files that do not hold today's results.
func (p *Plan) Pending() int {
	count := 0
	for _, f := range p.Files {
		if f.Action != Keep && !f.Done {
			count++
		}
	}
	return count
}
