package defs

import "slices"

// IsA reports whether the class is other or a subclass of it. It is false if either is nil.
func (c *Class) IsA(other *Class) bool {
	for ; c != nil; c = c.Parent {
		if c == other {
			return true
		}
	}
	return false
}

// Attribute returns the position of an attribute in a STEP instance, from 0, or -1.
func (c *Class) Attribute(name string) int { return slices.Index(c.Attributes, name) }
