package spec

import (
	"maps"
	"slices"
	"strings"
)

// identity is what makes two blocks the same block.
type identity struct{ namespace, name string }

func (b *block) identity() identity {
	switch b.kind {
	case "input", "dimension", "table", "exhibit":
		return identity{"name", b.name}
	case "line":
		return identity{"column", b.name}
	case "select":
		return identity{b.kind, strings.ReplaceAll(b.name, " ", "")}
	}
	return identity{b.kind, b.name}
}

// distinct reports and drops the second of two blocks of one name.
func distinct(blocks []*block, faults *Diagnostics) []*block {
	seen := make(map[identity]*block, len(blocks))
	return slices.DeleteFunc(blocks, func(b *block) bool {
		first, repeated := seen[b.identity()]
		if !repeated {
			seen[b.identity()] = b
			return false
		}
		fault := b.place.Errorf("%s is declared twice", b.title()).Advise("Rename one of the two, or join them into one block.")
		fault.Details = []string{"The other is " + first.title() + " at " + first.place.String() + "."}
		faults.Add(fault)
		return true
	})
}

func (b *block) title() string {
	if b.name == "" {
		return "the " + b.kind + " block"
	}
	return b.kind + ` "` + b.name + `"`
}

// merge lays blocks over inherited ones. It changes neither list: a method's
// blocks are merged into every exhibit that uses it. A block that was removed stays
// as a marker, since an exhibit may remove a column that its method brings later.
func merge(inherited, blocks []*block, faults *Diagnostics) []*block {
	merged := slices.Clone(inherited)
	index := make(map[identity]int, len(merged))
	for i, b := range merged {
		index[b.identity()] = i
	}
	for _, b := range blocks {
		if i, found := index[b.identity()]; found {
			merged[i] = mergeBlock(merged[i], b, faults)
		} else {
			merged = append(merged, b)
		}
	}
	return merged
}

func mergeBlock(old, b *block, faults *Diagnostics) *block {
	merged := *b
	switch {
	case b.remove:
		merged.removed = true
	case b.replace || old.remove:
		merged.replace = true
	case b.kind != old.kind && b.identity().namespace == "name":
		faults.Add(b.place.Errorf("%s has the name of the inherited %s at %s", b.title(), old.kind, old.place).
			Advise("Rename it, or add replace = true to put it in that block's place."))
	default:
		merged.replace = old.replace
		merged.attributes = maps.Clone(old.attributes)
		maps.Copy(merged.attributes, b.attributes)
		merged.children = merge(old.children, b.children, faults)
	}
	return &merged
}

// standing drops the blocks that were removed, and reports a removal that found nothing.
func standing(blocks []*block, faults *Diagnostics) []*block {
	var kept []*block
	for _, b := range blocks {
		if !b.remove {
			kept = append(kept, b)
		} else if !b.removed {
			var names []string
			for _, other := range blocks {
				if !other.remove && other.identity().namespace == b.identity().namespace {
					names = append(names, other.name)
				}
			}
			faults.Add(b.place.Errorf("there is no inherited %s to remove", b.title()).Advise("Delete this block.").Suggest(b.name, names))
		}
	}
	return kept
}
