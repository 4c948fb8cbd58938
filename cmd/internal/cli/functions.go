package cli

import (
	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/reference"
)

func init() { register(functionsCommand) }

func functionsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "functions [NAME]",
		Short:   "List the built-in functions, or describe one",
		Example: "  ratespec functions\n  ratespec functions trimmed_mean",
		GroupID: groupWrite,
		Args:    takes(0, 1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return reference.All().Names(), cobra.ShellCompDirectiveNoFileComp
		},
	}
	format := addFormat(command, "text", "json", "md")
	command.RunE = func(command *cobra.Command, args []string) (err error) {
		chosen := reference.All()
		if len(args) == 1 {
			if chosen, err = reference.Named(args[0]); err != nil {
				return err
			}
		}
		if format.value == "md" {
			chosen.WriteMarkdown(command.OutOrStdout())
			return nil
		}
		return writeReport(command, format, chosen)
	}
	return command
}
