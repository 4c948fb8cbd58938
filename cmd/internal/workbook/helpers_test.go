package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func compileFolder(dir string) *interpreter.Program {
	return must(interpreter.Compile(must(spec.Load(dir))))
}

// compileText compiles a spec, with data files given as pairs of a name and its text.
func compileText(t *testing.T, hcl string, files ...string) *interpreter.Program {
	t.Helper()
	dir := t.TempDir()
	files = append(files, "filing.hcl", hcl)
	for i := 0; i < len(files); i += 2 {
		must(0, os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600))
	}
	return compileFolder(dir)
}

func run(tb testing.TB, program *interpreter.Program) *interpreter.Result {
	tb.Helper()
	result, err := program.Run(interpreter.Overrides{})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func runFolder(tb testing.TB, dir string) *interpreter.Result {
	tb.Helper()
	return run(tb, compileFolder(dir))
}

func runText(t *testing.T, hcl string, files ...string) *interpreter.Result {
	t.Helper()
	return run(t, compileText(t, hcl, files...))
}

func drawAll(result *interpreter.Result) *book {
	return must(draw(result, result.Program.Exhibits))
}

func saved(t *testing.T, b *book) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := b.save(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func (b *book) at(address string) *home {
	c := must(b.result.Program.Cell(address))
	return b.plans[c.Node].homes[c.Index]
}

func (b *book) formulaAt(address string) string {
	at := b.at(address)
	return at.sheet.resolve(at.entry().formula)
}

// storedCell is a cell as a file has it.
type storedCell struct {
	Name    string `xml:"r,attr"`
	Type    string `xml:"t,attr"`
	Formula string `xml:"f"`
	Value   string `xml:"v"`
	Inline  string `xml:"is>t"`
}

// cellsIn reads the cells of each sheet of a file. LibreOffice and excelize both number the parts in order.
func cellsIn(file []byte) (sheets []map[string]storedCell) {
	archive := must(zip.NewReader(bytes.NewReader(file), int64(len(file))))
	read := func(name string, into any) bool {
		part, err := archive.Open(name)
		return err == nil && must(true, xml.NewDecoder(part).Decode(into))
	}
	var shared struct {
		Texts []struct {
			Plain string   `xml:"t"`
			Runs  []string `xml:"r>t"`
		} `xml:"si"`
	}
	read("xl/sharedStrings.xml", &shared)
	for {
		var sheet struct {
			Cells []storedCell `xml:"sheetData>row>c"`
		}
		if !read(fmt.Sprintf("xl/worksheets/sheet%d.xml", len(sheets)+1), &sheet) {
			return sheets
		}
		cells := map[string]storedCell{}
		for _, c := range sheet.Cells {
			if c.Value += c.Inline; c.Type == "s" {
				text := shared.Texts[must(strconv.Atoi(c.Value))]
				c.Value = text.Plain + strings.Join(text.Runs, "")
			}
			c.Value = strings.ReplaceAll(c.Value, "_x005F_", "_")
			cells[c.Name] = c
		}
		sheets = append(sheets, cells)
	}
}

func (c storedCell) equals(want functions.Value) bool {
	switch {
	case want.Kind == functions.Fault || c.Type == "e":
		return want.Kind == functions.Fault
	case want.Kind == functions.Missing:
		return c.Value == ""
	case want.Kind == functions.Text || isTooEarly(want):
		return c.Value == want.String() && c.Type != "n"
	}
	got, err := strconv.ParseFloat(c.Value, 64)
	// LibreOffice saves 15 digits, and sums and fits in its own order.
	return err == nil && (c.Type == "" || c.Type == "n" || c.Type == "b") && math.Abs(got-want.Number) <= 1e-11*max(math.Abs(want.Number), 0.1)
}

// Without printAreas, LibreOffice loads a workbook in half the time.
var printAreas = regexp.MustCompile(`<definedNames>.*</definedNames>`)

// withoutValues strips the values stored with formulas, which LibreOffice would otherwise trust.
func withoutValues(file []byte) []byte {
	var stripped bytes.Buffer
	out := zip.NewWriter(&stripped)
	for _, part := range must(zip.NewReader(bytes.NewReader(file), int64(len(file)))).File {
		cells := bytes.SplitAfter(must(io.ReadAll(must(part.Open()))), []byte("</c>"))
		for i, cell := range cells {
			if formula, _, found := bytes.Cut(cell, []byte("</f>")); found {
				formula = bytes.Replace(bytes.Replace(formula, []byte(` t="str"><f>`), []byte("><f>"), 1), []byte(` t="b"><f>`), []byte("><f>"), 1)
				cells[i] = append(formula, "</f></c>"...)
			}
		}
		content := bytes.Join(cells, nil)
		if part.Name == "xl/workbook.xml" {
			content = printAreas.ReplaceAll(content, nil)
		}
		must(must(out.CreateHeader(&zip.FileHeader{Name: part.Name})).Write(content))
	}
	must(0, out.Close())
	return stripped.Bytes()
}

// typed returns a workbook with values typed into it, as its user would.
func typed(t *testing.T, b *book, values map[interpreter.Cell]functions.Value) []byte {
	t.Helper()
	f := must(excelize.OpenReader(bytes.NewReader(saved(t, b))))
	defer f.Close()
	for c, value := range values {
		at := b.plans[c.Node].homes[c.Index]
		if at == nil {
			t.Fatalf("%s has no place to be typed in", c)
		}
		must(0, f.SetCellFormula(at.sheet.name, at.name(false), ""))
		must(0, f.SetCellValue(at.sheet.name, at.name(false), stored(value)))
	}
	return must(f.WriteToBuffer()).Bytes()
}

// trial is a workbook for LibreOffice to recalculate, and what to ask of the outcome.
type trial struct {
	name  string
	file  []byte
	judge func(t *testing.T, sheets []map[string]storedCell)
}

// recalculate runs all the trials in one LibreOffice, which is slow to start.
func recalculate(t *testing.T, trials []trial) {
	t.Helper()
	dir := t.TempDir()
	profile := "file:///" + filepath.ToSlash(filepath.Join(dir, "profile"))
	args := []string{"-env:UserInstallation=" + profile, "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out")}
	for i, trial := range trials {
		args = append(args, filepath.Join(dir, fmt.Sprint(i, ".xlsx")))
		must(0, os.WriteFile(args[len(args)-1], withoutValues(trial.file), 0o600))
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	if output, err := exec.CommandContext(ctx, testenv.LibreOffice(t), args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i, trial := range trials {
		t.Run(trial.name, func(t *testing.T) {
			trial.judge(t, cellsIn(must(os.ReadFile(filepath.Join(dir, "out", fmt.Sprint(i, ".xlsx"))))))
		})
	}
}

// complainer reports the first few of what may be thousands of differences.
func complainer(t *testing.T) func(format string, args ...any) {
	t.Helper()
	count := 0
	return func(format string, args ...any) {
		t.Helper()
		if count++; count <= 12 {
			t.Errorf(format, args...)
		}
	}
}

// wantResult holds every cell of a result to its place in a file. One without a place must be missing.
func wantResult(t *testing.T, b *book, sheets []map[string]storedCell, want *interpreter.Result) {
	t.Helper()
	complain := complainer(t)
	for _, n := range b.nodes {
		for index, at := range b.plans[n].homes {
			c := interpreter.Cell{Node: n, Index: index}
			switch {
			case at == nil && want.At(c).Kind != functions.Missing:
				complain("%s is %v, but has no place", c, want.At(c))
			case at != nil && !sheets[at.sheet.number][at.name(false)].equals(want.At(c)):
				complain("%s is %v, but %s!%s is %+v", c, want.At(c), at.sheet.name, at.name(false), sheets[at.sheet.number][at.name(false)])
			}
		}
	}
}

// asWritten is the trial of a workbook as it stands: its stored values are the result's,
// and every formula, the workings' too, recalculates to the value stored with it.
func asWritten(t *testing.T, name string, b *book) trial {
	t.Helper()
	file := saved(t, b)
	return trial{name, file, func(t *testing.T, sheets []map[string]storedCell) {
		t.Helper()
		before, complain := cellsIn(file), complainer(t)
		wantResult(t, b, before, b.result)
		wantResult(t, b, sheets, b.result)
		for _, s := range b.sheets {
			for r, row := range s.rows {
				for c, e := range row {
					name := spot{row: r + 1, col: c + 1}.name(false)
					if after := sheets[s.number][name]; e.formula != "" && (!after.equals(e.value) || !before[s.number][name].equals(e.value)) {
						complain("%s!%s is stored as %v, but recalculates to %+v", s.name, name, e.value, after)
					}
				}
			}
		}
		wantPortable(t, before)
	}}
}

// asEdited is the trial of a workbook with settings typed into it, given as pairs of an address and a value.
func asEdited(t *testing.T, name string, b *book, pairs ...string) trial {
	t.Helper()
	changed := rerun(t, b.result, pairs...)
	values := map[interpreter.Cell]functions.Value{}
	for i := 0; i < len(pairs); i += 2 {
		c := must(b.result.Program.Cell(pairs[i]))
		values[c] = changed.At(c)
	}
	return trial{name, typed(t, b, values), func(t *testing.T, sheets []map[string]storedCell) {
		t.Helper()
		wantResult(t, b, sheets, changed)
	}}
}

// asMistyped is the trial of the verdicts on a workbook with one cell changed: each check's, and then the contents'.
func asMistyped(t *testing.T, name string, b *book, address string, value functions.Value, want ...string) trial {
	t.Helper()
	file := typed(t, b, map[interpreter.Cell]functions.Value{must(b.result.Program.Cell(address)): value})
	return trial{name, file, func(t *testing.T, sheets []map[string]storedCell) {
		t.Helper()
		var got []string
		checks := slices.IndexFunc(b.sheets, func(s *sheet) bool { return s.name == "Checks" })
		for i := range len(want) - 1 {
			got = append(got, sheets[checks][fmt.Sprint("B", 4+i)].Value)
		}
		if got = append(got, sheets[0]["C4"].Value); !slices.Equal(got, want) {
			t.Errorf("the verdicts are %q, want %q", got, want)
		}
	}}
}

func settings(pairs []string) (overrides interpreter.Overrides) {
	for i := 0; i < len(pairs); i += 2 {
		overrides.Set = append(overrides.Set, interpreter.Setting{Address: pairs[i], Value: pairs[i+1]})
	}
	return overrides
}

func rerun(t *testing.T, result *interpreter.Result, pairs ...string) *interpreter.Result {
	t.Helper()
	changed, err := result.Rerun(settings(pairs))
	if err != nil {
		t.Fatal(err)
	}
	return changed
}

var (
	quoted = regexp.MustCompile(`"[^"]*"|'[^']*'`)
	called = regexp.MustCompile(`([A-Za-z][A-Za-z0-9._]*)\(`)
	// Excel has had all of these since 2007, so that none needs the _xlfn prefix.
	portable = regexp.MustCompile(`^(ABS|AND|AVERAGE|COUNT|COUNTA|COUNTIF|DATE|DAY|EDATE|EOMONTH|EXACT|EXP|FORECAST|GROWTH|IF|IFERROR|INDEX|` +
		`INDIRECT|INT|INTERCEPT|ISNA|ISNUMBER|LEFT|LN|LOGEST|LOOKUP|MATCH|MAX|MEDIAN|MID|MIN|MONTH|NA|NORMSINV|NOT|OR|POWER|PRODUCT|ROUND|ROW|RSQ|` +
		`SLOPE|SQRT|STDEV|SUBSTITUTE|SUM|SUMIFS|SUMPRODUCT|TRIMMEAN|VALUE|YEAR)$`)
)

// wantPortable holds formulas to Excel's functions and limits, which LibreOffice does not.
func wantPortable(t *testing.T, sheets []map[string]storedCell) {
	t.Helper()
	complain := complainer(t)
	for _, cells := range sheets {
		for _, c := range cells {
			for _, call := range called.FindAllStringSubmatch(quoted.ReplaceAllString(c.Formula, ""), -1) {
				if !portable.MatchString(call[1]) {
					complain("%s is not known to be in both Excel 2016 and LibreOffice: %s", call[1], c.Formula)
				}
			}
			if len(c.Formula) > 8192 || nesting(c.Formula) > 64 {
				complain("Excel would refuse %s", c.Formula)
			}
		}
	}
}
