package workbook

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// names are those that functions.Example promises, and more for the formulas below.
const names = `
dimension "year" { keys = [2017, 2018, 2019] }
dimension "peril" { keys = ["fire", "wind"] }
dimension "age" { keys = [1, 2, 3, 4, 5, 6, 7, 8] }
dimension "quarter" { keys = ["2019-03-31", "2019-06-30", "2019-09-30", "2020-02-29"] }
dimension "size" {
  keys    = ["<5", "1-25", "A*", "AB", "007", "7"]
  aliases = { small = "<5" }
}
input "loss" {
  over   = ["year"]
  sparse = true
  value  = %s
}
input "rate" {
  over   = ["peril"]
  sparse = true
  value  = %s
}
input "tied" {
  over   = ["age"]
  sparse = true
  value  = { 1 = 1.2, 2 = 1.2, 3 = 1.05, 5 = 1.05, 6 = 1.2, 7 = 1.101 }
}
input "full" {
  over  = ["age"]
  value = { 1 = 3, 2 = 3, 3 = 1, 4 = 1, 5 = 2.5, 6 = 3, 7 = 1, 8 = 9 }
}
input "none" {
  over  = ["age"]
  type  = "number"
  value = null
}
input "index" {
  over  = ["quarter"]
  value = { "2019-03-31" = 100, "2019-06-30" = 103, "2019-09-30" = 102, "2020-02-29" = 110 }
}
input "factor" {
  over  = ["size"]
  value = { "<5" = 1, "1-25" = 2, "A*" = 3, AB = 4, "007" = 5, "7" = 6 }
}
input "sizes" {
  over   = ["age"]
  sparse = true
  value  = { 1 = "<5", 2 = "1-25", 3 = "A*", 4 = "ab", 5 = "007", 6 = "7", 7 = "Small" }
}
input "cap" {
  type  = "number"
  value = null
}
exhibit "grid" {
  column "a" { formula = "loss * rate" }
  column "b" { formula = "loss + rate" }
}
exhibit "turned" {
  rows   = ["peril"]
  across = ["year"]
  column "c" { formula = "loss / rate" }
}
input "two" { value = 2 }
input "zero" { value = 0 }
input "which" { value = 2018 }
input "cause" { value = "Wind." }
input "spelled" { value = "2018" }
input "flag" { value = true }
input "day" { value = "2020-01-31" }
`

// formulas go where the functions' examples do not: precedence, ties, gaps and keys that can change.
var formulas = strings.Split(strings.TrimSpace(`
-two ^ 2
(-two) ^ 2
-2 ^ two
two ^ 3 ^ two
(two ^ 3) ^ two
two ^ -two
1 - (two - loss) - -two
loss / (two * rate) / (two / 3)
-(two + loss) * -rate
ceil(loss / 7 - two) + floor(-loss / 7)
floor((two * 0.05 + 0.7) * 10)
round(0.75 * 1.059 + two / 8 * 1.081, 3)
round(-two * 1.25, 0) + round(loss * 12.5, -two)
round_to(loss / 880, two / 40) + round_to(two / 16, 0.05 + zero)
two * 0.05 + 0.2 == 0.3
(loss > 105) == (rate > 1)
zero > 0 and loss / zero > 1
zero == 0 or loss / zero > 1
loss > 105 and not (rate > 1) or flag
year > 2017 and loss > 105
zero == 0 ? loss : loss / zero
zero > 0 ? loss / zero : missing
flag ? tied : full
(tied > 1.1 ? none : tied) * 2
present(tied) ? tied * 2 : 0
present(tied * none) or present(cap)
tied ?? none
(tied ?? full) + (cap ?? 1)
(tied > 1.1 ? tied : missing) ?? (tied * 2)
two ?? 5
two - (tied > 1.1 ? 0 : missing) + (tied > 1.1 ? 1 : missing) * two
min(tied, full, 1.1) + max(tied, two)
clamp(loss, cap ?? 0, 115)
sum(tied, age) + mean(tied, age) + product(tied, age) + stdev(tied, age)
sum(none, age)
mean(none, age) ?? -1
product(none, age)
smallest(none, age)
largest(-tied, age)
count(none, age) + count(tied, age) + count(sizes, age) + count(tied > 1.1, age)
first(tied, age) + last(tied, age)
first(none, age)
last(none, age)
first(sizes, age)
last(sizes, age)
last(tied > 1.1, age)
first(age > 3 ? tied : missing, age)
all(tied > 1, age)
any(tied > 2, age)
any(none > 2, age)
all(full > 1, age)
sum(tied * full, age)
sum(none * full, age)
sum(tied * full * two, age)
sum(two * full / (1 + full) ^ age, age)
sum(full * max(two, zero), age)
sum(full * position(age), age)
sum(full > 2 ? full : 0, age)
sum(loss * rate, year, peril)
sum(grid.a * grid.b, year, peril) + weighted_mean(grid.a, grid.b, year, peril)
sum(grid.a * turned.c, year, peril) + weighted_mean(turned.c, grid.b, year, peril)
weighted_mean(tied, full, age)
weighted_mean(full, tied, age)
weighted_mean(none, full, age)
weighted_mean(full, age, age)
trimmed_mean(tied, age, 1)
trimmed_mean(tied, age, two)
trimmed_mean(tied, age, 3)
trimmed_mean(full, age, two + 1)
trimmed_mean(full, age, zero)
trimmed_mean(none, age, 1)
trimmed_mean(latest(tied, age, 5), age, 1)
latest(tied, age, two)
latest(full, age, two)
latest(sizes, age, 3)
mean(latest(full, age, 3), age)
running_sum(tied, age) + running_product(tied, age)
remaining_sum(tied, age) + remaining_product(tied, age)
previous(tied, age) + next(tied, age)
exp_rate(tied, age) + exp_r2(tied, age)
exp_fit(tied, age)
exp_rate(none, age)
exp_rate(latest(full, age, two + 2), age)
exp_rate(index, quarter) + exp_r2(index, quarter)
exp_fit(index, quarter)
exp_rate(by(year, {2017: 900, 2018: 200 * two, 2019: 100}), year)
exp_fit(by(year, {2017: 900, 2018: 200 * two, 2019: 100}), year)
linear_slope(tied, age) + linear_r2(tied, age) + linear_fit(tied, age)
at(loss, year, which)
at(loss, year, spelled)
at(tied, age, two * 2)
at(rate, peril, cause)
at(loss * rate, year, which, peril, cause)
at(factor, size, sizes)
at(factor, size, two + 5)
at(index, quarter, end_of_month(day, -4 + 0 * zero))
at(full, age, cap)
lookup(tied, age, age + two)
lookup(loss, year, which + two)
flag ? 1 : at(loss, year, 1999 + position(year))
band(tied, age, full / 2 + 1)
interpolate(tied, age, full / 2 + 1)
interpolate(full, age, two * 4)
sum_by(full, size, sizes)
sum_by(tied, peril, full > 2 ? cause : "fire")
sum_by(tied, year, which + (full > 2 ? 1 : 0))
sum_by(tied, peril, age > 3 ? "wind" : "fire")
group_sum(tied, full)
group_sum(full, tied)
group_sum(full, sizes)
group_sum(tied, tied > 1.1)
group_sum(tied, floor(age / 4))
cause == "wind"
sizes != "AB"
flag ? "say \"when\"" : "=1+1"
add_months(day, 1) - add_months(day, -two - 0.5)
end_of_month(day, age)
months_between(day, quarter)
months_between(add_months(day, age), day + 27 + age)
fiscal_year(day + 30 * age, two + 4) * 2
make_date(which, two, 28) + 1
year_of(day) + month_of(day) * day_of(day)
largest(quarter > day ? quarter : day, quarter)
tail_product(rate / 10, 0.5, two * 20)
normal_quantile(1 / (1 + loss))`), "\n")

