package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/interpreter"
)

// noteIdle tells the user of each scenario and setting that moves nothing that was asked
// for, since an unchanged figure would otherwise pass for an insensitive one.
func (w *whatIf) noteIdle(command *cobra.Command, result *interpreter.Result, asked []interpreter.Cell, what string) {
	all, _ := w.overrides()
	note := func(name string) { fmt.Fprintf(command.ErrOrStderr(), "note: %s moves nothing in %s.\n", name, what) }
	idle := func(alone, without interpreter.Overrides) bool {
		return !moves(result, without, asked) && !movesAlone(result, alone, asked)
	}
	for i, name := range all.Scenarios {
		if idle(interpreter.Overrides{Scenarios: all.Scenarios[i : i+1]},
			interpreter.Overrides{Scenarios: slices.Delete(slices.Clone(all.Scenarios), i, i+1), Set: all.Set}) {
			note("--scenario " + name)
		} else if parts := unconnected(result, name, asked); len(parts) > 0 {
			note("the part of --scenario " + name + " that sets " + strings.Join(parts, ", "))
		}
	}
	for i, text := range w.settings {
		if idle(interpreter.Overrides{Set: all.Set[i : i+1]},
			interpreter.Overrides{Scenarios: all.Scenarios, Set: slices.Delete(slices.Clone(all.Set), i, i+1)}) {
			note("--set " + text)
		}
	}
}

// unconnected names the values that a scenario sets, and that nothing asked for depends on.
func unconnected(result *interpreter.Result, scenario string, asked []interpreter.Cell) []string {
	var nodes []*interpreter.Node
	for _, c := range asked {
		if len(nodes) == 0 || nodes[len(nodes)-1] != c.Node {
			nodes = append(nodes, c.Node)
		}
	}
	needed := explain.Needed(result.Program, nodes...)
	var names []string
	for _, o := range result.Overrides {
		if o.Origin == interpreter.FromScenario && o.Reason == scenario && !slices.Contains(needed, o.Node()) && !slices.Contains(names, o.Node().Name) {
			names = append(names, o.Node().Name)
		}
	}
	return names
}

// movesAlone keeps two overrides that do the same thing from each being called idle.
func movesAlone(result *interpreter.Result, alone interpreter.Overrides, asked []interpreter.Cell) bool {
	return moves(result, interpreter.Overrides{}, asked) && !moves(result, alone, asked)
}

// moves reports whether other overrides would give other values.
func moves(result *interpreter.Result, others interpreter.Overrides, asked []interpreter.Cell) bool {
	other, err := result.Rerun(others)
	return err != nil || slices.ContainsFunc(asked, func(c interpreter.Cell) bool { return other.At(c) != result.At(c) })
}

func (w *whatIf) given() bool { return len(w.settings)+len(w.scenarios) > 0 }
