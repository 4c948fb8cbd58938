package methodtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
)

// The tests of filings/iso-businessowners-records put a few records in place of some of the sample
// book's. Its fiscal years end on June 30, 2020 to 2024, and 2024 is 36 months from the future accident.

var recordHeadings = map[string]string{
	"policies":         "effective,expiry,territory,coverage,occupancy,construction,protection,risks,exposure",
	"property_claims":  "occurrence,accident_date,territory,coverage,cause,deductible,loss",
	"liability_claims": "occurrence,accident_date,territory,coverage,indemnity,alae",
	"monthly":          "state,year,month,premium,ec,aop,other",
	"other_states":     "exposure_base,year,loss_costs,losses,earned_risks",
}

// records holds the rows of some tables, without their headings.
type records map[string][]string

func (r records) compile(t *testing.T) *interpreter.Program {
	t.Helper()
	return testenv.Compile(t, r.write(t))
}

// write makes the tables sparse, so that a blank gets past the reader to the layer's own checks.
func (r records) write(t *testing.T) (dir string) {
	t.Helper()
	var hcl strings.Builder
	files := map[string]string{}
	for table, rows := range r {
		fmt.Fprintf(&hcl, "table %q {\n source = \"%[1]s.csv\"\n sparse = true\n}\n", table)
		files[table+".csv"] = recordHeadings[table] + "\n" + strings.Join(rows, "\n") + "\n"
	}
	return extend(t, "sample-book", hcl.String(), files)
}

// flatProperty turns off property trend, and leaves each breakpoint where it is stated.
func flatProperty(settings ...string) []string {
	return append([]string{"R3_factors.cost=1", "R3_factors.frequency=1", "R4.cost_level=1", "R5.cost_level=1"}, settings...)
}

// smallBook has a policy and a claim for every coverage. Tests add their own records after these.
func smallBook() records {
	book := records{}
	for _, territory := range []string{"101", "102", "103", "104"} {
		for _, coverage := range []string{"buildings", "contents", "lessors", "occupants", "sales", "payroll"} {
			book["policies"] = append(book["policies"], "2023-07-01,2024-07-01,"+territory+","+coverage+",retail,masonry,B,1,100000")
			claim := territory + coverage + ",2024-02-01," + territory + "," + coverage
			if coverage == "buildings" || coverage == "contents" {
				book["property_claims"] = append(book["property_claims"], claim+",water,500,300")
			} else {
				book["liability_claims"] = append(book["liability_claims"], claim+",40,10")
			}
		}
	}
	return book
}

func TestPoliciesAreReratedAndEarnedByTheDay(t *testing.T) {
	book := smallBook()
	book["policies"] = append(book["policies"],
		// 182 of the 366 days of 2020, and 184 of the 365 of 2021.
		"2020-01-01,2021-01-01,101,buildings,restaurant,frame,C,2,1000000",
		// One of its two locations is sold, for the last 92 days.
		"2020-10-01,2021-01-01,101,buildings,restaurant,frame,C,-1,-400000",
		// The last 73 days of this one fall before the experience.
		"2019-04-19,2019-09-12,103,sales,service,frame,A,1,2000000",
		"2021-07-01,2022-07-01,104,payroll,office,frame,A,3,500000",
		"2021-07-01,2022-07-01,102,lessors,office,frame,A,1,300000",
		"2021-07-01,2022-07-01,102,BPP,office,resistive,A,1,50000",
	)
	result := run(t, book.compile(t), "C9.factor[2020,buildings]=1.195", "C9.factor[2021,buildings]=1.171",
		"C9.factor[2022,contents]=1.102", "C9_sales_payroll.factor[2020,sales]=1.114", "C9_sales_payroll.factor[2022,payroll]=1.125")
	const building = 0.360 * 1.45 * 1.20 * 1.25
	expect(t, result, map[string]float64{
		"R2.risks[buildings,2020]":      2 * 182.0 / 366,
		"R2.risks[buildings,2021]":      (2*184.0 - 92) / 365,
		"R2.exposure[buildings,2020]":   10_000 * 182.0 / 366,
		"R2.at_base[buildings,2020]":    3_600 * 182.0 / 366,
		"R2.rated[buildings,2020]":      building * 10_000 * 182 / 366,
		"R2.loss_costs[buildings,2020]": building * 10_000 * 182 / 366 * 1.195,
		"R2.loss_costs[buildings,2021]": building * (10_000*184 - 4_000*92) / 365 * 1.171,

		"experience.loss_costs[sales,2020]":             1.050 * 2_000 * 0.90 * 73 / 366 * 1.114,
		"experience.loss_costs[payroll,2022]":           6.500 * 500 * 0.80 * 1.125,
		"experience.loss_costs[lessors_occupants,2022]": 0.055 * 3_000 * 0.85 * 1.102,
		"experience.loss_costs[property,2022]":          0.380 * 500 * 0.75 * 0.80 * 0.92 * 1.102,
		"C10.risks[payroll]":                            4 + 3,
		"property_cells.earned_risks[102,contents]":     1 + 1,
		"property_current.aggregate[101,buildings]":     0.360 * 1_000 * number(t, result, "C9.factor[2024,buildings]"),
		"liability_current.loss_cost[103,occupants]":    0.190,
	})
}

