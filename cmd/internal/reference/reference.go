// Package reference describes the built-in functions, from their declarations.
package reference

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// Reference is some functions, in the form that --format json prints.
type Reference struct {
	Functions []Function `json:"functions"`
}

// Function is one entry.
type Function struct {
	Name      string    `json:"name"`
	Group     string    `json:"group"`
	Signature string    `json:"signature"`
	Doc       string    `json:"doc"`
	Examples  []Example `json:"examples"`
}

// Example is a formula and its cells, in order.
type Example struct {
	Formula string `json:"formula"`
	Result  string `json:"result"`
}

// groupOrder puts the everyday groups first. Any other follows, by name.
var groupOrder = []string{"Cell by cell", "Reductions", "Along a dimension", "Lookups", "Records", "Dates", "Fits"}

func rank(group string) int {
	if at := slices.Index(groupOrder, group); at >= 0 {
		return at
	}
	return len(groupOrder)
}

// All returns every function that a formula can call.
func All() *Reference {
	r := &Reference{}
	for _, f := range functions.All() {
		entry := Function{f.Name, f.Group, f.Signature(), f.Doc, []Example{}}
		for _, example := range f.Examples {
			entry.Examples = append(entry.Examples, Example(example))
		}
		r.Functions = append(r.Functions, entry)
	}
	slices.SortStableFunc(r.Functions, func(a, b Function) int {
		return cmp.Or(cmp.Compare(rank(a.Group), rank(b.Group)), cmp.Compare(a.Group, b.Group))
	})
	return r
}

// Named returns one function.
func Named(name string) (*Reference, error) {
	all := All()
	if at := slices.IndexFunc(all.Functions, func(f Function) bool { return strings.EqualFold(f.Name, name) }); at >= 0 {
		return &Reference{all.Functions[at : at+1]}, nil
	}
	fault := spec.Place{}.Errorf("there is no function %q", name).Advise("`ratespec functions` lists them.")
	var mentioning []string
	for _, f := range all.Functions {
		if len(name) > 2 && strings.Contains(strings.ToLower(f.Name+" "+f.Doc), strings.ToLower(name)) {
			mentioning = append(mentioning, f.Name)
		}
	}
	if len(mentioning) > 0 {
		return nil, fault.Advise("These mention it: %s.", strings.Join(mentioning, ", "))
	}
	return nil, fault.Suggest(name, all.Names())
}

// Names lists the functions.
func (r *Reference) Names() (names []string) {
	for _, f := range r.Functions {
		names = append(names, f.Name)
	}
	return names
}

// startsGroup reports whether the function at an index is the first of its group.
func (r *Reference) startsGroup(i int) bool {
	return i == 0 || r.Functions[i-1].Group != r.Functions[i].Group
}

const exampleData = "In the examples, year is 2017, 2018, 2019 and loss by year is 100, 110, 121; peril is fire, wind and rate by peril is 0.5, 2."

// WriteText writes one function in full, or a list of them.
func (r *Reference) WriteText(w io.Writer) {
	const width = 100
	if len(r.Functions) == 1 {
		f := r.Functions[0]
		fmt.Fprintf(w, "%s\n\n  %s\n\n", f.Signature, strings.Join(words.Wrap(f.Doc, width), "\n  "))
		for _, example := range f.Examples {
			fmt.Fprintf(w, "  %s\n    gives %s\n", example.Formula, example.Result)
		}
		fmt.Fprintf(w, "\n%s\n", strings.Join(words.Wrap(exampleData, width), "\n"))
		return
	}
	const margin = 32
	for i, f := range r.Functions {
		if r.startsGroup(i) {
			fmt.Fprintf(w, "%s%s\n", "\n"[:min(i, 1)], f.Group)
		}
		lead := "  " + f.Signature
		if len(lead) > margin-2 {
			fmt.Fprintln(w, lead)
			lead = ""
		}
		for _, line := range words.Wrap(firstSentence(f.Doc), width-margin) {
			fmt.Fprintln(w, words.PadRight(lead, margin)+line)
			lead = ""
		}
	}
	fmt.Fprintln(w, "\n`ratespec functions NAME` shows one in full, with examples.")
}

func firstSentence(text string) string {
	for at := 1; at+1 < len(text); at++ {
		if text[at:at+2] == ". " && text[at-1] != '.' {
			return text[:at+1]
		}
	}
	return text
}

// WriteMarkdown writes the page of the manual.
func (r *Reference) WriteMarkdown(w io.Writer) {
	fmt.Fprintf(w, `# Functions

<!-- Generated from the declarations in functions/: go run ./cmd/ratespec functions --format md > docs/functions.md -->

A parameter named `+"`dim`"+` takes the name of a dimension, and `+"`...`"+` repeats what stands before it. Operators, missing cells and
a spec's own functions are in [the language](language.md).

%s
A result lists its cells in order.
`, exampleData)
	for i, f := range r.Functions {
		if r.startsGroup(i) {
			fmt.Fprintf(w, "\n## %s\n\n| Function | Meaning | Example |\n|---|---|---|\n", f.Group)
		}
		var examples []string
		for _, example := range f.Examples {
			examples = append(examples, "`"+words.OneLine(example.Formula)+"` gives "+example.Result)
		}
		cell := strings.NewReplacer("|", `\|`).Replace
		prose := strings.NewReplacer("|", `\|`, "*", `\*`, "<", `\<`).Replace
		fmt.Fprintf(w, "| `%s` | %s | %s |\n", f.Signature, prose(words.OneLine(f.Doc)), cell(strings.Join(examples, "<br>")))
	}
}
