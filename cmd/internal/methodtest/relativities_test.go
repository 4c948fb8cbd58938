package methodtest

import (
	"fmt"
	"math"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// Made-up cells, in which contents are mostly in one territory: one-way ratios would mislead.
var (
	cellTerritories = []int{701, 702, 704, 705, 706}
	cellCoverages   = []string{"buildings", "contents"}
	cellLossCosts   = [][2]float64{{9e6, 1e6}, {2e6, 14e6}, {5e6, 1e6}, {60e6, 9e6}, {12e6, 2e6}}
	cellLosses      = [][2]float64{{10e6, 0.5e6}, {2.6e6, 11e6}, {3e6, 0.7e6}, {66e6, 6e6}, {9e6, 1.9e6}}
)

// bailey alternates the filing's two formulas, and balances each set of changes to 1.
func bailey() (territories, coverages []float64) {
	territories, coverages = make([]float64, len(cellTerritories)), []float64{1, 1}
	for range 500 {
		for i, w := range cellLossCosts {
			territories[i] = (cellLosses[i][0] + cellLosses[i][1]) / (w[0]*coverages[0] + w[1]*coverages[1])
		}
		for j := range coverages {
			losses, fitted := 0.0, 0.0
			for i, w := range cellLossCosts {
				losses, fitted = losses+cellLosses[i][j], fitted+w[j]*territories[i]
			}
			coverages[j] = losses / fitted
		}
	}
	var total, territoryMean, coverageMean float64
	for i, weights := range cellLossCosts {
		for j, w := range weights {
			total, territoryMean, coverageMean = total+w, territoryMean+w*territories[i], coverageMean+w*coverages[j]
		}
	}
	for i := range territories {
		territories[i] *= total / territoryMean
	}
	return territories, []float64{coverages[0] * total / coverageMean, coverages[1] * total / coverageMean}
}

func TestCellsGiveB2ItsMinimumBiasChanges(t *testing.T) {
	cells := "territory,coverage,loss_costs,losses,earned_risks\n"
	for i, territory := range cellTerritories {
		for j, coverage := range cellCoverages {
			cells += fmt.Sprintf("%d,%s,%.0f,%.0f,39010\n", territory, coverage, cellLossCosts[i][j], cellLosses[i][j])
		}
	}
	dir := extend(t, "tn-bp-2020", `table "property_cells" { source = "cells.csv" }`, map[string]string{"cells.csv": cells})
	result := run(t, testenv.Compile(t, dir))

	territories, coverages := bailey()
	for i, territory := range cellTerritories {
		near(t, result, fmt.Sprintf("B2_1_cells.by_territory[%d]", territory), territories[i], 1e-9)
		expect(t, result, map[string]float64{
			fmt.Sprintf("B2_1_territory.bailey[%d]", territory): thousandths(territories[i]),
			// Two cells have a quarter of the 312,080 risks that are fully credible.
			fmt.Sprintf("B2_1_territory.weighted[%d]", territory): thousandths(math.Sqrt(thousandths(territories[i]))),
		})
	}
	expect(t, result, map[string]float64{
		"B2_1_coverage.bailey[buildings]": thousandths(coverages[0]),
		"B2_1_coverage.bailey[contents]":  thousandths(coverages[1]),
		"B2_1_territory.loss_costs[702]":  16e6,
		"B2_1_coverage.losses[contents]":  20.1e6,
		// Liability has no cells, and keeps the changes that it was given.
		"B2_2_territory.bailey[701]": 1.306,
	})
	if oneWay := number(t, result, "B2_1_territory.relativity[702]"); math.Abs(oneWay-territories[1]) < 0.1 {
		t.Errorf("the cells do not tell minimum bias, %v, from a one-way relativity, %v", territories[1], oneWay)
	}
}

func TestTerritoryWithNoBusinessHasNoChangeOfItsOwn(t *testing.T) {
	result := run(t, tennessee(t),
		"property_by_territory.loss_costs[704]=0", "property_by_territory.losses[704]=0", "property_by_territory.earned_risks[704]=0",
		"property_by_territory.relative_change[704]=missing", "property_current.aggregate[704]=0")
	if errors := failedChecks(result, false); len(errors) > 0 {
		t.Errorf("errors: %q", errors)
	}
	expect(t, result, map[string]float64{"B2_1_territory.weighted[704]": 1})
	near(t, result, "A1.filed[property]", -0.051, 0.002)
}

func thousandths(x float64) float64 { return math.Round(1000*x) / 1000 }