var number = regexp.MustCompile(`(^|[^\w.{\["-])(\d+(?:\.\d+)?)([^\d:.\]"-]|$)`)
var isoDate = regexp.MustCompile(`date\(("[-\d]+")\)`)

// live makes an example's constants hang on an input, so that they are left for the sheet to work out.
func live(formula string) string {
	formula = isoDate.ReplaceAllString(formula, `date(flag ? $1 : "2000-01-01")`)
	return number.ReplaceAllString(formula, "$1(zero + $2)$3")
}

// exhibitsOf declares an exhibit for each formula.
func exhibitsOf(list []string) string {
	var hcl strings.Builder
	for i, formula := range list {
		fmt.Fprintf(&hcl, "exhibit \"e%d\" {\n  number = \"1\"\n  column \"x\" { formula = %q }\n}\n", i, formula)
	}
	return hcl.String()
}

// examples returns each function's examples, as they are written and with live constants.
func examples() (list []string) {
	for _, f := range functions.All() {
		for _, example := range f.Examples {
			if f.Sheet != "" {
				list = append(list, example.Formula, live(example.Formula))
			}
		}
	}
	return list
}

func functionTrials(t *testing.T) []trial {
	t.Helper()
	hcl := exhibitsOf(append(examples(), formulas...))
	whole := drawAll(runText(t, fmt.Sprintf(names, "{ 2017 = 100, 2018 = 110, 2019 = 121 }", "{ fire = 0.5, wind = 2 }")+hcl))
	wantNoValues(t, whole)
	changes := []string{
		"tied[4]", "1.3", "tied[7]", "missing", "tied[1]", "missing", "tied[8]", "1.05", "none[2]", "4", "none[6]", "7", "full[2]", "1",
		"cap", "3", "which", "2017", "cause", "fire", "spelled", "2019", "day", "2020-01-30", "sizes[8]", "A*", "sizes[1]", "missing",
		"loss[2018]", "121", "rate[wind]", "0.5",
	}
	trials := []trial{asWritten(t, "functions", whole), asEdited(t, "functions edited", whole, changes...)}
	// Some examples have no answer without their cells, such as a fit through one point.
	for i, gaps := range [][2]string{{"{ 2017 = 100, 2019 = 121 }", "{ fire = 0.5 }"}, {"{ 2018 = 110, 2019 = 121 }", "{ wind = 2 }"}} {
		inputs := fmt.Sprintf(names, gaps[0], gaps[1])
		b := drawAll(runText(t, inputs+exhibitsOf(withoutFaults(t, inputs, append(examples(), formulas...)))))
		wantNoValues(t, b)
		trials = append(trials, asWritten(t, fmt.Sprint("functions with gaps ", i), b))
		if i == 0 {
			trials = append(trials, asEdited(t, "functions with gaps filled", b, "loss[2018]", "100", "rate[wind]", "1.5"))
		}
	}
	return trials
}

// withoutFaults returns the formulas that can be worked out from some inputs.
func withoutFaults(t *testing.T, inputs string, list []string) (kept []string) {
	t.Helper()
	_, err := compileText(t, inputs+exhibitsOf(list)).Run(interpreter.Overrides{})
	for i, formula := range list {
		if err == nil || !strings.Contains(err.Error(), fmt.Sprintf(" e%d.x", i)) {
			kept = append(kept, formula)
		}
	}
	return kept
}

func wantNoValues(t *testing.T, b *book) {
	t.Helper()
	for _, n := range b.nodes {
		if obstacle := b.plans[n].obstacle; obstacle != "" {
			t.Errorf("%s is not all formulas. %s", n.Name, obstacle)
		}
	}
}
