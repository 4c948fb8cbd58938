package interpreter

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/ratespec/ratespec/functions"
)

// Result is one evaluation of a Program. It may be read concurrently.
type Result struct {
	Program *Program
	// Overrides are the selections, scenarios and settings in force, the lowest rank first.
	Overrides []*Override

	byNode    map[*Node][]*Override
	slots     []atomic.Pointer[slot]
	evaluated int
}

// Value returns the one cell that an address names, such as "B1_1.ratio[2019]".
func (r *Result) Value(address string) (functions.Value, error) {
	cell, err := r.Program.Cell(address)
	if err != nil {
		return functions.Value{}, err
	}
	return r.At(cell), nil
}

// At returns a cell's value.
func (r *Result) At(c Cell) functions.Value { return r.Array(c.Node).At(c.Index) }

// Array returns all of a node's cells.
func (r *Result) Array(n *Node) *functions.Array { return r.slot(n).cells }

// slot computes again a long column of records that was freed.
func (r *Result) slot(n *Node) *slot {
	if s := r.slots[n.index].Load(); s != nil {
		return s
	}
	return r.evaluate(n)
}

// Override returns the override that gave a cell its value, or nil.
func (r *Result) Override(c Cell) *Override {
	for _, o := range slices.Backward(r.byNode[c.Node]) {
		if o.part.holds(c.Index) {
			return o
		}
	}
	return nil
}

// Computed returns what a cell's formula, file or input gave, before any override of
// that cell. Under an override it may be a Fault.
func (r *Result) Computed(c Cell) functions.Value { return r.slot(c.Node).computed.At(c.Index) }

// Format returns how a cell prints: by its format, or else with the places to which it
// is rounded. Nil is General.
func (r *Result) Format(c Cell) *functions.Format {
	declared := c.Node.Spec
	switch {
	case declared.Format != nil || c.Node.Kind != functions.Number:
		return declared.Format
	case declared.PrintedPlaces != nil:
		return placesFormat(*declared.PrintedPlaces)
	case c.Node.places == nil:
		return nil
	}
	places := r.slot(c.Node).places
	if value := places.At(functions.Project(c.Node.Dims, c.Index, places.Dims)); value.Kind == functions.Number {
		return placesFormat(int(max(0, min(value.Number, mostPlaces))))
	}
	return nil
}

// Display returns a cell as it prints.
func (r *Result) Display(c Cell) string { return r.Format(c).Display(r.At(c)) }

const mostPlaces = 15

var placesFormats = sync.OnceValue(func() (formats [mostPlaces + 1]*functions.Format) {
	for places := range formats {
		formats[places], _ = functions.ParseFormat(strings.TrimSuffix("0."+strings.Repeat("0", places), "."))
	}
	return formats
})

func placesFormat(places int) *functions.Format {
	return placesFormats()[max(0, min(places, mostPlaces))]
}
