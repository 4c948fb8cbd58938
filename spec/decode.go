package spec

import (
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

var blockKinds = []string{"filing", "dimension", "input", "table", "exhibit", "method", "function", "select", "scenario", "check"}

func decodeFiling(blocks []*block, faults *Diagnostics) *Filing {
	f := &Filing{}
	methods := map[string]*block{}
	for _, b := range blocks {
		if b.kind == "method" {
			methods[b.name] = b
		}
	}
	for _, b := range blocks {
		d := &decoder{block: b, faults: faults}
		switch b.kind {
		case "filing":
			d.filing(f)
		case "dimension":
			f.Dimensions = append(f.Dimensions, d.dimension())
		case "input":
			f.Inputs = append(f.Inputs, d.input())
		case "table":
			f.Tables = append(f.Tables, d.table())
		case "exhibit":
			f.Exhibits = append(f.Exhibits, d.exhibit(methods))
		case "method":
			f.Methods = append(f.Methods, d.method())
		case "function":
			f.Functions = append(f.Functions, d.function())
		case "select":
			f.Selections = append(f.Selections, d.selection())
		case "scenario":
			f.Scenarios = append(f.Scenarios, d.scenario())
		case "check":
			f.Checks = append(f.Checks, d.check())
		default:
			faults.Add(b.place.Errorf("a filing has no %s block", b.kind).Suggest(b.kind, blockKinds))
			continue
		}
		d.finish()
	}
	slices.SortStableFunc(f.Exhibits, compareExhibits)
	return f
}

func (d *decoder) filing(f *Filing) {
	d.asked = append(d.asked, "language", "extends") // read while loading
	f.ID, f.Title, f.Note = d.text("id"), d.text("title"), d.text("note")
	for _, r := range d.references("headline") {
		address, err := parseAddress(r.Name, r.Place)
		d.faults.Add(err)
		f.Headline = append(f.Headline, address)
	}
}

func (d *decoder) dimension() *Dimension {
	return &Dimension{
		Named: d.named(), Type: d.kindOf(functions.Number, functions.Date, functions.Text), Format: d.format(),
		Keys: d.optional("keys"), Labels: d.optional("labels"), Aliases: d.optional("aliases"),
	}
}

func (d *decoder) input() *Input {
	return &Input{Named: d.named(), Figure: d.figure(Figure{}), Over: d.references("over"), Value: d.literal("value")}
}

func (d *decoder) function() *Function {
	f := &Function{Named: d.named(), Formula: d.formula("formula")}
	d.require("formula", `"..."`)
	for _, param := range d.references("params") {
		d.checkName(param)
		if slices.Contains(f.Params, param.Name) {
			d.faults.Add(param.Place.Errorf("the parameter %s is listed twice", param.Name).Advise("Rename one of the two."))
		}
		f.Params = append(f.Params, param.Name)
	}
	return f
}

func (d *decoder) selection() *Selection {
	address, err := parseAddress(d.name, d.place)
	d.faults.Add(err)
	s := &Selection{Address: address, Reason: strings.TrimSpace(d.text("reason"))}
	d.require("value", "the selected figure")
	if value := d.literal("value"); value != nil {
		s.Value, s.Layer = *value, d.attributes["value"].source.layer
	}
	if s.Reason == "" {
		d.faults.Add(d.place.Errorf("%s has no reason", d.title()).Advise(`Add reason = "...", saying why this figure was chosen.`))
	}
	return s
}

func (d *decoder) scenario() *Scenario {
	s := &Scenario{Named: d.described()}
	d.require("set", `{ "address" = value }`)
	for _, entry := range d.entries("set") {
		address, err := parseAddress(entry.Key.Text, entry.Key.Place)
		d.faults.Add(err)
		s.Set = append(s.Set, &Selection{Address: address, Value: entry.Value})
	}
	return s
}

func (d *decoder) entries(name string) []Entry {
	l := d.optional(name)
	if l == nil {
		return nil
	}
	if l.Map == nil {
		d.faults.Add(l.Place.Errorf("%s must be a map", name).Advise("Write %s = { name = ... }.", name))
	}
	return l.Map
}

func (d *decoder) check() *Check {
	d.require("formula", `"a condition"`)
	return &Check{
		Named: d.described(), Formula: d.formula("formula"), Message: strings.TrimSpace(d.text("message")),
		Warning: d.choice("severity", "error", "warning") == "warning",
	}
}
