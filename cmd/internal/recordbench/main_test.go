package main

import (
	"strings"
	"testing"
	"time"
)

func TestReportHoldsRunsToTheTargets(t *testing.T) {
	totals := map[string]float64{"year=2019": 1000}
	ran := func(seconds int, peak int64, totals map[string]float64) *contender {
		return &contender{runs: []measurement{{wall: time.Hour}, {wall: time.Duration(seconds) * time.Second, peakBytes: peak, totals: totals}, {}}}
	}
	for missed, ours := range map[string]*contender{
		"":                    ran(10, 100, totals),
		"Wall time":           ran(11, 100, totals),
		"Peak memory":         ran(10, 101, totals),
		"Relative difference": ran(10, 100, map[string]float64{"year=2018": 1000}),
	} {
		var out strings.Builder
		met := report(&out, ours, ran(20, 100, totals), ran(1, 10, totals), ours.median())
		if met != (missed == "") {
			t.Errorf("want %q missed:\n%s", missed, out.String())
		}
		for line := range strings.Lines(out.String()) {
			if strings.Contains(line, "MISSED") && !strings.HasPrefix(line, missed) {
				t.Errorf("want only %q missed: %s", missed, line)
			}
		}
	}
}
