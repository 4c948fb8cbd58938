package main

import (
	"math"
	"time"
)

// This file states the made-up world that a book is drawn from. No figure in it is anyone's data.

// The review that filings/sample-book makes of it.
const (
	firstYear, lastYear = 2020, 2024
	// basicLimit and standardDeductible are the terms that base loss costs pay for.
	basicLimit, standardDeductible = 300_000, 500
)

// yearStart returns the first day of a fiscal year, which ends on June 30.
func yearStart(year int) time.Time { return day(year-1, time.July, 1) }

func valuationDate() time.Time { return day(lastYear, time.September, 30) }

// yearsToWriting and yearsToAccident count from a date to the average dates of
// writing and of loss under loss costs that take effect on January 1, 2026.
func yearsToWriting(from time.Time) float64  { return days(from, day(2026, time.July, 1)) / 365.25 }
func yearsToAccident(from time.Time) float64 { return days(from, day(2027, time.January, 1)) / 365.25 }

func day(year int, month time.Month, d int) time.Time {
	return time.Date(year, month, d, 0, 0, 0, 0, time.UTC)
}

func days(from, to time.Time) float64 { return float64(to.Unix()-from.Unix()) / (24 * 60 * 60) }

type territory struct {
	code  string
	share float64 // of the locations
	// relativity is its true cost against its present loss costs, before balancing.
	relativity float64
}

const territoryCount = 4

var territories = [territoryCount]territory{{"101", 0.20, 1.20}, {"102", 0.35, 1.00}, {"103", 0.15, 0.80}, {"104", 0.30, 0.95}}

// The coverages that have base loss costs.
const (
	buildings = iota
	contents
	lessors
	occupants
	sales
	payroll
	coverageCount
)

type coverage struct {
	name string
	// segment groups the coverages that share an indication.
	segment string
	// present are its base loss costs by territory, for each unit of exposure.
	present [territoryCount]float64
	unit    float64
	// exposure is that of a typical location at future levels, and growth its yearly change.
	exposure, growth float64
	relativity       float64
}

var coverages = [coverageCount]coverage{
	{"buildings", "property", [...]float64{0.360, 0.310, 0.240, 0.280}, 100, 420_000, 0.035, 1.05},
	{"contents", "property", [...]float64{0.420, 0.380, 0.330, 0.350}, 100, 150_000, 0.025, 0.88},
	{"lessors", "lessors_occupants", [...]float64{0.062, 0.055, 0.048, 0.051}, 100, 600_000, 0.025, 1.15},
	{"occupants", "lessors_occupants", [...]float64{0.240, 0.210, 0.190, 0.200}, 100, 150_000, 0.025, 0.92},
	{"sales", "sales", [...]float64{1.350, 1.200, 1.050, 1.150}, 1000, 800_000, 0.020, 1},
	{"payroll", "payroll", [...]float64{7.200, 6.800, 6.100, 6.500}, 1000, 170_000, 0.030, 1},
}

// level is one value of a rating variable, with its factor for each coverage.
type level struct {
	name    string
	factors [coverageCount]float64
}

type ratingVariable struct {
	name   string
	levels []level
}

var ratingVariables = [...]ratingVariable{
	{"occupancy", []level{
		{"office", [...]float64{0.80, 0.75, 0.85, 0.70, 0.80, 0.80}},
		{"retail", [...]float64{1.00, 1.10, 1.10, 1.20, 1.00, 1.00}},
		{"service", [...]float64{0.95, 0.90, 1.00, 1.00, 0.90, 1.15}},
		{"restaurant", [...]float64{1.45, 1.35, 1.25, 1.50, 1.30, 1.10}},
	}},
	{"construction", []level{
		{"frame", [...]float64{1.20, 1.15, 1, 1, 1, 1}},
		{"masonry", [...]float64{1.00, 1.00, 1, 1, 1, 1}},
		{"resistive", [...]float64{0.65, 0.80, 1, 1, 1, 1}},
	}},
	{"protection", []level{
		{"A", [...]float64{0.90, 0.92, 1, 1, 1, 1}},
		{"B", [...]float64{1.00, 1.00, 1, 1, 1, 1}},
		{"C", [...]float64{1.25, 1.20, 1, 1, 1, 1}},
	}},
}

// indexGrowth is the yearly change in the cost index of buildings and of contents.
var indexGrowth = [...]float64{0.040, 0.020}

type peril struct {
	name   string
	causes []string
	// lae is the load for loss adjustment expense.
	lae float64
	// For buildings and for contents: its share of future losses, a claim's
	// median size at future costs, and the multistate trends.
	share, median, severity, frequency [2]float64
	// spread is the standard deviation of the logarithm of a claim's size.
	spread float64
}

const (
	fire = iota
	ec
	aop
	burglary
	perilCount
)

var perils = [perilCount]peril{
	{
		name: "fire", causes: []string{"fire", "fire", "fire", "lightning"}, lae: 0.09, spread: 1.5,
		share: [...]float64{0.40, 0.36}, median: [...]float64{28_000, 15_000},
		severity: [...]float64{0.07, 0.06}, frequency: [...]float64{-0.04, -0.05},
	},
	{
		name: "ec", causes: []string{"wind", "hail", "wind", "hail", "vandalism"}, lae: 0.12, spread: 1.1,
		share: [...]float64{0.35, 0.10}, median: [...]float64{14_000, 6_000}, severity: [...]float64{0.08, 0.04},
	},
	{
		name: "aop", causes: []string{"water", "water", "freezing", "vehicle", "sprinkler"}, lae: 0.12, spread: 1.1,
		share: [...]float64{0.24, 0.38}, median: [...]float64{12_000, 8_000}, severity: [...]float64{0.06, 0.05},
	},
	{
		name: "burglary", causes: []string{"burglary", "theft"}, lae: 0.20, spread: 1.3,
		share: [...]float64{0.01, 0.16}, median: [...]float64{3_000, 7_000},
		severity: [...]float64{0.04, 0.04}, frequency: [...]float64{-0.02, -0.02},
	},
}

// costTrend is the yearly factor by which the book's own claims grow. Except for
// burglary it lies two thirds of the way from the cost index to the multistate trend.
func costTrend(peril, coverage int) float64 {
	severity := perils[peril].severity[coverage]
	if peril == burglary {
		return 1 + severity
	}
	return 1 + (indexGrowth[coverage]+2*severity)/3
}

type liabilityClass struct {
	coverage            int
	severity, frequency float64
	// unreported is the share of a year's final losses that is not known at 15 months.
	unreported float64
}

var liabilityClasses = [...]liabilityClass{
	{lessors, 0.06, -0.03, 0.50},
	{occupants, 0.09, -0.06, 0.50},
	{sales, 0.08, -0.04, 0.40},
	{payroll, 0.07, -0.02, 0.55},
}

const (
	// The classes' claims have the same sizes, so that one excess factor suits them all.
	// liabilityMedian is an occurrence's indemnity at future costs.
	liabilityMedian, liabilitySpread, liabilityInflation = 14_000, 1.5, 1.07
	// alaeRatio is allocated expense as a share of capped indemnity, and ulae the load on both.
	alaeRatio, ulae = 0.30, 0.08
)

// reported returns the share of a year's final losses that is known at an age in months.
func (c liabilityClass) reported(age int) float64 {
	return 1 - c.unreported*math.Pow(0.45, float64(age-15)/12)
}
