package functions

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Dim is a named dimension with one ordered list of keys. Arrays line up by the
// identity of their Dims, so each is made once for a filing.
type Dim struct {
	Name, Label string
	Kind        Kind
	// Order places the dimension among the others in every array that has it.
	Order int
	// Records marks the rows of a table of records, whose keys are 1, 2, 3 ...
	Records bool
	// Unordered marks text keys that stand as a data file happened to list them.
	Unordered bool
	// Format displays number and date keys; nil is General.
	Format *Format

	size      int
	keys      []Value
	labels    map[int]string
	numbers   map[float64]int
	spellings map[string]int
}

// RecordsDim returns the dimension of a table of records.
func RecordsDim(name string, rows int) *Dim {
	return &Dim{Name: name, Kind: Number, Records: true, size: rows}
}

// Add appends a key of the dimension's kind. It reports false, and adds nothing,
// if the dimension has that key already.
func (d *Dim) Add(key Value) bool {
	if _, taken := d.Find(key); taken {
		return false
	}
	if d.Kind == Text {
		d.Alias(key.Text, d.size)
	} else {
		if d.numbers == nil {
			d.numbers = map[float64]int{}
		}
		d.numbers[significant(key.Number)] = d.size
	}
	d.keys = append(d.keys, key)
	d.size++
	return true
}

// Alias makes text another spelling of the key at position. It reports false if
// the text already spells a different key.
func (d *Dim) Alias(text string, position int) bool {
	folded := foldText(text)
	if other, taken := d.spellings[folded]; taken {
		return other == position
	}
	if d.spellings == nil {
		d.spellings = map[string]int{}
	}
	d.spellings[folded] = position
	return true
}

// SetLabel gives the key at position the label that exhibits print.
func (d *Dim) SetLabel(position int, label string) {
	if d.labels == nil {
		d.labels = map[int]string{}
	}
	d.labels[position] = label
}

// Len returns the number of keys.
func (d *Dim) Len() int { return d.size }

// Key returns the key at position.
func (d *Dim) Key(position int) Value {
	if d.Records {
		return NumberValue(float64(position + 1))
	}
	return d.keys[position]
}

// KeyLabel returns the key at position as an exhibit prints it.
func (d *Dim) KeyLabel(position int) string {
	if label, ok := d.labels[position]; ok {
		return label
	}
	return d.Format.Display(d.Key(position))
}

// Find returns the position of a key. Text finds the number or date that it spells,
// and a number finds the text that spells it.
func (d *Dim) Find(key Value) (position int, found bool) {
	switch {
	case key.Kind == Missing || key.Kind == Fault:
		return 0, false
	case d.Kind == Text:
		position, found = d.spellings[foldText(key.String())]
		return position, found
	case key.Kind == Text:
		return d.findText(key.Text)
	case key.Kind != d.Kind:
		return 0, false
	}
	return d.findNumber(key.Number)
}

func (d *Dim) findText(text string) (int, bool) {
	if position, found := d.spellings[foldText(text)]; found {
		return position, true
	}
	text = strings.TrimSpace(text)
	if d.Kind == Date {
		day, err := time.Parse(time.DateOnly, text)
		if err != nil {
			return 0, false
		}
		return d.Find(DateValue(day))
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !finite(x) {
		return 0, false
	}
	return d.findNumber(x)
}

func (d *Dim) findNumber(x float64) (int, bool) {
	if d.Records {
		return int(x) - 1, x == math.Trunc(x) && x >= 1 && x <= float64(d.size)
	}
	if position, found := d.numbers[x]; found {
		return position, true
	}
	position, found := d.numbers[significant(x)]
	return position, found
}

// Keys returns the array of the dimension's keys.
func (d *Dim) Keys() *Array {
	keys := &Array{Dims: []*Dim{d}, Kind: d.Kind, Cells: make([]float64, d.size)}
	var texts TextList
	for i := range keys.Cells {
		key := d.Key(i)
		keys.Cells[i] = key.Number
		if d.Kind == Text {
			keys.Cells[i] = float64(i)
			texts = append(texts, key.Text)
		}
	}
	keys.Texts = texts
	return keys
}

// Describe lists the keys for a message, shortening a long list.
func (d *Dim) Describe() string {
	const most = 12
	if d.size == 0 {
		return d.Name + " has no keys"
	}
	var keys []string
	for i := range min(d.size, most) {
		keys = append(keys, d.Key(i).String())
	}
	if d.size > most {
		keys[most-2], keys[most-1] = "...", d.Key(d.size-1).String()
	}
	return "the keys of " + d.Name + " are " + strings.Join(keys, ", ")
}

// Window returns a stand-in for a run of size keys, for work done a block at a time.
func (d *Dim) Window(size int) *Dim {
	return &Dim{Name: d.Name, Kind: Number, Order: d.Order, Records: true, size: size}
}

// foldText reduces the spellings of one key to one: case and the separators between
// words do not matter. Marks that tell keys apart stay: 5+, A-, 1-25, 1.5.
func foldText(text string) string {
	if isFolded(text) {
		return text
	}
	runes := []rune(strings.ToLower(strings.TrimSpace(text)))
	var folded strings.Builder
	for i := 0; i < len(runes); {
		end := i
		for end < len(runes) && isSeparator(runes[end]) {
			end++
		}
		if end == i {
			folded.WriteRune(runes[i])
			i++
			continue
		}
		marks := strings.Join(strings.Fields(string(runes[i:end])), "")
		switch {
		case end == len(runes):
			folded.WriteString(strings.TrimRight(marks, "."))
		case i == 0:
			folded.WriteString(marks)
		case unicode.IsDigit(runes[end]) && unicode.IsDigit(runes[i-1]):
			folded.WriteString(marks)
			if marks == "" {
				folded.WriteByte(' ')
			}
		}
		i = end
	}
	return trimZeroFraction(folded.String())
}

func isFolded(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < 'a' || c > 'z') && (c < '0' || c > '9') {
			return false
		}
	}
	return true
}

func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune("_-./,'’", r)
}

// trimZeroFraction makes 701.0, as a spreadsheet may save it, the key 701.
func trimZeroFraction(text string) string {
	whole, fraction, found := strings.Cut(text, ".")
	if found && whole != "" && strings.Trim(whole, "0123456789") == "" && strings.Trim(fraction, "0") == "" {
		return whole
	}
	return text
}
