package cli

import (
	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/interpreter"
)

func init() { register(explainCommand) }

func explainCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "explain DIR ADDRESS",
		Short: "Show where a figure comes from, or what uses it",
		Long: `Show a figure's formula, the formula with its numbers in it, its rounding, and the cells
that it read, down to the line of a data file or a selection and its reason.
Without --depth, the tree goes as deep as fits a few screens.`,
		Example: `  ratespec explain filings/tn-bp-2020 'B1_1.ratio[2019]'
  ratespec explain filings/tn-bp-2020 effective_date --used-by`,
		GroupID:           groupReview,
		Args:              takes(2, 2),
		ValidArgsFunction: completeAddress,
	}
	format, flags := addFormat(command, "text", "json"), addWhatIf(command)
	var options explain.Options
	command.Flags().IntVar(&options.Depth, "depth", 0, "show `N` levels below the figure, or 0 for all")
	command.Flags().BoolVar(&options.UsedBy, "used-by", false, "show the figures that use it")
	command.RunE = func(command *cobra.Command, args []string) error {
		if options.Depth < 0 {
			return misuse(command, "--depth must be 0 or more")
		}
		if !command.Flags().Changed("depth") {
			options.Depth = explain.Fit
		}
		result, cell, err := flags.evaluateCell(command, args[0], args[1])
		if err != nil {
			return err
		}
		tree := explain.New(result).Tree(cell, options)
		if !options.UsedBy {
			defer flags.noteIdle(command, result, []interpreter.Cell{cell}, cell.String())
		}
		if format.value == "json" {
			return render.Encode(command.OutOrStdout(), explainDocument{render.Overrides(result), tree})
		}
		printInForce(command.OutOrStdout(), result)
		return explain.WriteText(command.OutOrStdout(), tree, options.UsedBy)
	}
	return command
}

type explainDocument struct {
	Overrides []render.Override `json:"overrides"`
	*explain.Step
}
