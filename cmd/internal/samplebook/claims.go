package main

import (
	"fmt"
	"io"
	"math"
	"time"
)

// smallestLoss, at future costs, is above every deductible in every year: no loss goes unreported.
const smallestLoss = 2_000

// newOccurrence returns the columns that the records of one occurrence share.
func (b *book) newOccurrence(month, t int) string {
	b.occurrences++
	start := monthStart(month)
	date := start.AddDate(0, 0, b.random.IntN(int(days(start, monthStart(month+1)))))
	return fmt.Sprintf("C%d,%s,%s", b.occurrences, date.Format(time.DateOnly), territories[t].code)
}

func (b *book) writePropertyClaims(w io.Writer) {
	fmt.Fprintln(w, "occurrence,accident_date,territory,coverage,cause,deductible,loss")
	var streams [territoryCount][perilCount][2]stream
	for t := range territories {
		for p := range perils {
			streams[t][p] = [2]stream{newStream(b.random), newStream(b.random)}
		}
	}
	for month := range reviewMonths {
		for t := range territories {
			for p := range perils {
				b.writeDamage(w, month, t, p, &streams[t][p])
			}
		}
		b.writeStrayClaims(w, month, "glass,vandalism,250,900", "contents,water,500,0")
	}
	b.writeStrayClaims(w, reviewMonths, "buildings,wind,500,7500")
}

// writeStrayClaims writes claims that the review must leave out, about one to 80 policy records in all.
func (b *book) writeStrayClaims(w io.Writer, month int, kinds ...string) {
	for range b.records/4800 + b.random.IntN(2) {
		fmt.Fprintf(w, "%s,%s\n", b.newOccurrence(month, b.random.IntN(territoryCount)), pick(b.random, kinds...))
	}
}

// writeDamage writes one peril's claims. Where it can, a fire damages both a building and its contents.
func (b *book) writeDamage(w io.Writer, month, t, p int, streams *[2]stream) {
	damage := [2][]float64{b.drawDamage(month, t, p, buildings, &streams[buildings]), b.drawDamage(month, t, p, contents, &streams[contents])}
	for len(damage[buildings])+len(damage[contents]) > 0 {
		occurrence, cause := b.newOccurrence(month, t), pick(b.random, perils[p].causes...)
		deductible := pick(b.random, 250.0, 500, 500, 1000)
		unmet := deductible
		for c := range damage {
			if len(damage[c]) == 0 {
				continue
			}
			loss := math.Round(damage[c][0] - unmet)
			damage[c], unmet = damage[c][1:], 0
			b.reported[month][p] += loss
			fmt.Fprintf(w, "%s,%s,%s,%.0f,%.0f\n", occurrence, coverages[c].name, cause, deductible, loss)
			if p != fire {
				break
			}
		}
	}
}

// drawDamage returns whole losses, before any deductible, at the month's own costs.
func (b *book) drawDamage(month, t, p, c int, s *stream) []float64 {
	peril, years := perils[p], yearsToAccident(midMonth(month))
	size := lognormal{peril.median[c], peril.spread}
	futureCount := b.futureLosses(month, t, c) * peril.share[c] / (1 + peril.lae) / (smallestLoss + size.mean() - standardDeductible)
	count, inflation := futureCount/math.Pow(1+peril.frequency[c], years), math.Pow(costTrend(p, c), years)
	b.ordinary[month][p] += count * (smallestLoss + size.mean()) / inflation

	losses := s.claims(count*b.weather[historyMonths-reviewMonths+month][p], size)
	for i, loss := range losses {
		losses[i] = (smallestLoss + loss) / inflation
	}
	return losses
}

func (b *book) writeLiabilityClaims(w io.Writer) {
	fmt.Fprintln(w, "occurrence,accident_date,territory,coverage,indemnity,alae")
	var streams [territoryCount][len(liabilityClasses)]stream
	for t := range territories {
		for i := range liabilityClasses {
			streams[t][i] = newStream(b.random)
		}
	}
	for month := range reviewMonths {
		for t := range territories {
			for i, class := range liabilityClasses {
				for _, indemnity := range b.drawIndemnities(month, t, class, &streams[t][i]) {
					b.writeInjury(w, b.newOccurrence(month, t), class, indemnity)
				}
			}
		}
		b.writeStrayClaims(w, month, "hired_auto,12000,1500", "occupants,0,0")
	}
	b.writeStrayClaims(w, reviewMonths, "lessors,4000,500")
}

// drawIndemnities returns the occurrences that are known at the valuation date, at the month's own costs.
func (b *book) drawIndemnities(month, t int, class liabilityClass, s *stream) []float64 {
	years, age := yearsToAccident(midMonth(month)), 15+12*(lastYear-firstYear-month/12)
	size := lognormal{liabilityMedian / math.Pow(liabilityInflation, years), liabilitySpread}
	known := b.futureLosses(month, t, class.coverage) / (1 + ulae) * class.reported(age) /
		math.Pow((1+class.severity)*(1+class.frequency), years)
	return s.claims(known/((1+alaeRatio)*size.limitedMean(basicLimit)), size)
}

// writeInjury writes one occurrence, with a record for each claimant.
func (b *book) writeInjury(w io.Writer, occurrence string, class liabilityClass, indemnity float64) {
	alae := alaeRatio * min(indemnity, basicLimit)
	for _, share := range pick(b.random, []float64{1}, []float64{1}, []float64{1}, []float64{0.7, 0.3}) {
		fmt.Fprintf(w, "%s,%s,%.0f,%.0f\n", occurrence, coverages[class.coverage].name, share*indemnity, share*alae)
	}
}
