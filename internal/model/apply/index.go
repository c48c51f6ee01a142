package apply

import "psetls/internal/ifc"

// A member is a property of the model in its set or complex property.
type member struct {
	*ifc.Property
	// set is nil for the part of a complex property.
	set             *ifc.Set
	amongQuantities bool
}

// A memberIndex finds the members of a name: one, in a sound model.
type memberIndex map[string][]member

func (x memberIndex) add(properties []ifc.Property, set *ifc.Set, quantities bool) {
	listed := make(map[ifc.Origin]bool, len(properties))
	for i := range properties {
		if p := &properties[i]; !listed[p.Origin] {
			listed[p.Origin] = true
			x[p.Name] = append(x[p.Name], member{p, set, quantities})
		}
	}
}

func (x memberIndex) count() (count int) {
	for _, members := range x {
		count += len(members)
	}
	return count
}

// largeSet is the size from which a set is kept decoded, since any number of objects may share it.
const largeSet = 256

// members indexes the properties of sets.
func (p *planner) members(sets []*ifc.Set) memberIndex {
	if len(sets) == 1 && p.largeSets[sets[0]] != nil {
		return p.largeSets[sets[0]]
	}
	index := memberIndex{}
	for _, set := range sets {
		index.add(set.Properties(), set, set.Quantities)
	}
	if len(sets) == 1 && len(index) >= largeSet {
		p.largeSets[sets[0]] = index
	}
	return index
}
