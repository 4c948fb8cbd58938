package tabular

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/ratespec/ratespec/functions"
)

// packedText is a text in two words. One of up to 15 bytes, as nearly every code and claim number is,
// stands in them with its length last, so that it is compared without another look into memory.
// A longer one has its position in low, and its length under longMark in high. The zero value is missing.
type packedText struct{ low, high uint64 }

const (
	shortBytes = 15
	longMark   = 1 << 63
)

func (p packedText) isLong() bool { return p.high >= longMark }

// in returns a long text from the bytes that hold it.
func (p packedText) in(letters []byte) []byte { return letters[p.low:][:p.high-longMark] }

// hashedText is a cleaned text that is still to be coded.
type hashedText struct {
	packedText
	hash uint32
}

// The seed differs from run to run, so that no file is slow every time. The texts' numbers do not depend on it.
var (
	hashSeed = maphash.MakeSeed()
	wordSeed = maphash.String(hashSeed, "low")
)

func hashText(source []byte, at span) hashedText {
	text := source[at.start:at.end]
	if len(text) > shortBytes {
		return hashedText{packedText{uint64(at.start), longMark | uint64(len(text))}, uint32(maphash.Bytes(hashSeed, text))}
	}
	var words [16]byte
	if cap(text) >= len(words) {
		words = [16]byte(text[:16])
	} else {
		copy(words[:], text)
	}
	length := uint(len(text))
	low := binary.LittleEndian.Uint64(words[:]) & (1<<(8*length) - 1)
	high := binary.LittleEndian.Uint64(words[8:])&((1<<56-1)>>(8*(shortBytes-length))) | uint64(length)<<56
	const odd = 0x9E3779B97F4A7C15
	over, under := bits.Mul64(low^wordSeed, high^odd)
	return hashedText{packedText{low, high}, uint32((over ^ under) * odd >> 32)}
}

// dictionary holds distinct texts without pointers, so that millions of claim numbers cost the collector nothing.
type dictionary struct {
	texts []packedText
	// letters holds the long texts end to end.
	letters []byte
}

// Len returns the number of texts.
func (d *dictionary) Len() int { return len(d.texts) }

// At returns one text.
func (d *dictionary) At(index int) string {
	text := d.texts[index]
	if text.isLong() {
		return string(text.in(d.letters))
	}
	var words [16]byte
	binary.LittleEndian.PutUint64(words[:], text.low)
	binary.LittleEndian.PutUint64(words[8:], text.high)
	return string(words[:words[shortBytes]])
}

// coder numbers texts in the order first seen.
type coder struct {
	*dictionary
	// slots is an open-addressed table. A slot holds a text's hash above its number plus one, and
	// the top bits of the hash say where to look, so the table grows without reading any text.
	slots []uint64
	shift uint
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
	c := &coder{dictionary: &dictionary{}}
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
		c.number(cells, source, group)
		cells, texts = cells[len(group):], texts[len(group):]
	}
}

func (c *coder) number(cells []float64, source []byte, group []hashedText) {
	slots := c.slots
	for i := range group {
		t := &group[i]
		if t.high == 0 {
			cells[i] = functions.MissingCell()
			continue
		}
		at := int(t.hash >> c.shift)
		for slots[at] != 0 && (uint32(slots[at]>>32) != t.hash || !c.holds(c.texts[uint32(slots[at])-1], t.packedText, source)) {
			at = (at + 1) & (len(slots) - 1)
		}
		if slots[at] == 0 {
			c.keep(t.packedText, source)
			slots[at] = uint64(t.hash)<<32 | uint64(c.Len())
		}
		cells[i] = float64(uint32(slots[at]) - 1)
	}
}

func (d *dictionary) holds(kept, text packedText, source []byte) bool {
	if text.high < longMark {
		return kept == text
	}
	return d.holdsLong(kept, text, source)
}

func (d *dictionary) holdsLong(kept, text packedText, source []byte) bool {
	return kept.high == text.high && bytes.Equal(kept.in(d.letters), text.in(source))
}

func (d *dictionary) keep(text packedText, source []byte) {
	if text.isLong() {
		letters := text.in(source)
		text.low, d.letters = uint64(len(d.letters)), append(d.letters, letters...)
	}
	d.texts = append(d.texts, text)
}

// warm loads what number will need. Within each loop no load waits for another, so their cache misses overlap.
func (c *coder) warm(group []hashedText) {
	var found [warmTexts + 1]uint32
	var sum uint64
	slots, last := c.slots, len(c.slots)-1
	for i := range group {
		sum += slots[group[i].hash>>c.shift]
	}
	// Most texts are in their own slot or the next. Looking no further leaves no branch to mispredict.
	n := 0
	for i := range group {
		hash := group[i].hash
		at := int(hash >> c.shift)
		slot, next := slots[at], slots[(at+1)&last]
		if uint32(next>>32) == hash {
			slot = next
		}
		hit := 0
		if number := slot ^ uint64(hash)<<32; number-1 < math.MaxUint32 { // The hash is the same, and the slot is in use.
			hit = 1
		}
		found[n], n = uint32(slot)-1, n+hit
	}
	for _, number := range found[:n] {
		sum += c.texts[number].high
	}
	for _, number := range found[:n] {
		if text := c.texts[number]; text.isLong() {
			sum += uint64(c.letters[text.low])
		}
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
		c.texts = reserve(c.texts, int(float64(needed)*min(growth, 2)), int(float64(needed)*growth))
	}
	c.resize(size)
}

func (c *coder) resize(size int) {
	old := c.slots
	c.slots, c.shift = functions.Allocate[uint64](size, size), uint(33-bits.Len(uint(size)))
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
