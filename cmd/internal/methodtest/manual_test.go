package methodtest

import (
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func TestTheManualsExampleRunsAndItNamesEveryMethod(t *testing.T) {
	manual := readText(t, testenv.Root(t), "docs", "methods.md")
	_, example, _ := strings.Cut(manual, "```hcl\nfiling { extends = [\"../methods\"] }\n")
	example, _, _ = strings.Cut(example, "```")
	result := withMethods(t, example, map[string]string{"reported.csv": "origin,12,24\n2021,100,190\n2022,100,150\n2023,100,140\n2024,200,\n"})
	expect(t, result, map[string]float64{"ultimates.selected[2024]": 200 * 1.5 * 1.02})
	for _, method := range result.Program.Filing.Methods {
		if !strings.Contains(manual, "`"+method.Name+"`") {
			t.Errorf("docs/methods.md does not name the method %s", method.Name)
		}
	}
}
