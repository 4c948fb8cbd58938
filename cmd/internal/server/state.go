package server

import (
	"slices"

	"github.com/ratespec/ratespec/interpreter"
)

// state is all that one tab has changed.
type state struct {
	Scenarios []string  `json:"scenarios"`
	Set       []setting `json:"set"`
	// Pins are the addresses of figures to keep in view.
	Pins []string `json:"pins"`
}

type setting struct {
	Address string `json:"address"`
	Value   string `json:"value"`
}

// stateOf spells each cell's address as the page does, so that an edit replaces its setting.
func stateOf(program *interpreter.Program, overrides interpreter.Overrides) state {
	s := state{Scenarios: append([]string{}, overrides.Scenarios...), Set: []setting{}, Pins: []string{}}
	for _, given := range overrides.Set {
		if cell, err := program.Cell(given.Address); err == nil {
			given.Address = cell.String()
		}
		s.Set = append(slices.DeleteFunc(s.Set, func(earlier setting) bool { return earlier.Address == given.Address }), setting(given))
	}
	return s
}

func (s state) overrides() interpreter.Overrides {
	overrides := interpreter.Overrides{Scenarios: s.Scenarios}
	for _, given := range s.Set {
		overrides.Set = append(overrides.Set, interpreter.Setting(given))
	}
	return overrides
}

// pinned passes over a pin whose cell has gone from the spec.
func (s state) pinned(program *interpreter.Program) []interpreter.Cell {
	var cells []interpreter.Cell
	for _, address := range s.Pins {
		if cell, err := program.Cell(address); err == nil {
			cells = append(cells, cell)
		}
	}
	return cells
}
