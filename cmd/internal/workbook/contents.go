package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// drawContents fills the first sheet. Its columns are a link, a description and a figure.
func (b *book) drawContents(s *sheet, verdicts area) {
	filing := b.result.Program.Filing
	if filing.Title != "" && filing.ID != "" {
		s.rows = s.rows[:s.frozenRows]
		s.line(lookSubtitle, filing.ID)
		s.frozenRows = len(s.rows)
		s.skip()
	}
	for _, paragraph := range words.Paragraphs(filing.Note) {
		s.line(lookNote, paragraph)
	}
	b.drawHeadline(s, verdicts)
	if lines := grid.InForce(b.result); len(lines) > 0 {
		s.startBlock()
		drawHeadings(s, "Overrides in force", "")
		for _, line := range lines {
			s.line(lookLabel, line)
		}
	}
	drawKey(s)
	b.drawValues(s)
	for _, part := range []struct {
		name string
		data bool
	}{{"Contents", false}, {"Data", true}} {
		items := slices.DeleteFunc(slices.Clone(b.listed), func(l listed) bool { return (l.at.sheet.tab == tabData) != part.data })
		if len(items) > 0 {
			s.startBlock()
			drawHeadings(s, part.name, "")
		}
		for _, item := range items {
			drawLink(s, item.at, item.title)
		}
	}
	s.printed = len(s.rows)
}

// drawLink adds a row that leads to a cell, and returns the place for its figure.
func drawLink(s *sheet, to spot, description string) spot {
	at, link := s.addRow(), text(to.sheet.name, lookLink)
	link.link = &to
	at.put(link)
	at.moved(0, 1).put(text(words.OneLine(description), lookSentence))
	return at.moved(0, 2)
}

func (b *book) drawHeadline(s *sheet, verdicts area) {
	s.startBlock()
	drawHeadings(s, "Results", "")
	for _, c := range b.result.Program.Headline {
		if p := b.plans[c.Node]; p != nil && p.homes[c.Index] != nil {
			at, e := drawLink(s, p.homes[c.Index].spot, b.describeHeadline(c)), b.figure(c, b.result.At(c))
			e.formula, e.style.bold = b.translator(nil, &home{spot: at}, "").reference(c).whole(), true
			at.put(e)
		}
	}
	drawLink(s, verdicts.first, "Checks on the figures as they stand").put(summary(verdicts))
}

// describeHeadline adds the exhibit's title where exhibits of one method label their figures alike.
func (b *book) describeHeadline(c interpreter.Cell) string {
	alike := func(other interpreter.Cell) bool { return other != c && grid.Describe(other) == grid.Describe(c) }
	if e := c.Node.Exhibit; e != nil && slices.ContainsFunc(b.result.Program.Headline, alike) {
		title := cmp.Or(e.Spec.Title, e.Spec.Name)
		_, subject, _ := strings.Cut(title, ": ")
		return grid.Describe(c) + ": " + cmp.Or(subject, title)
	}
	return grid.Describe(c)
}

func drawKey(s *sheet) {
	s.startBlock()
	drawHeadings(s, "Key", "")
	for _, key := range []struct {
		look            look
		sample, meaning string
	}{
		{lookInput, "Blue", "An assumption or data. Change it, and the workbook recalculates."},
		{lookSelection, "Blue on yellow", "A selection or an override. Its reason, and what it replaced, are below its table."},
		{lookFigure, "Black", "A formula. It is blank where a figure is missing."},
		{lookValue, "Shaded", "A value that a sheet cannot compute. It does not recalculate."},
	} {
		if key.look != lookValue || len(s.book.values()) > 0 {
			at, sample := s.addRow(), text(key.sample, key.look)
			sample.style.align = "left"
			at.put(sample)
			at.moved(0, 1).put(text(key.meaning, lookSentence))
		}
	}
}

// drawValues lists what does not recalculate.
func (b *book) drawValues(s *sheet) {
	values := b.values()
	if len(values) == 0 {
		s.line(lookNote, "Every derived figure in this workbook is a formula.")
		return
	}
	s.startBlock()
	drawHeadings(s, "Values in place of formulas", "Cells")
	for _, n := range values {
		p := b.plans[n]
		if len(p.values) == 0 {
			s.line(lookLabel, n.Name+" is missing, and stays so. "+p.obstacle)
			continue
		}
		label := grid.LabelOf(n).String()
		if n.Role == interpreter.Check {
			label = "The check " + n.Spec.Name
		}
		drawLink(s, p.values[0], label+". "+p.obstacle).put(entry{
			value: functions.NumberValue(float64(len(p.values))), shown: words.Number(len(p.values)), style: style{look: lookFigure, format: "#,##0"},
		})
	}
	s.line(lookNote, "To bring them up to date after a change, make the change in the filing and write the workbook again.")
}
