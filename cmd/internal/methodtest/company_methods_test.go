package methodtest

import (
	"math"
	"testing"
)

const smallDimensions = `
dimension "class" { keys = ["a", "b", "c"] }
dimension "year" { keys = [1, 2, 3] }
dimension "limit" { keys = [100, 250, 500] }
dimension "claim" { keys = [1, 2, 3, 4] }
`

// These are the methods, and the options of methods, that no published example reaches.
// The figures were worked out independently.
func TestMethodsOnSmallCases(t *testing.T) {
	for title, c := range map[string]struct {
		method, args string
		want         map[string]float64
	}{
		"a fit over a window, carried forward": {"trend_fit", `amounts = "by(claim, {1: 999, 2: 100, 3: 110})", period = "claim", points = "2"`,
			map[string]float64{"x.change": 0.1, "x.exponential[4]": 121, "x.linear[4]": 120, "x.slope": 10, "x.linear_change": 10.0 / 110, "x.r2": 1}},
		"a flat series": {"trend_fit", `amounts = "0 * year + 7", period = "year"`, map[string]float64{"x.change": 0, "x.linear[3]": 7}},
		"one-step trend": {"trend_factors", `rate = "0.21", years = "years_between(date('2024-07-01'), date('2026-01-01'))", amount = "1000"`,
			map[string]float64{"x.factor": 1.331, "x.trended": 1331}},
		"an excess load": {"excess_load", `losses = "by(year, {1: 100, 2: 350, 3: 100})", excess = "by(year, {1: 0, 2: 150})"`,
			map[string]float64{"x.ratio[2]": 0.75, "x.factor": 1.375}},
		"limits on whole claims": {"increased_limits", `amounts = "by(claim, {1: 40, 2: 120, 3: 300, 4: 900})", claim = "claim", basic_limit = "100"`,
			map[string]float64{"x.severity[100]": 85, "x.severity[250]": 165, "x.factor[500]": 240.0 / 85}},
		"limits on capped claims": {"increased_limits", `amounts = "by(claim, {1: 100, 2: 250, 3: 50, 4: 400})", claim = "claim", basic_limit = "100"
policy_limit = "by(claim, {1: 100, 2: 250, 3: 500, 4: 500})"`,
			map[string]float64{"x.layer[100]": 87.5, "x.layer[250]": 100, "x.layer[500]": 75, "x.factor[500]": 3}},
		"limits on groups, with expenses": {"increased_limits", `amounts = "by(claim, {1: 50, 2: 200})", counts = "by(claim, {1: 3, 2: 1})"
claim = "claim", basic_limit = "100", expense = "12.5"`, map[string]float64{"x.factor[250]": 100.0 / 75}},
		"trended fixed expenses": {"expenses", `ratios = "by(class, {a: 0.1, b: 0.2})", fixed_share = "0.25", fixed_trend = "1.2", category = "class"`,
			map[string]float64{"x.fixed.total": 0.09, "x.variable.total": 0.225}},
		// With surplus of 50 on premium of 100: (2.5 + 0.05 x 150) x 0.8 is 16% of it.
		"profit": {"profit", `target_return = "0.16", premium_to_surplus = "2", investment_yield = "0.05", reserves_to_premium = "1", tax_rate = "0.2"`,
			map[string]float64{"x.provision": 0.025}},
		// Either way the average policy pays 450 / 0.6 = 750.
		"a loss cost multiplier": {"loss_cost_multiplier", `variable = "0.2", profit = "0.05", fixed = "0.15", modification = "0.9", average_loss_cost = "450"`,
			map[string]float64{"x.multiplier": 1.5, "x.variable_multiplier": 1.2, "x.expense_constant": 150}},
		"classical credibility": {"classical_credibility", `volume = "1082", severity_factor = "4"`,
			map[string]float64{"x.frequency_standard": 1082, "x.credibility": 0.5}},
		"risks that do not differ": {"buhlmann_straub", `losses = "by(class, {a: year, b: 4 - year})", exposures = "1", risk = "class"`,
			map[string]float64{"x.between": 0, "x.z[a]": 0, "x.estimate[a]": 2, "x.estimate[c]": 2}},
		"a weighted, partly credible indication": {"loss_ratio_indication", `premium = "100 * year", losses = "by(year, {1: 90, 2: 100, 3: 180})"
weights = "by(year, {1: 0.2, 2: 0.3, 3: 0.5})", catastrophe = "0.05", reinsurance = "0.02", fixed = "0.2", variable = "0.2", profit = "0.05"
credibility = "0.25", complement = "0.04"`, map[string]float64{"x.selected": 0.63, "x.indicated": 0.2, "x.change": 0.08}},
		// Overall the pure premium is 15 and the current relativity 1.25.
		"one-way relativities": {"one_way", `losses = "by(class, {a: 300, b: 300, c: 0})", exposures = "by(class, {a: 30, b: 10, c: 0})", level = "class"
current = "by(class, {a: 1, b: 2, c: 3})", credibility = "by(class, {a: 1, b: 0.5, c: 1})", base_level = "'a'"`,
			map[string]float64{"x.indicated[a]": 1, "x.indicated[b]": 2.7, "x.indicated[c]": 3.6}},
		// Spreading a's 20 over b and c would take b to +30%.
		"a cap that the spreading reaches": {"capped_relativities", `premium = "100 + 0 * position(class)", change = "by(class, {a: 0.4, b: 0.18, c: -0.2})"
proposed = "by(class, {a: 2, b: 1.5, c: 1})", level = "class", base_level = "'c'", cap = "0.2"`,
			map[string]float64{"x.final_change[a]": 0.2, "x.final_change[b]": 0.2, "x.final_change[c]": -0.02, "x.base_adjustment": 1.225, "x.relativity[c]": 1}},
		"a floor": {"capped_relativities", `premium = "100 + 0 * position(class)", change = "by(class, {a: 0.2, b: 0, c: -0.21})"
proposed = "1", level = "class", base_level = "'b'", floor = "-0.1"`,
			map[string]float64{"x.final_change[a]": 0.14, "x.final_change[b]": -0.05, "x.final_change[c]": -0.1, "x.relativity[a]": 1}},
	} {
		t.Run(title, func(t *testing.T) {
			result := applied(t, c.method, c.args, smallDimensions)
			expect(t, result, c.want)
			if findings := result.Findings(); len(findings) > 0 {
				t.Error(findings)
			}
		})
	}
}

