package spec

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParseAddress(t *testing.T) {
	for text, want := range map[string][]AddressKey{
		" a.b ":                   nil,
		"a.b[2019]":               {{Key: "2019"}},
		"a.b [ 2014 , age = 15 ]": {{Key: "2014"}, {Dim: "age", Key: "15"}},
		"a.b[2014][15]":           {{Key: "2014"}, {Key: "15"}},
		"a.b[New York,5+]":        {{Key: "New York"}, {Key: "5+"}},
		`a.b["1,000",x="a=]\""]`:  {{Key: "1,000"}, {Dim: "x", Key: `a=]"`}},
		"a.b['a,b',O'Hare]":       {{Key: "a,b"}, {Key: "O'Hare"}},
	} {
		address, err := ParseAddress(text)
		if diff := cmp.Diff(Address{Name: "a.b", Keys: want}, address); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
		if again, err := ParseAddress(address.String()); err != nil || !cmp.Equal(again, address) {
			t.Errorf("%s prints as %s, which reads back as %v, %v", text, address, again, err)
		}
	}
	for _, text := range []string{"", "1a", "a.", "a b", "a[", "a[]", "a[1", "a[1,]", "a[1]x", "a[[1]]", `a["1]`, `a["1"2]`, "a[x=]"} {
		if address, err := ParseAddress(text); err == nil {
			t.Errorf("%q was read as %v", text, address)
		}
	}
}
