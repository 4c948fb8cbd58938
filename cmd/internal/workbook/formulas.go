package workbook

import (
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
	t := b.translator(c.Node, from, labelOf(c))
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
			if c := (interpreter.Cell{Node: n, Index: index}); at != nil && !b.isTyped(c) {
				p.presence[index] = presenceGiven(b.writeFormula(placement{c, at}), b.result.At(c).Kind == functions.Missing)
			}
		}
	}
	for _, r := range b.repeats {
		r.at.entry().formula = b.translator(r.cell.Node, r.at, "").reference(r.cell).whole()
	}
	for _, r := range b.replaced {
		b.writeFormula(r)
	}
}

// writeFormula gives a cell its formula, or else marks it as a value.
func (b *book) writeFormula(to placement) *expression {
	e, p := b.formulaOf(to.cell, to.at), b.plans[to.cell.Node]
	switch cell := to.at.entry(); {
	case e == nil && cell.value.Kind != functions.Missing:
		cell.style.look, p.values = lookValue, append(p.values, to.at.spot)
	case e != nil && !e.absent:
		cell.formula = e.whole()
	}
	return e
}
