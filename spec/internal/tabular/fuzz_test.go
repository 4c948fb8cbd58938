package tabular

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/ratespec/ratespec/functions"
)

// FuzzNumber holds the fast path to the slow one, and both to strconv.
func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"-1149.20", "$ (1,234.5)", "- 6.3%", "1.2E+05", "1.234,5", "-", "-0", "999999999999999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, mark := range []byte(".,") {
			slow, ok := parseFigure(text, mark)
			if ok && (math.IsNaN(slow.value) || math.IsInf(slow.value, 0)) {
				t.Fatalf("%q is %v", text, slow.value)
			}
			if fast, plain := plainNumber([]byte(text + ",1.345678")[:len(text)], mark); plain && (!ok || math.Float64bits(fast) != math.Float64bits(slow.value)) {
				t.Fatalf("%q: fast %v, slow %v", text, fast, slow.value)
			}
			if want, err := strconv.ParseFloat(text, 64); ok && err == nil && mark == '.' && want != slow.value {
				t.Fatalf("%q: got %v, want %v", text, slow.value, want)
			}
		}
	})
}

// FuzzDate holds the fast paths to the slow one, and that to the time package.
func FuzzDate(f *testing.F) {
	for _, seed := range []string{"2019-09-30", "9/30/2019", "01/02/2019", "30-Sep-19", "September 30, 2019 12:00 AM", "2019Q3", "2019-09"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		slow, cell := parseDate(text), []byte(text)
		for _, pair := range [][2]float64{
			{isoDate(cell), slow.monthFirst}, {slashDate(cell, monthFirst), slow.monthFirst}, {slashDate(cell, dayFirst), slow.dayFirst},
		} {
			if pair[0] != 0 && pair[0] != pair[1] {
				t.Fatalf("%q: fast %v, slow %v", text, pair[0], pair[1])
			}
		}
		for _, layout := range []string{time.DateOnly, "1/2/2006", "January 2, 2006", "2-Jan-2006", "2006-01"} {
			if day, err := time.Parse(layout, text); err == nil && day.Year() >= 1900 && len(text) < 40 && slow.monthFirst != functions.DateValue(day).Number {
				t.Fatalf("%q: got %v, want %v", text, slow.monthFirst, day)
			}
		}
	})
}

// FuzzCut checks that text is cut only where a row ends.
func FuzzCut(f *testing.F) {
	f.Add("a,\"b\r\n\"\"c\"\r\n2\" pipe, \"x\"y\"\n\r", 12)
	f.Fuzz(func(t *testing.T, text string, limit int) {
		if limit < 0 || limit >= len(text) {
			return
		}
		cut := wholeRows([]byte(text), limit, ',')
		s := newScanner([]byte(text), ',')
		for s.pos < cut {
			if _, fault := s.row(nil); fault != nil {
				return
			}
		}
		if s.pos != cut {
			t.Fatalf("%q is cut at %d, within a row that ends at %d", text, cut, s.pos)
		}
	})
}

// FuzzTable wants of any file either whole columns or an Error.
func FuzzTable(f *testing.F) {
	for _, content := range sameAsClean {
		f.Add(content, uint8(0))
	}
	for i, c := range tableCases {
		f.Add(c.content, uint8(i))
	}
	path := filepath.Join(f.TempDir(), "a.csv")
	f.Fuzz(func(t *testing.T, content string, settings uint8) {
		must(t, os.WriteFile(path, []byte(content), 0o600))
		source := tableCases[int(settings)%len(tableCases)].source
		source.Path = path
		_, data, err := readAll(source)
		if err != nil {
			if fault, ok := errors.AsType[*Error](err); !ok || fault.Place.File != path {
				t.Fatalf("the error %v has no place", err)
			}
			return
		}
		for row := range data.Rows {
			if showRow(data, row) == "" || data.Place(row, 0).Line < 1 {
				t.Fatalf("row %d has no cells or no line", row)
			}
		}
	})
}
