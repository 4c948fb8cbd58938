package spec

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/ratespec/ratespec/functions"
)

// decoder reads a block's attributes. It remembers which were asked for, so that
// finish can report the others: there is no second list of them to keep in step.
type decoder struct {
	*block
	faults *Diagnostics
	asked  []string
	kinds  []string
}

func (d *decoder) literal(name string) *Literal {
	d.asked = append(d.asked, name)
	a, given := d.attributes[name]
	if !given {
		return nil
	}
	l, err := a.source.literal(a.Expr)
	if err != nil {
		d.faults.Add(err)
		return nil
	}
	return &l
}

// optional is literal, where null unsets what was inherited.
func (d *decoder) optional(name string) *Literal {
	l := d.literal(name)
	if l == nil || l.Single() && l.Value.Kind == functions.Missing {
		return nil
	}
	return l
}

func (d *decoder) single(name string, kind functions.Kind) (functions.Value, *Literal) {
	l := d.optional(name)
	if l == nil {
		return functions.Value{}, nil
	}
	value, err := l.As(kind)
	if err != nil {
		d.faults.Add(err)
		return functions.Value{}, nil
	}
	return value, l
}

func (d *decoder) text(name string) string {
	value, _ := d.single(name, functions.Text)
	return strings.TrimRight(value.Text, "\n")
}

func (d *decoder) flag(name string) bool {
	value, _ := d.single(name, functions.Boolean)
	return value.Number != 0
}

func (d *decoder) whole(name string) *int {
	value, l := d.single(name, functions.Number)
	if l == nil {
		return nil
	}
	if value.Number != math.Trunc(value.Number) || math.Abs(value.Number) > math.MaxInt32 {
		d.faults.Add(l.Place.Errorf("%s must be a whole number", name).Advise("Write it as %s = 3, say.", name))
		return nil
	}
	whole := int(value.Number)
	return &whole
}

// choice returns one of the options, or "" if the attribute is not given.
func (d *decoder) choice(name string, options ...string) string {
	value, l := d.single(name, functions.Text)
	if l != nil && !slices.Contains(options, value.Text) {
		d.faults.Add(l.Place.Errorf("%s cannot be %q", name, value.Text).Suggest(value.Text, options))
		return ""
	}
	return value.Text
}

func (d *decoder) kindOf(allowed ...functions.Kind) functions.Kind {
	names := make([]string, len(allowed))
	for i, kind := range allowed {
		names[i] = kind.String()
	}
	if i := slices.Index(names, d.choice("type", names...)); i >= 0 {
		return allowed[i]
	}
	return functions.Missing
}

func (d *decoder) format() *functions.Format {
	code, l := d.single("format", functions.Text)
	if l == nil {
		return nil
	}
	format, err := functions.ParseFormat(code.Text)
	if err != nil {
		d.faults.Add(l.Place.Errorf("%v", err).Advise(`Write an Excel number format, such as "0.000", "$#,##0" or "+0.0%%;-0.0%%;0.0%%".`))
	}
	return format
}

func (d *decoder) formula(name string) *Formula { return d.asFormula(d.optional(name)) }

func (d *decoder) asFormula(l *Literal) *Formula {
	switch {
	case l == nil:
		return nil
	case l.formula != nil:
		return l.formula
	case l.Value.Kind == functions.Boolean:
		return &Formula{Text: l.Text, Place: l.Place}
	}
	d.faults.Add(l.Place.Errorf("a formula is needed here").Advise(`Write it in quotes: "losses / loss_costs", or "missing" for no value.`))
	return nil
}

// references reads one name or a list of them.
func (d *decoder) references(name string) []Reference {
	l := d.optional(name)
	if l == nil {
		return nil
	}
	items := l.List
	if items == nil {
		items = []Literal{*l}
	}
	var list []Reference
	for _, item := range items {
		value, err := item.As(functions.Text)
		d.faults.Add(err)
		list = append(list, Reference{value.Text, item.Place})
	}
	return list
}

