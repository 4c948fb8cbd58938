package methodtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// reserving runs every development method over a triangle, which may have more dimensions.
const reserving = `
dimension "company" { type = "text" }
dimension "origin" {}
dimension "age" {}
table "data" {
  source = "data.csv"
  keys   = [%s"origin", "age"]
  sparse = true
}
exhibit "plain" {
  method = "development"
  args   = { triangle = "data.paid", years = "5", places = "missing" }
}
exhibit "tail" {
  method = "fitted_tail"
  args   = { links = "plain.average" }
}
exhibit "u" {
  method = "ultimates"
  args   = { triangle = "data.paid", to_ultimate = "plain.to_ultimate", premium = "last(data.premium, age)", expected_ratio = "0.7" }
}
exhibit "mack" {
  method = "mack"
  args   = { triangle = "data.paid" }
}`

// companyTriangle is one company's line of business.
type companyTriangle struct {
	name, rows string
	paid       map[int][]float64
}

func readScheduleP(t *testing.T) (triangles []*companyTriangle) {
	t.Helper()
	byName := map[string]*companyTriangle{}
	for _, row := range csvRows(t, readText(t, testenv.Shared(t, "samples", "schedule_p.csv"))) {
		name, origin, age, paid, premium := row[13]+row[0], row[2], row[4], row[6], row[10]
		if byName[name] == nil {
			byName[name] = &companyTriangle{name: name, paid: map[int][]float64{}}
			triangles = append(triangles, byName[name])
		}
		c, year := byName[name], int(parsed(t, origin))
		c.rows += strings.Join([]string{name, origin, age, paid, premium}, ",") + "\n"
		c.paid[year] = append(c.paid[year], parsed(t, paid))
	}
	return triangles
}

func TestEachScheduleTriangleEqualsItsResultAlone(t *testing.T) {
	const headings = "company,origin,age,paid,premium\n"
	triangles := readScheduleP(t)
	if len(triangles) != 779 {
		t.Fatalf("the file has %d triangles", len(triangles))
	}
	var all strings.Builder
	for _, c := range triangles {
		all.WriteString(c.rows)
	}
	together := withMethods(t, fmt.Sprintf(reserving, `"company", `), map[string]string{"data.csv": headings + all.String()})

	dir := extend(t, "methods", strings.Replace(fmt.Sprintf(reserving, ""), `dimension "company" { type = "text" }`, "", 1), nil)
	filing, err := spec.Load(dir)
	noError(t, err)
	filing.Methods = nil // The exhibits have theirs, and the rest need not be checked 779 times.
	for position, c := range triangles {
		noError(t, os.WriteFile(filepath.Join(dir, "data.csv"), []byte(headings+c.rows), 0o600))
		program, err := interpreter.Compile(filing)
		noError(t, err)
		sameAsAlone(t, together, position, run(t, program))
		for origin, want := range chainLadder(c.paid) {
			near(t, together, fmt.Sprintf("u.selected[%s,%d]", c.name, origin), want, 1e-6)
		}
	}
}

// sameAsAlone compares every cell of every exhibit, to the last bit.
func sameAsAlone(t *testing.T, together *interpreter.Result, position int, alone *interpreter.Result) {
	t.Helper()
	company := together.Program.Dims[0]
	for e, exhibit := range alone.Program.Exhibits {
		for n, node := range exhibit.Nodes {
			beside := together.Program.Exhibits[e].Nodes[n]
			for _, pair := range [][2]*interpreter.Node{{node, beside}, {node.Total, beside.Total}} {
				if pair[0] == nil {
					continue
				}
				want, got := alone.Array(pair[0]), together.Array(pair[1]).Slice(company, company.Window(1), position)
				for i := range want.Cells {
					if got.At(i) != want.At(i) {
						t.Fatalf("%s of %s is %s, but alone it is %s", interpreter.Cell{Node: pair[0], Index: i}, company.Key(position), got.At(i), want.At(i))
					}
				}
			}
		}
	}
}

// Every Schedule P triangle is ten by ten. Here one has fewer origins and ages than its neighbour.
func TestAShortTriangleIsUnmovedByALongOne(t *testing.T) {
	const headings = "company,origin,age,paid,premium\n"
	rows := func(name string, first int, triangle ...[]int) (text string) {
		for i, row := range triangle {
			for age, paid := range row {
				text += fmt.Sprintf("%s,%d,%d,%d,500\n", name, first+i, 12*age+12, paid)
			}
		}
		return text
	}
	short := rows("short", 2020, []int{100, 180, 220, 230}, []int{110, 190, 240}, []int{90, 170}, []int{120})
	long := rows("long", 2017, []int{5, 9, 12, 14, 15, 16}, []int{6, 9, 13, 14, 16}, []int{7, 12, 14, 17}, []int{4, 9, 11}, []int{8, 12}, []int{3})
	hcl := fmt.Sprintf(reserving, `"company", `)
	alone := withMethods(t, hcl, map[string]string{"data.csv": headings + short})
	together := withMethods(t, hcl, map[string]string{"data.csv": headings + long + short})
	for _, address := range []string{
		"plain.medial[short,12]", "plain.to_ultimate[short,12]", "tail.factor[short]", "u.cape_cod[short,2023]", "u.selected.total[short]",
		"mack.error[short,2021]", "mack.error.total[short]", "mack.ultimate.total[short]",
	} {
		near(t, together, address, number(t, alone, address), 0)
	}
}

// BenchmarkScheduleP loads, reads and evaluates the file as it was published. docs/methods.md times the whole process.
func BenchmarkScheduleP(b *testing.B) {
	testenv.Shared(b, "samples", "schedule_p.csv")
	b.ReportAllocs()
	for b.Loop() {
		if total := number(b, run(b, testenv.Compile(b, filepath.Join("testdata", "schedule_p"))), "ultimates.to_date.total[86,wkcomp]"); total <= 0 {
			b.Fatalf("the losses to date are %v", total)
		}
	}
}
