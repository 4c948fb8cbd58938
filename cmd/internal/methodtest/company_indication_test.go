package methodtest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/golden"
)

func TestCompanyIndicationHoldsToItsGoldenFiles(t *testing.T) {
	result := run(t, testenv.Compile(t, bundled(t, "company-indication")))
	report, err := golden.Compare(result)
	noError(t, err)
	if !report.Passes() || len(result.Findings()) > 0 {
		t.Errorf("%d figures fail, and the checks find %v", len(report.Failures()), result.Findings())
	}
	// The golden files are the filing's own output. These were worked out independently from its data.
	expect(t, result, map[string]float64{
		"on_level.factor[2023]": 1.0978, "indication.selected": 0.579, "indication.catastrophe": 0.085,
		"indication.indicated": 0.024, "indication.complement": 0.037, "indication.change": 0.027,
	})
	near(t, result, "projected_premium.projected.total", 16_400_860, 500)
	near(t, result, "projected_losses.projected.total", 9_499_419, 500)
	if higher := run(t, result.Program, "trends.severity=0.2"); number(t, higher, "indication.change") < 0.4 {
		t.Error("a steep severity trend does not reach the indication")
	}
}

// A user replaces the data and deletes the selections. This book is steady, so its indication is plain to see.
func TestCompanyIndicationTakesAnotherBook(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{"methods", "company-indication"} {
		noError(t, os.CopyFS(filepath.Join(root, name), os.DirFS(bundled(t, name))))
	}
	dir := filepath.Join(root, "company-indication")
	noError(t, os.Remove(filepath.Join(dir, "selections.hcl")))
	quarters := "quarter,written_premium,written_exposures,earned_exposures,closed_claims,paid_losses\n"
	for back := range 20 {
		day := time.Date(2030, time.July-time.Month(3*back), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		quarters += fmt.Sprintf("%s,1100000,1000,1000,500,550000\n", day)
	}
	for name, text := range map[string]string{
		"experience":      "year,earned_premium,exposures,claims\n2028,1000000,1000,500\n2029,1000000,1000,500\n2030,1000000,1000,500\n",
		"rate_changes":    "effective,change\n2030-07-01,10%\n",
		"reported_losses": "origin,15,27,39\n2028,440000,500000,550000\n2029,440000,500000,\n2030,440000,,\n",
		"quarterly":       quarters,
		"history":         "history_year,losses,excess,catastrophes\n2029,550000,0,0\n2030,660000,110000,132000\n",
		"adjustment":      "paid_year,paid_losses,unallocated\n2030,500000,100000\n",
		"expenses":        "category,ratio,fixed_share\nAll,30%,50%\n",
		"territories":     "territory,relativity,premium,losses,claims\nNorth,1,1650000,800000,750\nSouth,2,1650000,800000,750\n",
	} {
		noError(t, os.WriteFile(filepath.Join(dir, "data", name+".csv"), []byte(text), 0o600))
	}
	result := run(t, testenv.Compile(t, dir), "effective_date=2031-07-01", "last_month=6", "policy_term=6", "base_territory=North",
		"expected_loss_ratio=0.55", "modeled_catastrophes=0", "reinsurance_premium=135000", "profit.provision=0.05")
	// 50% of premium at current rates, x 1.1 for excess losses, x 1.2 for expenses; then a tenth more for catastrophes.
	expect(t, result, map[string]float64{"indication.selected": 0.66, "indication.change": 0.095, "capped.relativity[South]": 2})
	near(t, result, "summary.change.total", 0.095, 0.001)
	if findings := result.Findings(); len(findings) > 0 {
		t.Error(findings)
	}
}
