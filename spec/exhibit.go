package spec

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

func (d *decoder) exhibit(methods map[string]*block) *Exhibit {
	e := &Exhibit{}
	if name := d.reference("method"); name != nil {
		method, found := methods[name.Name]
		if !found {
			d.faults.Add(name.Place.Errorf("there is no method %q", name.Name).Suggest(name.Name, slices.Collect(maps.Keys(methods))))
			d.block = &block{} // Whatever else is wrong with it follows from this.
			return e
		}
		e.Method = name.Name
		d.block = mergeBlock(&block{kind: d.kind, attributes: method.attributes, children: method.children},
			&block{kind: d.kind, name: d.name, place: d.place, attributes: d.attributes, children: d.children}, d.faults)
		e.Params = d.params()
	}
	e.Named, e.Number = d.named(), d.text("number")
	d.body(e)
	return e
}

func (d *decoder) method() *Exhibit {
	m := &Exhibit{Named: d.described()}
	for _, p := range d.blocks("param") {
		m.Params = append(m.Params, p.param())
	}
	d.body(m)
	return m
}

func (d *decoder) param() *Param {
	p := &Param{Named: d.named(), Formula: d.formula("default")}
	d.finish()
	return p
}

// params fills the method's parameters from the exhibit's args.
func (d *decoder) params() []*Param {
	var params []*Param
	var names []string
	for _, p := range d.blocks("param") {
		params, names = append(params, p.param()), append(names, p.name)
	}
	for _, arg := range d.entries("args") {
		switch i := slices.Index(names, arg.Key.Text); {
		case i < 0:
			d.faults.Add(arg.Key.Place.Errorf("the method has no parameter %q", arg.Key.Text).Suggest(arg.Key.Text, names))
		case params[i].Given:
			d.faults.Add(arg.Key.Place.Errorf("the parameter %s is given twice", arg.Key.Text).Advise("Delete one of the two."))
		default:
			params[i].Formula, params[i].Given = d.asFormula(&arg.Value), true
		}
	}
	for _, p := range params {
		if p.Formula == nil && !p.Given {
			d.faults.Add(d.place.Errorf("%s gives its method no %s", d.title(), p.Name).Advise(`Add %s = "..." to its args.`, p.Name))
		}
	}
	return params
}

// body decodes what an exhibit and a method share.
func (d *decoder) body(e *Exhibit) {
	e.Title, e.Rows, e.Across = d.text("title"), d.references("rows"), d.references("across")
	for _, c := range d.blocks("column", "line") {
		column := c.computed()
		column.Line, column.Number = c.kind == "line", c.text("number")
		column.Total, column.TotalLabel, column.Round = c.formula("total"), c.text("total_label"), c.formula("round")
		c.finish()
		e.Columns = append(e.Columns, column)
	}
	for _, c := range d.blocks("chart") {
		e.Charts = append(e.Charts, c.chart())
	}
	for _, c := range d.blocks("check") {
		e.Checks = append(e.Checks, c.check())
		c.finish()
	}
}

func (d *decoder) computed() *Column {
	d.require("formula", `"..."`)
	return &Column{Named: d.named(), Formula: d.formula("formula"), Figure: d.figure(Figure{})}
}

func (d *decoder) chart() *Chart {
	chart := &Chart{Named: d.named(), Title: d.text("title"), Format: d.format()}
	d.require("x", `"a dimension"`)
	if x := d.reference("x"); x != nil {
		chart.X = *x
	}
	for _, s := range d.blocks("series") {
		series := s.computed()
		series.Style = cmp.Or(s.choice("style", "points", "line", "bars"), "line")
		series.Format = cmp.Or(series.Format, chart.Format)
		s.finish()
		chart.Series = append(chart.Series, series)
	}
	d.finish()
	return chart
}

// compareExhibits orders by number, or by name where there is none. Exhibits that
// share a number keep the order in which they were declared.
func compareExhibits(a, b *Exhibit) int {
	return compareNatural(strings.ToLower(cmp.Or(a.Number, a.Name)), strings.ToLower(cmp.Or(b.Number, b.Name)))
}

// compareNatural compares runs of digits as numbers, so that C2 comes before C10.
func compareNatural(a, b string) int {
	const digits = "0123456789"
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, digits), strings.TrimLeft(b, digits)
		var order int
		if len(restA) < len(a) && len(restB) < len(b) {
			x, y := strings.TrimLeft(a[:len(a)-len(restA)], "0"), strings.TrimLeft(b[:len(b)-len(restB)], "0")
			order = cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
		} else {
			order, restA, restB = cmp.Compare(a[0], b[0]), a[1:], b[1:]
		}
		if order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return cmp.Compare(len(a), len(b))
}
