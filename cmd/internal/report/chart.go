package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/grid"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Past these a chart is a blot, and says instead why it is not drawn.
const (
	mostPanels   = 12
	mostTraces   = 60
	mostPoints   = 5000
	largestDrawn = 1e300
)

// chart is one picture, in the units of its viewBox.
type chart struct {
	Title, XLabel string
	// Refusal, if not empty, stands in place of the picture.
	Refusal string
	frame
	XTicks, YTicks []tick
	Traces         []*trace
}

// trace is one series at one key of each of its other dimensions.
type trace struct {
	Label, Style, Color, Dash string
	Path                      string
	Hollow                    bool
	Marks                     []mark

	// cells has one for each key along the chart.
	cells []interpreter.Cell
}

// mark is a point, or a bar if it has a Width.
type mark struct {
	X, Y, Width, Height float64
	Hint, Address       string
}

// charts draws a chart. Where several series share other dimensions, such as the observed
// and fitted costs of each peril, it draws one for each of their keys.
func (b *builder) charts(declared *interpreter.Chart) []*chart {
	title := cmp.Or(declared.Spec.Title, declared.Spec.Label, declared.Spec.Name)
	panels, traces := panelDims(declared), 0
	for _, n := range declared.Series {
		traces += functions.Size(functions.Without(n.Dims, append(panels, declared.X)))
	}
	if functions.Size(panels) > mostPanels || traces > mostTraces || traces*declared.X.Len() > mostPoints {
		points := words.Count(functions.Size(panels)*traces*declared.X.Len(), "point")
		return []*chart{{Title: title, Refusal: "Not drawn: " + points + " in " + words.Number(functions.Size(panels)*traces) + " series are too many to read."}}
	}
	var list []*chart
	for panel := range functions.Size(panels) {
		c := &chart{Title: strings.TrimSuffix(title+": "+keyLabels(panels, panel), ": "), XLabel: cmp.Or(declared.X.Label, declared.X.Name)}
		for _, n := range declared.Series {
			c.Traces = append(c.Traces, b.traces(n, declared, panels, panel)...)
		}
		if len(c.Traces) > 0 {
			b.draw(c, declared)
			list = append(list, c)
		}
	}
	return list
}

func panelDims(declared *interpreter.Chart) []*functions.Dim {
	series := slices.DeleteFunc(slices.Clone(declared.Series), func(n *interpreter.Node) bool { return len(n.Dims) == 0 })
	if len(series) < 2 {
		return nil
	}
	shared := functions.Without(series[0].Dims, []*functions.Dim{declared.X})
	for _, n := range series[1:] {
		shared = functions.Without(shared, functions.Without(shared, n.Dims))
	}
	return slices.Clip(shared)
}

// traces returns those of a series' runs along the chart that have a value.
func (b *builder) traces(n *interpreter.Node, declared *interpreter.Chart, panels []*functions.Dim, panel int) []*trace {
	x := declared.X
	others := functions.Without(n.Dims, append(panels, x))
	all := slices.Concat(panels, others, []*functions.Dim{x})
	var list []*trace
	for other := range functions.Size(others) {
		t := &trace{Label: grid.LabelOf(n).Text, Style: n.Spec.Style}
		if keys := keyLabels(others, other); len(declared.Series) == 1 {
			t.Label = cmp.Or(keys, t.Label)
		} else if keys != "" {
			t.Label += ", " + keys
		}
		for key := range x.Len() {
			positions, index := functions.Positions(all, (panel*functions.Size(others)+other)*x.Len()+key), 0
			for _, d := range n.Dims {
				index = index*d.Len() + positions[slices.Index(all, d)]
			}
			t.cells = append(t.cells, interpreter.Cell{Node: n, Index: index})
		}
		if slices.ContainsFunc(t.cells, b.plots) {
			list = append(list, t)
		}
	}
	return list
}

func (b *builder) plots(c interpreter.Cell) bool { return b.result.At(c).Kind == functions.Number }

