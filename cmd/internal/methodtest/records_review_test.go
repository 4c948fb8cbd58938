package methodtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func TestRecordsLeftOutAreCounted(t *testing.T) {
	book := smallBook()
	before := run(t, book.compile(t))
	book["policies"] = append(book["policies"],
		"2018-07-01,2019-07-01,101,buildings,retail,masonry,B,1,100000",
		"2024-07-01,2025-07-01,101,glass,retail,masonry,B,1,5000",
		"2022-07-01,2023-07-01,101,glass,retail,masonry,B,1,5000")
	book["property_claims"] = append(book["property_claims"],
		"a,2019-06-30,101,buildings,fire,500,1000", "b,2024-07-01,101,buildings,fire,500,2000",
		"c,2024-01-01,101,outdoor_signs,wind,500,4000", "d,2024-01-01,101,contents,theft,5000,0")
	book["liability_claims"] = append(book["liability_claims"], "a,2024-01-01,101,hired_auto,700,70", "b,2024-01-01,101,sales,0,0")
	result := run(t, book.compile(t))
	expect(t, result, map[string]float64{
		"R1.policy_records[used]": 24, "R1.policy_records[other_year]": 2, "R1.policy_records[miscellaneous]": 1,
		"R1.property_records[other_year]": 2, "R1.property_losses[other_year]": 3_000,
		"R1.property_losses[miscellaneous]": 4_000, "R1.property_records[no_loss]": 1, "R1.property_records.total": 12,
		"R1.liability_losses[miscellaneous]": 770, "R1.liability_records[no_loss]": 1, "R1.liability_losses[used]": 16 * 50,
	})
	for _, address := range []string{"B2_1_territory.losses[101]", "B2_1_territory.loss_costs[101]", "B1_3.losses[2024]", "R9.occurrences[sales]"} {
		near(t, result, address, number(t, before, address), 0)
	}
	if problems := failedChecks(result, false); len(problems) > 0 {
		t.Error(problems)
	}
}

func TestAnotherBooksHistoryIsAWarning(t *testing.T) {
	warnings := failedChecks(run(t, smallBook().compile(t)), true)
	if !strings.Contains(strings.Join(warnings, "\n"), "monthly_history_matches_claims") {
		t.Errorf("the warnings are %q", warnings)
	}
}

// complaint returns all that is said against a filing, at whichever stage.
func complaint(dir string) string {
	filing, err := spec.Load(dir)
	if err != nil {
		return "the spec does not load: " + err.Error()
	}
	program, err := interpreter.Compile(filing)
	if err != nil {
		return err.Error()
	}
	result, err := program.Run(interpreter.Overrides{})
	if err != nil {
		return err.Error()
	}
	return slices.DeleteFunc(result.Findings(), func(d *spec.Diagnostic) bool { return d.Warning }).Error()
}

func TestABadRecordIsAnErrorWithItsLine(t *testing.T) {
	for _, c := range []struct{ table, record, want string }{
		{"policies", "2023-07-01,2024-07-01,109,buildings,retail,masonry,B,1,100", "109"},
		{"policies", "2023-07-01,2024-07-01,101,boiler,retail,masonry,B,1,100", "boiler"},
		{"policies", "2023-07-01,2024-07-01,101,buildings,retail,straw,B,1,100", "straw"},
		{"policies", "2023-02-30,2024-07-01,101,buildings,retail,masonry,B,1,100", "2023-02-30"},
		{"policies", "2023-07-01,2023-06-30,101,buildings,retail,masonry,B,1,100", "expire before"},
		{"policies", "2023-07-01,2042-07-01,101,buildings,retail,masonry,B,1,100", "too long"},
		{"policies", "2023-07-01,,101,buildings,retail,masonry,B,1,100", "a blank"},
		{"property_claims", "z,2024-01-01,,buildings,fire,500,100", "a blank"},
		{"property_claims", "z,2024-01-01,101,buildings,fire,500,", "a blank"},
		{"liability_claims", "z,,101,sales,100,0", "a blank"},
		{"liability_claims", ",2024-01-01,101,sales,100,0", "a blank"},
		{"property_claims", "z,2024-01-01,101,buildings,meteor,500,100", "meteor"},
		{"property_claims", "z,2024-01-01,109,buildings,fire,500,100", "109"},
		{"property_claims", "z,2024-01-01,101,sales,fire,500,100", "sales"},
		{"property_claims", "z,2024-10-01,101,buildings,fire,500,100", "after the valuation date"},
		{"property_claims", "z,2024-01-01,101,buildings,fire,500,-100", "negative"},
		{"property_claims", "101buildings,2023-08-01,101,buildings,fire,500,100", "one accident date"},
		{"liability_claims", "z,2024-01-01,101,buildings,100,0", "buildings"},
		{"liability_claims", "z,2024-01-01,109,sales,100,0", "109"},
		{"liability_claims", "z,2023-13-01,101,sales,100,0", "2023-13-01"},
		{"liability_claims", "z,2042-01-01,101,sales,100,0", "after the valuation date"},
		{"liability_claims", "z,2024-01-01,101,sales,100,-5", "negative"},
		{"liability_claims", "101sales,2023-08-01,101,sales,100,0", "one accident date"},
	} {
		t.Run(c.table+" "+c.want, func(t *testing.T) {
			book := smallBook()
			book[c.table] = append(book[c.table], c.record)
			got := complaint(book.write(t))
			place := fmt.Sprintf("%s.csv:%d", c.table, len(book[c.table])+1)
			if !strings.Contains(got, place) || !strings.Contains(got, c.want) {
				t.Errorf("want a message with %q and %q, got:\n%s", place, c.want, got)
			}
		})
	}
}

