package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/graph"
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func init() { register(graphCommand) }

func graphCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "graph DIR [EXHIBIT|ADDRESS]",
		Short: "Show what depends on what, as text, DOT or Mermaid",
		Long: `Show what depends on what. For a whole filing it joins exhibits, tables and inputs. For an
exhibit it joins its columns and lines and what they use, and for an address all that feeds it.`,
		Example: `  ratespec graph filings/tn-bp-2020 --format dot | dot -Tsvg -o filing.svg
  ratespec graph filings/tn-bp-2020 B1_1 --format mermaid
  ratespec graph filings/tn-bp-2020 B1_1.selected --depth 3`,
		GroupID:           groupReview,
		Args:              takes(1, 2),
		ValidArgsFunction: completeAddress,
	}
	format := addFormat(command, "text", "dot", "mermaid", "json")
	depth := command.Flags().Int("depth", 0, "follow `N` steps back, 0 for all (default 1 for an exhibit, all for an address)")
	command.RunE = func(command *cobra.Command, args []string) error {
		limited := command.Flags().Changed("depth")
		if *depth < 0 || limited && len(args) == 1 {
			return misuse(command, "--depth takes 0 or more, and needs an exhibit or an address")
		}
		program, err := compile(command, args[0])
		if err != nil {
			return err
		}
		g := graph.ByExhibit(program)
		if len(args) == 2 {
			roots, whole, err := graphRoots(program, args[1])
			if err != nil {
				return err
			}
			if whole && !limited {
				*depth = 1
			}
			g = graph.Upstream(program, roots, *depth)
		}
		switch format.value {
		case "dot":
			g.WriteDOT(command.OutOrStdout())
		case "mermaid":
			g.WriteMermaid(command.OutOrStdout())
		default:
			return writeReport(command, format, g)
		}
		return nil
	}
	return command
}

// graphRoots returns the value at an address, or all those of whole exhibits or a table.
func graphRoots(program *interpreter.Program, name string) (roots []*interpreter.Node, whole bool, err error) {
	if at := slices.IndexFunc(program.Tables, func(t *interpreter.Table) bool { return t.Spec.Name == name }); at >= 0 {
		return program.Tables[at].Nodes, true, nil
	}
	cells, addressErr := program.Cells(name)
	if len(cells) > 0 {
		return []*interpreter.Node{cells[0].Node}, false, nil
	} else if addressErr == nil {
		return nil, false, spec.Place{}.Errorf("%s has no cells", name).Advise("Name its exhibit or table.")
	}
	exhibits, err := chooseExhibits(program, []string{name})
	if err != nil && strings.ContainsAny(name, ".[") {
		err = addressErr
	}
	for _, e := range exhibits {
		roots = append(roots, grid.WithTotals(e.Nodes)...)
	}
	return roots, true, err
}
