package functions

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

const accountingFormat = `_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)`

func mustParseFormat(t *testing.T, code string) *Format {
	t.Helper()
	format, err := ParseFormat(code)
	if err != nil {
		t.Fatal(err)
	}
	return format
}

func TestFormatShowsNumbers(t *testing.T) {
	const none = math.MinInt
	for _, c := range []struct {
		code   string
		x      float64
		want   string
		places int
	}{
		{"0.000", 1.0644999999999998, "1.065", 3},
		{"0.000", -0.0004, "0.000", 3},
		{"0", -2.5, "-3", 0},
		{"$#,##0", -30167907.4, "-$30,167,907", 0},
		{"#,##0", 999.5, "1,000", 0},
		{"#,###", 0, "", 0},
		{"0,000", 12, "0,012", 0},
		{"00000", 6021, "06021", 0},
		{"000-0000", 5550123, "555-0123", 0},
		{".000", 0.383, ".383", 3},
		{".00", 12.5, "12.50", 2},
		{"0.0#", 1.5, "1.5", 2},
		{"??.??", 1.5, " 1.5 ", 2},
		{"0.0%", 0.07249, "7.2%", 3},
		{"+0.0%;-0.0%;0.0%", 0.048, "+4.8%", 3},
		{"+0.0%;-0.0%;0.0%", -0.162, "-16.2%", 3},
		{"+0.0%;-0.0%;0.0%", -0.0004, "0.0%", 3},
		{"+0.0%;-0.0%;0.0%", 0.0004, "0.0%", 3},
		{"#,##0_);[Red](#,##0)", -1234, "(1,234)", 0},
		{"#,##0_);(#,##0)", -0.2, "0 ", 0},
		{"0.00;-0.00;--", 0, "--", 2},
		{"0;;", -1, "", none},
		{`"yes";"no"`, -1, "no", none},
		{accountingFormat, 1234.5, " $1,234.50 ", 2},
		{accountingFormat, 0.001, " $-   ", 2},
		{"#,##0,", 1234567, "1,235", -3},
		{`0.0,,"M"`, 1250000, "1.3M", -5},
		{`0,,,\B`, 2.5e9, "3B", -9},
		{`0 "per $1,000.00; 5%"`, 7, "7 per $1,000.00; 5%", 0},
		{"0.00x", 1.5, "1.50x", 2},
		{"[$€-407]#,##0.00", 1234.5, "€1,234.50", 2},
		{"0.00E+00", 12345, "1.23E+04", -2},
		{"0.00E+00", 0.0009999, "1.00E-03", 5},
		{"0.00E+00", 0, "0.00E+00", 2},
		{"##0.0E+0", 12345, "12.3E+3", -2},
		{"0", 1.234567890123456e18, "1234567890123460000", 0},
		{"General", -1.0 / 3, "-0.3333333333", none},
		{`General" months"`, 15, "15 months", none},
		{"@", 1.5, "1.5", none},
		{"yyyy-mm-dd", 44256, "2021-03-01", none},
	} {
		format := mustParseFormat(t, c.code)
		if got := format.Display(NumberValue(c.x)); got != c.want {
			t.Errorf("%s shows %v as %q, want %q", c.code, c.x, got, c.want)
		}
		if places, ok := format.Places(NumberValue(c.x)); ok != (c.places != none) || ok && places != c.places {
			t.Errorf("%s shows %d places (%t) of %v, want %d", c.code, places, ok, c.x, c.places)
		}
	}
}

func TestFormatShowsOtherKinds(t *testing.T) {
	day := DateValue(time.Date(2021, 3, 1, 0, 0, 0, 0, time.UTC))
	for _, c := range []struct {
		code  string
		value Value
		want  string
	}{
		{"m/d/yyyy", day, "3/1/2021"},
		{"MM/DD/YY;@", day, "03/01/21"},
		{"[$-409]dddd, mmmm d, yyyy", day, "Monday, March 1, 2021"},
		{"dd.mmm.yy mmmmm", day, "01.Mar.21 M"},
		{"yyyymmdd", day, "20210301"},
		{"0.000", day, "2021-03-01"},
		{"0.000", TextValue("n/a"), "n/a"},
		{`"Territory "@`, TextValue("701"), "Territory 701"},
		{"0.000", BooleanValue(true), "true"},
		{accountingFormat, Value{}, ""},
	} {
		if got := mustParseFormat(t, c.code).Display(c.value); got != c.want {
			t.Errorf("%s shows %v as %q, want %q", c.code, c.value, got, c.want)
		}
	}
}

func TestNilFormatIsGeneral(t *testing.T) {
	var general *Format
	for x, want := range map[float64]string{
		0.30000000000000004: "0.3", 2.0 / 3: "0.6666666667", 123456789012.4: "123456789012",
		-1.5e-12: "-1.5E-12", 9.99999999999e20: "1E+21", math.Copysign(0, -1): "0",
	} {
		if got := general.Display(NumberValue(x)); got != want {
			t.Errorf("General shows %v as %q, want %q", x, got, want)
		}
	}
	if _, ok := general.Places(NumberValue(1)); ok || general.Code() != "General" {
		t.Errorf("a nil format has fixed places, or the code %q", general.Code())
	}
}

func TestParseFormatRefuses(t *testing.T) {
	for code, want := range map[string]string{
		"":                       "empty",
		"[>100]0":                "no condition",
		"# ?/?":                  "fractions",
		"h:mm":                   "times of day",
		"0 days":                 "double quotes",
		"0.0 d":                  "double quotes",
		`0 "open`:                "not closed",
		"0;0;0;@;0":              "four sections",
		"0;0;0;0":                "fourth section",
		"%.3f":                   "not a placeholder",
		"0.000.0":                "two decimal points",
		"0.0E+":                  "both sides",
		"yyyyy":                  "not a date code",
		"percent":                "double quotes",
		"0_":                     "needs a character",
		strings.Repeat("0", 256): "longer than",
	} {
		if _, err := ParseFormat(code); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseFormat(%q) gave %v, want an error with %q", code, err, want)
		}
	}
}

func TestDisplayReadsBackAsTheRoundedValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := rapid.SampledFrom([]string{"0", "0.000", "#,##0.00", "0.0000000", "0.000E+00"}).Draw(t, "code")
		value := NumberValue(rapid.Float64Range(-1e18, 1e18).Draw(t, "x"))
		format, _ := ParseFormat(code)
		places, _ := format.Places(value)
		shown := format.Display(value)
		got, err := strconv.ParseFloat(strings.ReplaceAll(shown, ",", ""), 64)
		if want := Round(value.Number, places); err != nil || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s shows %v as %q, want %v", code, value, shown, want)
		}
	})
}

func FuzzFormat(f *testing.F) {
	for _, code := range []string{accountingFormat, "+0.0%;-0.0%;0.0%", "##0.0E+0", "mmm d, yyyy", `[Red]General\x`, "0,,", "d;0"} {
		f.Add(code, -1234.5)
		f.Add(code, -0.08)
	}
	f.Fuzz(func(t *testing.T, code string, x float64) {
		format, err := ParseFormat(code)
		if err != nil {
			return
		}
		format.Display(TextValue(code))
		shown := format.Display(NumberValue(x))
		places, ok := format.Places(NumberValue(x))
		if zero := format.Display(NumberValue(0)); ok && x != 0 && Round(x, places) == 0 && shown != zero {
			t.Errorf("%q shows %v as %q, but zero as %q", code, x, shown, zero)
		}
	})
}
