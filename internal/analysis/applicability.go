package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/ids"
)

// A fit says whether a set applies to a subject, or why not. Better fits are larger.
type fit uint8

const (
	otherClass fit = iota
	otherPredefinedType
	occurrencesOnly
	// mayApply is for a set that needs a predefined type, where the subject states none.
	mayApply
	applies
)

// fit judges a set against a subject whose class is known.
func (s *Subject) fit(set *defs.Set) fit {
	best := otherClass
	if len(set.AppliesTo) == 0 {
		best = applies
	}
	for _, target := range set.AppliesTo {
		switch {
		case !s.countsAs(target.Class):
		case target.PredefinedType == "" || s.countsAsPredefined(target.PredefinedType):
			best = applies
		case s.Predefined() == "":
			best = max(best, mayApply)
		default:
			best = max(best, otherPredefinedType)
		}
	}
	if set.OccurrenceOnly && s.IsType {
		best = min(best, occurrencesOnly)
	}
	return best
}

// countsAs reports whether the sets of class apply to the subject. The class
// of an element's type counts, because IFC2X3 tells a pump from a fan by nothing else.
func (s *Subject) countsAs(class *defs.Class) bool {
	switch {
	case s.Class.IsA(class):
		return true
	case s.Class.Occurrence != nil:
		return s.Class.Occurrence.IsA(class)
	}
	return s.TypeClass != nil && s.TypeClass.IsA(class) && canType(s.TypeClass, s.Class)
}

// countsAsPredefined reports whether the sets of a predefined type apply to the subject.
// In a model, its own counts beside its type's, and so does the name of a user-defined one.
func (s *Subject) countsAsPredefined(name string) bool {
	if name == s.Predefined() || s.File == nil || !s.File.IsModel() {
		return name == s.Predefined()
	}
	return slices.ContainsFunc([]ids.Predefined{s.statedPredefined(), s.Type.statedPredefined()}, func(p ids.Predefined) bool {
		return p.Type == name || p.Type == ids.UserDefined && strings.EqualFold(p.UserName, name)
	})
}

// canType reports whether an element of class may have a type of typeClass.
func canType(typeClass, class *defs.Class) bool {
	typed := typeClass.Occurrence
	return typed == nil || class.IsA(typed) || typed.IsA(class)
}

// rank orders the sets that apply to a subject: the team's, then those of its
// own class with the Common set first, then those of ever more general classes.
func (s *Subject) rank(set *defs.Set) int {
	if set.Own != nil {
		return 0
	}
	distance := 0
	for class := cmp.Or(s.Class.Occurrence, s.Class); class != nil; class = class.Parent {
		if slices.ContainsFunc(set.AppliesTo, func(target defs.Applicability) bool {
			return target.Class == class || target.Class == s.Class || target.Class == s.TypeClass
		}) {
			break
		}
		distance++
	}
	if strings.HasSuffix(set.Name, "Common") {
		return 1 + 2*distance
	}
	return 2 + 2*distance
}
