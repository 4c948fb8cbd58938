package tabular

import (
	"bytes"
	"math/bits"

	"github.com/ratespec/ratespec/functions"
)

// dictionary holds distinct texts end to end, so that millions of claim numbers cost the collector nothing.
type dictionary struct {
	letters []byte
	// Text i is letters[bounds[i]:bounds[i+1]].
	bounds []int
}

// Len returns the number of texts.
func (d *dictionary) Len() int { return len(d.bounds) - 1 }

// At returns one text.
func (d *dictionary) At(index int) string {
	return string(d.letters[d.bounds[index]:d.bounds[index+1]])
}

// coder numbers texts in the order first seen.
type coder struct {
	*dictionary
	// slots is an open-addressed table. A slot holds a text's hash above its number plus one, and
	// the top bits of the hash say where to look, so the table grows without reading any text.
	slots []uint64
	shift int
	// touched keeps the loads in warm from being optimised away.
	touched uint64
}

const (
	firstSlots = 64
	// A table with more slots than this outgrows the cache.
	cachedSlots = 1 << 16
	warmTexts   = 128
)

func newCoder() *coder {
	c := &coder{dictionary: &dictionary{bounds: []int{0}}}
	c.resize(firstSlots)
	return c
}

// code writes the number of each text to cells. The whole column is expected to be growth times what has been seen.
func (c *coder) code(cells []float64, source []byte, texts []hashedText, growth float64) {
	for len(texts) > 0 {
		group := texts[:min(len(texts), warmTexts)]
		c.makeRoom(len(group), growth)
		if len(c.slots) > cachedSlots {
			c.warm(group)
		}
		for i, t := range group {
			if t.start == t.end {
				cells[i] = functions.MissingCell()
			} else {
				cells[i] = float64(c.number(source[t.start:t.end], t.hash))
			}
		}
		cells, texts = cells[len(group):], texts[len(group):]
	}
}

func (c *coder) number(text []byte, hash uint32) int {
	for at := int(hash >> c.shift); ; at = (at + 1) & (len(c.slots) - 1) {
		slot := c.slots[at]
		if slot == 0 {
			c.letters = append(c.letters, text...)
			c.bounds = append(c.bounds, len(c.letters))
			c.slots[at] = uint64(hash)<<32 | uint64(c.Len())
			return c.Len() - 1
		}
		if n := int(uint32(slot)); uint32(slot>>32) == hash && bytes.Equal(c.letters[c.bounds[n-1]:c.bounds[n]], text) {
			return n - 1
		}
	}
}

// warm loads what number will need. Within each loop no load waits for another, so their cache misses overlap.
func (c *coder) warm(group []hashedText) {
	var found [warmTexts]int
	var sum uint64
	for _, t := range group {
		sum += c.slots[t.hash>>c.shift]
	}
	n := 0
	for _, t := range group {
		for at := int(t.hash >> c.shift); c.slots[at] != 0; at = (at + 1) & (len(c.slots) - 1) {
			if uint32(c.slots[at]>>32) == t.hash {
				found[n] = int(uint32(c.slots[at])) - 1
				n++
				break
			}
		}
	}
	for i, number := range found[:n] {
		found[i] = c.bounds[number]
	}
	for _, start := range found[:n] {
		sum += uint64(c.letters[start])
	}
	c.touched += sum
}

func (c *coder) makeRoom(more int, growth float64) {
	needed := c.Len() + more
	if needed*4 <= len(c.slots)*3 {
		return
	}
	size := 1 << bits.Len(uint(needed*4/3))
	if size > cachedSlots {
		// The texts are identifiers. Fewer and larger steps leave less garbage.
		if growth > 3 {
			size *= 2
		}
		c.letters = reserve(c.letters, int(float64(len(c.letters))*min(growth, 2)), int(float64(len(c.letters))*growth))
		c.bounds = reserve(c.bounds, int(float64(needed)*min(growth, 2)), int(float64(needed)*growth))
	}
	c.resize(size)
}

func (c *coder) resize(size int) {
	old := c.slots
	c.slots, c.shift = reserve([]uint64(nil), size, size)[:size], 33-bits.Len(uint(size))
	for _, slot := range old {
		if slot != 0 {
			at := int(slot >> 32 >> c.shift)
			for c.slots[at] != 0 {
				at = (at + 1) & (size - 1)
			}
			c.slots[at] = slot
		}
	}
}
