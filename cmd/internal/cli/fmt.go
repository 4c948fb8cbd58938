package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/tidy"
)

func init() { register(fmtCommand) }

func fmtCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Give specs the standard layout",
		Long: `Indent and align .hcl files: those named, and those in and below the folders named.
Comments stay, and no result changes. A file is saved as UTF-8, whole or not at all.`,
		Example: "  ratespec fmt my-filing\n  ratespec fmt --check .",
		GroupID: groupWrite,
		Args:    takes(1, anyNumber),
	}
	format := addFormat(command, "text", "json")
	check := command.Flags().Bool("check", false, "change nothing, and end with status 1 if a file is not formatted")
	command.RunE = func(command *cobra.Command, paths []string) error {
		report, err := tidy.Run(paths, *check)
		if err = cmp.Or(writeReport(command, format, report), err); err == nil && *check && len(report.Changed) > 0 {
			return errFailed
		}
		return err
	}
	return command
}
