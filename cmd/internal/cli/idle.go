package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/interpreter"
)

// noteIdle tells the user of each scenario and setting that moves nothing that was asked
// for, since an unchanged figure would otherwise pass for an insensitive one.
func (w *whatIf) noteIdle(command *cobra.Command, result *interpreter.Result, asked []interpreter.Cell, what string) {
	all, _ := w.overrides()
	note := func(name string, alone, without interpreter.Overrides) {
		if !moves(result, without, asked) && !movesAlone(result, alone, asked) {
			fmt.Fprintf(command.ErrOrStderr(), "note: %s moves nothing in %s.\n", name, what)
		}
	}
	for i, name := range all.Scenarios {
		note("--scenario "+name, interpreter.Overrides{Scenarios: all.Scenarios[i : i+1]},
			interpreter.Overrides{Scenarios: slices.Delete(slices.Clone(all.Scenarios), i, i+1), Set: all.Set})
	}
	for i, text := range w.settings {
		note("--set "+text, interpreter.Overrides{Set: all.Set[i : i+1]},
			interpreter.Overrides{Scenarios: all.Scenarios, Set: slices.Delete(slices.Clone(all.Set), i, i+1)})
	}
}

// movesAlone keeps two overrides that do the same thing from each being called idle.
func movesAlone(result *interpreter.Result, alone interpreter.Overrides, asked []interpreter.Cell) bool {
	filed, err := result.Rerun(interpreter.Overrides{})
	return err != nil || moves(filed, alone, asked) && moves(result, interpreter.Overrides{}, asked) && !moves(result, alone, asked)
}

func moves(result *interpreter.Result, others interpreter.Overrides, asked []interpreter.Cell) bool {
	other, err := result.Rerun(others)
	return err != nil || slices.ContainsFunc(asked, func(c interpreter.Cell) bool { return other.At(c) != result.At(c) })
}

func (w *whatIf) given() bool { return len(w.settings)+len(w.scenarios) > 0 }
