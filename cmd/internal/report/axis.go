package report

import (
	"math"

	"github.com/ratespec/ratespec/functions"
)

// The size of a chart's viewBox, and of its text.
const chartWidth, chartHeight, chartText = 440.0, 250.0, 11.0

// frame is the edges of the area that a chart plots in.
type frame struct{ Left, Right, Top, Bottom float64 }

func newFrame(y valueAxis) frame {
	widest := 0.0
	for _, value := range y.values {
		widest = max(widest, textWidth(y.format.Display(functions.NumberValue(value))))
	}
	return frame{Left: tenths(min(widest*chartText+10, chartWidth/3)), Right: chartWidth - 8, Top: 8, Bottom: chartHeight - 38}
}

type tick struct {
	At   float64
	Text string
	// Zero marks the line that bars stand on, and Slanted a label too long to lie flat.
	Zero, Slanted bool
}

func tenths(x float64) float64 { return math.Round(x*10) / 10 }

// valueAxis runs between round values.
type valueAxis struct {
	values []float64
	format *functions.Format
}

func newValueAxis(low, high float64, format *functions.Format) valueAxis {
	const steps, flat = 5, 1e-9
	if size := max(math.Abs(low), math.Abs(high)); high-low <= size*flat || size < 1e-300 {
		if size < 1e-300 {
			size = 10
		}
		low, high = low-size/10, high+size/10
	}
	rough := (high - low) / steps
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if step*multiple >= rough*0.8 {
			step *= multiple
			break
		}
	}
	// Steps finer than the format shows would print as the same label twice.
	if places, ok := format.Places(functions.NumberValue(high)); ok {
		step = max(step, math.Pow(10, -float64(places)))
	}
	axis := valueAxis{format: format}
	first, last := math.Floor(low/step+flat), math.Ceil(high/step-flat)
	for i := 0.0; i <= max(last-first, 1) && i <= 3*steps; i++ {
		axis.values = append(axis.values, (first+i)*step)
	}
	return axis
}

func (a valueAxis) at(value float64, f frame) float64 {
	low, high := a.values[0], a.values[len(a.values)-1]
	return tenths(f.Bottom - (value-low)/(high-low)*(f.Bottom-f.Top))
}

func (a valueAxis) ticks(f frame) []tick {
	var ticks []tick
	for _, value := range a.values {
		ticks = append(ticks, tick{At: a.at(value, f), Text: a.format.Display(functions.NumberValue(value)), Zero: value == 0})
	}
	return ticks
}

// keyAxis places a dimension's keys: to scale if they are rising numbers or dates, and otherwise evenly.
type keyAxis struct {
	at    func(key int) float64
	band  float64
	ticks []tick
}

// newKeyAxis raises the frame's floor if the labels must be slanted.
func newKeyAxis(dim *functions.Dim, first, last int, bars bool, f *frame) keyAxis {
	const longestLabel, slantedRoom = 20, 14
	toScale, widest := !bars && last > first && (dim.Kind == functions.Number || dim.Kind == functions.Date), 0.0
	labels := make([]string, last+1)
	for key := first; key <= last; key++ {
		toScale = toScale && (key == first || dim.Key(key).Number > dim.Key(key-1).Number)
		labels[key] = dim.KeyLabel(key)
		if letters := []rune(labels[key]); len(letters) > longestLabel {
			labels[key] = string(letters[:longestLabel-1]) + "…"
		}
		widest = max(widest, textWidth(labels[key])*chartText)
	}
	room := widest + 6
	slanted := !toScale && room*float64(last-first+1) > f.Right-f.Left && (dim.Kind == functions.Text || last-first < 24)
	if slanted {
		f.Bottom, f.Left, room = tenths(f.Bottom-widest*0.64), max(f.Left, tenths(widest*0.7)), slantedRoom
	}
	axis := keyAxis{band: (f.Right - f.Left) / float64(last-first+1)}
	inset := axis.band / 2
	if toScale {
		inset = max(12, widest/2-6)
	}
	left, width := f.Left+inset, f.Right-f.Left-2*inset
	axis.at = func(key int) float64 {
		if toScale {
			return tenths(left + width*(dim.Key(key).Number-dim.Key(first).Number)/(dim.Key(last).Number-dim.Key(first).Number))
		}
		return tenths(left + axis.band*float64(key-first))
	}
	for key := first; key <= last; key++ {
		if at := axis.at(key); key == first || at-axis.ticks[len(axis.ticks)-1].At >= room {
			axis.ticks = append(axis.ticks, tick{At: at, Text: labels[key], Slanted: slanted})
		}
	}
	return axis
}
