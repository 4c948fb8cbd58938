package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"time"
)

// contender is a program on one book, and its runs so far.
type contender struct {
	name, folder string
	command      []string
	runs         []measurement
}

type measurement struct {
	wall, cpu time.Duration
	// peakBytes is 0 where the system does not tell.
	peakBytes int64
	totals    map[string]float64
}

// measure runs the program once, as a new process, with more variables in its environment.
func (c *contender) measure(environment ...string) (measurement, error) {
	command := exec.Command(c.command[0], c.command[1:]...)
	var problems bytes.Buffer
	command.Dir, command.Env, command.Stderr = c.folder, append(os.Environ(), environment...), &problems
	start := time.Now()
	output, err := command.Output()
	wall := time.Since(start)
	if err != nil {
		return measurement{}, fmt.Errorf("%s: %w\n%s", c.name, err, &problems)
	}
	totals, err := readTotals(output)
	if err != nil {
		return measurement{}, fmt.Errorf("%s: %w", c.name, err)
	}
	state := command.ProcessState
	return measurement{wall, state.UserTime() + state.SystemTime(), peakBytes(state), totals}, nil
}

// median returns the run with the middle wall time.
func (c *contender) median() measurement {
	return slices.SortedFunc(slices.Values(c.runs), func(a, b measurement) int { return cmp.Compare(a.wall, b.wall) })[len(c.runs)/2]
}

// readTotals reads the columns keys and value of a CSV text.
func readTotals(output []byte) (map[string]float64, error) {
	rows, err := csv.NewReader(bytes.NewReader(output)).ReadAll()
	if err != nil {
		return nil, err
	}
	if len(rows) < 2 || !slices.Contains(rows[0], "keys") || !slices.Contains(rows[0], "value") {
		return nil, errors.New("it printed no totals")
	}
	keys, value := slices.Index(rows[0], "keys"), slices.Index(rows[0], "value")
	totals := map[string]float64{}
	for _, row := range rows[1:] {
		if totals[row[keys]], err = strconv.ParseFloat(row[value], 64); err != nil {
			return nil, err
		}
	}
	return totals, nil
}

// largestDifference returns the largest relative difference between two sets of totals. One that is absent is 0.
func largestDifference(a, b map[string]float64) float64 {
	largest := 0.0
	for _, totals := range []map[string]float64{a, b} {
		for key := range totals {
			if a[key] != b[key] {
				largest = max(largest, math.Abs(a[key]-b[key])/max(math.Abs(a[key]), math.Abs(b[key])))
			}
		}
	}
	return largest
}
