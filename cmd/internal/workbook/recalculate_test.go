package workbook

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
)

var allRecords = flag.Bool("all-records", false, "also recalculate the filings with thousands of records, which is slow")

// Each group of workbooks goes to one LibreOffice.
func TestLibreOfficeAgrees(t *testing.T) {
	testenv.LibreOffice(t)
	for name, group := range map[string][]func(*testing.T) []trial{
		"filings":  {filingTrials},
		"the rest": {exampleTrials, functionTrials, randomTrials, awkwardTrials, recordTrials},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var trials []trial
			for _, more := range group {
				trials = append(trials, more(t)...)
			}
			recalculate(t, trials)
		})
	}
}

func bundled(tb testing.TB, name string) string {
	tb.Helper()
	return filepath.Join(testenv.Root(tb), "filings", name)
}

func filingTrials(t *testing.T) []trial {
	t.Helper()
	tennessee := drawAll(runFolder(t, bundled(t, "tn-bp-2020")))
	wantNoValues(t, tennessee)
	company := drawAll(runFolder(t, bundled(t, "company-indication")))
	return []trial{
		asWritten(t, "Tennessee", tennessee),
		asEdited(t, "Tennessee edited", tennessee, "effective_date", "2021-10-15", "last_revision", "2020-02-29", "development_tail", "1.01",
			"experience.losses[property,2019]", "30000000", "C4_1.selected_severity", "0.06", "credibility_tolerance", "0.03",
			"max_decrease", "0.12", "max_increase", "0.05"),
		asWritten(t, "company", company),
		asEdited(t, "company edited", company, "effective_date", "2027-01-01", "policy_term", "6", "reported.value[2024,12]", "0",
			"rate_changes.change[2023-04-15]", "0.02"),
	}
}

// exampleTrials are those of the language's examples, where they are beside the checkout.
func exampleTrials(t *testing.T) (trials []trial) {
	t.Helper()
	t.Run("examples are at hand", func(t *testing.T) {
		example := drawAll(runFolder(t, testenv.Shared(t, "design", "example")))
		wantNoValues(t, example)
		trials = append(trials, asWritten(t, "example", example),
			asEdited(t, "example edited", example, "earned_risks", "18620", "effective_date", "2021-08-31", "loss_trend.severity", "0.09",
				"experience.losses[2019]", "9000000", "incurred.value[2018,27]", "missing", "incurred.value[2019,27]", "12345678"))
		if *allRecords {
			records := drawAll(runFolder(t, testenv.Shared(t, "design", "example-records")))
			wantNoValues(t, records)
			trials = append(trials, asWritten(t, "example of records", records))
		}
	})
	return trials
}

const claims = `
dimension "year" { keys = [2018, 2019] }
dimension "cause" {
  keys    = ["fire", "wind"]
  aliases = { EC = "wind" }
}
input "lae" {
  over  = ["cause"]
  value = { fire = 1.1, wind = 1.2 }
}
input "limit" { value = 500 }
table "claims" {
  source = "claims.csv"
  column "amount" { sparse = true }
  column "fiscal" { formula = "fiscal_year(day, 9)" }
  column "whole" { formula = "group_sum(amount, event)" }
  column "capped" { formula = "whole > limit ? amount * limit / whole : amount" }
  column "waited" { formula = "months_between(add_months(day, limit / 100) + 2 * fiscal - 4000, make_date(year, 12, 31))" }
}
exhibit "e" {
  column "losses" { formula = "sum_by(claims.capped * at(lae, cause, claims.cause), year, claims.fiscal, cause, claims.cause)" }
  line "waited" { formula = "mean(claims.waited, claims)" }
}`

func recordTrials(t *testing.T) []trial {
	t.Helper()
	file := "event,day,cause,amount\n"
	for i := range 90 {
		amount := strings.TrimSuffix(fmt.Sprint(i*37%400), "37")
		file += fmt.Sprintf("%c%d,2018-%02d-28,%s,%s\n", "Ee"[i%2], i/4, 1+i%12, []string{"fire", "Wind", "EC"}[i%3], amount)
	}
	small := drawAll(runText(t, claims, "claims.csv", file))
	wantNoValues(t, small)
	trials := []trial{
		asWritten(t, "claims", small),
		asEdited(t, "claims edited", small, "limit", "300", "lae[wind]", "1.5", "claims.amount[2]", "900", "claims.amount[5]", "missing",
			"claims.cause[3]", "fire", "claims.day[1]", "2018-10-01", "claims.event[7]", "e9"),
		asMistyped(t, "an unknown key", small, "claims.day[1]", functions.NumberValue(50000), "OK", "Fails", "See Checks"),
	}
	if *allRecords {
		trials = append(trials, asWritten(t, "sample book", drawAll(runFolder(t, bundled(t, "sample-book")))))
	}
	return trials
}
