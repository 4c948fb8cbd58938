package report

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/net/html"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
)

// drawn is a report, parsed as a browser would.
type drawn struct {
	*html.Node
	source string
}

func draw(t *testing.T, dir string, set ...interpreter.Setting) drawn {
	t.Helper()
	result := testenv.Run(t, dir, set...)
	var text strings.Builder
	if err := Write(&text, result, result.Program.Exhibits); err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(strings.NewReader(text.String()))
	if err != nil {
		t.Fatal(err)
	}
	return drawn{root, text.String()}
}

// drawSpec draws a filing of one spec file and, in pairs, the names and texts of others.
func drawSpec(t *testing.T, text string, files ...string) drawn {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(append(files, "filing.hcl", "filing { language = 1 }\n"+text), 2) {
		if err := os.WriteFile(filepath.Join(dir, pair[0]), []byte(pair[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return draw(t, dir)
}

func (d drawn) attribute(name string) string {
	if at := slices.IndexFunc(d.Attr, func(a html.Attribute) bool { return a.Key == name }); at >= 0 {
		return d.Attr[at].Val
	}
	return ""
}

func (d drawn) number(name string) float64 {
	x, _ := strconv.ParseFloat(d.attribute(name), 64)
	return x
}

// all finds elements by a path of tags, #ids and .classes, each within the one before.
func (d drawn) all(path string) (found []drawn) {
	step, rest, deeper := strings.Cut(path, " ")
	for node := range d.Descendants() {
		e := drawn{Node: node}
		switch {
		case node.Type != html.ElementNode:
		case step != "*" && step != node.Data && step != "#"+e.attribute("id") && !slices.Contains(strings.Fields("."+strings.ReplaceAll(e.attribute("class"), " ", " .")), step):
		case deeper:
			found = append(found, e.all(rest)...)
		default:
			found = append(found, e)
		}
	}
	return found
}

func (d drawn) texts(path string) (texts []string) {
	for _, e := range d.all(path) {
		var parts []string
		for node := range e.Descendants() {
			if node.Type == html.TextNode {
				parts = append(parts, strings.Fields(node.Data)...)
			}
		}
		texts = append(texts, strings.Join(parts, " "))
	}
	return texts
}

func (d drawn) want(t *testing.T, path string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, d.texts(path)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", path, diff)
	}
}

func TestReportHoldsTheWholeFiling(t *testing.T) {
	d := draw(t, "testdata/small")
	d.want(t, ".side li", "Summary", "A1 Indication", "Assumptions", "Selections", "Data", "Functions of the spec", "Checks and warnings", "Tie-out")
	d.want(t, ".headline li", "+5.0% Indicated Change Exhibit A1")
	d.want(t, "#exhibit-A1 tbody tr", "2019 100 60 0.600", "2020 200 150 0.750", "Total 300 210 0.700", "(4) Trend 1.050", "(5) Indicated Change +5.0%")
	d.want(t, "#exhibit-A1 .note", "Made-up experience.")
	d.want(t, "#exhibit-A1 dd",
		"premium = experience.premium total = sum( (1) , year)",
		"losses = experience.losses total = sum( (2) , year)",
		"ratio = (2) / (1) rounded to 3 places total = (2).total / (1).total",
		"trend = 1.04 rounded to 3 places",
		"change = change_for( (3).total * (4) , target )")
	d.want(t, "#selections tbody tr", "A1 (4) Trend 1.050 1.040 Costs are rising faster.")
	d.want(t, "#assumptions tr", "Target Loss Ratio 70%")
	d.want(t, "#table-experience .source", "Table experience, from experience.csv.")
	d.want(t, "#functions code", "change_for(ratio, goal) = ratio / goal - 1")
	d.want(t, "#checks .warning b", "Warning: A year is above the target.")
	d.want(t, ".verdicts li", "Checks 1 check: 0 errors, 1 warning.", "Tie-out 3 figures: 1 tie, 1 known difference, 1 fail.")
	d.want(t, "#tie-out tbody tr",
		"A1 (5) Indicated Change +6.0% 5.0% Differs, and is not listed as a known difference.",
		"A1 3 1 1 1",
		"A1 (3) Loss Ratio: 2020 0.751 0.750 hidden digits")
	d.want(t, "#exhibit-A1 .known", "0.750")
	d.want(t, "#exhibit-A1 .fails", "+5.0%")
}

func TestOverridesAreMarkedAndDoNotSpoilTheTieOut(t *testing.T) {
	d := draw(t, "testdata/small", interpreter.Setting{Address: "experience.losses[2019]", Value: "90"})
	d.want(t, "#summary .notice li", "experience.losses[2019] = 90")
	d.want(t, "#exhibit-A1 .moved", "90 60", "0.900 0.600", "240 210", "0.800 0.700", "+20.0% +5.0%")
	d.want(t, ".verdicts .bad", "Tie-out 3 figures: 1 tie, 1 known difference, 1 fail (before overrides).")
	if !strings.Contains(d.source, "With overrides") {
		t.Error("the printed pages do not say that overrides are in force")
	}
}

func TestARowThatLosesItsFiguresStillShowsThem(t *testing.T) {
	d := draw(t, "testdata/small", interpreter.Setting{Address: "target", Value: "missing"})
	d.want(t, "#exhibit-A1 .moved", "– +5.0%")
}

func TestSameBytesFromAnyFolder(t *testing.T) {
	dir := filepath.Join(testenv.Root(t), "filings", "tn-bp-2020")
	first := draw(t, dir)
	t.Chdir(dir)
	if draw(t, ".").source != first.source {
		t.Error("the report depends on where it was made")
	}
	ids := map[string]bool{}
	for _, e := range first.all("*") {
		if id := e.attribute("id"); id != "" && ids[id] {
			t.Errorf("two elements have the id %s", id)
		}
		ids[e.attribute("id")] = true
	}
	for _, e := range first.all("*") {
		if link := e.attribute("href"); link != "" && (link[0] != '#' || !ids[link[1:]]) || e.attribute("src") != "" {
			t.Errorf("<%s %v> leads outside the file", e.Data, e.Attr)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	d := draw(t, "testdata/markup")
	for _, e := range d.all("*") {
		if e.Data == "img" || e.Data == "script" || e.attribute("onerror") != "" {
			t.Errorf("text became the element <%s %v>", e.Data, e.Attr)
		}
	}
	const markup = `"'></style></title><img src=x onerror=alert(1)>`
	d.want(t, "h1", markup)
	d.want(t, "#exhibit-page h2", markup)
	d.want(t, "figcaption", markup)
	d.want(t, "#selections .reason", markup)
	if strings.Contains(d.source, "<img") {
		t.Error("the file holds raw markup")
	}
}

func TestFormulaKeepsNamesThatAreNotColumns(t *testing.T) {
	drawSpec(t, `
dimension "kind" { keys = ["a", "b"] }
exhibit "E" {
  line "a" {
    number  = "1"
    formula = "2"
  }
  line "keyed" { formula = "by(kind, {a: a, b: 1})[\"a\"]" }
  line "hidden" { formula = "a + (let a = 3; a)" }
}`).want(t, "dd", "a = 2", `keyed = by(kind, {a: (1) , b: 1})["a"]`, "hidden = a + (let a = 3; a)")
}

func TestAMethodsFormulasShowWhatItsParametersWereGiven(t *testing.T) {
	drawSpec(t, `
input "rate" { value = 2 }
method "m" {
  param "base" {}
  param "load" { default = "1.1" }
  param "places" {}
  param "own_places" { default = "places" }
  line "taken" { formula = "base" }
  line "loaded" {
    formula = "taken * load"
    round   = "own_places"
  }
}
exhibit "E" {
  method = "m"
  args   = { base = "rate * 3", places = "2" }
}`).want(t, "#exhibit-E dd", "taken = rate * 3", "loaded = taken * load rounded to 2 places", "load = 1.1")
}

func TestAPageIsTitledByWhatItsExhibitsShare(t *testing.T) {
	for _, c := range [][3]string{
		{"Changes: Fire by Zone", "Changes: Fire by Class", "Changes: Fire"},
		{"Pages: Table 1", "Pages: Table 2", "Pages"},
		{"Loss Trend", "Loss Development", "Loss Trend"},
	} {
		const exhibit = "exhibit %q {\nnumber = \"1\"\ntitle = %q\nline \"x\" { formula = \"1\" }\n}\n"
		drawSpec(t, fmt.Sprintf(exhibit+exhibit, "a", c[0], "b", c[1])).want(t, "#exhibit-a h2", c[2])
	}
}

func TestRecordsAreCountedNotPrinted(t *testing.T) {
	d := drawSpec(t, `
table "claims" { source = "claims.csv" }
exhibit "E" {
  line "paid" { formula = "sum(claims.paid, claims)" }
}`, "claims.csv", "paid\n"+strings.Repeat("7\n", 1234))
	d.want(t, "#data .source", "Table claims, from claims.csv: 1,234 records, too many to print.")
	d.want(t, "td", "8638")
}

func TestAWideTableIsSplitAndLosesNothing(t *testing.T) {
	d := draw(t, "testdata/wide")
	tables := d.all("#exhibit-wide table")
	if len(tables) < 2 || d.all("#exhibit-wide")[0].attribute("class") != "landscape" {
		t.Fatalf("40 columns of millions are in %d upright tables", len(tables))
	}
	count := 0
	for _, table := range tables {
		ages := table.all("thead tr")[1].texts("th")
		for _, row := range table.all("tbody tr") {
			for i, text := range row.texts("td") {
				if want := fmt.Sprintf("%s,000,%03s", row.texts("th")[0], ages[i]); text != want {
					t.Errorf("got %s, want %s", text, want)
				}
				count++
			}
		}
	}
	if count != 3*40 {
		t.Errorf("%d figures are printed, want 120", count)
	}
}

func chartSpec(keys, series string) string {
	return `dimension "x" { keys = ` + keys + ` }
dimension "peril" { keys = ["fire", "wind"] }
exhibit "E" {
  chart "c" {
    x = "x"
` + series + `
  }
}`
}

func series(name, formula, style string) string {
	return fmt.Sprintf("series %q {\nformula = %q\nstyle = %q\n}\n", name, formula, style)
}

// valueAt reads a height off the chart's own axis.
func valueAt(d drawn, y float64) float64 {
	ticks, labels := d.all("svg .y"), d.texts("svg .y")
	low, _ := strconv.ParseFloat(labels[0], 64)
	high, _ := strconv.ParseFloat(labels[len(labels)-1], 64)
	return low + (high-low)*(y-ticks[0].number("y"))/(ticks[len(ticks)-1].number("y")-ticks[0].number("y"))
}

func TestPointsAreDrawnToScale(t *testing.T) {
	d := drawSpec(t, chartSpec("[1, 2, 5]", series("s", "x * x", "points")))
	points := d.all("svg")[0].all("circle")
	var read []string
	for _, p := range points {
		x := 1 + 4*(p.number("cx")-points[0].number("cx"))/(points[2].number("cx")-points[0].number("cx"))
		read = append(read, fmt.Sprintf("%.1f:%.1f", x, valueAt(d, p.number("cy"))))
	}
	if got := strings.Join(read, " "); got != "1.0:1.0 2.0:4.0 5.0:25.0" {
		t.Errorf("the points read %s", got)
	}
}

func TestBarsStandOnZero(t *testing.T) {
	d := drawSpec(t, chartSpec("[-3, 8]", series("s", "x", "bars")))
	var read []string
	for _, bar := range d.all("svg")[0].all("rect") {
		read = append(read, fmt.Sprintf("%.0f to %.0f", 10+valueAt(d, bar.number("y")+bar.number("height")), 10+valueAt(d, bar.number("y"))))
	}
	if got := strings.Join(read, ", "); got != "7 to 10, 10 to 18" {
		t.Errorf("the bars, raised by 10, read %s", got)
	}
}

func TestALineBreaksAtAMissingCell(t *testing.T) {
	d := drawSpec(t, chartSpec("[1, 2, 3, 4, 5]", series("s", "x == 3 ? missing : x", "line")))
	if path := d.all(".line path")[0].attribute("d"); !regexp.MustCompile(`^(M[\d. ]+L[\d. ]+){2}$`).MatchString(path) {
		t.Errorf("the line is %s", path)
	}
}

func TestSeriesThatShareADimensionGetAChartForEachKey(t *testing.T) {
	d := drawSpec(t, chartSpec("[1, 2]", series("seen", "x * position(peril)", "points")+series("fit", "x + position(peril)", "line")))
	d.want(t, "figcaption", "c: fire", "c: wind")
	d.want(t, "circle title", "seen, 1: 1", "seen, 2: 2", "fit, 1: 2", "fit, 2: 3", "seen, 1: 2", "seen, 2: 4", "fit, 1: 3", "fit, 2: 4")
}

func TestAwkwardValuesStayInsideTheChart(t *testing.T) {
	for _, formula := range []string{"0", "7", "-7", "x * 1e-12", "1e15 + x", "1e-310 * x", "(x - 1.5) * 1e308 * 3", "x == 1 ? 5 : missing"} {
		d := drawSpec(t, chartSpec("[1, 2]", series("s", formula, "points")))
		if strings.Contains(d.source, "NaN") || strings.Contains(d.source, "Inf") {
			t.Errorf("%s: the chart is not finite", formula)
		}
		for _, p := range d.all("svg .points circle") {
			if y := p.number("cy"); y < 0 || y > chartHeight {
				t.Errorf("%s: a point is at height %v", formula, y)
			}
		}
	}
}
