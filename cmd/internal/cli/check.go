package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/tieout"
	"github.com/ratespec/ratespec/golden"
)

func init() { register(checkCommand) }

func checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check DIR...",
		Short: "Compare a filing with its golden files",
		Long: `Compare a filing with the golden files in its folder "expected". A figure ties if it
is equal at the places that are printed. Failures are listed with the earliest cause first.

--why re-runs the filing to find the cause of each difference, known or not. It follows from
earlier ones if it ties once their printed figures are put in. It is within rounding if inputs
with printed_places, moved within half their last digit, reach it. Otherwise it is unexplained.`,
		Example:           "  ratespec check filings/tn-bp-2020\n  ratespec check filings/tn-bp-2020 --why",
		GroupID:           groupRun,
		Args:              takes(1, anyNumber),
		ValidArgsFunction: completeFolder,
	}
	format, flags := addFormat(command, "text", "json"), addWhatIf(command)
	why := command.Flags().Bool("why", false, "find the cause of each figure that does not tie")
	command.RunE = func(command *cobra.Command, dirs []string) error {
		document := checkDocument{Filings: []tieout.Document{}}
		err := eachFiling(dirs, func(dir string) error {
			result, err := flags.evaluate(command, dir)
			if err != nil {
				return err
			}
			report, err := golden.Compare(result)
			if err != nil {
				return err
			}
			outcome := tieout.Outcome{Result: result, Report: report}
			if overrides, _ := flags.overrides(); *why {
				outcome.FindCauses(overrides)
			}
			if format.value == "json" {
				document.Filings = append(document.Filings, outcome.Document())
			} else {
				printInForce(command.OutOrStdout(), result)
				outcome.WriteText(command.OutOrStdout())
			}
			if err = reportErrorChecks(command, result); !report.Passes() {
				return errFailed
			}
			return err
		})
		if format.value == "json" {
			return cmp.Or(render.Encode(command.OutOrStdout(), document), err)
		}
		return err
	}
	return command
}

type checkDocument struct {
	Filings []tieout.Document `json:"filings"`
}
