package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/freeze"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func init() { register(freezeCommand) }

func freezeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "freeze DIR [EXHIBIT...]",
		Short: "Write today's results as golden files",
		Long: `Write today's results as golden files in the folder "expected", so that check tells you
when one moves. A file that exists is never changed without --force: freeze shows what
would change in it, and ends with status 1. Known differences that still hold are kept.`,
		Example:           "  ratespec freeze my-filing\n  ratespec freeze my-filing indication --force",
		GroupID:           groupWrite,
		Args:              takes(1, anyNumber),
		ValidArgsFunction: completeExhibit,
	}
	format, flags := addFormat(command, "text", "json"), addWhatIf(command)
	force := command.Flags().Bool("force", false, "replace the golden files that differ, and remove those of exhibits that are gone")
	dryRun := command.Flags().Bool("dry-run", false, "show what would change, and write nothing")
	command.RunE = func(command *cobra.Command, args []string) error {
		result, err := flags.evaluate(command, args[0])
		if err != nil {
			return err
		}
		plan, err := planFreeze(command, result, args[1:])
		if err != nil {
			return err
		}
		if !*dryRun {
			err = plan.Apply(*force)
		}
		if format.value == "text" {
			printInForce(command.OutOrStdout(), result)
		}
		if err = cmp.Or(err, writeReport(command, format, plan)); err == nil && plan.Pending() > 0 {
			return errFailed
		}
		return err
	}
	return command
}

// planFreeze refuses a result that check would fail whatever its golden files held.
func planFreeze(command *cobra.Command, result *interpreter.Result, names []string) (plan *freeze.Plan, err error) {
	var chosen []*interpreter.Exhibit
	if len(names) > 0 {
		if chosen, err = chooseExhibits(result.Program, names); err != nil {
			return nil, err
		}
	}
	if err := reportErrorChecks(command, result); err != nil {
		command.PrintErrln("Nothing was frozen.")
		return nil, err
	}
	if plan, err = freeze.New(result, chosen); err == nil && len(plan.Files) == 0 {
		return nil, spec.Place{File: plan.Dir}.Errorf("there is no figure to freeze").Advise("Golden files hold the columns and lines of exhibits.")
	}
	return plan, err
}
