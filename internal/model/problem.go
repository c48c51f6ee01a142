package model

import (
	"fmt"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// BaseQuantities is the method of measurement of the standard's quantity sets.
const BaseQuantities = "BaseQuantities"

func (b *builder) report(rule *analysis.Rule, severity analysis.Severity, span step.Span, set, message string) {
	b.add(syntax.Problem{Code: rule.Code, Span: syntax.Span(span), Message: message, Warning: severity == analysis.Warning, Set: set})
}

type problemKind struct {
	code    string
	warning bool
}

// add gives problems to the object being built. Of each rule and level it keeps
// one more than a check reports, so that the check tells of the rest.
func (b *builder) add(problems ...syntax.Problem) {
	if b.kept == nil {
		b.kept = map[problemKind]int{}
	}
	for _, problem := range problems {
		kind := problemKind{problem.Code, problem.Warning}
		if b.kept[kind]++; b.kept[kind] > max(analysis.MaxErrors, analysis.MaxWarnings)+1 {
			continue
		}
		problem.Element, problem.GUID = b.element, b.guid
		b.problems = append(b.problems, problem)
	}
}

// repeats returns the items whose name an earlier one has.
func repeats[T any](items []T, name func(*T) string) []*T {
	var repeated []*T
	seen := map[string]bool{}
	for i := range items {
		if seen[name(&items[i])] {
			repeated = append(repeated, &items[i])
		}
		seen[name(&items[i])] = true
	}
	return repeated
}

func (b *builder) checkNamesakes(object *ifc.Object) {
	for _, set := range repeats(object.Sets, func(set **ifc.Set) string { return (*set).Name }) {
		if name := (*set).Name; name != "" {
			b.report(analysis.DuplicateKey, analysis.Warning, (*set).Span, name,
				fmt.Sprintf("two sets of one element are named %s; both are read, but other programs may show only one", describe.Quote(name)))
		}
	}
}

// checkSet reports what the tree cannot say of a set, and whether it is of the wrong class.
func (b *builder) checkSet(set *ifc.Set, definition *defs.Set, properties []ifc.Property) (misfiled bool) {
	for _, property := range repeats(properties, func(p *ifc.Property) string { return p.Name }) {
		b.report(analysis.DuplicateKey, analysis.Warning, property.Span, set.Name,
			fmt.Sprintf("%s has two properties named %s; other programs may show only one", describe.Quote(set.Name), describe.Quote(property.Name)))
	}
	switch {
	case definition == nil:
	case definition.Quantities != set.Quantities:
		wanted := "a property set (`IfcPropertySet`)"
		if definition.Quantities {
			wanted = "a quantity set (`IfcElementQuantity`)"
		}
		b.report(analysis.TypeMismatch, analysis.Error, set.Span, set.Name, fmt.Sprintf("%s has to be %s, not an %s", describe.Quote(set.Name), wanted, describe.Quote(set.Class.Name)))
		return true
	case set.Quantities:
		b.checkQuantities(set, properties)
	}
	return false
}

func (b *builder) checkQuantities(set *ifc.Set, properties []ifc.Property) {
	if method := set.MethodOfMeasurement; method != "" && method != BaseQuantities {
		b.report(analysis.Inconsistent, analysis.Warning, set.Span, set.Name,
			fmt.Sprintf("the method of measurement of %s has to be `%s`, not %s", describe.Quote(set.Name), BaseQuantities, describe.Quote(method)))
	}
	for i := range properties {
		// The rules report every other kind.
		if p := &properties[i]; !p.Quantity && p.Kind == defs.Single {
			b.report(analysis.TypeMismatch, analysis.Error, p.Span, set.Name, fmt.Sprintf("%s has to be a quantity, not a property", describe.Quote(p.Name)))
		}
	}
}

// oddityRules gives the rule that each kind of oddity is reported under.
var oddityRules = map[ifc.OddityKind]*analysis.Rule{
	ifc.OtherSchema: analysis.Structure, ifc.DuplicateID: analysis.DuplicateKey, ifc.BadReference: analysis.Structure,
	ifc.BadValue: analysis.Structure, ifc.BadText: analysis.Encoding, ifc.LegacyText: analysis.Encoding,
	ifc.BadUnit: analysis.InvalidUnit, ifc.BadNesting: analysis.Structure, ifc.Unsupported: analysis.Structure,
}

func (b *builder) reportOddities() {
	b.element, b.guid = "", ""
	for _, oddity := range b.model.Oddities {
		if !b.judged[oddity.Span] {
			b.report(oddityRules[oddity.Kind], analysis.Warning, oddity.Span, "", oddity.Message)
		}
	}
}
