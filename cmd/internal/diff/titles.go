package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// some lists the first few of a list.
func some(list []string, most int) string {
	if len(list) <= most+1 {
		return strings.Join(list, ", ")
	}
	return strings.Join(list[:most], ", ") + " and " + words.Number(len(list)-most) + " more"
}

func (e *Edit) title() string {
	names := strings.TrimSpace(e.Block + " " + some(e.Names, 4))
	if e.Change != Changed {
		return names + " " + string(e.Change)
	}
	return names + ": " + e.Attribute
}

func (k *Keys) title() string {
	const most = 12
	var parts []string
	if len(k.OnlyOld) > 0 {
		parts = append(parts, "drops "+some(k.OnlyOld, most))
	}
	if len(k.OnlyNew) > 0 {
		parts = append(parts, "adds "+some(k.OnlyNew, most))
	}
	if k.Reordered {
		parts = append(parts, "has its keys in another order")
	}
	return "dimension " + k.Dimension + " " + strings.Join(parts, "; ")
}

func (r *Records) title() string {
	switch {
	case r.Change != Changed:
		return fmt.Sprintf("table %s %s: %s", r.Table, r.Change, words.Count(r.Old.Count+r.New.Count, "record"))
	case r.Reordered:
		return fmt.Sprintf("table %s: the same %s in another order", r.Table, words.Count(r.New.Count, "record"))
	}
	return fmt.Sprintf("table %s: %s -> %s; %s only in old, %s only in new", r.Table,
		words.Number(r.Old.Count), words.Count(r.New.Count, "record"), words.Number(r.Old.Only), words.Number(r.New.Only))
}

func (v *Values) title() string {
	switch {
	case v.Change != Changed:
		return v.Name + " " + string(v.Change)
	case v.Count == 1 && v.Cells[0].Change == Changed:
		return v.Cells[0].title()
	}
	return v.Name + ": " + words.Count(v.Count, "cell")
}

func (c CellChange) title() string {
	before, after, _ := c.shown()
	return c.Address + ": " + before + " -> " + after
}

// overrideTitle names some of the overrides that differ in values.
func overrideTitle(values *Values, overrides []pair[interpreter.Override]) string {
	o := overrides[len(overrides)-1]
	why := "selected"
	switch {
	case !slices.ContainsFunc(overrides, func(p pair[interpreter.Override]) bool { return p.new != nil }):
		// What its formula gives at this step need not be what it gives in the end, so no figure is shown.
		if why = "no longer selected"; len(overrides) == 1 {
			return o.name + " (" + why + ")"
		}
	case o.latest().Origin == interpreter.FromScenario:
		why = "scenario " + o.latest().Reason
	case o.latest().Origin == interpreter.FromSetting:
		why = "set"
	}
	at := slices.IndexFunc(values.Cells, func(c CellChange) bool { return c.Address == o.name && c.Change == Changed })
	switch {
	case len(overrides) > 1:
		return values.Name + ": " + words.Count(len(overrides), "value") + " (" + why + ")"
	case at >= 0:
		return values.Cells[at].title() + " (" + why + ")"
	}
	return o.name + " (" + why + ")"
}

// shown returns the two figures as they print and, for numbers, their difference. Figures
// that would print alike although they differ get more places.
func (c CellChange) shown() (before, after, difference string) {
	if c.Change != Changed {
		only := words.OneLine(cmp.Or(c.Old, c.New).Display)
		if c.Old != nil {
			return only, "", ""
		}
		return "", only, ""
	}
	before, after = words.OneLine(c.Old.Display), words.OneLine(c.New.Display)
	was, is := c.Old.value(), c.New.value()
	switch {
	case closeEnough(was, is):
	case was.Kind == functions.Number && is.Kind == functions.Number:
		s := styleFor(c.New.format, was.Number, is.Number)
		if before == after || c.Old.format.Code() != c.New.format.Code() {
			before, after = s.figure(was.Number), s.figure(is.Number)
		}
		difference = s.difference(was.Number, is.Number)
	case before == after:
		before, after = fmt.Sprintf("%q", was), fmt.Sprintf("%q", is)
	}
	return before, after, difference
}
