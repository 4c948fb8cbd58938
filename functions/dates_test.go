package functions

import (
	"strconv"
	"strings"
	"testing"
)

func TestDateFunctions(t *testing.T) {
	const noDate, noMonth = "a date that does not exist", "a month that is not 1 to 12"
	for call, want := range map[string]string{
		"make_date 2020 2 29":  "2020-02-29",
		"make_date 2000 2 29":  "2000-02-29",
		"make_date 2100 2 29":  noDate,
		"make_date 2021 4 31":  noDate,
		"make_date 2021 13 1":  noDate,
		"make_date 2021.5 1 1": noDate,
		"make_date 0 1 1":      noDate,

		"year_of 2019-12-31":  "2019",
		"month_of 2019-12-31": "12",
		"day_of 2020-02-29":   "29",

		"add_months 2021-01-31 1":    "2021-02-28",
		"add_months 2020-02-29 12":   "2021-02-28",
		"add_months 2021-02-28 1":    "2021-03-28",
		"add_months 2021-03-31 -13":  "2020-02-29",
		"add_months 2021-03-15 1.9":  "2021-04-15",
		"add_months 2021-03-15 -1.9": "2021-02-15",
		"add_months 9999-12-01 1":    noDate,
		"add_months 2021-03-15 1e18": noDate,
		"end_of_month 2020-01-15 1":  "2020-02-29",
		"end_of_month 2020-01-15 -2": "2019-11-30",

		"months_between 2019-02-28 2020-02-29": "12",
		"months_between 2020-02-29 2020-03-31": "1",
		"months_between 2020-02-13 2020-02-28": "0.5",
		"months_between 2021-07-01 2020-01-16": "-17.5",

		"fiscal_year 2020-12-31 12":  "2020",
		"fiscal_year 2020-06-30 6":   "2020",
		"fiscal_year 2020-07-01 6":   "2021",
		"fiscal_year 2020-02-29 2":   "2020",
		"fiscal_year 2020-07-01 0":   noMonth,
		"fiscal_year 2020-07-01 6.5": noMonth,
	} {
		words := strings.Fields(call)
		var args []*Array
		for _, word := range words[1:] {
			if x, err := strconv.ParseFloat(word, 64); err == nil {
				args = append(args, oneNumber(x))
			} else {
				args = append(args, Scalar(isoDate(word)))
			}
		}
		if got := called(words[0], nil, args...).At(0).String(); got != want {
			t.Errorf("%s = %s, want %s", call, got, want)
		}
	}
}

func TestDateReadsOnlyRealISODates(t *testing.T) {
	for text, want := range map[string]float64{
		"2019-09-30": 43738, "2021-02-29": faultDate, "9/30/2019": faultDate, "2019-9-30": faultDate, "0000-01-01": faultDate, "": faultDate,
	} {
		wantCells(t, text, called("date", nil, Scalar(TextValue(text))), want)
	}
}
