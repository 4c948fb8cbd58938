package interpreter

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// dimension is a declared dimension while its keys are being gathered.
type dimension struct {
	*functions.Dim
	spec *spec.Dimension
	// seen are the keys that data files hold, and firstAt where the first was read.
	seen    []functions.Value
	firstAt spec.Place
	// used marks a dimension that some table has, even one with no data.
	used, broken bool
}

func (d *dimension) declared() bool { return d.spec.Keys != nil }

func (c *compiler) declareDimensions() {
	for order, declared := range c.Filing.Dimensions {
		d := &dimension{spec: declared, Dim: &functions.Dim{
			Name: declared.Name, Label: declared.Label, Kind: declared.Type, Order: order, Format: declared.Format,
		}}
		c.dims[d.Name] = d
		c.Dims = append(c.Dims, d.Dim)
		c.global.names[d.Name] = &meaning{dim: d.Dim}
		if d.declared() {
			c.failDimension(d, d.addDeclaredKeys())
		}
	}
}

func (c *compiler) failDimension(d *dimension, err error) {
	if err != nil {
		c.faults.Add(err)
		d.broken = true
	}
}

func (d *dimension) addDeclaredKeys() error {
	keys := d.spec.Keys
	if keys.List == nil {
		return keys.Place.Errorf("keys must be a list").Advise(`Write keys = [2018, 2019] or keys = ["fire", "wind"].`)
	}
	if d.Kind == functions.Missing {
		for _, key := range keys.List {
			if d.Kind != functions.Missing && d.Kind != key.Value.Kind || key.Value.Kind == functions.Boolean {
				d.Kind = functions.Text
				break
			}
			d.Kind = key.Value.Kind
		}
	}
	for _, key := range keys.List {
		value, err := key.As(d.Kind)
		switch {
		case err != nil:
			return err
		case value.Kind == functions.Missing:
			return key.Place.Errorf("a key cannot be missing").Advise("Take it out of the list.")
		case !d.Add(value):
			return key.Place.Errorf("duplicate key: %s has %s twice", d.Name, value).Advise("Take one out. Case and separators do not tell keys apart.")
		}
	}
	return d.addSpellings()
}

// observe notes a key that a data file holds, for a dimension that declares none.
func (d *dimension) observe(key functions.Value, place func() spec.Place) error {
	if len(d.seen) == 0 {
		d.firstAt = place()
	} else if first := d.seen[0]; first.Kind != key.Kind {
		fault := place().Quoted().Errorf("the key %s of %s is %s, but %s at %s is %s", key, d.Name, key.Kind, first, d.firstAt, first.Kind)
		return fault.Advise(`Mend the data, or give dimension %q a type: "number", "date" or "text".`, d.Name)
	}
	d.seen = append(d.seen, key)
	return nil
}

// addObservedKeys gives a dimension the keys that were seen: text as first seen, the rest ascending.
func (d *dimension) addObservedKeys() error {
	if !d.used {
		return d.spec.Place.Errorf("dimension %q has no keys, and no table gives it any", d.Name).
			Advise("Add keys = [...], here or in the filing that extends this one.")
	}
	if len(d.seen) > 0 {
		d.Kind = d.seen[0].Kind
	}
	d.Unordered = d.Kind == functions.Text
	if !d.Unordered {
		slices.SortFunc(d.seen, func(a, b functions.Value) int { return cmp.Compare(a.Number, b.Number) })
	}
	aliases := &functions.Dim{Kind: functions.Text}
	var meant []functions.Value
	if d.Unordered && d.spec.Aliases != nil {
		for _, alias := range d.spec.Aliases.Map {
			if aliases.Add(functions.TextValue(alias.Key.Text)) {
				meant = append(meant, functions.TextValue(alias.Value.Text))
			}
		}
	}
	for _, key := range d.seen {
		if i, found := aliases.Find(key); found {
			key = meant[i]
		}
		d.Add(key)
	}
	d.seen = nil
	return d.addSpellings()
}

