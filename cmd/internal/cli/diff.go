package cli

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/diff"
	"github.com/ratespec/ratespec/cmd/internal/revision"
	"github.com/ratespec/ratespec/interpreter"
)

func init() { register(diffCommand) }

func diffCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "diff OLD [NEW]",
		Short: "Say how two filings differ, and why a figure moved",
		Long: `List what differs between two filings in the method, the assumptions and the data, and
then the results that moved. Each is a folder, or DIR@GITREV for a folder as git has it.
--set and --scenario apply to NEW, so one folder is compared with and without them.
Comments and layout are no change. Exit status is 1 where the filings differ.`,
		Example: `  ratespec diff filing-2020 filing-2021
  ratespec diff my-filing@HEAD my-filing --attribute indication.change
  ratespec diff filings/tn-bp-2020 --scenario prior_review`,
		GroupID:           groupReview,
		Args:              takes(1, 2),
		ValidArgsFunction: completeFolder,
	}
	format, flags := addFormat(command, "text", "json"), addWhatIf(command)
	address := command.Flags().String("attribute", "", "walk the figure at this `ADDRESS` from old to new, one change at a time")
	all := command.Flags().Bool("all", false, "list every cell and record that differs")
	_ = command.RegisterFlagCompletionFunc("attribute", completeAddress)
	command.RunE = func(command *cobra.Command, args []string) error {
		if len(args) == 1 && !flags.given() {
			dir, _ := revision.Split(args[0])
			return misuse(command, "diff needs a second filing, or --set or --scenario; the last commit is %s@HEAD", dir)
		}
		options := diff.Options{Cells: 20, Records: 10}
		if *all || format.value == "json" {
			options.Cells = math.MaxInt
		}
		if *all {
			options.Records = math.MaxInt
		}
		var snapshots snapshots
		defer snapshots.close()
		before, after, err := snapshots.sides(command, flags, args[0], args[len(args)-1])
		if err != nil {
			return err
		}
		report := diff.Compare(before, after, options)
		if command.Flags().Changed("attribute") {
			if err := report.Attribute(*address); err != nil {
				return err
			}
		}
		if err := writeReport(command, format, report); err != nil {
			return err
		}
		if cell, err := after.Result.Program.Cell(*address); err == nil {
			flags.noteIdle(command, after.Result, []interpreter.Cell{cell}, *address)
		} else if flags.given() {
			flags.noteIdle(command, after.Result, cellsOf(after.Result.Program.Exhibits), "any exhibit")
		}
		if report.Differ {
			noteFailedChecks(command, after)
			return errFailed
		}
		return nil
	}
	return command
}

// noteFailedChecks warns that the new figures rest on something that the filing forbids.
func noteFailedChecks(command *cobra.Command, side diff.Side) {
	for _, finding := range side.Result.Findings() {
		if !finding.Warning {
			command.PrintErrf("note: in %s, %s\n", side.Name, finding.Problem)
		}
	}
}

// snapshots are the revisions that a command has copied out of git.
type snapshots []*revision.Snapshot

func (list *snapshots) close() {
	for _, s := range *list {
		s.Close()
	}
}

func (list *snapshots) sides(command *cobra.Command, flags *whatIf, oldName, newName string) (before, after diff.Side, err error) {
	overrides, err := flags.overrides()
	if err != nil {
		return before, after, err
	}
	if before, err = list.side(command, oldName, interpreter.Overrides{}); err != nil {
		return before, after, err
	}
	if newName == oldName {
		after = before
		after.Result, err = before.Result.Rerun(overrides)
	} else {
		after, err = list.side(command, newName, overrides)
	}
	return before, after, err
}

func (list *snapshots) side(command *cobra.Command, name string, overrides interpreter.Overrides) (side diff.Side, err error) {
	side.Name = name
	dir, at := revision.Split(name)
	if at != "" {
		var snapshot *revision.Snapshot
		if snapshot, err = revision.Load(dir, at); err != nil {
			return side, err
		}
		*list, dir, side.Locate = append(*list, snapshot), snapshot.Dir, snapshot.Locate
		defer func() { err = snapshot.Explain(err) }()
	}
	program, err := compile(command, dir)
	if err == nil {
		side.Result, err = program.Run(overrides)
	}
	return side, err
}
