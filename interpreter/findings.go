package interpreter

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// messageTrace keeps the lists in a message short.
var messageTrace = TraceOptions{LongestList: 12}

// describeFault traces a faulty cell down to the operation where the fault arose.
func (r *Result) describeFault(cell Cell, count int) *spec.Diagnostic {
	origin := r.Tracer(messageTrace).Trace(cell)
	for deeper := origin; deeper != nil; deeper = faultyPart(deeper) {
		if deeper.Function != nil {
			origin = deeper
		}
	}
	value, place := r.At(cell), cell.Source()
	if origin.Function != nil {
		value, place = cmp.Or(asFault(origin.Value), value), origin.site.place()
	}
	fault := place.Errorf("%s in %s", value.Text, cell).Advise("%s", value.Advice())
	if origin.problem != "" {
		fault.Details = []string{origin.problem + "."}
	} else {
		fault.Details = []string{withNumbers + ": " + origin.String()}
	}
	fault.Details = append(fault.Details, r.describeOperands(origin, cell)...)
	if count > 1 {
		fault.Details = append(fault.Details, "It has a fault in "+plural(count-1, "more cell")+".")
	}
	return fault
}

// addNewCause passes over a fault that has the cause of an earlier one, as when
// several columns look up one unknown key.
func addNewCause(faults spec.Diagnostics, fault *spec.Diagnostic) spec.Diagnostics {
	cause := fault.Details[0]
	if !strings.HasPrefix(cause, withNumbers) && slices.ContainsFunc(faults, func(d *spec.Diagnostic) bool { return d.Details[0] == cause }) {
		return faults
	}
	return append(faults, fault)
}

const withNumbers = "With its numbers"

func asFault(v functions.Value) functions.Value {
	if v.Kind != functions.Fault {
		return functions.Value{}
	}
	return v
}

// faultyPart returns a part of a term that already holds a fault, or nil.
func faultyPart(t *Term) *Term {
	parts := t.active()
	at := slices.IndexFunc(parts, func(part *Term) bool {
		return part.Value.Kind == functions.Fault || part.List && faultyPart(part) != nil
	})
	if at < 0 {
		return nil
	}
	return parts[at]
}

// describeOperands lists the first few cells that a term read, and the record concerned.
func (r *Result) describeOperands(t *Term, cell Cell) []string {
	const most = 4
	var lines []string
	cells := t.Cells()
	for _, c := range cells[:min(len(cells), most)] {
		place := c.Source().String()
		if o := r.Override(c); o != nil {
			place = cmp.Or(o.Place.String(), "set for this run")
		}
		lines = append(lines, c.String()+" = "+(&Term{Value: r.At(c)}).String()+" ("+place+")")
	}
	for _, c := range append([]Cell{cell}, cells...) {
		if record, found := r.Program.Record(c); found {
			line := "The record is at " + record.String()
			if text := record.Quoted().Source; text != "" {
				line += ": " + text
			}
			return append(lines, line)
		}
	}
	return lines
}

// Findings returns a diagnostic for each check block that does not hold, marked as a
// Warning if that is its severity.
func (r *Result) Findings() spec.Diagnostics {
	const most = 5
	var findings spec.Diagnostics
	tracer := r.Tracer(messageTrace)
	for _, n := range r.Program.Nodes {
		if n.Role != Check {
			continue
		}
		finding := n.Spec.Formula.Place.Errorf("%s does not hold", n.Name)
		if n.Check.Message != "" {
			finding.Problem += ": " + n.Check.Message
		}
		finding.Warning = n.Check.Warning
		failures := 0
		for index, holds := range r.Array(n).Cells {
			if holds != 0 {
				continue
			}
			if failures++; failures <= most {
				finding.Details = append(finding.Details, r.describeFailure(tracer, Cell{n, index}))
			}
		}
		if failures > most {
			finding.Details = append(finding.Details, "... and "+plural(failures-most, "more cell")+".")
		}
		if failures > 0 {
			findings = append(findings, finding)
		}
	}
	return findings
}

func (r *Result) describeFailure(tracer *Tracer, cell Cell) string {
	where := withNumbers
	if record, found := r.Program.Record(cell); found {
		where = "At " + record.String()
	} else if len(cell.Node.Dims) > 0 {
		where = "For " + describeCell(cell.Node.Dims, cell.Index)
	}
	term := tracer.Trace(cell)
	if term.Function != nil && term.Function.Precedence == functions.Lookup("==").Precedence {
		// The two sides' values say more than all that went into them.
		term = &Term{Function: term.Function, Args: []*Term{{Value: term.Args[0].Value}, {Value: term.Args[1].Value}}}
	}
	return where + ": " + term.String() + " is false."
}
