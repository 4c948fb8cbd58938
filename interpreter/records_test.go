package interpreter

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

const longBook = `
dimension "kind" { keys = ["a", "b", "c"] }
input "load" { value = 2 }
input "fee" { value = 0 }
table "t" {
  source = "t.csv"
  sparse = true
  column "event" { formula = "group_sum(amount, id)" }
  column "share" { formula = "event > 100 ? amount * load : amount" }
}
exhibit "e" {
  column "losses" { formula = "sum_by(t.share, kind, t.kind)" }
  column "charged" { formula = "losses + fee" }
}
-- t.csv --
id,kind,amount
`

// madeUpBook returns records enough to be worked in blocks and freed, and their totals at a load
// of 2, added up in cents. Ids are short, long, or differ only in their last letter.
func madeUpBook(rows int) (text string, totals [3]float64) {
	random := rand.New(rand.NewPCG(5, 6))
	ids, kinds, cents := make([]int, rows), make([]int, rows), make([]int, rows)
	events := make([]int, rows/2)
	var file strings.Builder
	for i := range rows {
		ids[i], kinds[i], cents[i] = random.IntN(len(events)), random.IntN(3), 2*random.IntN(5000)
		amount := fmt.Sprintf("%d.%02d", cents[i]/100, cents[i]%100)
		if i%1000 == 0 {
			cents[i], amount = 0, "NA"
		}
		events[ids[i]] += cents[i]
		fmt.Fprintf(&file, "C%0*d,%c,%s\n", 6+ids[i]/7%13, ids[i], 'a'+kinds[i], amount)
	}
	for i, amount := range cents {
		if events[ids[i]] > 10000 {
			amount *= 2
		}
		totals[kinds[i]] += float64(amount)
	}
	return longBook + file.String(), [3]float64{totals[0] / 100, totals[1] / 100, totals[2] / 100}
}

func TestALongBook(t *testing.T) {
	text, want := madeUpBook(largeCells + 1234)
	program, err := compileText(t, text)
	if err != nil {
		t.Fatal(err)
	}
	losses := program.addressable["e.losses"]
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first *Result
	for _, threads := range []int{1, 5} {
		runtime.GOMAXPROCS(threads)
		result, err := program.Run(Overrides{})
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = result
		}
		if got := result.Array(losses).Cells; !slices.Equal(got, first.Array(losses).Cells) {
			t.Errorf("on %d threads the totals are %v, and on one %v", threads, got, first.Array(losses).Cells)
		}
	}
	for i, got := range first.Array(losses).Cells {
		if math.Abs(got-want[i]) > 0.001 {
			t.Errorf("total %d is %.2f, want %.2f", i, got, want[i])
		}
	}
	if first.slots[program.addressable["t.event"].index].Load() != nil {
		t.Error("t.event was not freed")
	}
	for input, evaluated := range map[string]int{"fee": 2, "load": 4} {
		again, err := first.Rerun(set(input, "3"))
		if err != nil {
			t.Fatal(err)
		}
		if again.evaluated != evaluated || cellsText(t, again, "e.charged") == cellsText(t, first, "e.charged") {
			t.Errorf("a new %s evaluated %d nodes, want %d, and gave %s", input, again.evaluated, evaluated, cellsText(t, again, "e.charged"))
		}
	}
}

func TestAFaultFarIntoABookNamesItsLine(t *testing.T) {
	rows := slices.Repeat([]string{"x,a,1\n"}, 200_000)
	rows[150_000], rows[190_000] = "x,d,1\n", "x,e,1\n"
	_, err := runText(t, longBook+strings.Join(rows, ""))
	if err == nil || !strings.Contains(err.Error(), `no key "d"`) || !strings.Contains(err.Error(), "t.csv:150002") {
		t.Errorf("got %v", err)
	}
}

func TestGroupsOfEveryKindOfId(t *testing.T) {
	chosen := `
table "t" { source = "t.csv" }
exhibit "e" {
  column "v" { formula = "group_sum(t.x, t.x > 1 ? t.a : t.b)" }
  column "zero" { formula = "group_sum(t.x, t.x > 2 ? 0.5 : (t.x - 1.5) * 0)" }
}
-- t.csv --
x,a,b
1,p,q
2,q,p
4,p,p
`
	wantCells(t, mustRun(t, chosen), map[string]string{"e.v": "3, 3, 4", "e.zero": "3, 3, 4"})
	for _, ids := range [][3]string{{"7", "9", "NA"}, {"-1", "1e12", "NA"}, {"0.5", "0.25", "NA"}, {"2019-01-01", "2019-01-02", "NA"}, {"x", "X", "NA"}} {
		text := longBook + fmt.Sprintf("%s,a,1\n%s,a,NA\n%[1]s,a,4\n%[3]s,a,8\n%[1]s,a,NA\n", ids[0], ids[1], ids[2])
		wantCells(t, mustRun(t, text), map[string]string{"t.event": "5, missing, 5, missing, 5"})
	}
}

func TestLargeArraysAreWorkedInBlocks(t *testing.T) {
	keys := func(n int) string {
		list := make([]string, n)
		for i := range list {
			list[i] = itoa(i + 1)
		}
		return "[" + strings.Join(list, ",") + "]"
	}
	result := mustRun(t, fmt.Sprintf(`
dimension "a" { keys = %s }
dimension "b" { keys = %s }
exhibit "e" {
  column "along" { formula = "sum(a * b - (previous(a * b, b) ?? 0), b)" }
  column "across" { formula = "sum(a * b - (previous(a * b, a) ?? 0), a)" }
  column "named" { formula = "sum((a * b > 3 ? \"high\" : \"low\") == \"low\" ? 1 : 0, a, b)" }
}`, keys(301), keys(200)))
	// The differences telescope to the last product.
	wantCells(t, result, map[string]string{"e.along[1]": "200", "e.along[301]": "60200", "e.across[7]": "2107", "e.named": "5"})
}
