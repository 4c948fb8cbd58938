package main

import (
	"bufio"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"time"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
)

// options say which book to make. The same options make the same book.
type options struct {
	seed uint64
	// records is the number of policy records, and locations the average number on each.
	records, locations int
	// inadequacy is how far future losses and their expenses exceed the present loss costs.
	inadequacy float64
}

// sampleOptions make filings/sample-book.
var sampleOptions = options{seed: 1, records: 2400, locations: 25, inadequacy: 0.08}

const reviewMonths = 12 * (lastYear - firstYear + 1)

// book is a book while it is being written: first its policies, then the claims that they
// should have, and last the monthly history that ends with those claims.
type book struct {
	options
	random *rand.Rand
	// lossCosts are earned at present loss costs and future exposure levels.
	lossCosts [reviewMonths][territoryCount][coverageCount]float64
	// balance brings the relativities of a coverage's segment to an average of 1.
	balance [coverageCount]float64
	weather weather
	// ordinary are a month's property losses as expected in average weather, and reported as drawn.
	ordinary, reported [reviewMonths][perilCount]float64
	occurrences        int
}

func monthStart(month int) time.Time { return day(firstYear-1, time.July+time.Month(month), 1) }

func midMonth(month int) time.Time { return monthStart(month).AddDate(0, 0, 15) }

// writeBook writes a book's data files into dir.
func writeBook(dir string, o options) (*book, error) {
	b := &book{options: o, random: rand.New(rand.NewPCG(o.seed, 0))}
	b.weather = newWeather(b.random)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	files := append([]dataFile{
		{"policies", b.writePolicies},
		{"property_claims", b.writePropertyClaims},
		{"liability_claims", b.writeLiabilityClaims},
		{"monthly", b.writeHistory},
	}, tableFiles()...)
	for _, f := range files {
		if err := atomicfile.Write(filepath.Join(dir, f.name+".csv"), f.buffered); err != nil {
			return nil, err
		}
	}
	return b, nil
}

type dataFile struct {
	name  string
	write func(io.Writer)
}

func (f dataFile) buffered(w io.Writer) error {
	buffer := bufio.NewWriter(w)
	f.write(buffer)
	return buffer.Flush() // It reports the first write that failed.
}

// trueChange is the factor that would make a present loss cost exactly adequate.
func (b *book) trueChange(t, c int) float64 {
	return (1 + b.inadequacy) * relativity(t, c) * b.balance[c]
}

// relativity is 1 for sales and payroll, whose territories the review does not revise.
func relativity(t, c int) float64 {
	if c >= sales {
		return 1
	}
	return territories[t].relativity * coverages[c].relativity
}

// futureLosses are what a month's exposure would cost at future levels, expenses included.
func (b *book) futureLosses(month, t, c int) float64 {
	return b.lossCosts[month][t][c] * b.trueChange(t, c)
}

func (b *book) balanceRelativities() {
	plain, related := map[string]float64{}, map[string]float64{}
	for month := range reviewMonths {
		for t := range territories {
			for c, lossCost := range b.lossCosts[month][t] {
				plain[coverages[c].segment] += lossCost
				related[coverages[c].segment] += lossCost * relativity(t, c)
			}
		}
	}
	for c, coverage := range coverages {
		if related[coverage.segment] > 0 {
			b.balance[c] = plain[coverage.segment] / related[coverage.segment]
		}
	}
}
