package sensitivity

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
)

// WriteText writes the levers that move the figure, at most top of them unless top is 0.
func (r *Ranking) WriteText(w io.Writer, top int) {
	fmt.Fprintf(w, "%s = %s\n", r.Address, r.Display)
	fmt.Fprintf(w, "Each number goes down and up by %s%% of itself, and each date by %s.\n\n", general(100*r.Share), words.Count(r.Months, "month"))
	moving := slices.DeleteFunc(slices.Clone(r.Levers), func(l *Lever) bool {
		return !slices.ContainsFunc(l.trials(), func(t *Trial) bool { return t.Fault == "" && t.Value != r.Value })
	})
	shown := moving
	if top > 0 {
		shown = moving[:min(top, len(moving))]
	}
	rows := [][]string{{"", "Assumption or selection", "Now", "Down to", "gives", "Up to", "gives", "Unselected", ""}}
	for i, l := range shown {
		rows = append(rows, slices.Concat([]string{strconv.Itoa(i + 1), l.Address, l.Display}, l.Down.texts(), l.Up.texts(), l.Unselected.texts()[1:], []string{l.remark()}))
	}
	if len(shown) == 0 {
		fmt.Fprintln(w, "No assumption or selection moves it.")
	} else {
		fmt.Fprintln(w, strings.Join(words.Columns("rlrrrrrrl", rows), "\n"))
	}
	if rest := len(moving) - len(shown); rest > 0 {
		fmt.Fprintf(w, "\n%s more move it less; --top 0 lists them.\n", words.Number(rest))
	}
	if idle := len(r.Levers) - len(moving); idle > 0 {
		fmt.Fprintf(w, "\n%s tried did not move it.\n", words.Count(idle, "other value"))
	}
}

func (l *Lever) trials() []*Trial {
	return slices.DeleteFunc([]*Trial{l.Down, l.Up, l.Unselected}, func(t *Trial) bool { return t == nil })
}

func (l *Lever) remark() string {
	for _, t := range l.trials() {
		if t.Fault != "" {
			return t.Fault
		}
		if t.Breaks != "" {
			return "breaks the check " + t.Breaks
		}
	}
	return ""
}

func (t *Trial) texts() []string {
	if t == nil {
		return []string{"", ""}
	}
	return []string{t.shownSet, t.Display}
}

// showMoved writes a moved lever in its own style, but with all the digits that it was given.
func showMoved(value functions.Value, format *functions.Format) string {
	switch {
	case value.Kind != functions.Number:
		return format.Display(value)
	case strings.Contains(format.Code(), "%"):
		return general(100*value.Number) + "%"
	}
	return general(value.Number)
}

func general(x float64) string { return words.General(functions.NumberValue(x)) }
