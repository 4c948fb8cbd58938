package methodtest

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
)

// developed runs a wide triangle, whose rows are split by spaces, through exhibits d and u.
func developed(t *testing.T, triangle, args, more string) *interpreter.Result {
	t.Helper()
	if !strings.Contains(args, "places") {
		args += `, places = "missing"`
	}
	return withMethods(t, fmt.Sprintf(`
dimension "origin" {}
dimension "age" {}
table "paid" {
  source = "paid.csv"
  keys   = ["origin"]
  across = "age"
  sparse = true
}
exhibit "d" {
  method = "development"
  args   = { triangle = "paid.value", %s }
}
exhibit "u" {
  method = "ultimates"
  args   = { triangle = "paid.value", to_ultimate = "d.to_ultimate" }
}
%s`, strings.TrimPrefix(args, ", "), more), map[string]string{"paid.csv": strings.ReplaceAll(triangle, " ", "\n")})
}

func TestAZeroIsAFigure(t *testing.T) {
	result := developed(t, "origin,12,24,36 2020,0,100,110 2021,100,150, 2022,50,0, 2023,0,, 2024,30,,", "", "")
	expect(t, result, map[string]float64{
		"d.average[12]":    250.0 / 150, // Both the 0 that grew and the 50 that fell to 0 count.
		"d.link[2022,12]":  0,
		"d.simple[12]":     0.75,
		"d.geometric[12]":  0,
		"u.months[2022]":   24,
		"u.selected[2022]": 0,
		"u.selected[2023]": 0,
		"u.selected[2024]": 55,
	})
	expectMissing(t, result, "d.link[2020,12]")
}

