package main

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func repeated(n int, part func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(part(i))
	}
	return text.String()
}

func dimensionOf(name string, keys int) string {
	return fmt.Sprintf("dimension %q { keys = [%s] }\n", name, repeated(keys, func(i int) string { return strconv.Itoa(i+1) + ", " }))
}

func columnOf(name, formula string) string {
	return fmt.Sprintf("column %q { formula = %q }\n", name, formula)
}

func exhibitOf(columns string) string { return "exhibit \"e\" {\n" + columns + "}\n" }

// BenchmarkColumns loads, compiles, runs and prints a filing. Ten times the columns should take about ten times as long.
func BenchmarkColumns(b *testing.B) {
	const years = 10
	for _, shape := range []struct{ name, formula string }{{"chain", "c%d * 1.0001 + 1"}, {"side by side", "c0 * %d + 1"}, {"from a file", "t.c%d + 1"}} {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, n), func(b *testing.B) {
				files := map[string]string{"filing.hcl": dimensionOf("year", years) + exhibitOf(columnOf("c0", "year")+
					repeated(n, func(i int) string { return columnOf(fmt.Sprint("c", i+1), fmt.Sprintf(shape.formula, i)) }))}
				if strings.HasPrefix(shape.formula, "t.") {
					files["t.hcl"] = "table \"t\" {\nsource = \"t.csv\"\nkeys = [\"year\"]\n}\n"
					files["t.csv"] = "year" + repeated(n, func(i int) string { return fmt.Sprint(",c", i) }) +
						repeated(years, func(i int) string { return fmt.Sprint("\n", i+1, strings.Repeat(",1", n)) })
				}
				dir := testenv.Folder(b, files)
				b.ReportAllocs()
				for b.Loop() {
					mustSucceed(b, "run", dir)
				}
			})
		}
	}
}
