package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

// tables writes what a review takes from beyond the book. It is the same for every book.
type tables struct{ random *rand.Rand }

func tableFiles() []dataFile {
	t := tables{rand.New(rand.NewPCG(0, 0))}
	files := []dataFile{
		{"base_loss_costs", writeBaseLossCosts},
		{"cost_index", t.writeCostIndex},
		{"written_increases", writeWrittenIncreases},
		{"property_trend", t.writePropertyTrend},
		{"liability_trend", t.writeLiabilityTrend},
		{"statewide_triangle", t.triangle(liabilityClasses[0], 3e6, 3)},
		{"multistate_triangle", t.triangle(liabilityClasses[0], 2e8, developmentAges)},
		{"sales_triangle", t.triangle(liabilityClasses[2], 6e7, developmentAges)},
		{"payroll_triangle", t.triangle(liabilityClasses[3], 5e7, developmentAges)},
		{"fire_allied_expenses", t.writeFireAlliedExpenses},
		{"burglary_expenses", t.writeBurglaryExpenses},
		{"liability_expenses", t.writeLiabilityExpenses},
	}
	for _, variable := range ratingVariables {
		files = append(files, dataFile{variable.name + "_factors", variable.write})
	}
	return files
}

// near returns x, give or take a share of it.
func (t tables) near(x, share float64) float64 { return x * (1 + share*(2*t.random.Float64()-1)) }

func writeCoverageHeadings(w io.Writer, key string) {
	headings := []string{key}
	for _, c := range coverages {
		headings = append(headings, c.name)
	}
	fmt.Fprintln(w, strings.Join(headings, ","))
}

func writeBaseLossCosts(w io.Writer) {
	writeCoverageHeadings(w, "territory")
	for t, territory := range territories {
		fmt.Fprint(w, territory.code)
		for _, c := range coverages {
			fmt.Fprintf(w, ",%.3f", c.present[t])
		}
		fmt.Fprintln(w)
	}
}

func (v ratingVariable) write(w io.Writer) {
	writeCoverageHeadings(w, v.name)
	for _, level := range v.levels {
		fmt.Fprint(w, level.name)
		for _, factor := range level.factors {
			fmt.Fprintf(w, ",%.2f", factor)
		}
		fmt.Fprintln(w)
	}
}

// writeCostIndex writes indices that stood at 100 in the middle of 2008.
func (t tables) writeCostIndex(w io.Writer) {
	fmt.Fprintln(w, "quarter,buildings,contents")
	for month := 0; month < reviewMonths+9; month += 3 {
		years := days(day(2008, time.July, 1), midMonth(month+1)) / 365.25
		fmt.Fprint(w, monthStart(month+3).AddDate(0, 0, -1).Format(time.DateOnly))
		for _, growth := range indexGrowth {
			fmt.Fprintf(w, ",%.1f", t.near(100*math.Pow(1+growth, years), 0.001))
		}
		fmt.Fprintln(w)
	}
}

func writeWrittenIncreases(w io.Writer) {
	fmt.Fprintln(w, "written_year,buildings,contents")
	for year := firstYear - 1; year <= lastYear; year++ {
		fmt.Fprintf(w, "%d,%.3f,%.3f\n", year, coverages[buildings].growth, coverages[contents].growth)
	}
}

// writeTrend writes ten years of one series. Without a frequency trend it gives no exposures.
func (t tables) writeTrend(w io.Writer, series string, cost, severity, frequency float64) {
	for year := lastYear - 9; year <= lastYear; year++ {
		since, size := float64(year-lastYear), t.near(1, 0.05)
		occurrences := math.Round(t.near(3000*size*math.Pow(1+frequency, since), 0.01))
		normal := t.near(occurrences*cost*math.Pow(1+severity, since), 0.01)
		exposures := ""
		if frequency != 0 {
			exposures = fmt.Sprintf("%.0f", 4e8*size)
		}
		fmt.Fprintf(w, "%s,%d,%s,%.0f,%.0f,%.0f\n", series, year, exposures, t.near(1.3*normal, 0.1), normal, occurrences)
	}
}

const trendHeadings = "trend_year,exposures,total_losses,normal_losses,occurrences"

func (t tables) writePropertyTrend(w io.Writer) {
	fmt.Fprintln(w, "property_series,"+trendHeadings)
	for _, p := range perils[:burglary] {
		for c := range p.median {
			t.writeTrend(w, p.name+"_"+coverages[c].name, p.median[c], p.severity[c], p.frequency[c])
		}
	}
	p := perils[burglary]
	t.writeTrend(w, p.name, p.median[contents], p.severity[contents], p.frequency[contents])
}

func (t tables) writeLiabilityTrend(w io.Writer) {
	fmt.Fprintln(w, "liability_series,"+trendHeadings)
	for _, class := range liabilityClasses {
		t.writeTrend(w, coverages[class.coverage].name, liabilityMedian, class.severity, class.frequency)
	}
}

const developmentAges = 10

func (t tables) triangle(class liabilityClass, ultimate float64, ages int) func(io.Writer) {
	return func(w io.Writer) {
		fmt.Fprint(w, "origin")
		for i := range ages {
			fmt.Fprintf(w, ",%d", 15+12*i)
		}
		for origin := lastYear - 13; origin <= lastYear; origin++ {
			fmt.Fprintf(w, "\n%d", origin)
			final := t.near(ultimate, 0.1)
			for i := range ages {
				fmt.Fprint(w, ",")
				if origin+i <= lastYear {
					fmt.Fprintf(w, "%.0f", final*(1-t.near(1-class.reported(15+12*i), 0.02)))
				}
			}
		}
		fmt.Fprintln(w)
	}
}

// writeExpenses writes five years of losses, and beside them each ratio's expenses.
func (t tables) writeExpenses(w io.Writer, keys string, losses float64, ratios ...float64) {
	for year := firstYear - 1; year < lastYear; year++ {
		incurred := t.near(losses, 0.2)
		fmt.Fprintf(w, "%s%d,%.0f", keys, year, incurred)
		for _, ratio := range ratios {
			fmt.Fprintf(w, ",%.0f", t.near(incurred*ratio, 0.04))
		}
		fmt.Fprintln(w)
	}
}

func (t tables) writeFireAlliedExpenses(w io.Writer) {
	fmt.Fprintln(w, "expense_line,writer,expense_year,losses,expenses")
	for _, writer := range []string{"agency", "direct"} {
		t.writeExpenses(w, "fire,"+writer+",", 3e6, perils[fire].lae)
		t.writeExpenses(w, "allied,"+writer+",", 4e6, perils[ec].lae)
	}
}

func (t tables) writeBurglaryExpenses(w io.Writer) {
	fmt.Fprintln(w, "expense_year,losses,expenses")
	t.writeExpenses(w, "", 4e4, perils[burglary].lae)
}

func (t tables) writeLiabilityExpenses(w io.Writer) {
	fmt.Fprintln(w, "expense_year,losses,allocated,unallocated")
	t.writeExpenses(w, "", 2e7, alaeRatio, (1+alaeRatio)*ulae)
}
