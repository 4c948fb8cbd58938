package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/words"
)

func init() { register(validateCommand) }

func validateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "validate DIR...",
		Short: "Report faults in a spec and its data, and run its check blocks",
		Long: `Report faults in a spec and its data, and run its check blocks.
A warning leaves the exit status 0; a check of severity "error" that fails makes it 1.`,
		GroupID:           groupRun,
		Args:              takes(1, anyNumber),
		ValidArgsFunction: completeFolder,
	}
	flags := addWhatIf(command)
	command.RunE = func(command *cobra.Command, dirs []string) error {
		return eachFiling(dirs, func(dir string) error { return validate(command, flags, dir) })
	}
	return command
}

func validate(command *cobra.Command, flags *whatIf, dir string) error {
	result, err := flags.evaluate(command, dir)
	if err != nil {
		return err
	}
	out := command.OutOrStdout()
	printInForce(out, result)
	findings, warnings := result.Findings(), 0
	for _, finding := range findings {
		fmt.Fprintf(command.ErrOrStderr(), "%v\n\n", finding)
		if finding.Warning {
			warnings++
		}
	}
	checks := len(result.Program.Filing.Checks)
	for _, e := range result.Program.Exhibits {
		checks += len(e.Spec.Checks)
	}
	verdict := "valid"
	if len(findings) > warnings {
		verdict, err = "not valid", errFailed
	}
	fmt.Fprintf(out, "%s: %s. %s, %s, %s, %s.\n", dir, verdict,
		words.Count(len(result.Program.Exhibits), "exhibit"), words.Count(checks, "check"),
		words.Count(len(findings)-warnings, "error"), words.Count(warnings, "warning"))
	return err
}
