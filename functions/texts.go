package functions

import (
	"math"
	"sort"
)

// joinedTexts is several dictionaries end to end. Joining copies nothing, so choosing
// between two columns of a million ids costs no more than choosing between numbers.
type joinedTexts struct {
	parts []Texts
	ends  []int
}

func (j *joinedTexts) Len() int { return j.ends[len(j.ends)-1] }

func (j *joinedTexts) At(index int) string {
	part := sort.SearchInts(j.ends, index+1)
	return j.parts[part].At(index - j.ends[part] + j.parts[part].Len())
}

// joinTexts returns one dictionary for all, and what to add to an index into each.
func joinTexts(dictionaries ...Texts) (Texts, []int) {
	joined := &joinedTexts{}
	starts := make([]int, len(dictionaries))
	total := 0
	for i, texts := range dictionaries {
		starts[i] = total
		var parts []Texts
		if inner, ok := texts.(*joinedTexts); ok {
			parts = inner.parts
		} else if texts != nil && texts.Len() > 0 {
			parts = []Texts{texts}
		}
		for _, part := range parts {
			total += part.Len()
			joined.parts, joined.ends = append(joined.parts, part), append(joined.ends, total)
		}
	}
	switch len(joined.parts) {
	case 0:
		return TextList(nil), starts
	case 1:
		return joined.parts[0], starts
	}
	return joined, starts
}

// shareTexts gives the call's result one dictionary for the arguments from first on,
// and returns their cells, spread over the result, as indexes into it.
func (c *Call) shareTexts(first int) [][]float64 {
	cells := make([][]float64, len(c.Args)-first)
	dictionaries := make([]Texts, len(cells))
	for i := range cells {
		cells[i], dictionaries[i] = c.spread(first+i), c.Args[first+i].Texts
	}
	if c.Out.Kind != Text {
		return cells
	}
	var starts []int
	c.Out.Texts, starts = joinTexts(dictionaries...)
	for i, start := range starts {
		cells[i] = shiftIndexes(c.scratch(len(cells[i])), cells[i], start)
	}
	return cells
}

func shiftIndexes(out, cells []float64, start int) []float64 {
	for i, x := range cells {
		if !math.IsNaN(x) {
			x += float64(start)
		}
		out[i] = x
	}
	return out
}

// perText returns f of a text cell. Where cells outnumber texts, each text is worked once.
func perText[T any](texts Texts, cells int, f func(string) T) func(cell float64) T {
	if texts == nil || texts.Len() > cells {
		return func(cell float64) T { return f(texts.At(int(cell))) }
	}
	table := make([]T, texts.Len())
	for i := range table {
		table[i] = f(texts.At(i))
	}
	return func(cell float64) T { return table[int(cell)] }
}
