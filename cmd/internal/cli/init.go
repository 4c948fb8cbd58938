package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/scaffold"
)

func init() { register(initCommand) }

func initCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "init DIR",
		Short: "Start a filing, from a small starter or a bundled one",
		Long: `Start a filing in a folder: a small commented starter, or with --from a copy of a bundled
filing and all that it extends. The result runs and checks at once. Nothing is overwritten.`,
		Example:           "  ratespec init my-filing\n  ratespec init my-state --from tn-bp-2020",
		GroupID:           groupWrite,
		Args:              takes(1, 1),
		ValidArgsFunction: completeFolder,
	}
	format := addFormat(command, "text", "json")
	from := command.Flags().String("from", "", "copy the bundled filing of this `NAME`: "+strings.Join(scaffold.Names(), ", "))
	_ = command.RegisterFlagCompletionFunc("from", cobra.FixedCompletions(scaffold.Names(), cobra.ShellCompDirectiveNoFileComp))
	command.RunE = func(command *cobra.Command, args []string) error {
		if args[0] == "" {
			return misuse(command, "init needs the name of a folder")
		}
		started, err := scaffold.Start(args[0], *from)
		if err != nil {
			return err
		}
		return writeReport(command, format, started)
	}
	return command
}