func TestAnAgeOfZerosWarnsAndBreaksNothing(t *testing.T) {
	result := developed(t, "origin,12,24,36 2020,0,100,120 2021,0,50, 2022,10,,", "", "")
	expect(t, result, map[string]float64{"u.selected[2021]": 60, "u.selected[2022]": 12})
	if warnings := failedChecks(result, true); len(warnings) != 1 || !strings.Contains(warnings[0], "counts as 1") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestHighAndLowRatios(t *testing.T) {
	for title, c := range map[string]struct {
		later, args string
		want        float64
	}{
		"ties lose only one each":       {"150 150 120 110 110", "", (1.5 + 1.2 + 1.1) / 3},
		"the latest n come first":       {"900 50 140 130 120 110", `years = "4"`, 1.25},
		"a missing cell is not highest": {"140 NA 130 120 110 NA", "", 1.25},
		"too few ratios lose none":      {"140 110", "", 1.25},
		"two each way":                  {"190 150 130 120 100", `trim = "2"`, 1.3},
	} {
		t.Run(title, func(t *testing.T) {
			triangle := "origin,12,24"
			for i, later := range strings.Fields(c.later) {
				triangle += fmt.Sprintf(" %d,100,%s", 2010+i, later)
			}
			expect(t, developed(t, triangle, c.args, ""), map[string]float64{"d.medial[12]": c.want})
		})
	}
}

func TestExcludedRatiosLeaveEveryAverage(t *testing.T) {
	const triangle = "origin,12,24 2019,100,200 2020,100,110 2021,300,900 2022,200,260 2023,100,"
	want := map[string]float64{"d.simple[12]": 1.2, "d.volume[12]": 370.0 / 300, "d.geometric[12]": math.Sqrt(1.43), "d.average[12]": 570.0 / 400}
	expect(t, developed(t, triangle, `years = "3", exclude = "origin == 2021"`, ""), want)
	expect(t, developed(t, triangle, `years = "3"`, "select \"d.link[2021,12]\" {\nvalue = null\nreason = \"One large claim.\"\n}"), want)
}

func TestFactorsRoundAtEachStepOrOnce(t *testing.T) {
	// 1.1 x 1.1 x 1.15 is 1.3915, but 1.1 x 1.15 rounds to 1.27, and 1.1 x 1.27 is 1.397.
	const triangle, args = "origin,12,24,36 2020,100,110,121", `places = "2", tail = "1.15"`
	expect(t, developed(t, triangle, args, ""), map[string]float64{"d.to_ultimate[24]": 1.27, "d.to_ultimate[12]": 1.39})
	expect(t, developed(t, triangle, args+`, round_each_step = "true"`, ""), map[string]float64{"d.to_ultimate[24]": 1.27, "d.to_ultimate[12]": 1.40})
}

func TestASelectedRatioAndATailReachTheUltimate(t *testing.T) {
	result := developed(t, "origin,6,18,30 2021,40,100,120 2022,50,150, 2023,60,,", `tail = "1.1"`,
		"select \"d.average[6]\" {\nvalue = 2.5\nreason = \"The older year is typical.\"\n}")
	expect(t, result, map[string]float64{"u.selected[2021]": 132, "u.selected[2022]": 198, "u.selected[2023]": 198})
}

func TestFiscalYearsValuedAtSixEighteenAndThirtyMonths(t *testing.T) {
	result := withMethods(t, `
dimension "origin" { keys = [2022, 2023, 2024] }
dimension "age" { keys = [6, 18, 30] }
table "valued" { source = "valued.csv" }
exhibit "t" {
  column "year" { formula = "fiscal_year(valued.accident, 6)" }
  column "paid" { formula = "to_triangle(valued.paid, origin, year, age, age_at(year_start(year, 6), valued.as_of))" }
  column "steps" { formula = "incremental(paid, age)" }
  column "again" { formula = "cumulative(steps, age)" }
}
exhibit "d" {
  method = "development"
  args   = { triangle = "t.paid" }
}`, map[string]string{"valued.csv": `accident,as_of,paid
2021-07-01,2021-12-31,40
2021-07-01,2022-12-31,70
2022-06-30,2022-12-31,30
2021-07-01,2023-12-31,80
2022-06-30,2023-12-31,40
2022-07-01,2022-12-31,0
2022-07-01,2023-12-31,20
2023-11-15,2023-12-31,10
`})
	expect(t, result, map[string]float64{
		"t.paid[2022,18]": 100, "t.paid[2023,6]": 0, "t.steps[2022,6]": 40, "t.steps[2022,30]": 20, "t.again[2022,30]": 120,
		"d.average[6]": 3, "d.to_ultimate[6]": 3.6,
	})
	expectMissing(t, result, "t.paid[2024,18]", "t.steps[2024,18]", "t.again[2024,18]")
}

func TestAnnualOriginsWithQuarterlyValuations(t *testing.T) {
	file := readText(t, testenv.Shared(t, "samples", "triangle_quarterly_long.csv"))
	paid := map[int][]float64{}
	for _, row := range csvRows(t, file) { // in order of age
		paid[int(parsed(t, row[1]))] = append(paid[int(parsed(t, row[1]))], parsed(t, row[3]))
	}
	var ages []string
	for quarter := range paid[1995] {
		ages = append(ages, fmt.Sprint(3*quarter+3))
	}
	// The file names a quarter by its first month.
	result := withMethods(t, `
dimension "origin" {}
dimension "age" { keys = [`+strings.Join(ages, ", ")+`] }
dimension "development" {}
table "long" {
  source = "long.csv"
  keys   = ["origin", "development"]
  sparse = true
}
exhibit "d" {
  method = "development"
  args = {
    triangle = "to_triangle(long.paid, origin, origin, age, age_at(make_date(origin, 1, 1), add_months(development, 2)))"
    places   = "missing"
  }
}
exhibit "u" {
  method = "ultimates"
  args   = { triangle = "d.losses", to_ultimate = "d.to_ultimate" }
}`, map[string]string{"long.csv": file})
	expect(t, result, map[string]float64{"u.months[2006]": 3, "u.months[2005]": 15, "u.months[1995]": 135})
	for origin, want := range chainLadder(paid) {
		expect(t, result, map[string]float64{fmt.Sprintf("u.selected[%d]", origin): want})
	}
}

// chainLadder works out volume-weighted ultimates independently of the methods.
func chainLadder(triangle map[int][]float64) map[int]float64 {
	earlier, later := map[int]float64{}, map[int]float64{}
	for _, row := range triangle {
		for age := range len(row) - 1 {
			earlier[age] += row[age]
			later[age] += row[age+1]
		}
	}
	ultimates := map[int]float64{}
	for origin, row := range triangle {
		ultimates[origin] = row[len(row)-1]
		for age := len(row) - 1; age < len(earlier); age++ {
			if earlier[age] != 0 {
				ultimates[origin] *= later[age] / earlier[age]
			}
		}
	}
	return ultimates
}

func TestEstimatesAndTheirBlend(t *testing.T) {
	const triangle = "origin,12,24 2022,200,400 2023,300,"
	blended := func(args string) *interpreter.Result {
		return developed(t, triangle, "", `exhibit "b" {
  method = "ultimates"
  args   = { triangle = "paid.value", to_ultimate = "d.to_ultimate", `+args+` }
}`)
	}
	// Half of 2023 is to come. Cape Cod's ratio is 700 / (1000 + 1200 / 2).
	expect(t, blended(`premium = "by(origin, {2022: 1000, 2023: 1200})", expected_ratio = "0.6",
bf_weight = "origin == 2023 ? 0.4 : 0", benktander_weight = "0.3", cape_cod_weight = "0.2"`), map[string]float64{
		"b.chain_ladder[2023]": 600, "b.bf[2023]": 660, "b.benktander[2023]": 630, "b.cape_cod[2023]": 562.5,
		"b.selected[2023]": 0.1*600 + 0.4*660 + 0.3*630 + 0.2*562.5, "b.selected[2022]": 400,
	})
	// At 2023's level the ratio is (400 x 1.25 + 300) / 1600.
	expect(t, blended(`premium = "by(origin, {2022: 1000, 2023: 1200})", cost_level = "1.25 ^ (2023 - origin)"`), map[string]float64{"b.cape_cod[2023]": 600})
	if !fails(blended(`bf_weight = "0.5"`), "estimates") || !fails(blended(`premium = "1", cape_cod_weight = "1.5"`), "weights") {
		t.Error("a weight on a missing estimate, or one above 1, was accepted")
	}
}

func TestFittedTail(t *testing.T) {
	const tail = `exhibit "t" {
  method = "fitted_tail"
  args   = { links = "d.average", periods = "2" }
}`
	expect(t, developed(t, "origin,3,6,9,12 2020,1000,1400,1680,1848", "", tail), map[string]float64{"t.decay": 0.5, "t.factor": 1.05 * 1.025})
	for _, triangle := range []string{"origin,12,24,36 2020,100,110,140", "origin,12,24,36 2020,100,110,110"} {
		result := developed(t, triangle, "", tail)
		expectMissing(t, result, "t.factor")
		if len(failedChecks(result, true)) != 1 {
			t.Errorf("%s gave no tail and no warning", triangle)
		}
	}
}