func (b *builder) draw(c *chart, declared *interpreter.Chart) {
	low, high, bars := math.Inf(1), math.Inf(-1), 0
	first, last := declared.X.Len(), 0
	for _, t := range c.Traces {
		for key, cell := range t.cells {
			if y := b.result.At(cell).Number; b.plots(cell) {
				low, high, first, last = min(low, y), max(high, y), min(first, key), max(last, key)
			}
		}
		if t.Style == "bars" {
			low, high, bars = min(low, 0), max(high, 0), bars+1
		}
	}
	if max(-low, high) > largestDrawn {
		c.Refusal = "Not drawn: its values are too large."
		return
	}
	y := newValueAxis(low, high, cmp.Or(declared.Spec.Format, b.result.Format(c.Traces[0].cells[0])))
	c.frame = newFrame(y)
	x := newKeyAxis(declared.X, first, last, bars > 0, &c.frame)
	c.XTicks, c.YTicks = x.ticks, y.ticks(c.frame)
	choosePens(c.Traces)
	bar := 0
	for _, t := range c.Traces {
		var path strings.Builder
		move := "M"
		for key := first; key <= last; key++ {
			cell := t.cells[key]
			if !b.plots(cell) {
				move = "M"
				continue
			}
			m := mark{X: x.at(key), Y: y.at(b.result.At(cell).Number, c.frame), Hint: t.Label + ", " + declared.X.KeyLabel(key) + ": " + grid.Shown(b.result, cell)}
			m.Address = b.plotted(cell)
			fmt.Fprintf(&path, "%s%g %g", move, m.X, m.Y)
			if move = "L"; t.Style == "bars" {
				m = m.asBar(bar, bars, x.band, y.at(0, c.frame))
			}
			t.Marks = append(t.Marks, m)
		}
		switch t.Style {
		case "line":
			t.Path = path.String()
		case "bars":
			bar++
		}
	}
}

// plotted returns, on a live page, the address of the figure that a point merely repeats.
func (b *builder) plotted(c interpreter.Cell) string {
	if b.Live && len(c.Node.Uses) == 1 && c.Node.Uses[0].Size() <= mostPoints {
		if source := b.result.Tracer(interpreter.TraceOptions{}).Trace(c).Cell; source.Node != nil {
			return source.String()
		}
	}
	return ""
}

// asBar makes a point the end of one of the bars that share its key.
func (m mark) asBar(bar, bars int, band, zero float64) mark {
	const widest, filled = 44, 0.72
	width := min(widest, band*filled/float64(bars))
	m.X, m.Width = tenths(m.X+width*(float64(bar)-float64(bars)/2)), max(0.1, tenths(width*0.94))
	m.Y, m.Height = min(m.Y, zero), max(0.6, tenths(math.Abs(m.Y-zero)))
	return m
}

// choosePens tells a few traces apart by colour, and also by dash and fill for a grey
// printer. Many are taken for a sequence, such as accident years, and run from light to dark.
func choosePens(traces []*trace) {
	colors := []string{"#1d4f91", "#d9772f", "#22805f", "#8a4a9e", "#a67c00", "#5b6675"}
	dashes := []string{"", "7 3", "2 3", "9 3 2 3", "4 4", "12 4"}
	// Points that alternate with lines are observations and their fits, and pair off.
	paired := len(traces) > 2 && len(traces)%2 == 0
	for i, t := range traces {
		paired = paired && t.Style == [...]string{"points", "line"}[i%2]
	}
	seen := map[string]int{}
	for i, t := range traces {
		if len(traces) > len(colors) {
			share := float64(i) / float64(len(traces)-1)
			mix := func(light, dark float64) int { return int(light + (dark-light)*share) }
			t.Color = fmt.Sprintf("#%02x%02x%02x", mix(166, 8), mix(212, 40), mix(200, 110))
			continue
		}
		if t.Color = colors[i]; paired {
			t.Color = colors[i/2]
		}
		t.Dash, t.Hollow = dashes[seen[t.Style]], t.Style == "points" && seen[t.Style]%2 == 1
		seen[t.Style]++
	}
}
