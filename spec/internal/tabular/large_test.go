package tabular

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratespec/ratespec/functions"
)

// madeUpClaims returns the rows of a file of many chunks, and how each should read.
func madeUpClaims(rows int) (written [][]string, shown []string) {
	random := rand.New(rand.NewPCG(1, 2))
	notes := [][2]string{{"plain", "plain"}, {`"a, b"`, "a, b"}, {"\"two\r\nlines\"", "two\r\nlines"}, {`2" pipe`, `2" pipe`}, {` "say ""x""" `, `say "x"`}}
	for range rows {
		id, note := fmt.Sprintf("C%07d", random.IntN(rows*8)), notes[random.IntN(len(notes))]
		day, cents := time.Date(2015, 1, 1+random.IntN(1800), 0, 0, 0, 0, time.UTC), random.IntN(1e8)
		written = append(written, []string{id, day.Format("1/2/2006"), note[0], fmt.Sprintf("%d.%02d", cents/100, cents%100)})
		shown = append(shown, fmt.Sprintf("'%s' %s '%s' %v", id, day.Format(time.DateOnly), note[1], float64(cents)/100))
	}
	return written, shown
}

func claimsFile(rows [][]string) string {
	var text strings.Builder
	text.WriteString("Made-up claims\r\nid,day,note,amount\r\n")
	for _, row := range rows {
		text.WriteString(strings.Join(row, ",") + "\r\n")
	}
	return text.String()
}

func TestLargeFileReadsAlikeOnAnyNumberOfThreads(t *testing.T) {
	rows, want := madeUpClaims(120_000)
	text := claimsFile(rows) + "\r\nSource: made up, 2019\r\n"
	lastLine := strings.Count(claimsFile(rows[:len(rows)-1]), "\n") + 1
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first *Data
	for threads, content := range map[int]string{1: text, 2: gzipped(t, text), 7: text} {
		runtime.GOMAXPROCS(threads)
		_, data, err := readAll(Source{Path: writeFile(t, "a.csv", content)})
		if err != nil || data.Rows != len(want) {
			t.Fatal(data, err)
		}
		for row := range want {
			if got := showRow(data, row); got != want[row] {
				t.Fatalf("row %d: got %s, want %s", row, got, want[row])
			}
		}
		if got := data.Place(data.Rows-1, 0).Line; got != lastLine {
			t.Errorf("the last row is on line %d, want %d", got, lastLine)
		}
		if first == nil {
			first = data
		}
		if !slices.Equal(data.Columns[0].Cells, first.Columns[0].Cells) {
			t.Error("the texts are numbered differently")
		}
	}
	distinct := map[string]bool{}
	for _, row := range rows {
		distinct[row[0]] = true
	}
	if got := first.Columns[0].Texts.Len(); got != len(distinct) {
		t.Errorf("%d distinct ids, want %d", got, len(distinct))
	}
}

func TestFirstFaultInALargeFile(t *testing.T) {
	rows, _ := madeUpClaims(40_000)
	for _, bad := range []int{len(rows) - 1, 30_000, 12_345} {
		rows[bad][3] = "pending"
		line := strings.Count(claimsFile(rows[:bad]), "\n") + 1
		expectShown(t, show(Source{Path: writeFile(t, "a.csv", claimsFile(rows))}), fmt.Sprintf(`ERROR a.csv:%d:..."pending"`, line))
	}
}

func TestLateEvidenceCounts(t *testing.T) {
	const rows = 60_000
	_, data, err := readAll(Source{Path: writeFile(t, "a.csv", "d;x;late\n"+strings.Repeat("1/2/2019;1.234;\n", rows)+"30/9/2019;0,5;fire\n")})
	if err != nil {
		t.Fatal(err)
	}
	expectShown(t, showRow(data, 0)+" | "+showRow(data, rows), "2019-02-01 1234 _ | 2019-09-30 0.5 'fire'")
	sparse := "k,x\n1,pending\n" + strings.Repeat("1,\n", 3*rows) + "1,5\n1,6\n"
	expectShown(t, show(Source{Path: writeFile(t, "a.csv", sparse)}), `ERROR a.csv:2:..."pending" is not a number`)
	_, data, err = readAll(Source{Path: writeFile(t, "a.csv", "d\n"+strings.Repeat("1/1/2019\n", rows)+"1/2/2019\n1/13/2019\n")})
	if err != nil {
		t.Fatal(err)
	}
	expectShown(t, showRow(data, rows), "2019-01-02")
	wordsFirst := "x\n" + strings.Repeat("word\n", rows) + strings.Repeat("1234\n", 2*rows)
	expectShown(t, show(Source{Path: writeFile(t, "a.csv", wordsFirst)}), `ERROR a.csv:2:..."word" is not a number`)
}

func TestProgressReachesTheEnd(t *testing.T) {
	rows, _ := madeUpClaims(20_000)
	text := claimsFile(rows)
	file, err := Open(Source{Path: writeFile(t, "a.csv", text)})
	if err != nil {
		t.Fatal(err)
	}
	var steps []int64
	if _, err := file.Read([]Want{{Column: 3}}, func(done, _ int64) { steps = append(steps, done) }); err != nil {
		t.Fatal(err)
	}
	if len(steps) < 2 || !slices.IsSorted(steps) || steps[len(steps)-1] != int64(len(text)) {
		t.Errorf("steps %v for %d bytes", steps, len(text))
	}
}

// BenchmarkRead reads the file that RATESPEC_BENCH_FILE names, or else a made-up one.
func BenchmarkRead(b *testing.B) {
	path := os.Getenv("RATESPEC_BENCH_FILE")
	if path == "" {
		rows, _ := madeUpClaims(500_000)
		path = writeFile(b, "a.csv", claimsFile(rows))
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := readAll(Source{Path: path}, functions.Text); err != nil {
			b.Fatal(err)
		}
	}
}
