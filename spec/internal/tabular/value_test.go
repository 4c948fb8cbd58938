package tabular

import (
	"testing"
	"time"

	"github.com/ratespec/ratespec/functions"
)

func TestFigures(t *testing.T) {
	for text, want := range map[string]figure{
		"$ 30,167,907": {30167907, 0}, `\$ 30,167,907`: {30167907, 0}, "(1,234)": {-1234, 0}, "$(1,234.50)": {-1234.5, 2},
		"- 6.3%": {-0.063, 3}, "+4.8%": {0.048, 3}, "7.1%": {0.071, 3}, "(5.1)%": {-0.051, 3}, "\u221216.2 %": {-0.162, 3},
		"1\u00A0234\u00A0567": {1234567, 0}, "1.2E+05": {120000, -4}, "1.25e-3": {0.00125, 5}, " $ -   ": {0, 0}, "\u2013": {0, 0},
		".5": {0.5, 1}, "5.": {5, 0}, "1,234-": {-1234, 0}, "-$5": {-5, 0}, "1.000": {1, 3}, "0.30000000000000004": {0.30000000000000004, 17},
	} {
		if got, err := typed.figure(clean(text)); err != nil || got != want {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{
		"", "1,23", "1,2345", "0,123", "12 34", "5+", "8B", "--5", "(-5)", "(5", "1e999", "NaN", "Inf", "0x10", "1_000",
		"1.2.3", "5%%", "$5%", "%5", ".", "1e", ".e5", "1,234 567", "1-2",
	} {
		if value, err := typed.figure(clean(text)); err == nil {
			t.Errorf("%q was read as %v", text, value)
		}
	}
}

func TestDates(t *testing.T) {
	for want, texts := range map[string][]string{
		"2019-09-30": {
			"2019-09-30", "9/30/2019", "09/30/19", "30-Sep-19", "September 30, 2019", "Sept. 30th, 2019", "30 Sep 2019", "30SEP2019",
			"2019/9/30", "2019-09-30 00:00:00", "2019-09-30T00:00:00Z", "9/30/2019 12:00:00 AM", "9/30/2019 0:00", "20190930", "43738",
			"Monday, September 30, 2019", "2019-09-30 14:22:01.5", "30SEP2019:00:00:00",
		},
		"2019-07-01": {"2019Q3", "2019-Q3", "Q3 2019", "3Q19", "2019-07", "7/2019", "Jul-19", "July 2019", "7/1/2019", "201907"},
		"1998-03-01": {"1-Mar-98"},
	} {
		for _, text := range texts {
			if got, err := ParseValue(text, functions.Date); err != nil || got.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{"2019-02-29", "30/9/2019", "2019Q5", "March 31st", "June 30", "2019", "2019-13", "9/30", "2019-09-29T22:00:00Z", "0001-01-01"} {
		if got, err := ParseValue(text, functions.Date); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestSerialsAgreeWithTheCalendar(t *testing.T) {
	for day := time.Date(1900, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2102; day = day.AddDate(0, 0, 1) {
		if got, want := isoDate([]byte(day.Format(time.DateOnly))), functions.DateValue(day).Number; got != want {
			t.Fatalf("%v: got %v, want %v", day, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	for heading, want := range map[string]string{
		"Earned Premium": "earned_premium", " Earned\nPremium ($) ": "earned_premium", "EarnedPremium": "earned_premium",
		"(3a) Earned Premium": "earned_premium", "BCClaim": "bc_claim", "BCcov": "bccov", "LDFs": "ldfs", "Fire5": "fire5", "ALAE": "alae",
	} {
		if got := Name(heading); got != want || fold(heading) != fold(want) {
			t.Errorf("%q: got %q, want %q", heading, got, want)
		}
	}
}

func TestHeadingKeys(t *testing.T) {
	for _, c := range []struct {
		heading string
		kind    functions.Kind
		want    functions.Value
	}{
		{"15 MONTHS", functions.Missing, functions.NumberValue(15)},
		{"15\nMos.", functions.Missing, functions.NumberValue(15)},
		{"Age 27", functions.Number, functions.NumberValue(27)},
		{"$1,000", functions.Number, functions.NumberValue(1000)},
		{"8B", functions.Missing, functions.TextValue("8B")},
		{"06021", functions.Text, functions.TextValue("06021")},
	} {
		if got, err := typed.headingKey(c.heading, c.kind); err != nil || got != c.want {
			t.Errorf("%q: got %v, %v; want %v", c.heading, got, err, c.want)
		}
	}
	for _, heading := range []string{"27:15", "15-27", "100K", "120+", ""} {
		if got, err := typed.headingKey(heading, functions.Number); err == nil {
			t.Errorf("%q was read as %v", heading, got)
		}
	}
}
