package spec

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Address names a value or some of its cells: B1_1.ratio[2019], C8_2.link[year=2014,age=15].
type Address struct {
	Name string
	Keys []AddressKey
	// Place is where a spec or a golden file wrote it.
	Place Place
}

// AddressKey is one key of an address. Dim is empty for a bare key.
type AddressKey struct{ Dim, Key string }

// ParseAddress reads an address. A key that holds a comma, a bracket or = goes in quotes.
func ParseAddress(text string) (Address, error) { return parseAddress(text, Place{}) }

func parseAddress(text string, place Place) (Address, error) {
	address := Address{Place: place}
	malformed := func() error {
		return place.Errorf("%q is not an address", text).
			Advise("Write a name, with any keys in square brackets: effective_date, B1_1.ratio[2019], C8_2.link[year=2014,age=15].")
	}
	name, rest, bracketed := strings.Cut(text, "[")
	address.Name = strings.TrimSpace(name)
	if slices.ContainsFunc(strings.Split(address.Name, "."), func(part string) bool { return !isName(part) }) {
		return address, malformed()
	}
	for bracketed {
		key, after, sound := cutKey(rest)
		if !sound {
			return address, malformed()
		}
		address.Keys = append(address.Keys, key)
		if rest = strings.TrimSpace(after[1:]); after[0] == ']' {
			if rest, bracketed = strings.CutPrefix(rest, "["); !bracketed && rest != "" {
				return address, malformed()
			}
		}
	}
	return address, nil
}

func isName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsNumber(r)) {
			return false
		}
	}
	return text != ""
}

// cutKey reads one key. If that is sound, rest starts with the comma or bracket after it.
func cutKey(text string) (key AddressKey, rest string, sound bool) {
	if dim, after, found := strings.Cut(text, "="); found && isName(strings.TrimSpace(dim)) {
		key.Dim, text = strings.TrimSpace(dim), after
	}
	text = strings.TrimSpace(text)
	closing := -1
	if strings.HasPrefix(text, "'") {
		closing = strings.Index(text[1:], "'")
	}
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		key.Key, _ = strconv.Unquote(quoted)
		rest = text[len(quoted):]
	} else if closing >= 0 {
		key.Key, rest = text[1:closing+1], text[closing+2:]
	} else if end := strings.IndexAny(text, `,[]"`); end > 0 {
		key.Key, rest = strings.TrimSpace(text[:end]), text[end:]
	}
	rest = strings.TrimSpace(rest)
	return key, rest, rest != "" && (rest[0] == ',' || rest[0] == ']')
}

// String returns the address in the form that ParseAddress reads.
func (a Address) String() string {
	if len(a.Keys) == 0 {
		return a.Name
	}
	keys := make([]string, len(a.Keys))
	for i, key := range a.Keys {
		keys[i] = key.Key
		if key.Key == "" || key.Key != strings.TrimSpace(key.Key) || strings.ContainsAny(key.Key, "[],=\"'\n") {
			keys[i] = strconv.Quote(key.Key)
		}
		if key.Dim != "" {
			keys[i] = key.Dim + "=" + keys[i]
		}
	}
	return a.Name + "[" + strings.Join(keys, ",") + "]"
}
