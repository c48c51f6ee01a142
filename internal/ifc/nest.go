package ifc

import (
	"psetls/internal/ifc/step"
)

// Complex properties may share parts, so a small file can spell a cycle or a tree
// of any size. These limits bound the tree below each one.
const (
	maxNestDepth = 32
	maxNestSize  = 10_000
)

// A nest is the tree below a complex property or template.
type nest struct {
	size, depth int
	open        bool
}

// readNest reads the members of a list, those with members of their own first, and
// calls keep for each that leaves the tree finite. It does nothing the second time.
func (r *reader) readNest(e step.Entity, index, depth int, members part, descend, keep func(step.Entity)) {
	if _, seen := r.nests[e.ID]; seen {
		return
	}
	r.nests[e.ID] = nest{open: true}
	rec := record{decoder: r.decoder, Entity: e}
	var whole nest
	for item := range e.Attribute(index).Items() {
		member, ok := rec.follow(item, members, "a part of a complex property")
		if !ok {
			continue
		}
		if depth < maxNestDepth {
			descend(member)
		}
		switch inner := r.nests[member.ID]; {
		case inner.open:
			rec.odd(BadNesting, item, "the complex property `%s` contains itself; that part is left out", item.Raw)
		case depth >= maxNestDepth || inner.depth >= maxNestDepth || inner.size > 0 && whole.size+inner.size > maxNestSize:
			rec.odd(BadNesting, item, "the part `%s` is left out: complex properties are read to %d levels and %d parts",
				item.Raw, maxNestDepth, maxNestSize)
		default:
			whole.size += 1 + inner.size
			whole.depth = max(whole.depth, 1+inner.depth)
			keep(member)
		}
	}
	r.nests[e.ID] = whole
}

func (r *reader) readParts(e step.Entity, depth int) {
	index, isComplex := PartsIndex(e.Keyword)
	if !isComplex {
		return
	}
	r.readNest(e, index, depth, propertyPart,
		func(member step.Entity) { r.readParts(member, depth+1) },
		func(member step.Entity) { r.parts[e.ID] = append(r.parts[e.ID], r.decodePart(member)) })
}

// decodePart decodes a long part only once, however many complex properties share it.
func (r *reader) decodePart(e step.Entity) Property {
	const long = 256
	property, known := r.longParts[e.ID]
	if !known {
		property = decoder{Model: r.Model}.property(e)
		if e.End-e.Start > long {
			r.longParts[e.ID] = property
		}
	}
	return property
}
