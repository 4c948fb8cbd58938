package golden_test

import (
	"fmt"
	"log"

	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// Load a filing, run it, hold it to its golden files, and run it again with an override.
func Example() {
	filing, err := spec.Load("../filings/tn-bp-2020")
	if err != nil {
		log.Fatal(err)
	}
	program, err := interpreter.Compile(filing)
	if err != nil {
		log.Fatal(err)
	}
	filed, err := program.Run(interpreter.Overrides{})
	if err != nil {
		log.Fatal(err)
	}
	lossCost, err := filed.Value("A3_property.revised[701,buildings]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Revised loss cost:", lossCost)

	report, err := golden.Compare(filed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Figures that tie:", report.Count(golden.Ties))

	changed, err := filed.Rerun(interpreter.Overrides{Set: []interpreter.Setting{
		{Address: "experience.losses[property,2019]", Value: "29,952,325"}, // equal to that year's loss costs
	}})
	if err != nil {
		log.Fatal(err)
	}
	ratio, err := program.Cell("B1_1.ratio[2019]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Experience ratio:", filed.Display(ratio), "becomes", changed.Display(ratio))

	// Output:
	// Revised loss cost: 0.383
	// Figures that tie: 1460
	// Experience ratio: 0.675 becomes 1.000
}
