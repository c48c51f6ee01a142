package ifc

import (
	"fmt"

	"psetls/internal/ifc/step"
)

// maxOddities is how many oddities of one kind a model keeps.
const maxOddities = 1000

// Oddity is a fault of the file that bears on its values but did not stop the reading.
type Oddity struct {
	Kind OddityKind
	// Entity is zero for the header. Span is the attribute at fault, or else the entity.
	Entity  step.ID
	Span    step.Span
	Message string
}

// OddityKind groups oddities, so that a caller can choose which to report.
type OddityKind uint8

// The kinds of oddity.
const (
	OtherSchema  OddityKind = iota // read with the nearest schema
	DuplicateID                    // an entity number is given twice
	BadReference                   // dangling, or to an entity that cannot stand there
	BadValue                       // missing, malformed, or without a known data type
	BadText                        // a broken escape
	LegacyText                     // bytes of a legacy code page
	BadUnit                        // unreadable, of the wrong dimension, or given twice
	BadNesting                     // a complex property that holds itself or is too large
	Unsupported                    // valid, but not read
	oddityKinds
)

// A decoder reads attributes. While the model is being read it notes what is odd;
// afterwards it has no tally, stays silent and leaves the model unchanged.
type decoder struct {
	*Model
	tally *[oddityKinds]int
}

func (d decoder) note(kind OddityKind, id step.ID, span step.Span, format string, args ...any) {
	if d.tally == nil {
		return
	}
	if d.tally[kind]++; d.tally[kind] > maxOddities {
		return
	}
	d.Oddities = append(d.Oddities, Oddity{kind, id, span, fmt.Sprintf(format, args...)})
}
