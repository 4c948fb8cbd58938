package cli

import (
	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/sensitivity"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func init() { register(sensitivityCommand) }

func sensitivityCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "sensitivity DIR ADDRESS",
		Short: "Rank the assumptions and selections by how far each moves a figure",
		Long: `Move each input and each selection down and up, one cell at a time, and rank them by how
far the figure moves. "Unselected" is the figure with a selection's formula in its place.
A zero moves as 0.1 would, and a number that must be whole moves by 1.`,
		Example:           "  ratespec sensitivity filings/tn-bp-2020 B1_1.change --by 5%",
		GroupID:           groupReview,
		Args:              takes(2, 2),
		ValidArgsFunction: completeAddress,
	}
	format, flags := addFormat(command, "text", "json"), addWhatIf(command)
	by := command.Flags().String("by", "10%", "move each number by this `SHARE` of itself")
	months := command.Flags().Int("months", 3, "move each date by `N` months")
	top := command.Flags().Int("top", 20, "list the first `N` in text, or 0 for all")
	command.RunE = func(command *cobra.Command, args []string) error {
		share, err := spec.ParseValue(*by, functions.Number)
		switch {
		case err != nil || share.Number <= 0 || share.Number > 1:
			return misuse(command, "--by %s is not a share above 0 and up to 100%%, such as 5%%", *by)
		case *months < 1 || *months > 1200 || *top < 0:
			return misuse(command, "--months must be from 1 to 1200, and --top 0 or more")
		}
		result, cell, err := flags.evaluateCell(command, args[0], args[1])
		if err != nil {
			return err
		}
		overrides, _ := flags.overrides()
		ranking, err := sensitivity.Rank(result, overrides, cell, sensitivity.Options{Share: share.Number, Months: *months})
		if err != nil {
			return err
		}
		defer flags.noteIdle(command, result, []interpreter.Cell{cell}, cell.String())
		if format.value == "json" {
			return render.Encode(command.OutOrStdout(), ranking)
		}
		printInForce(command.OutOrStdout(), result)
		ranking.WriteText(command.OutOrStdout(), *top)
		return nil
	}
	return command
}
