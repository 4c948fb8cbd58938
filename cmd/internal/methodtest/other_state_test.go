package methodtest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// csvOf writes a row for every combination of the keys, each list of which is split at spaces.
func csvOf(headings string, row func(keys []string) string, keyLists ...string) string {
	var lines func(keys, rest []string) string
	lines = func(keys, rest []string) (text string) {
		if len(rest) == 0 {
			return strings.Join(keys, ",") + "," + row(keys) + "\n"
		}
		for key := range strings.FieldsSeq(rest[0]) {
			text += lines(append(slices.Clip(keys), key), rest[1:])
		}
		return text
	}
	return headings + "\n" + lines(nil, keyLists)
}

func always(figures string) func([]string) string { return func([]string) string { return figures } }

// madeUpState is a state whose answers are known. Costs grow by 4% a year and exposures by 2%, and
// losses are 110% of loss costs, spread by territory as 0.8, 1 and 1.2 and by coverage as 1.1 and 0.9.
func madeUpState() map[string]string {
	const (
		territories = "north city coast"
		years       = "2022 2023 2024 2025"
		triangle    = "origin,18,30,42\n2022,2000000,3000000,3600000\n2023,2000000,3000000,3600000\n2024,2000000,3000000,\n2025,2000000,,\n"
	)
	relativity := map[string]float64{"north": 0.8, "city": 1, "coast": 1.2, "buildings": 1.1, "contents": 0.9, "lessors": 1.1, "occupants": 0.9}
	cell := func(keys []string) string {
		return fmt.Sprintf("1000000,%.0f,50000", 1100000*relativity[keys[0]]*relativity[keys[1]])
	}
	trend := func(keys []string) string {
		year := slices.Index(strings.Fields(years), keys[1])
		losses := 1e6 * math.Pow(1.04, float64(year))
		exposures := []int{50000, 51000, 51000, 50000} // Frequency varies, but has no trend.
		return fmt.Sprintf("%d,%.0f,%.0f,100", exposures[year], 2*losses, losses)
	}
	index := "quarter,buildings,contents\n"
	for q := range 19 {
		level := 100 * math.Pow(1.04, float64(q)/4)
		index += fmt.Sprintf("%s,%f,%[2]f\n", time.Date(2021, time.Month(10+3*q), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), level)
	}
	const segments, trendHeadings = "property lessors_occupants sales payroll", "_series,trend_year,exposures,total_losses,normal_losses,occurrences"
	return map[string]string{
		"property_current":      csvOf("territory,coverage,loss_cost,aggregate", always("0.500,250000"), territories, "buildings contents"),
		"liability_current":     csvOf("territory,interest,loss_cost,aggregate", always("2.000,250000"), territories, "lessors occupants"),
		"sales_payroll_current": csvOf("territory,exposure_base,loss_cost", always("3.000"), territories, "sales payroll"),
		"sales_payroll_volume":  csvOf("exposure_base,aggregate", always("100000"), "sales payroll"),
		"experience":            csvOf("segment,year,loss_costs,losses", always("1500000,1650000"), segments, years),
		"partial_ratios":        csvOf("year,fire,ec,burglary,aop", always("0.5,0.3,0.1,0.2"), years),
		"property_losses":       csvOf("peril,buildings,contents", always("900000,750000"), "fire ec burglary aop"),
		"liability_losses":      csvOf("interest,losses", always("3300000"), "lessors occupants"),
		"property_cells":        csvOf("territory,coverage,loss_costs,losses,earned_risks", cell, territories, "buildings contents"),
		"liability_cells":       csvOf("territory,interest,loss_costs,losses,earned_risks", cell, territories, "lessors occupants"),
		"cost_index":            index,
		"property_trend": csvOf("property"+trendHeadings, trend,
			"fire_buildings fire_contents ec_buildings ec_contents aop_buildings aop_contents burglary", years),
		"liability_trend":      csvOf("liability"+trendHeadings, trend, "lessors occupants sales payroll", years),
		"written_increases":    csvOf("written_year,buildings,contents", always("2%,2%"), "2021 "+years),
		"ec_history":           csvOf("excess_year,premiums,losses,normal_losses,state_excess", always("1000,800,500,0.2"), years),
		"aop_history":          csvOf("excess_year,premiums,losses,normal_losses", always("1000,500,500"), years),
		"statewide_triangle":   "origin,18,30\n2022,2000000,2600000\n2023,2000000,2600000\n2024,2000000,2600000\n2025,2000000,\n",
		"multistate_triangle":  triangle,
		"sales_triangle":       triangle,
		"payroll_triangle":     triangle,
		"credibility_data":     csvOf("segment,severity_factor,risks_per_occurrence,earned_risks", always("2,10,7685"), segments),
		"fire_allied_expenses": csvOf("expense_line,writer,expense_year,losses,expenses", always("1000,120"), "fire allied", "agency direct", years),
		"burglary_expenses":    csvOf("expense_year,losses,expenses", always("1000,200"), years),
		"liability_expenses":   csvOf("expense_year,losses,allocated,unallocated", always("800,200,70"), years),
		"wind_and_hail":        "coverage,losses\nbuildings,3000000\ncontents,0\n",
	}
}

