// Package render writes a result's exhibits as text, Markdown, CSV and JSON.
package render

import (
	"bufio"
	"cmp"
	"io"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/interpreter"
)

const proseWidth = 100

// Text writes exhibits as the pages of a filing.
func Text(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	out := textWriter{bufio.NewWriter(w)}
	filing := result.Program.Filing
	out.line(words.OneLine(cmp.Or(filing.Title, filing.ID, "Untitled filing")))
	if filing.Title != "" && filing.ID != "" {
		out.line(words.OneLine(filing.ID))
	}
	if lines := grid.InForce(result); len(lines) > 0 {
		out.line("\nOverrides in force:")
		for _, line := range lines {
			out.line("  " + line)
		}
	}
	for _, page := range grid.Pages(result, exhibits, grid.Options{}) {
		for _, e := range page.Exhibits {
			out.exhibit(result, e)
		}
	}
	return out.Flush()
}

type textWriter struct{ *bufio.Writer }

func (out textWriter) line(text string) {
	_, _ = out.WriteString(strings.TrimRight(text, " ") + "\n") // Flush reports the first error.
}

// paragraph wraps text, with its later lines indented as far as the lead.
func (out textWriter) paragraph(lead, text string) {
	for _, line := range words.Wrap(text, proseWidth-len(lead)) {
		out.line(lead + line)
		lead = strings.Repeat(" ", len(lead))
	}
}

func (out textWriter) exhibit(result *interpreter.Result, e *grid.Exhibit) {
	title := exhibitTitle(e)
	out.line("\n\n" + title + "\n" + strings.Repeat("=", words.Width(title)))
	for _, table := range e.Tables {
		out.line("")
		if table.Caption != nil {
			out.line(words.OneLine(grid.LabelOf(table.Caption).String()) + ":\n")
		}
		for _, line := range newTextTable(result, table).lines() {
			out.line(line)
		}
	}
	if len(e.Marks) > 0 {
		out.line("")
	}
	for _, mark := range e.Marks {
		out.paragraph("* ", mark.Sentence(result))
	}
	for _, note := range notes(e) {
		out.line("")
		out.paragraph("", note)
	}
}

func exhibitTitle(e *grid.Exhibit) string {
	if e.Spec.Number == "" {
		return words.OneLine(e.Title)
	}
	return words.OneLine(e.Spec.Number) + "  " + words.OneLine(e.Title)
}

// notes returns the exhibit's own paragraphs, and then those of its columns and lines.
func notes(e *grid.Exhibit) []string {
	paragraphs := words.Paragraphs(e.Note)
	for _, n := range e.Nodes {
		if label := grid.LabelOf(n); n.Spec.Note != "" {
			paragraphs = append(paragraphs, words.OneLine(cmp.Or(label.Number, label.Text+":")+" "+n.Spec.Note))
		}
	}
	return paragraphs
}
