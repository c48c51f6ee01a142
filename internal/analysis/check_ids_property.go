package analysis

import (
	"cmp"
	"fmt"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

func (c *checker) reportProperty(d demand, failure ids.Failure) {
	c.set, c.property = failure.Set, failure.Name
	defer func() { c.set, c.property = "", "" }()

	definition := c.Property(failure.Set, failure.Name)
	if failure.Reason == ids.Missing {
		c.reportMissing(d, failure, definition)
		return
	}
	value, _ := c.audit.lookup(failure.Set, failure.Name)
	file := value.From.File
	if failure.Reason == ids.NoValue && c.isMissingAlready(definition) && !hasValue(value.Value) ||
		failure.Reason != ids.Forbidden && c.findsError(file, func(trial *checker) { trial.checkProperty(value.Node, definition) }) {
		return
	}
	dataType := file.TypeOf(value.Value, definition)
	subject := "it"
	if value.From.Object != c.subject.Object {
		subject = fmt.Sprintf("what %s inherits from %s", quote(c.subject.Key()), quote(value.From.Key()))
	} else if c.IsModel() {
		// The line of a model's property does not show whose it is.
		subject = "for " + quote(c.subject.Key()) + " it"
	}
	message := fmt.Sprintf("%s, but %s is %s", c.demandWords(d, failure, dataType), subject, c.foundWords(d, failure, value, definition))
	switch scalar := value.Scalar(); {
	case file != c.File:
		c.report(valueSpan(c.subject.Object.Type), IDSRequirement, message)
	case failure.Reason == ids.Forbidden:
		c.reportUnmet(d, value.Node, message, c.removeFix(value.Node))
	case scalar != nil && (failure.Reason != ids.WrongDataType || dataType == nil):
		c.reportUnmet(d, scalar, message, c.choiceFixes(d, scalar, c.readAs(file, dataType, d.Facet))...)
	default:
		c.reportUnmet(d, value.Node, message)
	}
}

// foundWords says what is wrong with a value, to follow "it is".
func (c *checker) foundWords(d demand, failure ids.Failure, value Effective, definition *defs.Property) string {
	datum, file := c.audit.datumOf(value, d.Facet), value.From.File
	dataType := file.TypeOf(value.Value, definition)
	switch {
	case failure.Reason == ids.WrongKind && isAggregate(dataType):
		return "an " + quote(dataType.Name) + ", which meets no requirement of IDS"
	case failure.Reason == ids.WrongKind:
		return describe.Article(kindOfForm[value.Form].String()) + ", which meets no requirement of IDS"
	case failure.Reason == ids.NoValue && len(datum.Values) > 0 && datum.Values[0].Kind == ids.Unknown:
		return "`UNKNOWN`, which IDS counts as no value"
	case failure.Reason == ids.NoValue:
		return "empty"
	case failure.Reason == ids.WrongDataType && dataType == nil && value.Scalar() != nil:
		return file.describeFound(value.Scalar())
	case failure.Reason == ids.WrongDataType && definition != nil && dataType == definition.Type:
		return "an " + quote(datum.Values[len(datum.Values)-1].DataType) + ", as its definition says"
	case failure.Reason == ids.WrongDataType:
		return "an " + quote(datum.Values[len(datum.Values)-1].DataType)
	case failure.Reason == ids.WrongValue && value.Form == document.Table:
		return "a table whose values do not meet that"
	}
	shown := quote(value.Display(cmp.Or(definition, &defs.Property{Type: c.readAs(file, dataType, d.Facet)})))
	if failure.Reason == ids.Forbidden {
		return "set to " + shown
	}
	if isUntypedMeasure(d.Facet, value, dataType) {
		return "the text " + shown + "; to make it a measure, give it a `type`, in a definition or beside its `value`"
	}
	return shown + valueHint(d.Facet, datum)
}

// isUntypedMeasure reports whether a value such as "2 m" fails a range only because nothing gives it a data type.
func isUntypedMeasure(facet *ids.Facet, value Effective, dataType *defs.DataType) bool {
	scalar := value.Scalar()
	if dataType != nil || facet.DataType != "" || !facet.Value.HasRange() || scalar == nil || scalar.Kind != syntax.String {
		return false
	}
	_, symbol, ok := units.Split(scalar.Text)
	return ok && symbol != ""
}

func (c *checker) reportMissing(d demand, failure ids.Failure, definition *defs.Property) {
	s := &c.subject
	at := s.Node
	var hint string
	var rename fixer
	if !c.IsModel() {
		if s.incomplete() || c.mayBeMistyped(s.Declaration, failure) || c.mayBeMistyped(s.Type, failure) {
			return
		}
		// Every element that lacks it gets its own finding, even if they share an anchor.
		if set := s.Node.Get(failure.Set); set != nil && !set.Shared() {
			at = set
		}
	}
	if c.isMissingAlready(definition) {
		return
	}
	if near, meant := c.nearMiss(failure); near != nil {
		hint, rename = "; it has "+quote(near.Key), c.renameFix(near, guess{name: meant})
	}
	message := fmt.Sprintf("%s, but %s has none%s", c.demandWords(d, failure, definedType(definition, false)), quote(s.Key()), hint)
	c.report(at.KeySpan, IDSRequirement, message, rename, c.addRequiredFix(d, failure, definition))
}

// isMissingAlready reports whether the team's definition, which may be nil, makes it an error that the subject has no value.
func (c *checker) isMissingAlready(definition *defs.Property) bool {
	s := &c.subject
	return definition != nil && definition.Required && !s.IsType && s.Class != nil && s.fit(definition.Set) == applies &&
		c.severityOf(MissingProperty) == Error
}

// mayBeMistyped reports whether an object has a mistake with an error of its own that explains why a property is missing.
func (c *checker) mayBeMistyped(d Declaration, failure ids.Failure) bool {
	if d.Object == nil {
		return false
	}
	if stray := d.Node.Get(failure.Name); d.Node.Is(syntax.Damaged) || stray != nil && stray.IsScalar() && !document.IsAttribute(stray.Key) {
		return true
	}
	for set := range d.Sets() {
		if set.Key == failure.Set && (set.Is(syntax.Damaged) || c.misspells(set, failure.Name)) {
			return true
		}
		if set.Key != failure.Set && c.Set(set.Key) == nil && c.Set(failure.Set) != nil && c.severityOf(UnknownSet) == Error &&
			(c.Schema.Reserves(set.Key) && c.guessSet(set.Key).name == failure.Set || c.Team.Sets[failure.Set] != nil && strings.EqualFold(set.Key, failure.Set)) {
			return true
		}
	}
	return false
}

// misspells reports whether a set with a definition has an unknown property that is taken for name.
func (c *checker) misspells(node *syntax.Node, name string) bool {
	set := c.Set(node.Key)
	if set == nil || set.Property(name) == nil || c.severityOf(UnknownProperty) != Error {
		return false
	}
	for entry := range node.Children() {
		if set.Property(entry.Key) == nil && !isRemoval(entry) && c.guessPropertyOf(set.Name, entry.Key, set, set.Properties).name == name {
			return true
		}
	}
	return false
}

// nearMiss returns the subject's set or property whose name differs from the missing one only in case or separators, with the right name.
func (c *checker) nearMiss(failure ids.Failure) (*syntax.Node, string) {
	table, wanted := c.subject.Node, failure.Set
	if set := table.Get(failure.Set); set != nil {
		table, wanted = set, failure.Name
	}
	for entry := range table.Children() {
		if entry.Key != wanted && !document.IsAttribute(entry.Key) && strings.EqualFold(dropSeparators(entry.Key), dropSeparators(wanted)) {
			return entry, wanted
		}
	}
	return nil, ""
}

var dropSeparators = strings.NewReplacer(" ", "", "_", "", "-", "").Replace