func TestABookWithoutPayrollHasNoPayrollIndication(t *testing.T) {
	book := smallBook()
	for table, rows := range book {
		book[table] = slices.DeleteFunc(rows, func(row string) bool { return strings.Contains(row, "payroll") })
	}
	result := run(t, book.compile(t))
	if got := result.Display(cellsAt(t, result, "B1_4.selected")[0]); got != "" {
		t.Errorf("the payroll change is %s", got)
	}
	number(t, result, "A1.filed.total")
	if warnings := strings.Join(failedChecks(result, true), "\n"); !strings.Contains(warnings, "no indication") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func cellsAt(t *testing.T, result *interpreter.Result, address string) []interpreter.Cell {
	t.Helper()
	cells, err := result.Program.Cells(address)
	if err != nil {
		t.Fatal(err)
	}
	return cells
}

func TestTheExhibitsReconcile(t *testing.T) {
	identities := []string{
		"sum(R3.reported, year, peril) - R1.property_losses['used']",
		"R3.reported + R3.deductibles + R3.cost_trend - R3.standard - R3.trended",
		"R7.normal * R7.excess_factor - R7.smoothed",
		"R7.projected * R7.expense_factor - R7.adjusted",
		"R6.smoothed - R7.smoothed",
		"R6.incurred - R6.reported",
		"sum(R8_limits.indemnity + R8_limits.alae, year, liability_class) - R1.liability_losses['used']",
		"R8.normal * R8.factor - R8.adjusted",
		"R2.rated * R2.exposure_trend - R2.loss_costs",
		"sum(B1_1.losses, year) - B2_1_territory.losses.total",
		"sum(B1_1.losses, year) - sum(B3_property.losses, peril, coverage)",
		"sum(B1_2.losses, year) - B2_2_interest.losses.total",
		"sum(B1_1.loss_costs, year) - B2_1_coverage.loss_costs.total",
		"sum(B1_2.loss_costs, year) - B2_2_territory.loss_costs.total",
		"sum(last(experience.loss_costs, year), segment) - A1.loss_costs.total",
	}
	var hcl strings.Builder
	for i, difference := range identities {
		fmt.Fprintf(&hcl, "check \"identity_%d\" { formula = \"abs(%s) < 0.001\" }\n", i, difference)
	}
	if findings := run(t, testenv.Compile(t, extend(t, "sample-book", hcl.String(), nil))).Findings(); len(findings) > 0 {
		t.Error(findings)
	}
}

func revisedLossCosts(t *testing.T, result *interpreter.Result) (figures []float64) {
	t.Helper()
	for _, exhibit := range []string{"A3_property", "A3_liability", "A3_sales_payroll"} {
		for _, cell := range cellsAt(t, result, exhibit+".revised") {
			figures = append(figures, result.At(cell).Number)
		}
	}
	return figures
}

// At full credibility the expected ratio has no weight, so a change can arrive only through the records.
func TestEverySelectionReachesTheLossCosts(t *testing.T) {
	program := testenv.Compile(t, bundled(t, "sample-book"))
	holding := func(held ...string) func(setting string) {
		before := revisedLossCosts(t, run(t, program, held...))
		return func(setting string) {
			if slices.Equal(before, revisedLossCosts(t, run(t, program, append(held, setting)...))) {
				t.Errorf("%s moves no loss cost", setting)
			}
		}
	}
	credible, asFiled := holding("C10.credibility=1"), holding()

	selections := run(t, testenv.Compile(t, bundled(t, "tn-bp-2020"))).Overrides
	if len(selections) < 20 {
		t.Fatalf("Tennessee has only %d selections", len(selections))
	}
	for _, selection := range selections {
		if address := selection.Address(); strings.HasPrefix(address, "C10.") {
			asFiled(address + "=100")
		} else {
			credible(address + "=0.5")
		}
	}
	for _, setting := range []string{
		"effective_date=2027-01-01", "valuation_date=2025-09-30", "exposure_growth=0.1", "written_increases.value=0.1",
		"development_tail=1.2", "C8_1.average[15]=3", "C8_2.average[39]=2", "C8_3.average[15]=2", "C8_4.average[99]=2",
		"standard_deductible=5000", "fire_breakpoint=5000", "fire_ceiling=60000", "fire_level_date=1985-07-01",
		"fire_level_index=300", "R4.excess_factor=1.431", "burglary_breakpoint=1000", "burglary_level_date=2026-01-01", "R5.excess_factor=2",
		"ec_cutoff=1", "ec_state_ceiling=1", "aop_cutoff=0.5", "home_state=North", "R6_region.component=0.134", "C6.multiplier=1.5",
		"basic_limit=100000", "liability_breakpoint=10000", "pool_liability_classes=false", "R8.excess_factor[2024]=3", "max_decrease=0.02",
	} {
		credible(setting)
	}
	asFiled("R9.severity_factor=1")
	asFiled("R9.risks_per_occurrence=1")
}
