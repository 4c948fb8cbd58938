package server

import (
	"encoding/json"
	"html/template"
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/report"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/interpreter"
)

// screen is what one tab shows.
type screen struct {
	*report.Report
	Version string
	// Fault is in the files. Refusal is in the tab's changes, which are then not applied.
	Fault, Refusal string
	Scenarios      []scenarioChoice
	Changes        []change
	// Effect says how far the changes reach.
	Effect string
	Block  string
	// Names can be searched for.
	Names []name

	// The page's first load also has these.
	Start, Folder, Download string
}

type scenarioChoice struct {
	Name, Label string
	On          bool
}

type name struct{ Address, Label string }

// change is one setting of a tab's.
type change struct {
	Address, Label, Value, Was string
	// Single marks the address of one cell.
	Single bool
}

func (s *server) screen(e *edition, tab state) *screen {
	v := &screen{Version: e.version, Fault: e.fault}
	result, err := e.run(tab)
	if err != nil {
		result, v.Refusal = e.saved, describe(err)
	}
	program := result.Program
	v.Report = report.New(result, program.Exhibits, report.Options{Saved: e.saved, TieOut: e.tieOut, Live: true, Pinned: tab.pinned(program)})
	for _, n := range program.Nodes {
		if n.Role != interpreter.Series && n.Role != interpreter.Check && n.Size() > 0 {
			v.Names = append(v.Names, name{n.Name, grid.LabelOf(n).Text})
		}
	}
	slices.SortFunc(v.Names, func(a, b name) int { return strings.Compare(a.Address, b.Address) })
	for _, scenario := range program.Filing.Scenarios {
		v.Scenarios = append(v.Scenarios, scenarioChoice{scenario.Name, scenario.Label, slices.Contains(tab.Scenarios, scenario.Name)})
	}
	for _, name := range tab.Scenarios {
		if !slices.ContainsFunc(v.Scenarios, func(c scenarioChoice) bool { return c.Name == name }) {
			v.Scenarios = append(v.Scenarios, scenarioChoice{name, "No longer in the spec", true})
		}
	}
	for _, given := range tab.Set {
		c := change{Address: given.Address, Label: given.Address, Value: given.Value}
		if cell, unknown := program.Cell(given.Address); unknown == nil && err == nil {
			c.Label, c.Value, c.Was, c.Single = label(cell), grid.Shown(result, cell), grid.Shown(e.saved, cell), true
		}
		v.Changes = append(v.Changes, c)
	}
	if v.Block = scenarioBlock(result); v.Block != "" {
		v.Effect = effect(v.Report)
	}
	return v
}

// effect says so when the headline stands still, which could otherwise pass for a page that has not caught up.
func effect(r *report.Report) string {
	moved := 0
	for _, section := range r.Sections {
		moved += section.Moved
	}
	text := words.Count(moved, "figure") + " moved."
	headline := slices.DeleteFunc(slices.Clone(r.Headline), func(h report.Headline) bool { return h.Pinned })
	if len(headline) > 0 && !slices.ContainsFunc(headline, func(h report.Headline) bool { return h.Was != "" }) {
		text += " The headline did not."
	}
	return text
}

// Count returns the number of the tab's scenarios and settings.
func (v *screen) Count() int {
	count := len(v.Changes)
	for _, scenario := range v.Scenarios {
		if scenario.On {
			count++
		}
	}
	return count
}

func (s *server) page(w http.ResponseWriter, _ *http.Request) {
	v := s.screen(s.filing.current(), s.start)
	start, _ := json.Marshal(s.start)
	v.Start, v.Download = string(start), s.folderName()+".xlsx"
	v.Folder, _ = filepath.Abs(s.Dir)
	text, err := s.draw("page", v)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	send(w, "text/html; charset=utf-8", []byte(text))
}

// redrawn is a screen in pieces, of which the tab replaces those that have changed.
type redrawn struct {
	Version string       `json:"version"`
	Title   string       `json:"title"`
	Refusal string       `json:"refusal"`
	Effect  string       `json:"effect"`
	Footer  template.CSS `json:"footer"`
	// Regions are keyed by the id of the element that they fill.
	Regions  map[string]string `json:"regions"`
	Sections []drawnSection    `json:"sections"`
}

// drawnSection has no HTML if the tab has it already.
type drawnSection struct {
	Digest string `json:"digest"`
	HTML   string `json:"html,omitempty"`
}

func (s *server) view(w http.ResponseWriter, e *edition, asked request) error {
	v := s.screen(e, asked.state)
	answer := redrawn{Version: v.Version, Title: v.Title, Refusal: v.Refusal, Effect: v.Effect, Footer: v.Footer(), Regions: map[string]string{}}
	var err error
	for _, name := range []string{"contents", "watch", "faults", "changes", "names"} {
		if answer.Regions[name], err = s.draw(name, v); err != nil {
			return err
		}
	}
	text, err := s.draw("cover", v)
	answer.Sections = []drawnSection{{HTML: text}}
	for i := 0; err == nil && i < len(v.Sections); i++ {
		drawn := drawnSection{Digest: v.Sections[i].Digest}
		if !slices.Contains(asked.Have, drawn.Digest) {
			drawn.HTML, err = s.draw("section", v.Sections[i])
		}
		answer.Sections = append(answer.Sections, drawn)
	}
	if err == nil {
		sendJSON(w, answer)
	}
	return err
}
