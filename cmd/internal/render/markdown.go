package render

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/interpreter"
)

// Markdown writes exhibits as headings and pipe tables.
func Markdown(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	out := textWriter{bufio.NewWriter(w)}
	filing := result.Program.Filing
	out.line("# " + escape(cmp.Or(filing.Title, filing.ID, "Untitled filing")))
	if lines := grid.InForce(result); len(lines) > 0 {
		out.line("\nOverrides in force:\n")
		for _, line := range lines {
			out.line("- " + escape(line))
		}
	}
	for _, page := range grid.Pages(result, exhibits, grid.Options{}) {
		for _, e := range page.Exhibits {
			out.line("\n## " + escape(exhibitTitle(e)))
			for _, table := range e.Tables {
				out.markdownTable(result, table)
			}
			for _, mark := range e.Marks {
				out.line("\n\\* " + escape(mark.Sentence(result)))
			}
			for _, note := range notes(e) {
				out.line("\n" + escape(note))
			}
		}
	}
	return out.Flush()
}

var markup = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "<", `\<`, "[", `\[`, "#", `\#`, "&", `\&`)

func escape(text string) string { return markup.Replace(words.OneLine(text)) }

func (out textWriter) markdownTable(result *interpreter.Result, t *grid.Table) {
	if t.Caption != nil {
		out.line("\n**" + escape(grid.LabelOf(t.Caption).String()) + "**")
	}
	write := func(texts []string) {
		for i, text := range texts {
			texts[i] = escape(text)
		}
		out.line("| " + strings.Join(texts, " | ") + " |")
	}
	// Markdown has one row of headings, so the levels are joined.
	headings := make([]string, t.Width())
	for _, level := range t.Head {
		column := 0
		for _, h := range level {
			for range h.Span {
				headings[column] += " " + h.String()
				column++
			}
		}
	}
	out.line("")
	write(slices.Concat(t.Stub, headings))
	out.line(strings.Repeat("|:--", len(t.Stub)) + strings.Repeat("|--:", t.Width()) + "|")
	for _, row := range t.Rows {
		texts := make([]string, len(t.Stub))
		for i, label := range row.Labels {
			texts[i] = label.String()
		}
		for _, c := range row.Cells {
			texts = append(texts, markedCell(result, c, "*", ""))
		}
		write(texts)
	}
}
