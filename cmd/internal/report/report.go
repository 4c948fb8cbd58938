// Package report draws a result as HTML: one file to keep and print, or the sections of
// the page that the server keeps up to date.
package report

import (
	"bufio"
	"cmp"
	"embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

//go:embed assets
var assets embed.FS

// Report is a result made ready for the templates.
type Report struct {
	ID, Title string
	Notes     []string
	Headline  []Headline
	// InForce describes the scenarios and settings.
	InForce  []string
	Sections []*Section
	// Verdicts sum up the checks and the tie-out.
	Verdicts []Verdict
}

// Section is one entry of the contents. It starts a printed page.
type Section struct {
	ID, Number, Title string
	// Topic is the start of the title, up to a colon, where the section before starts alike.
	Topic string
	// Digest, on a live page, differs between any two sections that are drawn differently.
	Digest string
	// Moved counts the figures that differ from those of the filing as saved.
	Moved int
	// Landscape and Scale fit it to a printed page.
	Landscape bool
	Scale     float64

	Parts []*part
	// Notated, if not empty, heads the formulas of all the parts, which then come after them.
	Notated    string
	Selections []selection
	Checks     *checks
	TieOut     *tieOut
}

// Options say what a report compares its result with.
type Options struct {
	// Saved is the result without scenarios and settings. Figures that differ from it are marked.
	Saved *interpreter.Result
	// TieOut is Saved compared with its golden files.
	TieOut *golden.Report
	// Live gives each figure its address, for the server's page.
	Live bool
	// Pinned are shown after the headline.
	Pinned []interpreter.Cell
}

// Write writes some exhibits, and what they rest on, as one file that needs no other.
func Write(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	saved := result
	// A filing may run only with its overrides; then there is nothing to compare it with.
	if without, err := result.Rerun(interpreter.Overrides{}); err == nil {
		saved = without
	}
	tied, err := golden.Compare(saved)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := Templates().ExecuteTemplate(out, "file", New(result, exhibits, Options{Saved: saved, TieOut: tied})); err != nil {
		return err
	}
	return out.Flush()
}

// Templates parses a fresh set of the report's templates, to which a caller may add.
// "styles" and "cover" draw a Report, "section" a Section, and "headline" a Headline.
func Templates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"count":      words.Count,
		"exhibit":    exhibitName,
		"number":     words.Number,
		"stylesheet": stylesheet,
	}).ParseFS(assets, "assets/*.html"))
}

func stylesheet(name string) (template.CSS, error) {
	text, err := assets.ReadFile("assets/" + name)
	return template.CSS(text), err
}

// Footer returns the foot of each printed page, as a CSS string.
func (r *Report) Footer() template.CSS {
	footer := strings.TrimPrefix(r.ID+" · "+r.Title, " · ")
	if len(r.InForce) > 0 {
		footer += " · With overrides: not the filing as saved"
	}
	var text strings.Builder
	for _, letter := range footer {
		if unicode.IsLetter(letter) || unicode.IsDigit(letter) || letter == ' ' {
			text.WriteRune(letter)
		} else {
			fmt.Fprintf(&text, `\%x `, letter)
		}
	}
	return template.CSS(`"` + text.String() + `"`)
}

// builder holds what every section needs.
type builder struct {
	Options
	result  *interpreter.Result
	program *interpreter.Program
	// homes has the id of the section that prints each node.
	homes map[*interpreter.Node]string
	// filed has the golden figures that do not tie.
	filed map[interpreter.Cell]*golden.Figure
}

