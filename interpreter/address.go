package interpreter

import (
	"maps"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// Cells returns the cells that an address names: one if it gives a key for each of the
// value's dimensions, and otherwise all that have the keys it does give.
func (p *Program) Cells(address string) ([]Cell, error) {
	parsed, err := spec.ParseAddress(address)
	if err != nil {
		return nil, err
	}
	return p.cellsAt(parsed)
}

// Cell returns the one cell that an address names.
func (p *Program) Cell(address string) (Cell, error) {
	parsed, err := spec.ParseAddress(address)
	if err != nil {
		return Cell{}, err
	}
	part, err := p.resolveAddress(parsed)
	if err != nil {
		return Cell{}, err
	}
	cell, found := part.first()
	if open := part.open(); len(open) > 0 {
		fault := parsed.Place.Errorf("%s is more than one cell: it needs a key for %s", parsed, functions.DimNames(open))
		if found {
			fault = fault.Advise("Name one, such as %s.", cell)
		}
		return Cell{}, fault
	}
	return cell, nil
}

func (p *Program) cellsAt(address spec.Address) ([]Cell, error) {
	part, err := p.resolveAddress(address)
	if err != nil {
		return nil, err
	}
	var cells []Cell
	part.each(func(index int) { cells = append(cells, Cell{part.node, index}) })
	return cells, nil
}

// String returns the cell's address, with its keys bare where that is not ambiguous.
func (c Cell) String() string {
	return part{c.Node, functions.Positions(c.Node.Dims, c.Index)}.String()
}

// part is the cells of a node that have some given keys.
type part struct {
	node *Node
	// positions has a position, or anyKey, for each of the node's dimensions.
	positions []int
}

const anyKey = -1

func wholeOf(n *Node) part { return part{n, slices.Repeat([]int{anyKey}, len(n.Dims))} }

func (p part) with(dim *functions.Dim, position int) part {
	p.positions = slices.Clone(p.positions)
	p.positions[slices.Index(p.node.Dims, dim)] = position
	return p
}

// open returns the dimensions that have no key yet.
func (p part) open() []*functions.Dim {
	var dims []*functions.Dim
	for i, d := range p.node.Dims {
		if p.positions[i] == anyKey {
			dims = append(dims, d)
		}
	}
	return dims
}

func (p part) first() (Cell, bool) {
	index := 0
	for i, d := range p.node.Dims {
		index = index*d.Len() + max(p.positions[i], 0)
	}
	return Cell{p.node, index}, p.node.Size() > 0
}

func (p part) each(visit func(index int)) {
	var walk func(dim, index int)
	walk = func(dim, index int) {
		if dim == len(p.positions) {
			visit(index)
			return
		}
		size := p.node.Dims[dim].Len()
		if p.positions[dim] != anyKey {
			walk(dim+1, index*size+p.positions[dim])
			return
		}
		for position := range size {
			walk(dim+1, index*size+position)
		}
	}
	walk(0, 0)
}

func (p part) holds(index int) bool {
	for i, d := range slices.Backward(p.node.Dims) {
		if p.positions[i] != anyKey && p.positions[i] != index%d.Len() {
			return false
		}
		index /= d.Len()
	}
	return true
}

func (p part) String() string {
	address := spec.Address{Name: p.node.Name}
	ambiguous := false
	for i, d := range p.node.Dims {
		if p.positions[i] != anyKey {
			key := d.Key(p.positions[i]).String()
			address.Keys = append(address.Keys, spec.AddressKey{Dim: d.Name, Key: key})
			ambiguous = ambiguous || len(p.node.Dims) > 1 && len(dimsWithKey(p.node.Dims, key)) > 1
		}
	}
	for i := 0; i < len(address.Keys) && !ambiguous; i++ {
		address.Keys[i].Dim = ""
	}
	return address.String()
}

func dimsWithKey(dims []*functions.Dim, key string) []*functions.Dim {
	return slices.DeleteFunc(slices.Clone(dims), func(d *functions.Dim) bool {
		_, found := findKey(d, key)
		return !found
	})
}

func (p *Program) resolveAddress(address spec.Address) (part, error) {
	n := p.addressable[address.Name]
	if name, prefixed := strings.CutPrefix(address.Name, "input."); prefixed && p.addressable[name] != nil && p.addressable[name].Role == Input {
		n = p.addressable[name]
	}
	if n == nil {
		return part{}, p.unknownAddress(address)
	}
	found := wholeOf(n)
	var bare []string
	for _, key := range address.Keys {
		if key.Dim == "" {
			bare = append(bare, key.Key)
			continue
		}
		open := found.open()
		at := slices.IndexFunc(open, func(d *functions.Dim) bool { return d.Name == key.Dim })
		if at < 0 {
			return part{}, address.Place.Errorf("%s cannot take a key for %s: it is over %s", n.Name, key.Dim, functions.DimNames(n.Dims)).
				Advise("Give each of those at most one key.")
		}
		position, known := findKey(open[at], key.Key)
		if !known {
			return part{}, unknownKey(address.Place, key.Key, open[at])
		}
		found = found.with(open[at], position)
	}
	// A key that fits two dimensions may fit only one once the others are placed.
	for len(bare) > 0 {
		next := max(0, slices.IndexFunc(bare, func(key string) bool { return len(dimsWithKey(found.open(), key)) <= 1 }))
		var err error
		if found, err = found.withBareKey(bare[next], address.Place); err != nil {
			return part{}, err
		}
		bare = slices.Delete(bare, next, next+1)
	}
	return found, nil
}

// withBareKey narrows the part by a key that must fit exactly one of its open dimensions.
func (p part) withBareKey(key string, place spec.Place) (part, error) {
	open := p.open()
	switch fitting := dimsWithKey(open, key); {
	case len(open) == 0:
		return p, place.Errorf("%s is over %s, so the key %q is one too many", p.node.Name, functions.DimNames(p.node.Dims), key).
			Advise("Take that key out.")
	case len(fitting) == 0:
		return p, unknownKey(place, key, open...)
	case len(fitting) > 1:
		return p, place.Errorf("the key %q of %s fits each of %s", key, p.node.Name, functions.DimNames(fitting)).
			Advise("Say which in the address: %s[%s=%s].", p.node.Name, fitting[0].Name, key)
	default:
		position, _ := findKey(fitting[0], key)
		return p.with(fitting[0], position), nil
	}
}

func (p *Program) unknownAddress(address spec.Address) error {
	fault := address.Place.Errorf("there is no value named %q", address.Name)
	holder, _, _ := strings.Cut(address.Name, ".")
	known := slices.Sorted(maps.Keys(p.addressable))
	within := slices.DeleteFunc(slices.Clone(known), func(name string) bool { return !strings.HasPrefix(name, holder+".") })
	if len(within) > 0 && holder == address.Name {
		return fault.Advise("Name one of its columns or lines: %s.", quoteAll(within))
	}
	if len(within) > 0 {
		known = within
	}
	return fault.Advise("`ratespec run DIR --format csv` lists the names.").Suggest(address.Name, known)
}
