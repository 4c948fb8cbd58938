package diff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// block is a part of a spec, as a list of what it says.
type block struct {
	kind, name string
	// parent is the identity of the block that holds it, if any.
	parent string
	place  spec.Place
	facts  []*fact
	// listedIn is where its coming or going is reported. Nowhere, for a block whose cells tell of that.
	listedIn section
	// unit is what an attribution swaps to make a change to the block's method.
	unit unit
}

// fact is one attribute of a block.
type fact struct {
	attribute, text string
	formula         *spec.Formula
	section         section
}

type section uint8

const (
	nowhere section = iota
	inMethod
	inScenarios
	inWording
)

// identity is the same for a column and a line, which differ only in where they print.
func (b *block) identity() string {
	if b.kind == "line" {
		return "column " + b.name
	}
	return b.kind + " " + b.name
}

func (b *block) say(in section, attribute, text string) *block {
	if text = words.OneLine(text); text != "" {
		b.facts = append(b.facts, &fact{attribute: attribute, text: text, section: in})
	}
	return b
}

func (b *block) compute(in section, attribute string, f *spec.Formula) *block {
	if f != nil {
		b.facts = append(b.facts, &fact{attribute, words.OneLine(f.Text), f, in})
	}
	return b
}

func (b *block) format(format *functions.Format) *block {
	if format != nil {
		b.say(inWording, "format", format.Code())
	}
	return b
}

func (f *fact) same(other *fact) bool {
	if f.formula == nil || other.formula == nil {
		return f.text == other.text
	}
	return f.formula.Text == other.formula.Text || parseFormula(f.formula).tree == parseFormula(other.formula).tree
}

// blockList gathers a filing's blocks. Methods are seen through the exhibits that use them.
type blockList []*block

func (l *blockList) add(kind, name string, named spec.Named, listedIn section) *block {
	b := &block{kind: kind, name: name, place: named.Place, listedIn: listedIn}
	*l = append(*l, b)
	return b.say(inWording, "label", named.Label).say(inWording, "note", named.Note)
}

func blocksOf(s *side) (l blockList) {
	filing := s.Filing
	var headline []string
	for _, address := range filing.Headline {
		headline = append(headline, address.String())
	}
	l.add("filing", "", spec.Named{Note: filing.Note}, nowhere).say(inWording, "id", filing.ID).say(inWording, "title", filing.Title).
		say(inWording, "headline", strings.Join(headline, ", "))
	for _, d := range filing.Dimensions {
		b := l.add("dimension", d.Name, d.Named, nowhere).format(d.Format)
		if b.unit = (unit{dimensionUnit, d.Name}); d.Aliases != nil {
			b.say(inMethod, "aliases", literalText(*d.Aliases))
		}
	}
	for _, f := range filing.Functions {
		b := l.add("function", f.Name, f.Named, inMethod).say(inMethod, "params", strings.Join(f.Params, ", ")).compute(inMethod, "formula", f.Formula)
		b.unit = unit{functionUnit, f.Name}
	}
	for _, n := range s.Inputs {
		l.addNode("input", n, nil)
	}
	for _, t := range s.Tables {
		table := l.add("table", t.Spec.Name, t.Spec.Named, nowhere)
		for _, n := range t.Nodes {
			l.addNode("column", n, table)
		}
	}
	for _, e := range s.Exhibits {
		l.addExhibit(e)
	}
	for _, c := range filing.Checks {
		l.addCheck(c.Name, c)
	}
	for _, scenario := range filing.Scenarios {
		b := l.add("scenario", scenario.Name, scenario.Named, inScenarios)
		for _, setting := range scenario.Set {
			b.say(inScenarios, setting.Address.String(), literalText(setting.Value))
		}
	}
	return l
}

func (l *blockList) addNode(kind string, n *interpreter.Node, parent *block) {
	declared := n.Spec
	if n.Role == interpreter.Data && n.Table.Spec.Column(declared.Name) == nil {
		declared.Label = "" // It is the file's heading, whose spelling does not matter.
	}
	b := l.add(kind, n.Name, declared.Named, nowhere).format(declared.Format).
		compute(inMethod, "formula", declared.Formula).compute(inMethod, "round", declared.Round).compute(inMethod, "total", declared.Total).
		say(inWording, "number", declared.Number).say(inWording, "total_label", declared.TotalLabel)
	if declared.PrintedPlaces != nil {
		b.say(inWording, "printed_places", strconv.Itoa(*declared.PrintedPlaces))
	}
	if b.unit = (unit{columnUnit, n.Name}); declared.Formula != nil {
		b.listedIn = inMethod
	}
	if n.Exhibit != nil {
		b.parent = parent.identity()
	}
}

func (l *blockList) addCheck(name string, c *spec.Check) *block {
	return l.add("check", name, c.Named, inMethod).compute(inMethod, "formula", c.Formula).say(inWording, "message", c.Message).
		say(inMethod, "severity", map[bool]string{false: "error", true: "warning"}[c.Warning])
}

func (l *blockList) addExhibit(e *interpreter.Exhibit) {
	exhibit := l.add("exhibit", e.Spec.Name, e.Spec.Named, inMethod).say(inWording, "title", e.Spec.Title).say(inWording, "number", e.Spec.Number)
	exhibit.unit = unit{exhibitUnit, e.Spec.Name}
	for _, p := range e.Spec.Params {
		name := e.Spec.Name + "." + p.Name
		b := l.add("argument", name, spec.Named{Place: p.Formula.Place}, inMethod).compute(inMethod, "formula", p.Formula)
		b.parent, b.unit = exhibit.identity(), unit{argumentUnit, name}
	}
	for _, n := range e.Nodes {
		l.addNode(map[bool]string{false: "column", true: "line"}[n.Spec.Line], n, exhibit)
	}
	for _, c := range e.Spec.Checks {
		l.addCheck(e.Spec.Name+"."+c.Name, c).parent = exhibit.identity()
	}
	for _, chart := range e.Spec.Charts {
		b := l.add("chart", e.Spec.Name+"."+chart.Name, chart.Named, inWording).say(inWording, "title", chart.Title).
			say(inWording, "x", chart.X.Name).format(chart.Format)
		b.parent = exhibit.identity()
		for _, series := range chart.Series {
			b.compute(inWording, series.Name, series.Formula).say(inWording, series.Name+" label", series.Label).say(inWording, series.Name+" style", series.Style)
		}
	}
}

// literalText writes a literal so that the spelling of numbers and the order of a map do not show.
func literalText(l spec.Literal) string {
	var parts []string
	for _, item := range l.List {
		parts = append(parts, literalText(item))
	}
	for _, entry := range l.Map {
		parts = append(parts, entry.Key.Text+" = "+literalText(entry.Value))
	}
	switch {
	case l.List != nil:
		return "[" + strings.Join(parts, ", ") + "]"
	case l.Map != nil:
		return "{" + strings.Join(slices.Sorted(slices.Values(parts)), ", ") + "}"
	}
	return cmp.Or(l.Value.String(), `""`)
}