// New lays out some of a result's exhibits, with the assumptions and data that they use.
func New(result *interpreter.Result, exhibits []*interpreter.Exhibit, options Options) *Report {
	b := &builder{
		Options: options, result: result, program: result.Program,
		homes: map[*interpreter.Node]string{}, filed: map[interpreter.Cell]*golden.Figure{},
	}
	for _, f := range b.TieOut.Figures {
		if f.Status != golden.Ties && f.Status != golden.NowTies {
			b.filed[f.Cell] = f
		}
	}
	used := b.usedBy(exhibits)
	pages := grid.Pages(result, exhibits, grid.Options{Keep: b.keeps})
	inputs := slices.DeleteFunc(slices.Clone(b.program.Inputs), func(n *interpreter.Node) bool { return !used(n) })
	tables := slices.DeleteFunc(slices.Clone(b.program.Tables), func(t *interpreter.Table) bool {
		return !slices.ContainsFunc(t.Nodes, used) || len(t.Files) == 0 && !slices.ContainsFunc(t.Nodes, b.prints)
	})
	b.findHomes(pages, inputs, tables)

	filing := b.program.Filing
	r := &Report{
		ID: filing.ID, Title: words.OneLine(cmp.Or(filing.Title, filing.ID, "Rate filing")), Notes: words.Paragraphs(filing.Note),
		Headline: b.headline(), InForce: grid.InForce(result),
	}
	for _, page := range pages {
		r.Sections = append(r.Sections, b.pageSection(page))
	}
	checked, tied := b.checkSection(), b.tieOutSection(exhibits)
	for _, s := range []*Section{b.inputSection(inputs), b.selectionSection(used), b.dataSection(tables), b.functionSection(), checked, tied} {
		if s != nil {
			r.Sections = append(r.Sections, s)
		}
	}
	for i, s := range r.Sections {
		s.fit()
		if topic, _, found := strings.Cut(s.Title, ": "); found && i > 0 && strings.HasPrefix(r.Sections[i-1].Title, topic+": ") {
			s.Topic = topic + ": "
		}
		if b.Live {
			s.sign()
		}
	}
	if checked != nil {
		r.Verdicts = append(r.Verdicts, checked.Checks.Verdict)
	}
	r.Verdicts = append(r.Verdicts, tied.TieOut.Verdict)
	return r
}

// sign gives the section and its parts their digests.
func (s *Section) sign() {
	digest := func(values ...any) string {
		hash := fnv.New128a()
		_ = json.NewEncoder(hash).Encode(values) // Their fields are all plain.
		return hex.EncodeToString(hash.Sum(nil))
	}
	var parts []string
	for _, p := range s.Parts {
		p.Digest = digest(p, s.Notated)
		parts = append(parts, p.Digest)
	}
	rest := *s
	rest.Parts = nil
	s.Digest = digest(rest, parts)
}

// keeps gives a place to a missing cell that had a value, and on a live page to an assumption that awaits one.
func (b *builder) keeps(c interpreter.Cell) bool {
	return b.Live && c.Node.Role == interpreter.Input || Moved(b.Saved, b.result, c)
}

// usedBy returns a test of whether some exhibits rest on a node. A whole filing rests on all.
func (b *builder) usedBy(exhibits []*interpreter.Exhibit) func(*interpreter.Node) bool {
	if len(exhibits) == len(b.program.Exhibits) {
		return func(*interpreter.Node) bool { return true }
	}
	used := map[*interpreter.Node]bool{}
	for _, n := range slices.Backward(b.program.Nodes) {
		used[n] = slices.Contains(exhibits, n.Exhibit) || slices.ContainsFunc(n.UsedBy, func(user *interpreter.Node) bool { return used[user] })
	}
	return func(n *interpreter.Node) bool { return used[n] }
}

// Relative writes the paths in a text from the filing's folder, so that a report is the
// same wherever it is made and names no folder of its maker's.
func Relative(program *interpreter.Program, text string) string {
	var pairs []string
	files := []string{filepath.Join(program.Filing.Dir, "expected")}
	for _, t := range program.Tables {
		files = append(files, t.Files...)
	}
	for _, file := range files {
		pairs = append(pairs, file, relativePath(program, file))
	}
	for _, folder := range slices.Backward(program.Filing.Folders) {
		pairs = append(pairs, folder+string(filepath.Separator), strings.TrimPrefix(relativePath(program, folder)+"/", "./"))
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func relativePath(program *interpreter.Program, path string) string {
	from, _ := filepath.Abs(program.Filing.Dir)
	to, _ := filepath.Abs(path)
	if relative, err := filepath.Rel(from, to); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}