func TestBuhlmannStraubWithUnequalExposuresAndYears(t *testing.T) {
	result := applied(t, "buhlmann_straub", `risk = "class"
losses = "by(class, {a: by(year, {2: 10000, 3: 13000}), b: by(year, {1: 18000, 2: 21000, 3: 17000})})"
exposures = "by(class, {a: by(year, {1: 0, 2: 50, 3: 60}), b: by(year, {1: 100, 2: 110, 3: 105})})"`, smallDimensions)
	for address, want := range map[string]float64{"x.within": 17830.688, "x.between": 380.90484, "x.estimate[a]": 203.91426, "x.estimate.total": 79000.0 / 425} {
		near(t, result, address, want, 1e-6*math.Abs(want))
	}
}

func TestFutureDates(t *testing.T) {
	result := applied(t, "future_dates", `effective_date = "date('2026-02-01')", months_in_effect = "15", term = "6"`, "")
	if written, earned := value(t, result, "x.written").String(), value(t, result, "x.earned").String(); written != "2026-09-16" || earned != "2026-12-16" {
		t.Errorf("the dates are %s and %s", written, earned)
	}
}

func TestMethodsRefuseWhatWouldMislead(t *testing.T) {
	const indication = `premium = "100 * year", profit = "0.05", `
	for _, c := range []struct{ method, check, args string }{
		{"loss_ratio_indication", "years", indication + `losses = "previous(year, year)", variable = "0.2"`},
		{"loss_ratio_indication", "provisions", indication + `losses = "year", variable = "20"`},
		{"loss_ratio_indication", "credibility", indication + `losses = "year", variable = "0.2", credibility = "0.5"`},
		{"pure_premium_indication", "credibility", `exposures = "year", losses = "year", variable = "0.2", profit = "0", credibility = "80", complement = "1"`},
		{"loss_cost_multiplier", "provisions", `variable = "25", profit = "5"`},
		{"catastrophe_load", "quiet_years", `losses = "by(year, {2: 50})", base = "year", projected_base = "1"`},
		{"excess_load", "excess", `losses = "year", excess = "3 * year"`},
		{"projected_losses", "factors", `losses = "year", trend = "previous(year, year)"`},
		{"trend_factors", "second_step", `rate = "0.02", years = "1", projected_rate = "0.03"`},
		{"expenses", "shares", `ratios = "year / 10", fixed_share = "75", category = "year"`},
		{"off_balance", "levels", `premium = "year", current = "1", proposed = "previous(year, year)", level = "year"`},
	} {
		if !fails(applied(t, c.method, c.args, smallDimensions), c.check) {
			t.Errorf("%s passed its check %q with %s", c.method, c.check, c.args)
		}
	}
}
