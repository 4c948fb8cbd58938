package workbook

import (
	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Excel's own limits on a formula.
const longestFormula, deepestFormula = 8192, 64

// formulaOf translates a cell's formula, to stand at a given place. It is nil if a sheet cannot do it.
func (b *book) formulaOf(c interpreter.Cell, from *home) *expression {
	p := b.plans[c.Node]
	if p.unfit != "" {
		p.obstacle = p.unfit
		return nil
	}
	label := grid.LabelOf(c.Node)
	label.Text = grid.Describe(c)
	t := b.translator(c.Node, from, label.String())
	e := t.translate(b.tracer.Trace(c))
	if text := e.whole(); len(from.sheet.resolve(text)) > longestFormula || nesting(text) > deepestFormula {
		t.cannot("Its formula would be longer than a sheet allows.")
	}
	if p.terms += t.terms; p.terms > mostTerms {
		p.unfit = "Its cells read too many others for a formula in each."
		t.cannot(p.unfit)
	}
	if t.obstacle != "" {
		p.obstacle = t.obstacle
		return nil
	}
	return e
}

// writeFormulas fills in the derived cells, now that every cell has its place.
func (b *book) writeFormulas() {
	for _, n := range b.nodes {
		p := b.plans[n]
		p.terms = 0
		for index, at := range p.homes {
			c := interpreter.Cell{Node: n, Index: index}
			if at == nil || b.isTyped(c) {
				continue
			}
			switch e := b.formulaOf(c, at); {
			case e == nil && b.result.At(c).Kind != functions.Missing:
				at.entry().style.look = lookValue
				p.values++
			case e != nil && !e.absent:
				at.entry().formula = e.whole()
				p.presence[index] = max(p.presence[index], e.presence())
			}
		}
	}
	for _, r := range b.repeats {
		r.at.entry().formula = b.translator(r.cell.Node, r.at, "").reference(r.cell).whole()
	}
	for _, r := range b.replaced {
		if e := b.formulaOf(r.cell, r.at); e == nil {
			r.at.entry().style.look = lookValue
		} else if !e.absent {
			r.at.entry().formula = e.whole()
		}
	}
}
