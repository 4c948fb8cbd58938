package render

import (
	"encoding/json"
	"io"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Value is a cell's value as JSON: a number, a boolean, null, or a string for text and dates.
type Value functions.Value

// MarshalJSON implements json.Marshaler.
func (v Value) MarshalJSON() ([]byte, error) {
	switch value := functions.Value(v); v.Kind {
	case functions.Missing, functions.Fault:
		return []byte("null"), nil
	case functions.Number, functions.Boolean:
		return []byte(value.String()), nil
	default:
		return json.Marshal(value.String())
	}
}

// Override is a scenario's or a setting's override as JSON.
type Override struct {
	Address  string `json:"address"`
	Value    Value  `json:"value"`
	Scenario string `json:"scenario,omitempty"`
}

// Overrides lists the scenarios' and settings' overrides that are in force.
func Overrides(result *interpreter.Result) []Override {
	list := []Override{}
	for _, o := range grid.WhatIf(result) {
		list = append(list, Override{o.Address(), Value(o.Value), o.Reason})
	}
	return list
}

// Encode writes a document as indented JSON.
func Encode[T any](w io.Writer, document T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(document)
}

type jsonFiling struct {
	ID        string        `json:"id"`
	Title     string        `json:"title"`
	Overrides []Override    `json:"overrides"`
	Exhibits  []jsonExhibit `json:"exhibits"`
}

type jsonExhibit struct {
	Name   string     `json:"name"`
	Number string     `json:"number,omitempty"`
	Title  string     `json:"title,omitempty"`
	Note   string     `json:"note,omitempty"`
	Values []jsonNode `json:"values"`
}

type jsonNode struct {
	Name       string     `json:"name"`
	Kind       string     `json:"kind"`
	Number     string     `json:"number,omitempty"`
	Label      string     `json:"label"`
	Note       string     `json:"note,omitempty"`
	Formula    string     `json:"formula"`
	Dimensions []string   `json:"dimensions"`
	Cells      []jsonCell `json:"cells"`
}

type jsonCell struct {
	Address  string           `json:"address"`
	Keys     map[string]Value `json:"keys"`
	Value    Value            `json:"value"`
	Display  string           `json:"display"`
	Selected *jsonSelection   `json:"selected,omitempty"`
}

type jsonSelection struct {
	Reason   string `json:"reason"`
	Computed Value  `json:"computed"`
}

// JSON writes the exhibits with their formulas, and every cell that is present or selected.
func JSON(w io.Writer, result *interpreter.Result, exhibits []*interpreter.Exhibit) error {
	filing := result.Program.Filing
	document := jsonFiling{filing.ID, filing.Title, Overrides(result), []jsonExhibit{}}
	for _, e := range exhibits {
		exhibit := jsonExhibit{e.Spec.Name, e.Spec.Number, e.Spec.Title, e.Spec.Note, []jsonNode{}}
		for _, n := range grid.WithTotals(e.Nodes) {
			exhibit.Values = append(exhibit.Values, nodeAsJSON(result, n))
		}
		document.Exhibits = append(document.Exhibits, exhibit)
	}
	return Encode(w, document)
}

func nodeAsJSON(result *interpreter.Result, n *interpreter.Node) jsonNode {
	node := jsonNode{
		Name: n.Spec.Name, Kind: grid.KindOf(n), Number: n.Spec.Number, Label: grid.LabelOf(n).Text, Note: n.Spec.Note,
		Formula: n.Spec.Formula.Text, Dimensions: []string{}, Cells: []jsonCell{},
	}
	for _, dim := range n.Dims {
		node.Dimensions = append(node.Dimensions, dim.Name)
	}
	for index := range n.Size() {
		c := interpreter.Cell{Node: n, Index: index}
		override := result.Override(c)
		if override == nil && result.At(c).Kind == functions.Missing {
			continue
		}
		cell := jsonCell{Address: c.String(), Keys: map[string]Value{}, Value: Value(result.At(c)), Display: result.Display(c)}
		for i, position := range functions.Positions(n.Dims, index) {
			cell.Keys[n.Dims[i].Name] = Value(n.Dims[i].Key(position))
		}
		if override != nil {
			cell.Selected = &jsonSelection{grid.Reason(override), Value(result.Computed(c))}
		}
		node.Cells = append(node.Cells, cell)
	}
	return node
}
