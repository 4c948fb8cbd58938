package functions

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

func init() {
	params := []Param{alike("x"), dimension("dim"), anything("key")}
	declare("Lookups",
		&Function{Name: "by", Params: []Param{dimension("dim"), alike("{key: value}")}, repeat: 1, Sheet: "{0}",
			Doc:      "Builds an array from a value for each key. It nests; a key left out is missing.",
			Examples: []Example{{"by(year, {2017: 0.2, 2019: 0.8})", "0.2, missing, 0.8"}},
			eval:     build,
			reads: func(c *Call, cell int, _ func(int) bool) Reading {
				return picked(c.linedUp(c.position(cell, c.Along[0]), cell))
			}},
		&Function{Name: "at", Params: params, repeat: 2, Sheet: "{0}",
			Doc:      `Picks by key. With an array of keys it is a lookup. An unknown key is an error. x["fire"] is short for it.`,
			Examples: []Example{{"at(loss, year, 2018)", "110"}, {"at(loss, year, by(peril, {fire: 2019, wind: 2017}))", "121, 100"}},
			shape:    pickShape, eval: pick(faultUnknownKey), reads: readPick(false)},
		&Function{Name: "lookup", Params: params, repeat: 2, Sheet: "{0}",
			Doc:      "As at, but an unknown key gives missing.",
			Examples: []Example{{"lookup(loss, year, year + 2)", "121, missing, missing"}},
			shape:    pickShape, eval: pick(missing), reads: readPick(true)},
	)
}

// build evaluates by, whose arguments are one for each key of its dimension.
func build(c *Call) {
	dim := c.Along[0]
	dictionaries := make([]Texts, len(c.Args))
	for i, arg := range c.Args {
		dictionaries[i] = arg.Texts
	}
	texts, starts := joinTexts(dictionaries...)
	c.Out.Texts = texts
	one := dim.Window(1)
	part := &Array{Dims: slices.Clone(c.Out.Dims)}
	part.Dims[slices.Index(part.Dims, dim)] = one
	part.Cells = c.scratch(Size(part.Dims))
	for position, arg := range c.Args {
		arg = arg.Slice(dim, one, position)
		gather(part.Cells, arg.Cells, part.Dims, strides(part.Dims, arg.Dims))
		if starts[position] > 0 && c.Out.Kind == Text {
			shiftIndexes(part.Cells, part.Cells, starts[position])
		}
		c.Out.Paste(part, dim, position)
	}
}

func pickShape(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
	dims := Union(Without(args[0].Dims, along), dimsOf(args[1:]))
	return Shape{dims, args[0].Kind}, firstMisuse(needDims(f, args[0], along), needKeys(f, args[1:], along))
}

// needKeys reports keys of a kind that could never be found. Text can spell any key.
func needKeys(f *Function, keys []Shape, along []*Dim) *Misuse {
	for i, d := range along {
		kind := keys[i].Kind
		if kind == d.Kind || kind == Missing || kind == Text || d.size == 0 || kind == Number && d.Kind == Text {
			continue
		}
		return &Misuse{
			fmt.Sprintf("%s is given %s as a key of %s, but %s", f.Name, kind.phrase(), d.Name, d.Describe()),
			"Turn it into one of those keys first, for a date with fiscal_year or end_of_month.",
		}
	}
	return nil
}

// locate adds to each of targets, which are over dims, the offset of its keys in an array
// over into. A target whose key is missing, a fault or unknown becomes that instead.
func (c *Call) locate(targets []float64, dims, into []*Dim, unknown float64) {
	for k, d := range c.Along {
		keys, step := c.Args[k+1], stride(d, into)
		addOffsets(targets, c.spreadOver(k+1, dims), func(cell float64) float64 {
			key := Value{Kind: keys.Kind, Number: cell}
			if keys.Kind == Text {
				key = TextValue(keys.Texts.At(int(cell)))
			}
			if position, found := d.Find(key); found {
				return float64(position * step)
			}
			return unknown
		})
	}
}

