package main

import (
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// review runs the filing in dir, and returns a reader of its figures.
func review(t *testing.T, dir string, settings map[string]string) func(address string) float64 {
	t.Helper()
	filing, err := spec.Load(dir)
	must(t, err)
	program, err := interpreter.Compile(filing)
	must(t, err)
	var overrides interpreter.Overrides
	for address, value := range settings {
		overrides.Set = append(overrides.Set, interpreter.Setting{Address: address, Value: value})
	}
	result, err := program.Run(overrides)
	must(t, err)
	must(t, result.Findings().Err())
	return func(address string) float64 {
		value, err := result.Value(address)
		must(t, err)
		return value.Number
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func within(t *testing.T, share float64, what string, got, want float64) {
	t.Helper()
	if math.Abs(got/want-1) > share {
		t.Errorf("%s = %.6g, want %.6g within %g%%", what, got, want, 100*share)
	}
}

func TestTheReviewGivesBackWhatABookWasMadeWith(t *testing.T) {
	for _, o := range []options{
		{seed: 1, records: 6_000, locations: 600, inadequacy: 0.25},
		{seed: 2, records: 6_000, locations: 900, inadequacy: -0.15},
	} {
		dir := t.TempDir()
		b, err := writeBook(filepath.Join(dir, "data"), o)
		must(t, err)
		must(t, writeSpec(dir, o))
		figure := review(t, dir, map[string]string{
			// Neither credibility nor a cap may hold the result back.
			"C10.selected_standard": "500", "max_increase": "missing", "max_decrease": "missing",
			// C3 spreads a weighted cost factor over an unweighted period, which is exact only for equal weights.
			"year_weights": "0.2",
			// One fire excess factor moves some of the buildings' large losses to contents. This lets only the largest be split.
			"fire_breakpoint": "2500000", "fire_ceiling": "5000000",
		})

		for _, exhibit := range []string{"B1_1", "B1_2", "B1_3", "B1_4"} {
			within(t, 0.01, exhibit, figure(exhibit+".factor"), 1+o.inadequacy)
		}
		within(t, 0.025, "101 over 103", figure("B2_1_territory.final[101]")/figure("B2_1_territory.final[103]"), 1.20/0.80)
		within(t, 0.01, "buildings over contents", figure("B2_1_coverage.final[buildings]")/figure("B2_1_coverage.final[contents]"), 1.05/0.88)
		within(t, 0.01, "lessors over occupants", figure("B2_2_interest.final[lessors]")/figure("B2_2_interest.final[occupants]"), 1.15/0.92)
		for c, exhibit := range []string{"A3_property", "A3_property", "A3_liability", "A3_liability", "A3_sales_payroll", "A3_sales_payroll"} {
			for i, territory := range territories {
				address := exhibit + ".revised[" + territory.code + "," + coverages[c].name + "]"
				within(t, 0.02, address, figure(address), coverages[c].present[i]*b.trueChange(i, c))
			}
		}
	}
}

func readFolder(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

func generate(t *testing.T, flags ...string) map[string]string {
	t.Helper()
	dir := t.TempDir()
	must(t, run(append(flags, dir), io.Discard))
	return readFolder(t, filepath.Join(dir, "data"))
}

func TestTheSampleBookIsTheDefaultBook(t *testing.T) {
	if diff := cmp.Diff(readFolder(t, filepath.Join(testenv.Root(t), "filings", "sample-book", "data")), generate(t)); diff != "" {
		t.Errorf("run: go run ./cmd/internal/samplebook -data-only filings/sample-book\n%.2000s", diff)
	}
}

func TestSeedAndSize(t *testing.T) {
	one, other := generate(t, "-records", "101")["policies.csv"], generate(t, "-records", "101", "-seed", "2")["policies.csv"]
	if lines := strings.Count(one, "\n"); lines != 102 || one == other {
		t.Errorf("%d lines; the same for another seed: %v", lines, one == other)
	}
}

func TestABadCallWritesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "filing.hcl"), []byte("mine"), 0o600))
	for want, args := range map[string][]string{
		"not empty":   {dir},
		"one folder":  {dir, "-records", "5"},
		"-records":    {"-data-only", "-records", "0", dir},
		"-inadequacy": {"-data-only", "-inadequacy", "NaN", dir},
	} {
		if err := run(args, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", args, err, want)
		}
	}
	if diff := cmp.Diff(map[string]string{"filing.hcl": "mine"}, readFolder(t, dir)); diff != "" {
		t.Error(diff)
	}
}

// The spec is the one in the manual. The figures were worked out independently, in Python.
func TestWisconsinTakesAShortSpec(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "records.md"))
	must(t, err)
	_, section, _ := strings.Cut(string(manual), "Wisconsin")
	_, block, _ := strings.Cut(section, "```hcl\n")
	hcl, _, _ := strings.Cut(block, "```")
	dir := t.TempDir()
	samples := filepath.ToSlash(testenv.Shared(t, "samples"))
	must(t, os.WriteFile(filepath.Join(dir, "filing.hcl"), []byte(strings.ReplaceAll(hcl, `"wisc_`, `"`+samples+"/wisc_")), 0o600))
	figure := review(t, dir, nil)
	for address, want := range map[string]float64{
		"ratios.excess_factor": 1.740, "ratios.premium[2010,School]": 7_171_132,
		"ratios.reported[2010,School]": 3.1083130348179346, "ratios.smoothed[2010,School]": 1.4491879963442316,
		"ratios.reported[2006,Village]": 0.5139953454895559, "ratios.smoothed[2006,Village]": 0.8943519011518273,
		"ratios.smoothed[2008,County]": 1.5911231873718932,
	} {
		within(t, 1e-12, address, figure(address), want)
	}
}
