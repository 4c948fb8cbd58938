package methodtest

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

type cappedCell struct {
	keys                        string
	current, weight, relativity float64
}

// cappedFactors solves a capping in another way than the method does. The average factor is
// linear in the build-back between the points at which a cell reaches a cap, so it interpolates.
func cappedFactors(cells []cappedCell, target, low, high float64) []float64 {
	factorsAt := func(buildBack float64) (factors []float64, mean float64) {
		total := 0.0
		for _, c := range cells {
			factor := min(max(c.relativity*buildBack, low), high)
			factors, mean, total = append(factors, factor), mean+c.weight*factor, total+c.weight
		}
		return factors, mean / total
	}
	var corners []float64
	for _, c := range cells {
		corners = append(corners, low/c.relativity, high/c.relativity)
	}
	slices.Sort(corners)
	for i, to := range corners[1:] {
		from := corners[i]
		_, before := factorsAt(from)
		if _, after := factorsAt(to); after >= target-1e-13 && after > before {
			factors, _ := factorsAt(from + (to-from)*(target-before)/(after-before))
			return factors
		}
	}
	factors, _ := factorsAt(corners[0])
	return factors
}

// tennesseeProperty returns the cells as Exhibits A2-1, A3 and B2-1 print them.
func tennesseeProperty() []cappedCell {
	return []cappedCell{
		{"701,buildings", 0.401, 2133393, 0.986 * 1.017}, {"701,contents", 0.302, 678226, 0.986 * 0.942},
		{"702,buildings", 0.307, 2459903, 0.920 * 1.017}, {"702,contents", 0.246, 887449, 0.920 * 0.942},
		{"704,buildings", 0.208, 970001, 0.911 * 1.017}, {"704,contents", 0.232, 207234, 0.911 * 0.942},
		{"705,buildings", 0.343, 14277359, 1.034 * 1.017}, {"705,contents", 0.347, 4684474, 1.034 * 0.942},
		{"706,buildings", 0.267, 2758205, 0.929 * 1.017}, {"706,contents", 0.243, 896080, 0.929 * 0.942},
	}
}

func TestCapsThatBindInTennessee(t *testing.T) {
	program, cells := tennessee(t), tennesseeProperty()
	for _, c := range []struct {
		name           string
		settings       []string
		target, lo, hi float64
	}{
		{"on the way down", []string{"max_decrease=15%"}, 0.949, 0.85, 100},
		{"again after the build-back", []string{"max_decrease=7.6%"}, 0.949, 0.924, 100},
		{"both ways", []string{"max_decrease=8%", "max_increase=6%", "B1_1.selected=2%"}, 1.02, 0.92, 1.06},
		{"at the selected change", []string{"max_decrease=5.1%"}, 0.949, 0.949, 100},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := run(t, program, c.settings...)
			for i, want := range cappedFactors(cells, c.target, c.lo, c.hi) {
				near(t, result, "A3_property_caps.factor["+cells[i].keys+"]", want, 1e-8)
				checkFiled(t, result, "A3_property.revised", cells[i], want, c.lo, c.hi)
			}
		})
	}
}

// checkFiled holds a filed loss cost to the nearest thousandth that is within the caps.
func checkFiled(t reporter, result *interpreter.Result, column string, c cappedCell, factor, low, high float64) {
	t.Helper()
	const slack = 1e-7
	allowed := func(lossCost float64) bool {
		return lossCost >= c.current*low-1e-12 && lossCost <= c.current*high+1e-12
	}
	filed, exact := number(t, result, column+"["+c.keys+"]"), c.current*factor
	if !allowed(filed) {
		t.Errorf("[%s] goes from %v to %v, outside the factors %v to %v", c.keys, c.current, filed, low, high)
	}
	if nearer := filed + math.Copysign(0.001, exact-filed); math.Abs(filed-exact) > 0.0005+slack && allowed(nearer) {
		t.Errorf("[%s] is filed at %v, but %v is nearer to %v", c.keys, filed, nearer, exact)
	}
}

func TestCapsThatDoNotBindLeaveTheSinglePass(t *testing.T) {
	program := tennessee(t)
	result := run(t, program, "max_increase=25%", "max_decrease=25%")
	if moved := movedExhibits(run(t, program), result); !slices.Equal(moved, []string{"A3_property_caps", "A3_liability_caps"}) {
		t.Errorf("%v moved, want only the exhibits that state the caps", moved)
	}
	if v := value(t, result, "A3_property_caps.revised[704,contents]"); v.Kind != functions.Missing {
		t.Errorf("a capped loss cost is %v, want none", v)
	}
}

func drawCells(t *rapid.T) (cells []cappedCell, settings []string) {
	for _, c := range tennesseeProperty() {
		c.current = float64(rapid.IntRange(10, 3000).Draw(t, "current")) / 1000
		c.weight = float64(rapid.IntRange(1, 10_000_000).Draw(t, "weight"))
		cells = append(cells, c)
		settings = append(settings,
			fmt.Sprintf("property_current.loss_cost[%s]=%.3f", c.keys, c.current),
			fmt.Sprintf("property_current.aggregate[%s]=%.0f", c.keys, c.weight))
	}
	draw := func(address string) float64 {
		relativity := float64(rapid.IntRange(300, 3000).Draw(t, address)) / 1000
		settings = append(settings, fmt.Sprintf("%s=%.3f", address, relativity))
		return relativity
	}
	buildings, contents := draw("B2_1_coverage.final[buildings]"), draw("B2_1_coverage.final[contents]")
	for i, territory := range cellTerritories {
		relativity := draw(fmt.Sprintf("B2_1_territory.final[%d]", territory))
		cells[2*i].relativity, cells[2*i+1].relativity = relativity*buildings, relativity*contents
	}
	return cells, settings
}

func TestCappingKeepsEveryCapAndMeetsTheTargetOrSaysItCannot(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("2020"); err != nil {
			t.Fatal(err)
		}
	}
	program, bound := tennessee(t), 0
	rapid.Check(t, func(t *rapid.T) {
		cells, settings := drawCells(t)
		up, down := rapid.IntRange(0, 60).Draw(t, "up"), rapid.IntRange(0, 60).Draw(t, "down")
		change := rapid.IntRange(-down-3, up+3).Draw(t, "change")
		result := run(t, program, append(settings,
			fmt.Sprintf("max_increase=%d%%", up), fmt.Sprintf("max_decrease=%d%%", down), fmt.Sprintf("B1_1.selected=%d%%", change))...)

		possible := -down <= change && change <= up
		if fails(result, "A3_property_caps.change_can_be_met") == possible {
			t.Fatalf("the change can be met: %v, but the errors are %q", possible, failedChecks(result, false))
		}
		target, low, high := 1+float64(change)/100, 1-float64(down)/100, 1+float64(up)/100
		if !possible || value(t, result, "A3_property_caps.factor.total").Kind == functions.Missing {
			for _, c := range cells {
				checkFiled(t, result, "A3_property.revised", c, number(t, result, "A3_property.revised["+c.keys+"]")/c.current, low, high)
			}
			return
		}
		bound++
		near(t, result, "A3_property_caps.factor.total", target, 1e-8)
		for i, want := range cappedFactors(cells, target, low, high) {
			near(t, result, "A3_property_caps.factor["+cells[i].keys+"]", want, 1e-6)
			checkFiled(t, result, "A3_property.revised", cells[i], want, low, high)
		}
	})
	if bound == 0 {
		t.Error("no cap ever bound")
	}
}
