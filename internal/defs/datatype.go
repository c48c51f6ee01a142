package defs

import (
	"fmt"
	"math"
	"strings"
)

// IsA reports whether the type is other or narrows it. It is false if either is nil.
func (t *DataType) IsA(other *DataType) bool {
	for ; t != nil; t = t.Parent {
		if t == other {
			return true
		}
	}
	return false
}

// Contains reports whether a number is finite and within the type's bounds.
// A nil type, which stands for any, has no bounds.
func (t *DataType) Contains(v float64) bool {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return false
	}
	if t == nil {
		return true
	}
	tooLow := t.Min != nil && (v < t.Min.Value || v == t.Min.Value && t.Min.Exclusive)
	tooHigh := t.Max != nil && (v > t.Max.Value || v == t.Max.Value && t.Max.Exclusive)
	return !tooLow && !tooHigh
}

// Range describes the type's bounds: "greater than 0", "0 to 1", "at most 255 characters" or "".
func (t *DataType) Range() string {
	switch {
	case t == nil:
		return ""
	case t.MaxLength > 0:
		return fmt.Sprintf("at most %d characters", t.MaxLength)
	case t.Min != nil && t.Max != nil && !t.Min.Exclusive && !t.Max.Exclusive:
		return fmt.Sprintf("%g to %g", t.Min.Value, t.Max.Value)
	}
	var clauses []string
	if t.Min != nil {
		clauses = append(clauses, t.Min.describe("at least", "greater than"))
	}
	if t.Max != nil {
		clauses = append(clauses, t.Max.describe("at most", "less than"))
	}
	return strings.Join(clauses, " and ")
}

func (b *Bound) describe(inclusive, exclusive string) string {
	if b.Exclusive {
		return fmt.Sprintf("%s %g", exclusive, b.Value)
	}
	return fmt.Sprintf("%s %g", inclusive, b.Value)
}
