package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/progress"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// whatIf holds the flags that every command that evaluates has.
type whatIf struct{ settings, scenarios []string }

func addWhatIf(command *cobra.Command) *whatIf {
	w := &whatIf{}
	command.Flags().StringArrayVar(&w.settings, "set", nil, "put a value in place of an input, a data cell or a result: `ADDRESS=VALUE` (repeatable)")
	command.Flags().StringArrayVar(&w.scenarios, "scenario", nil, "apply the scenario block of this `NAME` (repeatable)")
	_ = command.RegisterFlagCompletionFunc("scenario", completeScenario)
	return w
}

func (w *whatIf) overrides() (interpreter.Overrides, error) {
	overrides := interpreter.Overrides{Scenarios: w.scenarios}
	for _, text := range w.settings {
		at := settingSign(text)
		if at < 0 {
			return overrides, spec.Place{}.Errorf("--set %s gives no value", text).Advise("Write --set ADDRESS=VALUE, as in --set effective_date=2021-07-01.")
		}
		overrides.Set = append(overrides.Set, interpreter.Setting{Address: text[:at], Value: text[at+1:]})
	}
	return overrides, nil
}

// settingSign finds the = that ends an address, passing over those among its keys.
func settingSign(text string) int {
	bracketed, quoted := false, false
	for at, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == '[' || r == ']':
			bracketed = r == '['
		case r == '=' && !bracketed:
			return at
		}
	}
	return -1
}

// evaluate loads, compiles and runs the filing in a folder, with the overrides.
func (w *whatIf) evaluate(command *cobra.Command, dir string) (*interpreter.Result, error) {
	overrides, err := w.overrides()
	if err != nil {
		return nil, err
	}
	program, err := compile(command, dir)
	if err != nil {
		return nil, err
	}
	return program.Run(overrides)
}

// evaluateCell also finds the one cell that an address names.
func (w *whatIf) evaluateCell(command *cobra.Command, dir, address string) (*interpreter.Result, interpreter.Cell, error) {
	result, err := w.evaluate(command, dir)
	if err != nil {
		return nil, interpreter.Cell{}, err
	}
	cell, err := result.Program.Cell(address)
	return result, cell, err
}

func compile(command *cobra.Command, dir string) (*interpreter.Program, error) {
	filing, err := spec.Load(dir)
	if err != nil {
		return nil, err
	}
	bar := progress.New(command.ErrOrStderr())
	defer bar.Clear()
	return interpreter.Compile(filing, interpreter.WithProgress(bar.Update))
}

// eachFiling goes on past a filing that fails, and returns the worst outcome.
func eachFiling(dirs []string, do func(dir string) error) error {
	var faults spec.Diagnostics
	var failed error
	for _, dir := range dirs {
		if err := do(dir); errors.Is(err, errFailed) {
			failed = err
		} else {
			faults.Add(err)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return failed
}

// reportErrorChecks prints the error checks that do not hold, and fails if there are any.
func reportErrorChecks(command *cobra.Command, result *interpreter.Result) error {
	failures := slices.DeleteFunc(result.Findings(), func(d *spec.Diagnostic) bool { return d.Warning })
	if len(failures) == 0 {
		return nil
	}
	fmt.Fprintln(command.ErrOrStderr(), failures.Error())
	return errFailed
}

// printInForce lists the overrides, for an output that has no place of its own for them.
func printInForce(w io.Writer, result *interpreter.Result) {
	if lines := grid.InForce(result); len(lines) > 0 {
		fmt.Fprintf(w, "Overrides in force:\n  %s\n", strings.Join(lines, "\n  "))
	}
}
