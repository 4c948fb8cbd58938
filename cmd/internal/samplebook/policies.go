package main

import (
	"fmt"
	"io"
	"math"
	"time"
)

// policy holds what the records of one policy share.
type policy struct {
	number            int
	effective, expiry time.Time
	territory         int
	levels            [len(ratingVariables)]level
	locations         int
}

// glass stands for the miscellaneous coverages, which the review leaves out.
const glass = coverageCount

func (b *book) writePolicies(w io.Writer) {
	fmt.Fprintln(w, "policy,effective,expiry,territory,coverage,occupancy,construction,protection,risks,exposure")
	for number, left := 1, b.records; left > 0; number++ {
		p := b.drawPolicy(number)
		bought := b.drawCoverages()
		for _, c := range bought[:min(left, len(bought))] {
			name, exposure := "glass", 5_000*float64(p.locations)
			if c != glass {
				name, exposure = coverages[c].name, b.insure(p, c)
			}
			fmt.Fprintf(w, "P%d,%s,%s,%s,%s,%s,%s,%s,%d,%.0f\n", p.number, p.effective.Format(time.DateOnly), p.expiry.Format(time.DateOnly),
				territories[p.territory].code, name, p.levels[0].name, p.levels[1].name, p.levels[2].name, p.locations, exposure)
			left--
		}
	}
	b.balanceRelativities()
}

func (b *book) drawPolicy(number int) policy {
	first := yearStart(firstYear - 1)
	p := policy{number: number, locations: 1 + b.random.IntN(2*b.locations-1)}
	p.effective = first.AddDate(0, 0, b.random.IntN(int(days(first, valuationDate()))))
	p.expiry = p.effective.AddDate(1, 0, 0)
	if cancelled := b.random.IntN(12) == 0; cancelled {
		p.expiry = p.effective.AddDate(0, 0, 1+b.random.IntN(360))
	}
	for u := b.random.Float64(); p.territory < territoryCount-1 && u >= territories[p.territory].share; p.territory++ {
		u -= territories[p.territory].share
	}
	for i, variable := range ratingVariables {
		p.levels[i] = pick(b.random, variable.levels...)
	}
	return p
}

func (b *book) drawCoverages() []int {
	return pick(b.random,
		[]int{buildings, lessors}, []int{buildings, lessors}, []int{buildings, contents, lessors},
		[]int{contents, occupants}, []int{buildings, contents, occupants}, []int{buildings, contents, occupants, glass},
		[]int{buildings, contents, sales}, []int{contents, sales},
		[]int{buildings, contents, payroll}, []int{contents, payroll},
	)
}

// insure draws the exposure of one of a policy's coverages, and earns its loss cost into months.
func (b *book) insure(p policy, c int) (exposure float64) {
	coverage := coverages[c]
	future := coverage.exposure * float64(p.locations) * math.Exp(0.4*b.random.NormFloat64())
	// An amount of insurance is set at the start of the term; sales and payroll accrue over it.
	stated := p.effective
	if c >= sales {
		stated = stated.Add(p.expiry.Sub(p.effective) / 2)
	}
	annual := coverage.present[p.territory] * future / coverage.unit
	for _, level := range p.levels {
		annual *= level.factors[c]
	}
	month := max(0, 12*(p.effective.Year()-firstYear)+int(p.effective.Month())+5)
	for start := monthStart(month); month < reviewMonths && start.Before(p.expiry); month++ {
		end := monthStart(month + 1)
		inForce := days(start, end) - max(0, days(start, p.effective)) - max(0, days(p.expiry, end))
		b.lossCosts[month][p.territory][c] += annual * inForce / 365.25
		start = end
	}
	return 100 * math.Round(future/math.Pow(1+coverage.growth, yearsToWriting(stated))/100)
}