// addSpellings gives the keys their labels, and lets data use those and the aliases.
func (d *dimension) addSpellings() error {
	labels, err := d.labels()
	if err != nil {
		return err
	}
	uses := map[string]int{}
	for _, label := range labels {
		uses[label]++
	}
	for _, position := range slices.Sorted(maps.Keys(labels)) {
		d.SetLabel(position, labels[position])
		if d.Kind == functions.Text && uses[labels[position]] == 1 {
			d.Alias(labels[position], position)
		}
	}
	if d.spec.Aliases == nil {
		return nil
	}
	if d.spec.Aliases.Map == nil || slices.ContainsFunc(d.spec.Aliases.Map, func(alias spec.Entry) bool { return !alias.Value.Single() }) {
		return d.spec.Aliases.Place.Errorf("aliases must be a map from each spelling to its key").Advise(`Write aliases = { "BPP" = "contents" }.`)
	}
	for _, alias := range d.spec.Aliases.Map {
		position, found := findKey(d.Dim, alias.Value.Text)
		switch {
		case !found && d.sameFile(alias.Value):
			return unknownKey(alias.Value.Place, alias.Value.Text, d.Dim)
		case found && !d.Alias(alias.Key.Text, position):
			return alias.Key.Place.Errorf("%q already spells another key of %s", alias.Key.Text, d.Name).Advise("Take the alias out.")
		}
	}
	return nil
}

// sameFile reports whether l stands beside the keys. Labels and aliases from
// elsewhere may cover keys that this filing does not have.
func (d *dimension) sameFile(l spec.Literal) bool {
	return d.declared() && d.spec.Keys.Place.File == l.Place.File
}

func (d *dimension) labels() (map[int]string, error) {
	given, labels := d.spec.Labels, map[int]string{}
	switch {
	case given == nil:
		return labels, nil
	case given.Single() || given.List != nil && len(given.List) != d.Len():
		return nil, given.Place.Errorf("%s has %d keys, which these labels do not match", d.Name, d.Len()).
			Advise(`Give a list with a label for each key, or a map: labels = { fire = "Fire" }.`)
	}
	for position, label := range given.List {
		labels[position] = label.Text
	}
	for _, entry := range given.Map {
		if position, found := findKey(d.Dim, entry.Key.Text); found {
			labels[position] = entry.Value.Text
		} else if d.sameFile(entry.Key) {
			return nil, unknownKey(entry.Key.Place, entry.Key.Text, d.Dim)
		}
	}
	return labels, nil
}

// readAs returns the kind as which a data file's keys are read.
func (d *dimension) readAs() functions.Kind {
	if d.spec.Aliases != nil && d.declared() {
		return functions.Text
	}
	return d.Kind
}

// lookupDims finds declared dimensions by name. It reports false if any is unknown or broken.
func (c *compiler) lookupDims(names []spec.Reference) ([]*functions.Dim, bool) {
	var dims []*functions.Dim
	ok := true
	for _, name := range names {
		switch d := c.dims[name.Name]; {
		case d == nil:
			c.faults.Add(c.unknownDimension(name.Name, name.Place))
			ok = false
		case slices.Contains(dims, d.Dim):
			c.faults.Add(name.Place.Errorf("the dimension %s is named twice", name.Name).
				Advise("Declare a second dimension for the second role, as with years of origin and of valuation."))
			ok = false
		default:
			dims, ok = append(dims, d.Dim), ok && !d.broken
		}
	}
	return dims, ok
}

func (c *compiler) unknownDimension(name string, place spec.Place) error {
	return place.Errorf("there is no dimension %q", name).Advise("Declare it: dimension %q {}.", name).
		Suggest(name, slices.Collect(maps.Keys(c.dims)))
}

// findKey finds a key as a spec, an address or a person writes it.
func findKey(d *functions.Dim, text string) (int, bool) {
	if position, found := d.Find(functions.TextValue(text)); found || d.Kind == functions.Text || d.Len() == 0 {
		return position, found
	}
	value, err := spec.ParseValue(text, d.Kind)
	if err != nil {
		return 0, false
	}
	return d.Find(value)
}

func unknownKey(place spec.Place, key string, dims ...*functions.Dim) *spec.Diagnostic {
	fault := place.Errorf("%s has no key %q", functions.DimNames(dims), key)
	if len(dims) > 1 {
		fault.Problem = "none of " + functions.DimNames(dims) + " has the key \"" + key + `"`
	}
	var texts []string
	for _, d := range dims {
		fault.Details = append(fault.Details, "T"+d.Describe()[1:]+".")
		if d.Len() == 0 {
			fault.Details[len(fault.Details)-1] = d.Describe() + "."
		}
		for i := 0; d.Kind == functions.Text && i < d.Len(); i++ {
			texts = append(texts, d.Key(i).Text)
		}
	}
	return fault.Advise("Use one of those keys, or add this one to the dimension.").Suggest(key, texts)
}
