package functions

import (
	"fmt"
	"math"
	"slices"
	"sort"
)

var (
	faultBelowBands = newFault("a value below the first band",
		"Start the table with a band for the lowest values, such as 0, or mend the data.")
	faultOutsideTable = newFault("a value outside the table",
		"Extend the table, or hold the value within it: clamp(value, first(dim, dim), last(dim, dim)).")
)

func init() {
	declare("Lookups",
		&Function{Name: "band", Params: []Param{alike("x"), dimension("dim"), anything("value")},
			Sheet: "INDEX({0},MATCH({2},{1},1))",
			Doc: "Looks a value up in a table of bands, whose keys are the numbers or dates at which each band starts: " +
				"x at the last key that is not above the value. A value below the first key is an error.",
			Examples: []Example{{"band(loss, year, 2018.5)", "110"}, {"band(loss, year, year + 1)", "110, 121, 121"}},
			shape:    rangeShape, eval: byBand.eval, reads: byBand.reads},
		&Function{Name: "interpolate", Params: []Param{number("x"), dimension("dim"), anything("value")}, result: Number,
			Sheet: interpolationSheet(),
			Doc: "Looks a value up on the straight line between the two nearest keys, which are numbers or dates. " +
				"A value outside the keys is an error.",
			Examples: []Example{{"interpolate(loss, year, 2017.25)", "102.5"}, {"interpolate(loss, year, 2018 + rate / 2)", "112.75, 121"}},
			shape:    rangeShape, eval: byInterpolation.eval, reads: byInterpolation.reads},
	)
}

func interpolationSheet() string {
	const low, high = "MATCH({2},{1},1)", "MATCH({2},{1},1)+1"
	x0, x1, key0, key1 := "INDEX({0},"+low+")", "INDEX({0},"+high+")", "INDEX({1},"+low+")", "INDEX({1},"+high+")"
	return fmt.Sprintf("IF({2}=%[3]s,%[1]s,%[1]s+(%[2]s-%[1]s)*({2}-%[3]s)/(%[4]s-%[3]s))", x0, x1, key0, key1)
}

func rangeShape(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
	result, misuse := pickShape(f, args, along)
	kind, wrongKind := f.resultKind(args)
	result.Kind = kind
	return result, firstMisuse(wrongKind, needRising(f, along[0], args[1].Kind), misuse)
}

func needRising(f *Function, d *Dim, value Kind) *Misuse {
	switch {
	case d.size == 0:
		return nil
	case d.Kind != Number && d.Kind != Date || d.Records:
		return &Misuse{
			fmt.Sprintf("%s needs a dimension of numbers or dates, which %s is not", f.Name, d.Name),
			"Key the table by the value at which each row starts, such as 0, 50000, 100000.",
		}
	case value != Missing && value != d.Kind:
		return &Misuse{fmt.Sprintf("%s is given %s to look up, but %s", f.Name, value.phrase(), d.Describe()), kindAdvice(d.Kind, value)}
	case !slices.IsSorted(d.Keys().Cells):
		return &Misuse{fmt.Sprintf("%s needs keys that rise, but %s", f.Name, d.Describe()), "List them from the lowest up."}
	}
	return nil
}

// rangeLookup finds values that fall between a dimension's keys.
type rangeLookup struct {
	interpolates bool
	outside      float64
}

var (
	byBand          = rangeLookup{outside: faultBelowBands}
	byInterpolation = rangeLookup{interpolates: true, outside: faultOutsideTable}
)

// find returns the position of the last key that is not above value, and whether the next key is needed too.
func (r rangeLookup) find(keys []float64, value float64) (position int, between, found bool) {
	position = sort.Search(len(keys), func(i int) bool { return compare(keys[i], value) > 0 }) - 1
	between = r.interpolates && position >= 0 && compare(keys[position], value) != 0
	return position, between, position >= 0 && (!between || position+1 < len(keys))
}

func (r rangeLookup) eval(c *Call) {
	x, dim, values := c.Args[0], c.Along[0], c.spread(1)
	keys, step := dim.Keys().Cells, stride(dim, x.Dims)
	c.Out.Texts = x.Texts
	for i, base := range offsets(0, c.Out.Dims, c.keptSteps()) {
		value := values[i]
		switch position, between, found := r.find(keys, value); {
		case math.IsNaN(value):
		case !found:
			value = r.outside
		case between:
			share := (value - keys[position]) / (keys[position+1] - keys[position])
			value = partWay(x.Cells[base+position*step], x.Cells[base+(position+1)*step], share)
		default:
			value = x.Cells[base+position*step]
		}
		c.Out.Cells[i] = value
	}
}

func partWay(from, to, share float64) float64 {
	if result, found := absent(from, to); found {
		return result
	}
	return checked(from + float64((to-from)*share))
}

// reads gives the table, its keys and the value; once the value is settled, only the rows that it falls in.
func (r rangeLookup) reads(c *Call, cell int, settled func(int) bool) Reading {
	dim, value := c.Along[0], c.linedUp(1, cell)
	table, keys := c.runAlong(0, cell, c.Along), keyRun(dim)
	sought := c.Args[1].Cells[value.Cells[0]]
	switch position, between, found := r.find(dim.Keys().Cells, sought); {
	case !settled(1):
	case isMissing(sought):
		return picked(oneValue(Value{}), guide(value))
	case isFault(sought):
		return Reading{Operands: []Operand{value}}
	case !found:
		problem := fmt.Sprintf("The value is %s, and %s", c.Args[1].At(value.Cells[0]), dim.Describe())
		return Reading{Operands: []Operand{value}, Problem: problem}
	case between:
		table.Cells, keys.Values = table.Cells[position:position+2], keys.Values[position:position+2]
	default:
		return picked(Operand{Cells: table.Cells[position : position+1]}, guide(value))
	}
	return Reading{Operands: []Operand{table, keys, value}}
}
