package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"time"
)

// writeClaims writes made-up claim records. There are two possible occurrences for every three records, and
// the records of one lie far apart, so that grouping them needs millions of distinct texts at once.
func writeClaims(to io.Writer, rows int) error {
	out := bufio.NewWriter(to)
	fmt.Fprintln(out, "occurrence,accident_date,territory,coverage,cause,amount,deductible")
	record := rand.New(rand.NewPCG(2020, 0))
	// What an occurrence's records share is drawn afresh from its number.
	occurrenceSeed := rand.NewPCG(0, 0)
	occurrence := rand.New(occurrenceSeed)
	const days = 5*365 + 1
	for range rows {
		number := record.IntN(1 + rows*2/3)
		occurrenceSeed.Seed(uint64(number), 1)
		day := time.Date(2014, time.October, 1+occurrence.IntN(days), 0, 0, 0, 0, time.UTC)
		cause := pick(occurrence, "aop", "aop", "aop", "ec", "ec", "fire", "burglary")
		median := 4000.0
		if cause == "fire" {
			median = 15000
		}
		fmt.Fprintf(out, "C%09d,%s,%d,%s,%s,%.2f,%d\n", number, day.Format(time.DateOnly),
			pick(occurrence, 701, 702, 704, 705, 706), pick(record, "buildings", "contents"), cause,
			median*math.Exp(1.6*record.NormFloat64()), pick(occurrence, 250, 500, 500, 1000, 2500, 5000))
	}
	return out.Flush()
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
