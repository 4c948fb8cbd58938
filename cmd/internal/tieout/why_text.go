package tieout

import (
	"fmt"
	"io"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/golden"
)

func (o Outcome) writeCauses(w io.Writer) {
	if len(o.causes) == 0 {
		return
	}
	counts := map[CauseKind]int{}
	rows := [][]string{{"Figure", "Printed", "Computed", "Cause"}}
	// The unexplained come last, where they stay on the screen.
	for _, kind := range []CauseKind{WithinRounding, Follows, Unexplained} {
		for _, f := range o.Report.Figures {
			if cause := o.causes[f]; cause != nil && cause.Kind == kind {
				counts[kind]++
				rows = append(rows, []string{f.Cell.String(), f.Expected, f.Computed, cause.describe(f)})
			}
		}
	}
	fmt.Fprintf(w, "\n%s\n", strings.Join(words.Columns("lrrl", rows), "\n"))
	fmt.Fprintf(w, "\n%s: %s within rounding, %s following from others, %s unexplained.\n", words.Count(len(o.causes), "difference"),
		words.Number(counts[WithinRounding]), words.Number(counts[Follows]), words.Number(counts[Unexplained]))
}

func (c *Cause) describe(f *golden.Figure) string {
	const most = 4
	from := strings.Join(c.From[:min(len(c.From), most)], ", ")
	if len(c.From) > most {
		from += " and " + words.Number(len(c.From)-most) + " more"
	}
	switch {
	case c.Kind == Follows:
		return "follows from " + from
	case c.Range == nil:
		return "unexplained: it reads no input that has printed_places"
	}
	finer := *f
	finer.Places += 3
	if c.Kind == WithinRounding {
		finer.Places -= 2
	}
	reach := fmt.Sprintf("%s to %s as %s", finer.Show(functions.NumberValue(c.Low)), finer.Show(functions.NumberValue(c.High)), words.Count(c.Inputs, "rounded input"))
	if reach += " move"; c.Inputs == 1 {
		reach += "s"
	}
	switch {
	case c.Kind == Unexplained && c.Low < f.Printed.Number && f.Printed.Number < c.High:
		return "unexplained: it jumps past the printed figure, from " + reach
	case c.Kind == Unexplained:
		return "unexplained: it stays within " + reach
	case from != "":
		return "within rounding, given " + from + " as printed: " + reach
	}
	return "within rounding: " + reach
}
