package server

import (
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

const scenarioSpec = `
filing { language = 1 }
dimension "row" { keys = [1, 2] }
dimension "column" { keys = [1, 3] }
dimension "kind" { keys = ["a, \"b\"", "$${c}"] }
input "day" { value = "2021-03-01" }
input "flag" { value = true }
input "name" { value = "x" }
exhibit "E" {
  column "grid" { formula = "row * column" }
  column "keyed" { formula = "position(kind)" }
}
scenario "what_if" { set = { "E.grid[row=1,column=3]" = 50, "E.grid[row=2]" = 60 } }
scenario "other" { set = { "E.grid[column=3]" = 70, flag = false } }
`

func TestTheCopiedScenarioGivesTheSameResult(t *testing.T) {
	dir := t.TempDir()
	run := func(t *rapid.T, block string, overrides interpreter.Overrides) *interpreter.Result {
		if err := os.WriteFile(filepath.Join(dir, "filing.hcl"), []byte(scenarioSpec+block), 0o600); err != nil {
			t.Fatal(err)
		}
		f := &filing{dir: dir}
		if err := f.open(nil); err != nil {
			t.Fatalf("%v\n%s", err, block)
		}
		result, err := f.edition.saved.Rerun(overrides)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	quotedKey := func(key string) string {
		return spec.Address{Name: "E.keyed", Keys: []spec.AddressKey{{Key: key}}}.String()
	}
	settings := []interpreter.Setting{
		{Address: "day", Value: "7/1/2022"}, {Address: "flag", Value: "true"}, {Address: "name", Value: `"${x}" %{y} \ é`}, {Address: "name", Value: "007"},
		{Address: quotedKey(`a, "b"`), Value: "1,250"}, {Address: quotedKey("${c}"), Value: "missing"},
	}
	for _, address := range []string{"E.grid", "E.grid[row=1]", "E.grid[column=1]", "E.grid[3]", "E.grid[2,3]", "E.grid[row=1,column=1]"} {
		for _, value := range []string{"-7.5%", "1e-12", "0.30000000000000004"} {
			settings = append(settings, interpreter.Setting{Address: address, Value: value})
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		want := run(t, "", interpreter.Overrides{
			Scenarios: rapid.SliceOfN(rapid.SampledFrom([]string{"what_if", "other"}), 0, 2).Draw(t, "scenarios"),
			Set:       rapid.SliceOfN(rapid.SampledFrom(settings), 1, 6).Draw(t, "set"),
		})
		block := scenarioBlock(want)
		got := run(t, block, interpreter.Overrides{Scenarios: []string{"what_if_2"}})
		for i, n := range want.Program.Nodes {
			for index := range n.Size() {
				cell := interpreter.Cell{Node: n, Index: index}
				if value := got.At(interpreter.Cell{Node: got.Program.Nodes[i], Index: index}); value != want.At(cell) {
					t.Fatalf("%s is %v, want %v, under\n%s", cell, value, want.At(cell), block)
				}
			}
		}
	})
}
