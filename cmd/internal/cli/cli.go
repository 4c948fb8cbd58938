// Package cli is the command line: one file for each command, which registers itself.
package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/spec"
)

// errFailed ends a command with status 1. The command has already said what failed.
var errFailed = errors.New("a comparison or a check failed")

// The sections of the help page.
const (
	groupRun    = "run"
	groupReview = "review"
	groupWrite  = "write"
)

var commands []func() *cobra.Command

func register(command func() *cobra.Command) { commands = append(commands, command) }

// Main runs a command line and returns its exit status: 0 for success, 1 for a failed
// comparison or check, and 2 for a fault in the spec, the data or the call.
func Main(args []string, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.Execute(); {
	case err == nil:
		return 0
	case errors.Is(err, errFailed):
		return 1
	default:
		var faults spec.Diagnostics
		faults.Add(err)
		fmt.Fprintln(stderr, strings.TrimSpace(faults.Error()))
		return 2
	}
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "ratespec",
		Short: "Run, check and explain rate filings that are written as text",
		Long: `ratespec runs, checks and explains rate filings that are written as text.

A filing is a folder of .hcl files and data. Start one with "ratespec init DIR".
Exit status is 0 for success, 1 when a comparison or a check fails, and 2 for a
fault in the spec, the data or the call.`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("ratespec {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return misuse(command, "%v", err) })
	root.AddGroup(
		&cobra.Group{ID: groupRun, Title: "Run a filing:"},
		&cobra.Group{ID: groupReview, Title: "Review it:"},
		&cobra.Group{ID: groupWrite, Title: "Write one:"},
	)
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}

// misuse is a fault in the call, with the command's usage as its advice.
func misuse(command *cobra.Command, format string, args ...any) error {
	return spec.Place{}.Errorf(format, args...).Advise("Usage: %s. `%s --help` says more.", command.UseLine(), command.CommandPath())
}

// anyNumber is the most arguments of a command that has no limit.
const anyNumber = -1

// takes accepts from least to most arguments.
func takes(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return misuse(command, "%s needs more arguments", command.Name())
		case most != anyNumber && len(args) > most:
			return misuse(command, "%s does not take the argument %q", command.Name(), args[most])
		}
		return nil
	}
}

// choice is a flag that takes one of a few words.
type choice struct {
	value   string
	allowed []string
}

// addFormat gives a command --format. The first format is the default.
func addFormat(command *cobra.Command, formats ...string) *choice {
	c := &choice{formats[0], formats}
	command.Flags().Var(c, "format", "one of "+strings.Join(formats, ", "))
	_ = command.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp))
	return c
}

func (c *choice) String() string { return c.value }

func (c *choice) Type() string { return "FORMAT" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("use one of %s", strings.Join(c.allowed, ", "))
	}
	c.value = value
	return nil
}

// writeReport prints a command's findings as text or as JSON.
func writeReport(command *cobra.Command, format *choice, report interface{ WriteText(io.Writer) }) error {
	if format.value == "json" {
		return render.Encode(command.OutOrStdout(), report)
	}
	report.WriteText(command.OutOrStdout())
	return nil
}
