package spec

import (
	"regexp"
	"strconv"
	"strings"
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

var (
	addressName = regexp.MustCompile(`^\s*([\pL_][\pL\pN_]*(?:\.[\pL_][\pL\pN_]*)*)\s*`)
	addressKey  = regexp.MustCompile(`^\s*(?:([\pL_][\pL\pN_]*)\s*=\s*)?("(?:[^"\\]|\\.)*"|'[^']*'|[^\s,\[\]"][^,\[\]"]*?)\s*(,|\]\s*\[|\]\s*$)`)
)

// ParseAddress reads an address. A key that holds a comma, a bracket or = goes in quotes.
func ParseAddress(text string) (Address, error) { return parseAddress(text, Place{}) }

func parseAddress(text string, place Place) (Address, error) {
	address := Address{Place: place}
	malformed := func() error {
		return place.Errorf("%q is not an address", text).
			Advise("Write a name, with any keys in square brackets: effective_date, B1_1.ratio[2019], C8_2.link[year=2014,age=15].")
	}
	name := addressName.FindStringSubmatch(text)
	if name == nil {
		return address, malformed()
	}
	address.Name = name[1]
	rest := text[len(name[0]):]
	if rest == "" {
		return address, nil
	}
	rest, bracketed := strings.CutPrefix(rest, "[")
	for bracketed {
		match := addressKey.FindStringSubmatch(rest)
		if match == nil {
			break
		}
		address.Keys = append(address.Keys, AddressKey{Dim: match[1], Key: unquoteKey(match[2])})
		if rest = rest[len(match[0]):]; rest == "" && strings.TrimSpace(match[3]) == "]" {
			return address, nil
		}
	}
	return address, malformed()
}

func unquoteKey(key string) string {
	if len(key) >= 2 && key[0] == '\'' && key[len(key)-1] == '\'' {
		return key[1 : len(key)-1]
	}
	if text, err := strconv.Unquote(key); err == nil && key[0] == '"' {
		return text
	}
	return key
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
