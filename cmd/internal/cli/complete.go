package cli

import (
	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/spec"
)

func completeFolder(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

// completeFrom offers a folder first, and then names from its spec. It reads no data, to stay quick.
func completeFrom(names func(*spec.Filing) []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return nil, cobra.ShellCompDirectiveFilterDirs
		}
		filing, err := spec.Load(args[0])
		if err != nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return names(filing), cobra.ShellCompDirectiveNoFileComp
	}
}

var completeScenario = completeFrom(func(filing *spec.Filing) (names []string) {
	for _, scenario := range filing.Scenarios {
		names = append(names, cobra.CompletionWithDesc(scenario.Name, scenario.Label))
	}
	return names
})

var completeExhibit = completeFrom(func(filing *spec.Filing) (names []string) {
	for _, e := range filing.Exhibits {
		names = append(names, cobra.CompletionWithDesc(e.Name, e.Title))
	}
	return names
})

var completeAddress = completeFrom(func(filing *spec.Filing) (names []string) {
	for _, input := range filing.Inputs {
		names = append(names, cobra.CompletionWithDesc(input.Name, input.Label))
	}
	for _, e := range filing.Exhibits {
		for _, c := range e.Columns {
			names = append(names, cobra.CompletionWithDesc(e.Name+"."+c.Name, c.Label))
		}
	}
	return names
})
