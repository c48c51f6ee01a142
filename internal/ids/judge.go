package ids

import (
	"slices"
	"strings"
)

// A Verdict is a value of three-valued logic. The larger of two is their conjunction.
type Verdict uint8

// The verdicts.
const (
	Pass Verdict = iota
	NotJudged
	Fail
)

// A Failure is one reason why an object does not meet a facet.
type Failure struct {
	Reason Reason
	// Set and Name are those of the property or attribute at fault. Either is
	// empty if it is missing and the facet does not give it exactly.
	Set, Name string
}

// Reason is the kind of a failure.
type Reason uint8

// The reasons for a failure. The zero Reason is none.
const (
	Missing Reason = iota + 1
	NoValue
	WrongKind
	WrongDataType
	WrongValue
	WrongClass
	WrongPredefinedType
	Forbidden
)

// Covers reports whether the specification can apply to an object of a class, which may have an alias.
func (s *Specification) Covers(class, alias string) bool {
	return !slices.ContainsFunc(s.Applicability, func(f *Facet) bool { return f.Kind == EntityFacet && !f.names(class, alias) })
}

// Applies says whether the specification applies to an object. If that is not
// judged, the facet is the first that stands in the way.
func (s *Specification) Applies(facts Facts) (Verdict, *Facet) {
	var open *Facet
	for _, facet := range s.Applicability {
		switch verdict, _ := facet.Judge(facts); {
		case verdict == Fail:
			return Fail, nil
		case verdict == NotJudged && open == nil:
			open = facet
		}
	}
	if open != nil {
		return NotJudged, open
	}
	return Pass, nil
}

// maxFailures bounds the failures of one facet on one object.
const maxFailures = 100

// Judge says whether an object meets the facet. There are failures if, and only if, it fails.
func (f *Facet) Judge(facts Facts) (Verdict, []Failure) {
	var t tally
	switch f.Kind {
	case EntityFacet:
		t.failures = f.judgeEntity(facts.Entity())
	case AttributeFacet:
		f.judgeAttributes(facts, &t)
	case PropertyFacet:
		f.judgeProperties(facts, &t)
	default:
		t.open = true
	}
	verdict := t.verdict()
	if f.Cardinality != Prohibited || verdict == NotJudged {
		return verdict, t.failures[:min(len(t.failures), maxFailures)]
	}
	if verdict == Pass {
		return Fail, t.forbidden[:min(len(t.forbidden), maxFailures)]
	}
	return Pass, nil
}

// A tally gathers what a facet finds, taking a prohibited facet as a required one.
type tally struct {
	failures []Failure
	// forbidden lists what meets a prohibited facet.
	forbidden []Failure
	// open is set if something could not be seen.
	open bool
}

func (t *tally) verdict() Verdict {
	switch {
	case len(t.failures) > 0:
		return Fail
	case t.open:
		return NotJudged
	}
	return Pass
}

func (f *Facet) names(class, alias string) bool {
	return f.Name.Matches(class) || alias != "" && f.Name.Matches(alias)
}

func (f *Facet) judgeEntity(entity Entity) []Failure {
	if !f.names(entity.Class, entity.Alias) {
		return []Failure{{Reason: WrongClass}}
	}
	matches := func(name string) bool { return name != "" && f.Value.Matches(name) }
	if p := entity.Predefined(); f.Value != nil && !matches(p.Type) && !matches(p.UserName) {
		return []Failure{{Reason: WrongPredefinedType}}
	}
	return nil
}

// judgeAttributes is content with any one of the attributes that the facet names.
func (f *Facet) judgeAttributes(facts Facts, t *tally) {
	var failure Failure
	for _, name := range f.Name.Among(facts.AttributeNames()) {
		datum := facts.Attribute(name, f)
		switch reason := f.Check(datum); {
		case datum.State == Unseen:
			t.open = true
		case datum.State == Absent:
		case reason == 0:
			*t = tally{forbidden: []Failure{{Reason: Forbidden, Name: name}}}
			return
		case failure.Reason == 0:
			failure = Failure{Reason: reason, Name: name}
		}
	}
	if failure.Reason == 0 && f.Cardinality != Optional {
		failure.Reason = Missing
		failure.Name, _ = f.Name.Only()
	}
	if failure.Reason != 0 && !t.open {
		t.failures = []Failure{failure}
	}
}

// judgeProperties wants every set that the facet names to have a property that it names, and all of those to hold.
func (f *Facet) judgeProperties(facts Facts, t *tally) {
	sets := facts.Sets(f.Set)
	for _, set := range sets {
		f.judgeSet(facts, set, t)
	}
	switch {
	case len(sets) > 0:
	case facts.MayHide(f):
		t.open = true
	default:
		set, _ := f.Set.Only()
		f.miss(set, t)
	}
}

func (f *Facet) judgeSet(facts Facts, set string, t *tally) {
	names := facts.Properties(set, f.Name)
	for _, name := range names {
		datum := facts.Property(set, name, f)
		switch reason := f.Check(datum); {
		case datum.State == Unseen:
			t.open = true
		case reason != 0:
			t.failures = append(t.failures, Failure{reason, set, name})
		case f.Cardinality == Prohibited:
			t.forbidden = append(t.forbidden, Failure{Forbidden, set, name})
		}
	}
	if len(names) == 0 {
		f.miss(set, t)
	}
}

func (f *Facet) miss(set string, t *tally) {
	if f.Cardinality != Optional {
		name, _ := f.Name.Only()
		t.failures = append(t.failures, Failure{Missing, set, name})
	}
}

// Check returns why the content of a property or attribute that is there does
// not meet the facet's data type and value, or 0 if it does.
func (f *Facet) Check(datum Datum) Reason {
	if datum.State == Unsupported {
		return WrongKind
	}
	stated, typed, allowed := 0, 0, 0
	for _, value := range datum.Values {
		if value.isBlank() {
			continue
		}
		if stated++; f.DataType != "" && !strings.EqualFold(value.DataType, f.DataType) {
			continue
		}
		if typed++; f.Value.Allows(value) {
			allowed++
		}
	}
	switch {
	case stated == 0 && f.Cardinality == Optional && (len(datum.Values) == 0 || f.Value == nil):
		return 0
	case stated == 0:
		return NoValue
	case typed == 0:
		return WrongDataType
	case allowed == 0:
		return WrongValue
	// One value is enough to meet a choice or a pattern, but a range has to hold them all.
	case f.Value.HasRange() && (allowed < typed || datum.OpenBelow && f.Value.Min != nil || datum.OpenAbove && f.Value.Max != nil):
		return WrongValue
	}
	return 0
}
