package methodtest

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
)

func tennessee(tb testing.TB) *interpreter.Program {
	tb.Helper()
	return testenv.Compile(tb, bundled(tb, "tn-bp-2020"))
}

func TestTennesseeGoldenFilesHoldEveryDerivedFigure(t *testing.T) {
	report, err := golden.Compare(run(t, tennessee(t)))
	if err != nil {
		t.Fatal(err)
	}
	if all, ties, known := len(report.Figures), report.Count(golden.Ties), report.Count(golden.Known); all != 1537 || ties != 1460 || known != 77 {
		t.Errorf("of %d figures %d tie and %d are known differences, want 1537, 1460 and 77", all, ties, known)
	}
}

func TestTennesseePrintsEveryFigureOfTheFiling(t *testing.T) {
	tieout := exec.CommandContext(t.Context(), testenv.Shared(t, "tools", "tieout"))
	var output bytes.Buffer
	result := run(t, tennessee(t))
	if err := render.CSV(&output, result, result.Program.Exhibits); err != nil {
		t.Fatal(err)
	}
	tieout.Stdin = &output
	said, err := tieout.CombinedOutput()
	if err != nil || !strings.Contains(string(said), "2901 of 2901 figures found") {
		t.Errorf("tieout: %v\n%s", err, said)
	}
}

func TestTennesseeWarnsWhereItDisagreesWithItself(t *testing.T) {
	result := run(t, tennessee(t))
	var names []string
	for _, problem := range failedChecks(result, true) {
		names = append(names, strings.Split(problem, `"`)[1])
	}
	slices.Sort(names)
	want := []string{
		"accident_dates_agree", "burglary_years_agree", "exposure_year_end_agrees",
		"liability_loss_costs_agree", "liability_losses_agree", "liability_risks_agree", "midpoint_is_weighted",
		"minimum_bias_weights_agree",
	}
	if diff := cmp.Diff(want, names); diff != "" {
		t.Errorf("warnings (-want +got):\n%s", diff)
	}
	if errors := failedChecks(result, false); len(errors) > 0 {
		t.Errorf("errors: %q", errors)
	}
}

// movedExhibits returns the exhibits in which some figure differs between two results.
func movedExhibits(before, after *interpreter.Result) []string {
	var names []string
	for _, exhibit := range before.Program.Exhibits {
		if slices.ContainsFunc(exhibit.Nodes, func(n *interpreter.Node) bool {
			for index := range n.Size() {
				if cell := (interpreter.Cell{Node: n, Index: index}); before.Display(cell) != after.Display(cell) {
					return true
				}
			}
			return false
		}) {
			names = append(names, exhibit.Spec.Name)
		}
	}
	return names
}

// The figures were worked out independently, from the filing's rules.
func TestTennesseeChangeMovesWhatDependsOnIt(t *testing.T) {
	program := tennessee(t)
	filed := run(t, program)
	for _, c := range []struct {
		setting, moved string
		figures        map[string]float64
	}{
		{
			"effective_date=3/1/2022",
			`A1 A2_1 A2_2 A3_property A3_liability B1_1 B1_2 B1_3 B1_4 B3_property B3 C1 C2 C3 C3_adjustment C9 C9_sales_payroll
			dates manual_base manual_wind supplement_external supplement_adjustments`,
			map[string]float64{
				"C2.months[buildings]": 33.5, "C2.projection[buildings]": 1.094, "C3.total_months[contents]": 65, "C3.annual[contents]": 1.018,
				"C9.projection[2019,buildings]": 1.110, "C9_sales_payroll.factor[2019,sales]": 1.059,
				"B1_1.expected": 1.011, "B1_1.factor": 0.950, "B1_2.factor": 0.924, "A1.filed[property]": -0.049,
			},
		},
		{
			"C4_1.selected_severity=15%",
			`A1 A2_1 A3_property B1_1 B3_property B3 C1 C3_internal C3_adjustment C4_1 manual_base manual_wind
			supplement_adjustments supplement_net`,
			map[string]float64{
				"C3_adjustment.final[fire,buildings]": 1.018, "B3.loss_trend[property]": 1.050,
				"B1_1.expected": 1.015, "B1_1.factor": 0.951, "A1.filed[property]": -0.048,
			},
		},
		{
			"experience.losses[property,2019]=25,231,167",
			"A1 A2_1 A3_property B1_1 manual_base manual_wind",
			map[string]float64{
				"B1_1.weighted": 0.982, "B1_1.factor": 0.987, "A3_property.build_back": 1.002, "manual_base.buildings[701]": 0.398,
				"manual_wind.credit[701,buildings]": 0.159, "A1.filed[property]": -0.013,
			},
		},
	} {
		t.Run(c.setting, func(t *testing.T) {
			result := run(t, program, c.setting)
			if diff := cmp.Diff(strings.Fields(c.moved), movedExhibits(filed, result)); diff != "" {
				t.Errorf("exhibits that moved (-want +got):\n%s", diff)
			}
			expect(t, result, c.figures)
		})
	}
}

func TestTennesseeContentsFactorsTieWithThePrintedIndex(t *testing.T) {
	expect(t, run(t, tennessee(t), "C2.latest_level[contents]=124.3"), map[string]float64{
		"C1.current_cost[2015,contents]": 1.076, "C1.current_cost[2017,contents]": 1.058, "C1.current_cost[2019,contents]": 1.017,
	})
}

// A scenario can hold only plain values, so it repeats the supplement's. This keeps the two alike.
func TestTennesseePriorReviewGivesTheSupplementsPriorFactors(t *testing.T) {
	result, err := tennessee(t).Run(interpreter.Overrides{Scenarios: []string{"prior_review"}})
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for _, n := range result.Program.Nodes {
		for index := range n.Size() {
			cell := interpreter.Cell{Node: n, Index: index}
			address := cell.String()
			if strings.HasPrefix(address, "supplement_") && strings.Contains(address, "prior") && result.At(cell).Kind == functions.Number {
				near(t, result, strings.Replace(address, "prior", "current", 1), result.At(cell).Number, 1e-12)
				compared++
			}
		}
	}
	if compared != 27 {
		t.Errorf("compared %d prior factors, want 27", compared)
	}
}

func TestReviewRefusesWhatWouldMislead(t *testing.T) {
	program := tennessee(t)
	for setting, check := range map[string]string{
		"year_weights[2019]=0.4":                              "year_weights_add_up",
		"effective_date=2020-03-01":                           "dates_in_order",
		"earlier_index.value[2015,buildings]=missing":         "index_covers_every_year",
		"C8_3.average[39]=missing":                            "development_reaches_ultimate",
		"property_by_territory.relative_change[701]=0":        "every_level_has_losses",
		"property_by_coverage.earned_risks[BPP]=missing":      "property_has_relativities",
		"liability_by_interest.earned_risks[lessors]=missing": "liability_has_relativities",
		"study_midpoint=missing":                              "trend_study_is_whole",
		"max_decrease=-25%":                                   "caps_are_sizes",
		"max_decrease=5%":                                     "change_can_be_met",
	} {
		if result := run(t, program, setting); !fails(result, check) {
			t.Errorf("with %s the errors are %q, want %s", setting, failedChecks(result, false), check)
		}
	}
}