func TestAnotherStateNeedsOnlyAThirdLayer(t *testing.T) {
	hcl := `
input "effective_date" { value = "2027-01-01" }
input "last_revision" { value = "2026-01-01" }
input "year_end_month" { value = 6 }
input "year_weights" { value = 0.25 }
input "exposure_growth" { value = 0.02 }
input "regional_excess" { value = 0.1 }
input "development_constant" { value = { 18 = 6000000 } }
`
	data := map[string]string{}
	for table, text := range madeUpState() {
		hcl += fmt.Sprintf("table %q { source = \"%[1]s.csv\" }\n", table)
		data[table+".csv"] = text
	}
	result := run(t, testenv.Compile(t, extend(t, "iso-businessowners", hcl, data)))
	if findings := result.Findings(); len(findings) > 0 {
		t.Error(findings)
	}
	expect(t, result, map[string]float64{
		"C2.months[buildings]":                22.5, // from 2/15/2026 to 1/1/2028
		"C2.annual_rate[contents]":            0.04,
		"C3.total_months[buildings]":          54, // from 7/1/2023
		"C3.annual[buildings]":                1.04,
		"C3_adjustment.final[fire,buildings]": 1,
		"C4_1.selected_severity":              0.04,
		"C5.multiplier":                       1.54, // (1 + 0.2 / 0.5) x 1.1
		"C6.multiplier":                       1,
		"C8_1_weighted.to_ultimate[18]":       1.68, // half of 1.3 and half of 1.5, then 1.2
		"C8_3.to_ultimate[18]":                1.8,
		"C9.fiscal[2025,buildings]":           1.01,
		"C9_sales_payroll.factor[2025,sales]": thousandths(math.Pow(1.02, 2.5)),
		"C10.credibility[property]":           0.5, // 7,685 risks of 1,537 x 2 x 10
		"C11.property[ec]":                    1.12,
		"C11.liability":                       1.07,
		"B3.expected[property]":               1.02,
		"B1_1.selected":                       0.06, // half of 1.1 and half of 1.02
		"B2_1_territory.final[north]":         0.8,
		"B2_2_interest.final[lessors]":        1.1,
		"manual_base.buildings[north]":        0.466, // 0.5 x 1.06 x 0.8 x 1.1
		"manual_base.occupants[coast]":        2.29,  // 2 x 1.06 x 1.2 x 0.9
		"manual_base.payroll[city]":           3.18,
		"manual_wind.credit[north,buildings]": 0.233, // the greatest share
		"manual_wind.credit[city,contents]":   0.024, // the least, of 0.477
		"A1.filed.total":                      0.06,
	})
}

func TestReviewHoldsNothingOfTennessee(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(bundled(t, "iso-businessowners"), "*"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files in the review: %v", err)
	}
	local := regexp.MustCompile(`(?i)tennessee|\b70[1-6]\b|\b(19|20)\d\d\b`)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if found := local.Find(text); found != nil {
			t.Errorf("%s names a state, a territory or a year: %s", path, found)
		}
	}
}