func (d *decoder) reference(name string) *Reference {
	value, l := d.single(name, functions.Text)
	if l == nil {
		return nil
	}
	return &Reference{value.Text, l.Place}
}

func (d *decoder) texts(name string) []string {
	var list []string
	for _, r := range d.references(name) {
		list = append(list, r.Name)
	}
	return list
}

// resolvePath returns a path as seen from the file that names it.
func (d *decoder) resolvePath(r Reference) (string, bool) {
	path := strings.ReplaceAll(r.Name, `\`, "/")
	if strings.HasPrefix(path, "//") || strings.Contains(path, "://") {
		d.faults.Add(r.Place.Errorf("a spec cannot reach the network").Advise("Copy the file beside the filing, and give its relative path."))
		return "", false
	}
	if path = filepath.FromSlash(path); !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.Place.File), path)
	}
	return path, true
}

// require reports an attribute that is not there. form shows how it is written.
func (d *decoder) require(name, form string) {
	if a, given := d.attributes[name]; !given || a.source.textOf(a.Expr.Range()) == "null" && name != "value" {
		d.faults.Add(d.place.Errorf("%s has no %s", d.title(), name).Advise("Add %s = %s.", name, form))
	}
}

// blocks returns the nested blocks of the given kinds.
func (d *decoder) blocks(kinds ...string) []*decoder {
	d.kinds = append(d.kinds, kinds...)
	var list []*decoder
	for _, b := range standing(d.children, d.faults) {
		if slices.Contains(kinds, b.kind) {
			list = append(list, &decoder{block: b, faults: d.faults})
		}
	}
	return list
}

// finish reports the attributes and blocks that nothing asked for.
func (d *decoder) finish() {
	for name, a := range d.attributes {
		if !slices.Contains(d.asked, name) {
			d.faults.Add(a.source.placeOf(a.NameRange).Errorf("%s has no attribute %q", d.title(), name).
				Advise("It takes: %s.", strings.Join(d.asked, ", ")).Suggest(name, d.asked))
		}
	}
	for _, b := range d.children {
		if !slices.Contains(d.kinds, b.kind) {
			d.faults.Add(b.place.Errorf("a %s block cannot stand in %s", b.kind, d.title()).
				Advise("Move it out, or look for a missing } above it.").Suggest(b.kind, d.kinds))
		}
	}
}

// described reads what every block has.
func (d *decoder) described() Named {
	return Named{Name: d.name, Label: d.text("label"), Note: d.text("note"), Place: d.place}
}

// named is described, for a block whose name formulas use.
func (d *decoder) named() Named {
	d.checkName(Reference{d.name, d.place})
	return d.described()
}

var reservedWords = []string{
	"and", "or", "not", "let", "true", "false", "missing", "input", "nil", "in", "matches", "contains", "startsWith", "endsWith",
}

func (d *decoder) checkName(r Reference) {
	mended := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return '_'
	}, r.Name)
	if mended == "" || unicode.IsDigit([]rune(mended)[0]) {
		mended = "_" + mended
	}
	switch {
	case mended != r.Name:
		d.faults.Add(r.Place.Errorf("%q cannot be a name in a formula", r.Name).
			Advise("Use letters, digits and _ only, starting with a letter: %q. What is printed goes in label or number.", mended))
	case slices.Contains(reservedWords, r.Name):
		d.faults.Add(r.Place.Errorf("%q is a reserved word", r.Name).Advise("Choose another name."))
	}
}

// figure reads how cells are typed and printed, with defaults for what is not given.
func (d *decoder) figure(defaults Figure) Figure {
	f := defaults
	if kind := d.kindOf(functions.Number, functions.Text, functions.Date, functions.Boolean); kind != functions.Missing {
		f.Type = kind
	}
	if format := d.format(); format != nil {
		f.Format = format
	}
	if places := d.whole("printed_places"); places != nil {
		f.PrintedPlaces = places
	}
	if sparse, given := d.single("sparse", functions.Boolean); given != nil {
		f.Sparse = sparse.Number != 0
	}
	return f
}