func TestPropertyTrendActsOnTheWholeLoss(t *testing.T) {
	program := records{"property_claims": {
		"a,2024-06-30,101,buildings,fire,1000,9000",
		"b,2023-07-01,102,buildings,fire,2500,30000",
		"b,2023-07-01,102,contents,fire,2500,10000",
		"c,2024-01-15,103,contents,theft,250,1750",
		"d,2024-01-15,104,contents,theft,100,200",
	}}.compile(t)
	// Tennessee's factors for its latest year.
	factors := []string{
		"C2.current_cost[2024,buildings]=1.047", "C2.projection[buildings]=1.060", "C3_adjustment.tempered[fire,buildings]=1.025",
		"C2.current_cost[2024,contents]=1.017", "C2.projection[contents]=1.035", "C3_adjustment.tempered[fire,contents]=1.041",
		"C3_adjustment.frequency[fire,buildings]=0.945", "C3_adjustment.frequency[fire,contents]=0.935",
		"C4_7.selected_severity=0.04", "C4_7.selected_frequency=-0.01", "C11.property[fire]=1.095", "C11.property[burglary]=1.210",
	}
	const a, bBuilding, bContents = 10_000*1.195 - 500, 31_875*1.195 - 375, 10_625*1.187 - 125
	result := run(t, program, factors...)
	expect(t, result, map[string]float64{
		"R3_factors.cost[2024,fire,buildings]":      1.195, // 1.047 x 1.060 x 1.025^3
		"R3_factors.cost[2024,fire,contents]":       1.187,
		"R3_factors.frequency[2024,fire,buildings]": 0.844, // 0.945^3
		"R3_factors.cost[2020,burglary,contents]":   1.316, // 1.04^7

		"R3.reported[2024,fire]":    49_000,
		"R3.deductibles[2024,fire]": 3_500,
		"R3.standard[2024,fire]":    1_000,
		"R3.trended[2024,fire]":     a + bBuilding + bContents,
		"R7.adjusted[2024,fire]":    ((a+bBuilding)*0.844 + bContents*0.817) * 1.095,
		// Loss d grows to 337.50, which the standard deductible absorbs.
		"R3.trended[2024,burglary]":  2_000*1.125 - 500,
		"R3.standard[2024,burglary]": 500 + 337.5,
		"R7.adjusted[2024,burglary]": 1_750 * 0.970 * 1.210,

		"property_cells.losses[102,contents]":  bContents * 0.817 * 1.095,
		"B3_property.losses[fire,buildings]":   (a + bBuilding) * 0.844 * 1.095,
		"partial_ratios.value[2024,burglary]":  1_750 * 0.970 * 1.210 / number(t, result, "B1_1.loss_costs[2024]"),
		"experience.losses[property,2024]":     ((a+bBuilding)*0.844+bContents*0.817)*1.095 + 1_750*0.970*1.210,
		"property_cells.losses[104,buildings]": 0,
	})
	expect(t, run(t, program, append(factors, "one_deductible_per_occurrence=false")...), map[string]float64{
		"R3.trended[2024,fire]": a + 32_500*1.195 - 500 + 12_500*1.187 - 500,
	})
}

func TestFireIsSplitByOccurrence(t *testing.T) {
	program := records{"property_claims": {
		"a,2020-01-01,101,buildings,fire,500,50000",
		"b,2021-01-01,101,buildings,fire,500,200000",
		"b,2021-01-01,101,contents,fire,500,50000",
		"b,2021-01-01,101,contents,fire,500,0",
		"b,2021-01-01,101,glass,fire,500,70000",
		"c,2022-01-01,102,buildings,lightning,500,1000000",
		"c,2022-01-01,102,contents,water,500,400000",
	}}.compile(t)
	const ofMillion = 250_000 * (1 - 200_000.0*200_000/250_000/(1_000_000-(2*50_000-250_000))) // as ISO writes it
	result := run(t, program, flatProperty()...)
	near(t, result, "R4.normal[2022]", 215_217.39, 0.005)
	expect(t, result, map[string]float64{
		"R4.normal[2020]": 50_000, "R4.normal[2021]": 150_000, "R4.normal[2022]": ofMillion, "R4.excess[2021]": 100_000,
		"property_claims.normal[2]": 120_000, "property_claims.normal[3]": 30_000,
		"R4.excess_factor":       3.131, // 1,300,000 / 415,217.39
		"R7.smoothed[2021,fire]": 150_000 * 3.131,
	})
	expect(t, run(t, program, flatProperty("R4.excess_factor=1.431")...), map[string]float64{
		"R7.smoothed[2021,fire]": 214_650, "R4.smoothed[2021]": 214_650,
	})

	// From 7/1/2008 to 1/1/2027 is 18.5 years: 1.6 x 1.05 x 1.01^18.5 = 2.020.
	expect(t, run(t, program, "R3_factors.cost=1", "C2.latest_level=160", "C2.projection=1.05", "C3_adjustment.tempered=1.01"), map[string]float64{
		"R4.cost_level[buildings]": 2.020, "R4.breakpoint[contents]": 101_000, "R4.ceiling[buildings]": 505_000,
		"R4.normal[2022]": 505_000 - 404_000.0*404_000/(1_000_000-2*101_000+505_000),
	})
}

