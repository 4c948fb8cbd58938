package interpreter

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/functions"
)

// shuffler writes one filing in a random order. With no source of chance it keeps the order given.
type shuffler struct{ random *rand.Rand }

func (s shuffler) order(n int) []int {
	if s.random != nil {
		return s.random.Perm(n)
	}
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

func (s shuffler) join(separator string, parts ...string) string {
	var ordered []string
	for _, i := range s.order(len(parts)) {
		ordered = append(ordered, parts[i])
	}
	return strings.Join(ordered, separator)
}

func (s shuffler) block(head string, body ...string) string {
	return head + " {\n" + s.join("\n", body...) + "\n}"
}

// file shuffles the columns of a table, and its rows below the headings.
func (s shuffler) file(name string, rows []string) string {
	order := s.order(strings.Count(rows[0], ",") + 1)
	lines := make([]string, len(rows))
	for i, row := range rows {
		cells := strings.Split(row, ",")
		for _, column := range order {
			lines[i] += "," + cells[column]
		}
		lines[i] = lines[i][1:]
	}
	return fmt.Sprintf("-- %s --\n%s\n%s\n", name, lines[0], s.join("\n", lines[1:]...))
}

// filing has the same made-up data whatever the order.
func (s shuffler) filing(seed uint64) string {
	data := rand.New(rand.NewPCG(seed, 1))
	triangle, premium := []string{"year,12,24,36"}, []string{"year,peril,premium,weight"}
	claims := []string{"event,year,peril,amount"}
	perils := []string{"fire", "wind", "theft"}
	for year := 2015; year < 2020; year++ {
		triangle = append(triangle, fmt.Sprintf("%d,%d,%d,%s", year, 100+data.IntN(50), 150+data.IntN(50), []string{"", "210"}[min(2019-year, 1)]))
		for _, peril := range perils {
			premium = append(premium, fmt.Sprintf("%d,%s,%.2f,%d", year, peril, 1e4+1e4*data.Float64(), 1+data.IntN(9)))
		}
	}
	for range 60 {
		claims = append(claims, fmt.Sprintf("E%d,%d,%s,%.2f", data.IntN(25), 2015+data.IntN(5), perils[data.IntN(3)], 1e3*data.ExpFloat64()))
	}
	column := func(name, formula string, more ...string) string {
		return s.block(fmt.Sprintf("column %q", name), append(more, fmt.Sprintf("formula = %q", formula))...)
	}
	blocks := []string{
		`dimension "year" {}`, `dimension "age" {}`, `dimension "peril" {}`, `input "cap" { value = 2000 }`,
		s.block(`table "paid"`, `source = "paid.csv"`, `keys = ["year"]`, `across = "age"`, "sparse = true"),
		s.block(`table "book"`, `source = "book.csv"`, "keys = ["+s.join(",", `"year"`, `"peril"`)+"]"),
		s.block(`table "claims"`, `source = "claims-*.csv"`, column("whole", "group_sum(amount, event)"), column("capped", "amount * min(1, cap / whole)")),
		s.block(`exhibit "develop"`, column("link", "next(paid.value, age) / paid.value", "round = 3"), column("average", "mean(latest(link, year, 3), year)")),
		s.block(`exhibit "indicate"`,
			column("losses", "sum_by(claims.capped, year, claims.year, peril, claims.peril)"),
			column("ratio", "losses * product(develop.average, age) / book.premium", "round = 3", `total = "weighted_mean(ratio, book.weight, year, peril)"`),
			column("index", "(previous(index, year) ?? 1) * (1 + ratio)", "round = 4"),
			column("trend", "exp_rate(book.premium, year)")),
		s.block(`select "develop.average[24]"`, "value = 1.2", `reason = "made up"`),
	}
	specs := make([]string, 3)
	for i, at := range s.order(len(blocks)) {
		specs[i*len(specs)/len(blocks)] += blocks[at] + "\n"
	}
	parts := s.order(2)
	return specs[0] + "-- a.hcl --\n" + specs[1] + "-- z.hcl --\n" + specs[2] + s.file("paid.csv", triangle) + s.file("book.csv", premium) +
		s.file(fmt.Sprintf("claims-%d.csv", parts[0]), claims[:30]) + s.file(fmt.Sprintf("claims-%d.csv", parts[1]), slices.Concat(claims[:1], claims[30:]))
}

// exhibitValues holds each cell of each exhibit under a name that is free of any order.
func exhibitValues(result *Result) map[string]functions.Value {
	values := map[string]functions.Value{}
	for _, n := range result.Program.Nodes {
		for index := 0; n.Exhibit != nil && index < n.Size(); index++ {
			keys := []string{n.Name}
			for i, position := range functions.Positions(n.Dims, index) {
				keys = append(keys, n.Dims[i].Key(position).String())
			}
			slices.Sort(keys)
			values[strings.Join(keys, " ")] = result.At(Cell{n, index})
		}
	}
	return values
}

func TestOrderChangesNoResult(t *testing.T) {
	for seed := range uint64(25) {
		want := exhibitValues(mustRun(t, shuffler{}.filing(seed)))
		text := shuffler{rand.New(rand.NewPCG(seed, 2))}.filing(seed)
		got := exhibitValues(mustRun(t, text))
		// Amounts that are added in another order may differ in their last bit, but not at the 15 digits that count.
		same := func(a, b functions.Value) bool {
			return a.Kind == b.Kind && math.Abs(a.Number-b.Number) <= 1e-15*math.Abs(a.Number)
		}
		if len(want) != 67 || !maps.EqualFunc(got, want, same) {
			t.Fatalf("seed %d: got\n%v\nwant these %d\n%v\nfrom\n%s", seed, got, len(want), want, text)
		}
	}
}
