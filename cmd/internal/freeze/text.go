package freeze

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
)

// WriteText lists each file with what changes in it, and sums up.
func (p *Plan) WriteText(w io.Writer) {
	figures := 0
	for _, f := range p.Files {
		figures += f.Figures
		summary := words.Count(f.Figures, "figure")
		if f.Known > 0 {
			summary += ", keeping " + words.Count(f.Known, "known difference")
		}
		if f.Action == Remove {
			summary = "it holds no figure of the filing"
		}
		fmt.Fprintf(w, "%s %s: %s\n", f.verb(), f.Path, summary)
		for _, line := range slices.Concat(f.Losses, f.changeLines()) {
			fmt.Fprintln(w, "    "+line)
		}
	}
	switch pending := p.Pending(); {
	case p.needsForce():
		fmt.Fprintf(w, "\n%s not changed. To accept today's results, freeze with --force.\n", words.Count(pending, "golden file"))
	case pending > 0:
		fmt.Fprintf(w, "\n%s not written.\n", words.Count(pending, "golden file"))
	default:
		fmt.Fprintf(w, "\nFrozen: %s in %s.\n", words.Count(figures, "figure"), words.Count(len(p.Files), "golden file"))
	}
	if len(p.Overrides) > 0 && slices.ContainsFunc(p.Files, func(f *File) bool { return f.Done }) {
		fmt.Fprintln(w, "These figures depend on the overrides: give check the same ones.")
	}
}

func (f *File) verb() string {
	if f.Done || f.Action == Keep {
		return map[Action]string{Keep: "unchanged", Create: "wrote", Replace: "replaced", Remove: "removed"}[f.Action]
	}
	return "would " + string(f.Action)
}

// changeLines shortens a long list of changes, but leaves out no reason that goes.
func (f *File) changeLines() []string {
	const most = 20
	var rows [][]string
	counts := map[string]int{}
	for _, c := range f.Changes {
		if counts[c.Kind]++; counts[c.Kind] > most && c.LostReason == "" {
			continue
		}
		arrow, remark := "", c.Kind
		if c.Kind == changed {
			arrow, remark = "->", ""
		}
		if c.LostReason != "" {
			remark = strings.TrimPrefix(remark+"; its reason goes: "+words.OneLine(c.LostReason), "; ")
		}
		rows = append(rows, []string{words.OneLine(c.Cell), words.OneLine(c.Old), arrow, c.New, remark})
	}
	lines := words.Columns("lrlrl", rows)
	if more := len(f.Changes) - len(rows); more > 0 {
		lines = append(lines, fmt.Sprintf("... and %s more. In all, %s changed, %s added, %s dropped.", words.Number(more),
			words.Number(counts[changed]), words.Number(counts[added]), words.Number(counts[dropped])))
	}
	return lines
}