func TestBurglaryIsNormalUpToItsBreakpoint(t *testing.T) {
	program := records{"property_claims": {
		"a,2020-01-01,101,contents,theft,500,15000",
		"b,2021-01-01,101,contents,burglary,500,90000",
		"b,2021-01-01,101,buildings,burglary,500,10000",
		"c,2021-01-01,102,buildings,water,500,1000",
	}}.compile(t)
	expect(t, run(t, program, flatProperty("C11.property=1.21")...), map[string]float64{
		"R5.normal[2020]": 15_000, "R5.normal[2021]": 20_000,
		"R5.excess_factor":                      3.286, // 115,000 / 35,000
		"property_cells.losses[101,buildings]":  2_000 * 3.286 * 1.21,
		"B3_property.losses[burglary,contents]": 35_000 * 3.286 * 1.21,
	})
	// From 7/1/1989 is 37.5 years: 1.04^37.5 = 4.353.
	expect(t, run(t, program, "R3_factors.cost=1", "C4_7.selected_severity=0.04"), map[string]float64{"R5.normal[2021]": 87_060})
}

// twoStates is five years of months in which EC has 10% of the losses and AOP 20%. Home has one bad
// month, April 2022, with loss ratios of 10 and 4.1. North is three times its size, and has none.
func twoStates() (rows []string) {
	for year := 2020; year <= 2024; year++ {
		for month := 1; month <= 12; month++ {
			home := "50,120,0"
			if year == 2022 && month == 4 {
				home = "1000,820,27650"
			}
			rows = append(rows, fmt.Sprintf("Home,%d,%d,1000,%s", year, month, home), fmt.Sprintf("North,%d,%d,3000,150,300,1050", year, month))
		}
	}
	return rows
}

func TestWeatherIsSmoothedByTheMonth(t *testing.T) {
	program := records{"monthly": twoStates(), "property_claims": {
		"a,2022-04-03,101,buildings,hail,500,31000",
		"b,2023-04-03,101,buildings,vandalism,500,9000",
		"c,2022-01-03,102,contents,freezing,500,21400",
		"d,2023-01-03,102,contents,wind,500,2000",
	}}.compile(t)
	result := run(t, program, flatProperty("C11.property=1.115")...)
	near(t, result, "monthly.ec_state_excess[Home,2022,4]", 100*5.4545, 0.005)
	near(t, result, "monthly.ec_regional_excess[Home,2022,4]", 100*2.0455, 0.005)
	const stateExcess = 100 * 20 * 7.5 / (7.5 + 20)
	expect(t, result, map[string]float64{
		"monthly.ec_normal[Home,2022,4]": 100 * 2.5,

		"C5.premiums[2022]": 1_200, "C5.losses[2022]": 1_550, "C5.normal_losses[2022]": 800, "C5.normal_ratio[2021]": 0.5,
		"C5.state_ratio[2022]": stateExcess / 1_200, "C5.regional_ratio[2022]": (750 - stateExcess) / 1_200,
		"C5.state_component":    0.170, // 0.4545 / 2.6667
		"C5.regional_component": 0.016, // 0.1705 / (3.1212 + 3 x 2.5)
		"C5.multiplier":         1.189,

		"C6.premiums[2022]": 2_400, "C6.normal_losses[2022]": 1_720, "C6.state_ratio[2022]": 0.175,
		"C6.multiplier": 1.056, // 1 + 0.175 / 3.1167

		"R7.normal[2022,ec]": 16_000, "R7.normal[2023,ec]": 11_000, "R7.normal[2022,aop]": 17_200,
		"R6.smoothed[2022,ec]": 16_000 * 1.189, "R7.adjusted[2022,aop]": 17_200 * 1.056 * 1.115,

		"D1.wind_losses[buildings]": 16_000 * 1.189 * 1.115, "D1.wind_losses[contents]": 2_000 * 1.189 * 1.115,
		"D1.share[buildings]": 0.50, // 64%, held to the limit
		"D1.share[contents]":  0.10, // 11.6%
	})
	expect(t, run(t, program, "home_state=North"), map[string]float64{"C5.state_component": 0, "C5.multiplier": 1.016})
}

