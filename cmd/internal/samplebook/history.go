package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
)

const historyMonths = 12 * 30

// weather holds, for each month of the history and each peril, a multiple of the
// usual number of claims. Each peril's multiples average 1 in the long run.
type weather [historyMonths][perilCount]float64

// newWeather gives each year a stormy month in spring and a freeze in winter. Both
// pass the review's cut-offs, by very different amounts from year to year.
func newWeather(random *rand.Rand) (w weather) {
	for month := range w {
		w[month] = [perilCount]float64{1, 0.8 + 0.4*random.Float64(), 0.8 + 0.4*random.Float64(), 1}
	}
	for july := 0; july < historyMonths; july += 12 {
		w[july+8+random.IntN(4)][ec] += 8 + 4*math.Exp(0.7*random.NormFloat64())
		w[july+5+random.IntN(3)][aop] += 3.5 + 2*math.Exp(0.7*random.NormFloat64())
	}
	for p := range perils {
		total := 0.0
		for month := range w {
			total += w[month][p]
		}
		for month := range w {
			w[month][p] *= historyMonths / total
		}
	}
	return w
}

// writeHistory writes the premiums and property losses of the book's state and two
// neighbours. The book's own last five years are the sums of its claims.
func (b *book) writeHistory(w io.Writer) {
	const lossRatio, growth = 0.7, 1.04
	var firstYearMean [perilCount]float64
	for month := range 12 {
		for p := range perils {
			firstYearMean[p] += b.ordinary[month][p] / 12
		}
	}
	fmt.Fprintln(w, "state,year,month,premium,ec,aop,other")
	for i, state := range []struct {
		name    string
		size    float64
		weather weather
	}{{"Home", 1, b.weather}, {"North", 1.6, newWeather(b.random)}, {"South", 0.7, newWeather(b.random)}} {
		for month := range historyMonths {
			recent := month - (historyMonths - reviewMonths)
			var losses [perilCount]float64
			premium := 1.0 // Even the smallest book has some.
			for p := range perils {
				ordinary := state.size * firstYearMean[p] * math.Pow(growth, float64(recent)/12)
				losses[p] = ordinary * state.weather[month][p]
				if i == 0 && recent >= 0 {
					ordinary, losses[p] = b.ordinary[recent][p], b.reported[recent][p]
				}
				premium += ordinary / lossRatio
			}
			fmt.Fprintf(w, "%s,%d,%d,%.0f,%.0f,%.0f,%.0f\n", state.name, lastYear+1-(historyMonths-month+11)/12, monthStart(recent).Month(),
				premium, losses[ec], losses[aop], losses[fire]+losses[burglary])
		}
	}
}
