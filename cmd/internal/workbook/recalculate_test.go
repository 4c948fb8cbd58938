package workbook

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func TestLibreOfficeAgrees(t *testing.T) {
	testenv.LibreOffice(t)
	recalculate(t, slices.Concat(filingTrials(t), functionTrials(t)))
}

func bundled(tb testing.TB, name string) string {
	tb.Helper()
	return filepath.Join(testenv.Root(tb), "filings", name)
}

func filingTrials(t *testing.T) []trial {
	t.Helper()
	example := drawAll(runFolder(t, testenv.Shared(t, "design", "example")))
	records := drawAll(runFolder(t, testenv.Shared(t, "design", "example-records")))
	tennessee := drawAll(runFolder(t, bundled(t, "tn-bp-2020")))
	return []trial{
		asWritten(t, "example", example),
		asEdited(t, "example edited", example, "earned_risks", "18620", "effective_date", "2021-08-31", "loss_trend.severity", "0.09",
			"experience.losses[2019]", "9000000", "incurred.value[2018,27]", "missing", "incurred.value[2019,27]", "12345678"),
		asWritten(t, "records", records),
		asEdited(t, "records edited", records, "lae[fire]", "1.2", "claims.amount[2]", "400000", "claims.cause[2]", "fire",
			"claims.accident_date[1]", "2017-10-01", "claims.territory[2]", "706"),
		asWritten(t, "Tennessee", tennessee),
		asEdited(t, "Tennessee edited", tennessee, "effective_date", "2021-10-15", "last_revision", "2020-02-29", "development_tail", "1.01",
			"experience.losses[property,2019]", "30000000", "C4_1.selected_severity", "0.06", "credibility_tolerance", "0.03"),
	}
}