func TestLiabilityIsCappedSmoothedDevelopedAndTrended(t *testing.T) {
	program := records{"liability_claims": {
		"a,2024-03-01,101,lessors,300000,30000",
		"a,2024-03-01,101,lessors,100000,10000",
		"b,2024-03-01,102,occupants,45000,15000",
		"c,2024-03-01,103,sales,0,20000",
		"d,2021-03-01,104,payroll,8000,2000",
	}}.compile(t)
	// Tennessee's factors.
	factors := []string{
		"C8_1_weighted.to_ultimate[15]=2.001", "C8_3.to_ultimate[15]=1.730", "C8_4.to_ultimate[51]=1.136", "C11.liability=1.085",
		"C7_1.selected_severity=0.055", "C7_1.selected_frequency=-0.04", "C7_2.selected_severity=0.12", "C7_2.selected_frequency=-0.115",
		"C7_3.selected_severity=0.125", "C7_3.selected_frequency=-0.07", "C7_4.selected_severity=0.085", "C7_4.selected_frequency=-0.045",
	}
	const excess = 3.5 // (340,000 + 60,000 + 20,000) / (50,000 + 50,000 + 20,000)
	expect(t, run(t, program, factors...), map[string]float64{
		"R8_limits.over_limit[2024,lessors]": 100_000, "R8_limits.limited[2024,lessors]": 340_000,
		"R8_limits.normal[2024,lessors]": 50_000, "R8_limits.excess[2024,occupants]": 10_000,
		"R8.maturity[2024]": 15, "R8.maturity[2020]": 63,

		"liability_cells.losses[101,lessors]": 50_000 * excess * 2.001 * 1.040 * 1.085, // 1.013^3
		"B3_liability.losses[occupants]":      50_000 * excess * 2.001 * 0.973 * 1.085, // 0.991^3
		"B1_2.losses[2024]":                   50_000 * excess * 2.001 * (1.040 + 0.973) * 1.085,
		"B1_3.losses[2024]":                   20_000 * excess * 1.730 * 1.144 * 1.085, // 1.046^3
		"B1_4.losses[2021]":                   10_000 * 1 * 1.136 * 1.236 * 1.085,      // 1.036^6
	})
	expect(t, run(t, program, "pool_liability_classes=false"), map[string]float64{
		"R8.excess_factor[2024,lessors]": 6.8, "R8.excess_factor[2024,occupants]": 1.2, "R8.excess_factor[2024,sales]": 1,
	})
	expect(t, run(t, program, "valuation_date=2025-09-30"), map[string]float64{"R8.maturity[2024]": 27})
}

func TestSeverityModificationCountsOccurrences(t *testing.T) {
	book := smallBook()
	book["property_claims"] = []string{
		"a,2024-01-01,101,buildings,fire,500,200000", "a,2024-01-01,101,contents,fire,500,50000",
		"b,2024-01-01,102,buildings,fire,500,30000",
	}
	book["liability_claims"] = append(book["liability_claims"], "x,2024-01-01,101,sales,100,100", "x,2024-01-01,101,sales,100,0")
	expect(t, run(t, book.compile(t), flatProperty()...), map[string]float64{
		// Normal losses of 150,000 and 30,000.
		"R9.occurrences[property]": 2, "R9.average[property]": 90_000, "R9.deviation[property]": 60_000,
		"C10.modification[property]": 1.444, "C10.risk_ratio[property]": 4,
		// Four of 50 and one of 300.
		"R9.occurrences[sales]": 5, "C10.modification[sales]": 2, "C10.risk_ratio[sales]": 0.8,
		"R9.occurrences[lessors_occupants]": 8, "C10.modification[lessors_occupants]": 1,
	})
}

func TestOtherStatesJoinSalesAndPayrollOnly(t *testing.T) {
	book := smallBook()
	alone := run(t, book.compile(t))
	for year := 2020; year <= 2024; year++ {
		book["other_states"] = append(book["other_states"], fmt.Sprintf("sales,%d,1000,900,7", year), fmt.Sprintf("payroll,%d,2000,2500,9", year))
	}
	added := map[string]float64{
		"B1_3.loss_costs[2024]": 1_000, "B1_4.losses[2024]": 2_500, "C10.risks[sales]": 35,
		"B1_1.losses[2024]": 0, "A2_3.loss_costs[sales]": 0, "C10.risk_ratio[sales]": 0,
	}
	for address := range added {
		added[address] += number(t, alone, address)
	}
	expect(t, run(t, book.compile(t)), added)
}