func addOffsets(targets, keys []float64, offsetOf func(key float64) float64) {
	// Records repeat their keys, so remember the last one seen in each of some slots.
	var recent [1024]struct {
		flipped uint64 // the key's bits inverted, so that an unused slot matches none
		offset  float64
	}
	targets = targets[:len(keys)]
	for i, key := range keys {
		slot := &recent[uint(int(key))%uint(len(recent))]
		if flipped := ^math.Float64bits(key); slot.flipped != flipped {
			if slot.flipped, slot.offset = flipped, key; !math.IsNaN(key) {
				slot.offset = offsetOf(key)
			}
		}
		sum := targets[i] + slot.offset
		if math.IsNaN(sum) {
			sum, _ = absent(targets[i], slot.offset)
		}
		targets[i] = sum
	}
}

func pick(unknown float64) func(*Call) {
	return func(c *Call) {
		x, out := c.Args[0], c.Out.Cells
		c.Out.Texts = x.Texts
		clear(out)
		if steps := c.keptSteps(); slices.Max(append(steps, 0)) > 0 {
			for i, offset := range offsets(0, c.Out.Dims, steps) {
				out[i] = float64(offset)
			}
		}
		c.locate(out, c.Out.Dims, x.Dims, unknown)
		fetch(out, x.Cells)
	}
}

// fetch replaces each offset with the cell that stands there.
//
//go:noinline
func fetch(offsets, cells []float64) {
	for i, offset := range offsets {
		if !math.IsNaN(offset) {
			offsets[i] = cells[int(offset)]
		}
	}
}

// keptSteps returns the strides in x of the result's dimensions that x keeps.
func (c *Call) keptSteps() []int {
	steps := strides(c.Out.Dims, c.Args[0].Dims)
	for i, d := range c.Out.Dims {
		if slices.Contains(c.Along, d) {
			steps[i] = 0
		}
	}
	return steps
}

// readPick narrows x by each settled key, and leaves the others to INDEX and MATCH.
func readPick(lenient bool) func(*Call, int, func(int) bool) Reading {
	return func(c *Call, cell int, settled func(int) bool) Reading {
		x, base := c.Args[0], 0
		for i, position := range Positions(c.Out.Dims, cell) {
			base += position * c.keptSteps()[i]
		}
		var open []*Dim
		var matches, guides []Operand
		for k, d := range c.Along {
			key := c.linedUp(k+1, cell)
			if !settled(k + 1) {
				open, matches = append(open, d), append(matches, keyRun(d), key)
				continue
			}
			guides = append(guides, guide(key))
			value := c.Args[k+1].At(key.Cells[0])
			position, found := d.Find(value)
			if !found {
				return c.readNotFound(cell)
			}
			base += position * stride(d, x.Dims)
		}
		if len(open) == 0 {
			return picked(append([]Operand{{Cells: []int{base}}}, guides...)...)
		}
		candidates := Operand{Cells: offsets(base, open, strides(open, x.Dims)), Run: true}
		return Reading{Operands: append([]Operand{candidates}, matches...), Sheet: indexMatch(open, lenient)}
	}
}

func (c *Call) readNotFound(cell int) Reading {
	keys := make([]Operand, len(c.Along))
	for k := range keys {
		keys[k] = c.linedUp(k+1, cell)
	}
	if isFault(c.Out.Cells[cell]) {
		return Reading{Operands: keys, Problem: c.unknownKey(keys)}
	}
	reading := picked(oneValue(Value{}))
	for _, key := range keys {
		reading.Operands = append(reading.Operands, guide(key))
	}
	return reading
}

// unknownKey names the first of the key cells that its dimension lacks.
func (c *Call) unknownKey(keys []Operand) string {
	for k, d := range c.Along {
		value := c.Args[k+1].At(keys[k].Cells[0])
		if _, found := d.Find(value); !found && value.Kind != Missing {
			return fmt.Sprintf("%s has no key %q; %s", d.Name, value, d.Describe())
		}
	}
	return ""
}

// indexMatch is the spreadsheet form of a lookup in a run that lists dims one within another.
func indexMatch(dims []*Dim, lenient bool) string {
	index := ""
	for i, d := range dims {
		match := fmt.Sprintf("MATCH({%d},{%d},0)", 2*i+2, 2*i+1)
		if i > 0 {
			match = "(" + index + "-1)*" + strconv.Itoa(d.size) + "+" + match
		}
		index = match
	}
	if lenient {
		return `IF(ISNA(` + index + `),"",INDEX({0},` + index + `))`
	}
	return "INDEX({0}," + index + ")"
}
