package cli

import (
	"cmp"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// output is one of run's formats.
type output struct {
	write func(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error
	// binary marks a format that needs -o.
	binary bool
}

// outputs are keyed by the format's name, which is also its files' extension.
var outputs = map[string]output{
	"text": {write: render.Text},
	"csv":  {write: render.CSV},
	"json": {write: render.JSON},
	"md":   {write: render.Markdown},
}

func init() { register(runCommand) }

func runCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "run DIR [EXHIBIT...]",
		Short: "Compute a filing and print its exhibits",
		Long: `Compute a filing and print its exhibits: all of them, or those given by name (B1_1)
or number (B1-1). With -o and no --format, the file's extension picks the format.`,
		Example: `  ratespec run filings/tn-bp-2020 A1
  ratespec run filings/tn-bp-2020 A1 --set effective_date=7/1/2021
  ratespec run filings/tn-bp-2020 -o tennessee.xlsx`,
		GroupID:           groupRun,
		Args:              takes(1, anyNumber),
		ValidArgsFunction: completeExhibit,
	}
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(outputs)), func(name string) bool { return name == "text" })
	format, flags := addFormat(command, append([]string{"text"}, others...)...), addWhatIf(command)
	path := command.Flags().StringP("output", "o", "", "write to this `FILE`, whole or not at all")
	command.RunE = func(command *cobra.Command, args []string) error {
		if extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(*path), ".")); !command.Flags().Changed("format") && outputs[extension].write != nil {
			format.value = extension
		}
		if outputs[format.value].binary && *path == "" {
			return misuse(command, "--format %s needs a file to write: add -o FILE", format.value)
		}
		result, err := flags.evaluate(command, args[0])
		if err != nil {
			return err
		}
		exhibits, err := chooseExhibits(result.Program, args[1:])
		if err != nil {
			return err
		}
		write := func(w io.Writer) error { return outputs[format.value].write(w, result, exhibits) }
		if err := writeOutput(command, result.Program, *path, write); err != nil {
			return err
		}
		if format.value == "csv" {
			printInForce(command.ErrOrStderr(), result)
		}
		if flags.given() {
			flags.noteIdle(command, result, cellsOf(exhibits), cmp.Or(strings.Join(args[1:], ", "), "any exhibit"))
		}
		return reportErrorChecks(command, result)
	}
	return command
}

// writeOutput writes to a file that the filing does not read, or else to standard output.
func writeOutput(command *cobra.Command, program *interpreter.Program, path string, write func(io.Writer) error) error {
	if path == "" {
		return write(command.OutOrStdout())
	}
	if isPartOf(program, path) {
		return spec.Place{File: path}.Errorf("this file is part of the filing, and -o would replace it").Advise("Give -o another name.")
	}
	return atomicfile.Write(path, write)
}

// chooseExhibits finds exhibits by name or number. A number also finds its parts: B1 finds B1-1.
func chooseExhibits(program *interpreter.Program, names []string) ([]*interpreter.Exhibit, error) {
	if len(names) == 0 {
		return program.Exhibits, nil
	}
	var chosen []*interpreter.Exhibit
	for _, name := range names {
		var exact, parts []*interpreter.Exhibit
		var known []string
		for _, e := range program.Exhibits {
			known = append(known, e.Spec.Name)
			if e.Spec.Name == name || strings.EqualFold(e.Spec.Number, name) && name != "" {
				exact = append(exact, e)
			} else if strings.EqualFold(e.Spec.Name, name) || strings.HasPrefix(strings.ToLower(e.Spec.Number), strings.ToLower(name)+"-") {
				parts = append(parts, e)
			}
		}
		if exact == nil {
			exact = parts
		}
		if exact == nil {
			return nil, spec.Place{}.Errorf("there is no exhibit %q", name).Advise("Leave it out to print them all.").Suggest(name, known)
		}
		for _, e := range exact {
			if !slices.Contains(chosen, e) {
				chosen = append(chosen, e)
			}
		}
	}
	return chosen, nil
}

func cellsOf(exhibits []*interpreter.Exhibit) []interpreter.Cell {
	var cells []interpreter.Cell
	for _, e := range exhibits {
		for _, n := range grid.WithTotals(e.Nodes) {
			for index := range n.Size() {
				cells = append(cells, interpreter.Cell{Node: n, Index: index})
			}
		}
	}
	return cells
}
