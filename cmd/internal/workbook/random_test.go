package workbook

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/interpreter"
)

var randomSeeds = flag.Int("seeds", 1, "the number of workbooks of random formulas to recalculate")

// In these forms N is a number, A a number over age, and B a condition.
var forms = map[byte][]string{
	'N': {
		"A", "A", "(N + N)", "(N - N)", "(N * N)", "(N / N)", "(-N)", "(abs(N) ^ two)", "(B ? N : N)", "(B ? N : missing)", "(B ? missing : N)",
		"(N ?? N)", "min(N, N)", "max(N, N, N)", "round(N, 1)", "floor(N)", "sum(A, age)", "mean(A, age)", "count(A, age)", "largest(A, age)",
		"first(A, age)", "last(A, age)", "weighted_mean(A, A, age)", "trimmed_mean(A, age, 1)", "at(A, age, two + 2)", "lookup(A, age, age + two)",
		"product(A, age)", "band(A, age, two + 0.5)", "sum(A / two + N, age)", "sum(A * A, age)", "linear_slope(A, age)", "interpolate(A, age, two + 1.5)",
	},
	'A': {
		"tied", "full", "none", "(A * N)", "(N - A)", "(A ?? N)", "(B ? A : A)", "(age > 3 ? A : missing)", "latest(A, age, 3)", "latest(A, age, two)",
		"previous(A, age)", "next(A, age)", "running_sum(A, age)", "remaining_sum(A, age)", "group_sum(A, full)",
	},
	'B': {"(N > N)", "(N <= N)", "(N == N)", "present(N)", "(not B)", "(B ?? B)", "(B ? B : B)", "present(B)", "(B and B)", "(B or B)", "any(A > N, age)", "all(A > N, age)"},
}

var leaves = map[byte][]string{
	'N': {"two", "zero", "cap", "1", "0", "2.5", "tied", "age"}, 'A': {"tied", "tied", "full", "none"}, 'B': {"flag", "(age > 4)", "(tied > 1.1)"},
}

// randomFormula may read the results of the formulas before it.
func randomFormula(r *rand.Rand, kind byte, depth, earlier int) string {
	switch {
	case depth > 0:
	case kind == 'N' && earlier > 0 && r.IntN(3) == 0:
		return fmt.Sprintf("e%d.x", r.IntN(earlier))
	default:
		return leaves[kind][r.IntN(len(leaves[kind]))]
	}
	var formula strings.Builder
	for _, c := range []byte(forms[kind][r.IntN(len(forms[kind]))]) {
		if forms[c] == nil {
			formula.WriteByte(c)
		} else {
			formula.WriteString(randomFormula(r, c, r.IntN(depth), earlier))
		}
	}
	return formula.String()
}

var faulty = regexp.MustCompile(` in e(\d+)\.x`)

// randomTrials nest functions and missing cells in ways that no list of cases would.
func randomTrials(t *testing.T) (trials []trial) {
	t.Helper()
	inputs := fmt.Sprintf(names, "1", "1")
	changes := []string{"tied[4]", "1.3", "tied[7]", "missing", "none[2]", "4", "none[6]", "7", "none[7]", "0", "cap", "3", "two", "3", "flag", "false"}
	for seed := range uint64(*randomSeeds) {
		r, list := rand.New(rand.NewPCG(seed, 0)), make([]string, 150)
		for i := range list {
			list[i] = randomFormula(r, 'N', 4, i)
		}
		for {
			program := compileText(t, inputs+exhibitsOf(list))
			result, err := program.Run(interpreter.Overrides{})
			if err == nil {
				_, err = result.Rerun(settings(changes))
			}
			if err == nil {
				b := drawAll(result)
				wantNoValues(t, b)
				trials = append(trials, asWritten(t, fmt.Sprint("random ", seed), b), asEdited(t, fmt.Sprint("random edited ", seed), b, changes...))
				break
			}
			found := faulty.FindAllStringSubmatch(err.Error(), -1)
			if found == nil {
				t.Fatal(err)
			}
			for _, match := range found {
				list[must(strconv.Atoi(match[1]))] = "tied"
			}
		}
	}
	return trials
}
