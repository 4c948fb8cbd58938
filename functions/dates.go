package functions

import (
	"math"
	"time"
)

var (
	faultDate = newFault("a date that does not exist",
		`Dates are whole days from the year 1 to 9999, written "2021-03-01".`)
	faultMonth = newFault("a month that is not 1 to 12", "Give the month's number: 9 for September.")
)

func init() {
	d := []Param{date("d")}
	const day30 = `IF(DAY({0}+1)=1,30,DAY({0}))`
	declare("Dates",
		&Function{Name: "date", Params: []Param{{Name: "text", kinds: []Kind{Text}}}, result: Date,
			Sheet:    "DATE(VALUE(LEFT({0},4)),VALUE(MID({0},6,2)),VALUE(MID({0},9,2)))",
			Doc:      "The date that ISO text spells.",
			Examples: []Example{{`date("2021-03-01") - date("2021-02-01")`, "28"}},
			eval:     func(c *Call) { unary(perText(c.Args[0].Texts, len(c.Out.Cells), parseDate))(c) }},
		&Function{Name: "make_date", Params: []Param{number("year"), number("month"), number("day")}, result: Date,
			Sheet:    "DATE({0},{1},{2})",
			Doc:      "The date with that year, month and day. One that does not exist is an error.",
			Examples: []Example{{"make_date(year, 9, 30)", "2017-09-30, 2018-09-30, 2019-09-30"}},
			eval:     cellwise(makeDate)},
		&Function{Name: "year_of", Params: d, Sheet: "YEAR({0})", result: Number,
			Doc: "The calendar year of a date.", Examples: []Example{{`year_of(date("2021-03-01"))`, "2021"}},
			eval: unary(func(d float64) float64 { return float64(civil(d).Year()) })},
		&Function{Name: "month_of", Params: d, Sheet: "MONTH({0})", result: Number,
			Doc: "The month of a date, 1 to 12.", Examples: []Example{{`month_of(date("2021-03-01"))`, "3"}},
			eval: unary(func(d float64) float64 { return float64(civil(d).Month()) })},
		&Function{Name: "day_of", Params: d, Sheet: "DAY({0})", result: Number,
			Doc: "The day of the month.", Examples: []Example{{`day_of(date("2021-03-15"))`, "15"}},
			eval: unary(func(d float64) float64 { return float64(civil(d).Day()) })},
		&Function{Name: "add_months", Params: []Param{date("d"), number("n")}, Sheet: "EDATE({0},{1})", result: Date,
			Doc:      "The same day n months on, or that month's last day if it is shorter. As in EDATE, a fraction of n is dropped.",
			Examples: []Example{{`add_months(date("2020-01-31"), 1)`, "2020-02-29"}},
			eval:     binary(func(d, n float64) float64 { return addMonths(d, n, civil(d).Day()) })},
		&Function{Name: "end_of_month", Params: []Param{date("d"), number("n")}, Sheet: "EOMONTH({0},{1})", result: Date,
			Doc:      "The last day of the month that is n months after d's.",
			Examples: []Example{{`end_of_month(date("2019-09-01"), 0)`, "2019-09-30"}},
			eval:     binary(func(d, n float64) float64 { return addMonths(d, n, 31) })},
		&Function{Name: "months_between", Params: []Param{date("a"), date("b")}, result: Number,
			Sheet: "12*(YEAR({1})-YEAR({0}))+MONTH({1})-MONTH({0})+(IF(DAY({1}+1)=1,30,DAY({1}))-" + day30 + ")/30",
			Doc:   "Months from a to b, counting 30 days to a month and any month's last day as day 30.",
			Examples: []Example{
				{`months_between(date("2020-06-01"), date("2021-03-01"))`, "9"},
				{`months_between(date("2019-02-28"), date("2019-08-31"))`, "6"},
				{`round_to(months_between(date("2020-05-15"), date("2022-03-01")), 0.5)`, "21.5"},
			},
			eval: binary(monthsBetween)},
		&Function{Name: "fiscal_year", Params: []Param{date("d"), number("last_month")}, result: Number,
			Sheet:    "YEAR({0})+IF(MONTH({0})>{1},1,0)",
			Doc:      "The year in which the fiscal year that holds d ends.",
			Examples: []Example{{`fiscal_year(date("2018-10-01"), 9)`, "2019"}, {`fiscal_year(date("2018-09-30"), 9)`, "2018"}},
			eval:     binary(fiscalYear)},
	)
}

func civil(d float64) time.Time { return Value{Kind: Date, Number: d}.Time() }

var firstDate, lastDate = serial(1, 1, 1), serial(9999, 12, 31)

func checkedDate(d float64) float64 {
	switch {
	case math.IsNaN(d):
		return d
	case d < firstDate || d > lastDate || !isWhole(d):
		return faultDate
	}
	return math.Round(d)
}

func parseDate(text string) float64 {
	day, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return faultDate
	}
	return checkedDate(DateValue(day).Number)
}

func makeDate(parts []float64) float64 {
	var whole [3]int
	for i, most := range [3]float64{9999, 12, 31} {
		if !isWhole(parts[i]) || compare(parts[i], 1) < 0 || compare(parts[i], most) > 0 {
			return faultDate
		}
		whole[i] = int(math.Round(parts[i]))
	}
	if whole[2] > daysIn(whole[0], whole[1]) {
		return faultDate
	}
	return serial(whole[0], whole[1], whole[2])
}

func daysIn(year, month int) int { return civil(serial(year, month+1, 0)).Day() }

func addMonths(d, n float64, day int) float64 {
	if math.Abs(n) > 12*9999 {
		return faultDate
	}
	year, month, _ := civil(d).Date()
	later := int(month) + int(math.Copysign(floor(math.Abs(n)), n))
	return checkedDate(serial(year, later, min(day, daysIn(year, later))))
}

func monthsBetween(a, b float64) float64 { return float64(days360(b)-days360(a)) / 30 }

func days360(d float64) int {
	year, month, day := civil(d).Date()
	if day >= 28 && day == daysIn(year, int(month)) {
		day = 30
	}
	return year*360 + int(month)*30 + day
}

func fiscalYear(d, lastMonth float64) float64 {
	if lastMonth < 1 || lastMonth > 12 || lastMonth != math.Trunc(lastMonth) {
		return faultMonth
	}
	year, month, _ := civil(d).Date()
	return float64(year) + truth(float64(month) > lastMonth)
}
