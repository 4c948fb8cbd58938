package methodtest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// TestPublishedResults runs each worked example in ../shared/references through the bundled methods.
// testdata/published holds its spec, and a list of the cell that each published item is.
func TestPublishedResults(t *testing.T) {
	references := testenv.Shared(t, "references")
	entries, err := os.ReadDir(references)
	noError(t, err)
	tied, published := 0, 0
	for _, entry := range entries {
		if !entry.IsDir() {
			continue
		}
		t.Run(entry.Name(), func(t *testing.T) {
			rows := csvRows(t, readText(t, references, entry.Name(), "expected.csv"))
			published += len(rows)
			result, cells := runExample(t, references, entry.Name()), cellsOf(t, entry.Name())
			for _, row := range rows {
				item, key, printed := row[0], row[1], row[2]
				if got := asPrinted(cells.value(t, result, item, key), printed); got == printed {
					tied++
				} else {
					t.Errorf("%s %s is %s, but was published as %s", item, key, got, printed)
				}
			}
		})
	}
	if published == 0 {
		t.Fatal("found no published figures")
	}
	fmt.Printf("%d of %d published figures tie\n", tied, published)
}

// runExample runs an example on its inputs. The published figures are not among them.
func runExample(t *testing.T, references, name string) *interpreter.Result {
	t.Helper()
	data := map[string]string{}
	inputs, err := os.ReadDir(filepath.Join(references, name))
	noError(t, err)
	for _, input := range inputs {
		if input.Name() != "expected.csv" {
			data[input.Name()] = readText(t, references, name, input.Name())
		}
	}
	result := withMethods(t, readText(t, "testdata", "published", name+".hcl"), data)
	for _, e := range result.Program.Exhibits {
		if e.Spec.Method == "" {
			t.Errorf("exhibit %s uses no method", e.Spec.Name)
		}
		for _, column := range e.Spec.Columns {
			if filepath.Base(filepath.Dir(column.Formula.Place.File)) != "methods" {
				t.Errorf("%s.%s has a formula of its own", e.Spec.Name, column.Name)
			}
		}
	}
	if len(result.Overrides) > 0 || len(result.Findings()) > 0 {
		t.Errorf("the example has %d selections, and these findings: %v", len(result.Overrides), result.Findings())
	}
	return result
}

// cellList maps "item" or "item/key" to an address, in which * is the key.
type cellList map[string]string

func cellsOf(t *testing.T, name string) cellList {
	t.Helper()
	cells := cellList{}
	for line := range strings.Lines(readText(t, "testdata", "published", name+".txt")) {
		item, address, _ := strings.Cut(line, " ")
		cells[item] = strings.TrimSpace(address)
	}
	return cells
}

// value returns an item in the units in which it was published.
func (cells cellList) value(t *testing.T, result *interpreter.Result, item, key string) float64 {
	t.Helper()
	if item == "log_coefficient" {
		return math.Log(cells.value(t, result, "relativity", key))
	}
	address, listed := cells[item+"/"+key]
	if !listed {
		address = strings.ReplaceAll(cells[item], "*", key)
	}
	// A reserve is an ultimate less the losses to date, which the exhibit shows side by side.
	from, less, isDifference := strings.Cut(address, " - ")
	value := number(t, result, from)
	if isDifference {
		value -= number(t, result, less)
	}
	if strings.HasSuffix(item, "_pct") {
		value *= 100
	}
	return value
}

func asPrinted(value float64, printed string) string {
	_, decimals, _ := strings.Cut(printed, ".")
	return strconv.FormatFloat(functions.Round(value, len(decimals)), 'f', len(decimals), 64)
}
