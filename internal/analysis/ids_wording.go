package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ids"
	"psetls/internal/units"
)

func specificationName(spec *ids.Specification) string {
	return "the specification " + quote(spec.Name)
}

// maxListed bounds the alternatives of an IDS that a message lists. They can run to thousands.
const maxListed = 12

func someOf(names []string) string { return eitherOf(names, maxListed) }

var unjudgedFacets = map[ids.Kind]string{
	ids.MaterialFacet:       "materials, which psetls does not read",
	ids.ClassificationFacet: "classifications, which psetls does not read",
	ids.PartOfFacet:         "what an element is part of, which psetls does not read",
}

// allowedWords says what a constraint allows, to follow "to be". Numbers are
// given in the file's unit for the data type, which may be nil.
func (f *File) allowedWords(c *ids.Constraint, dataType *defs.DataType) string {
	if c == nil {
		return ""
	}
	var clauses []string
	if c.Choices != nil {
		shown := slices.Clone(c.Choices)
		for i, choice := range shown[:min(len(shown), maxListed)] {
			shown[i] = f.inOwnUnit(choice, dataType)
		}
		clauses = append(clauses, someOf(shown))
	}
	if c.Patterns != nil {
		clauses = append(clauses, "a text that matches "+someOf(c.Patterns))
	}
	addBound := func(bound *ids.Bound, inclusive, exclusive string) {
		if bound != nil && bound.Exclusive {
			inclusive = exclusive
		}
		if bound != nil {
			clauses = append(clauses, inclusive+" "+quote(f.inOwnUnit(bound.Text, dataType)))
		}
	}
	addBound(c.Min, "at least", "more than")
	addBound(c.Max, "at most", "less than")
	addCount := func(count *int, format, noun string) {
		if count != nil {
			clauses = append(clauses, fmt.Sprintf(format, describe.Count(*count, noun)))
		}
	}
	addCount(c.Length, "%s long", "character")
	addCount(c.MinLength, "at least %s long", "character")
	addCount(c.MaxLength, "at most %s long", "character")
	addCount(c.TotalDigits, "of at most %s", "digit")
	addCount(c.FractionDigits, "of at most %s", "decimal place")
	return strings.Join(clauses, " and ")
}

func (f *File) inOwnUnit(literal string, dataType *defs.DataType) string {
	number, ok := ids.ParseNumber(literal)
	kind := kindOf(dataType)
	if !ok || kind == nil || kind == units.Ratio {
		return literal
	}
	return Measure{f.Unit(kind).FromSI(number), f.Unit(kind)}.String()
}

// namesWords says which names a constraint selects, to follow "a set": "whose name matches `Acme_.*`".
func (f *File) namesWords(c *ids.Constraint) string {
	if c.Choices != nil {
		return "named " + someOf(c.Choices)
	}
	words := cmp.Or(f.allowedWords(c, nil), "anything")
	if patterns, ok := strings.CutPrefix(words, "a text that "); ok {
		return "whose name " + patterns
	}
	return "whose name is " + words
}

// targetWords names the property or attribute of a failure, or says what the facet would accept as one.
func (f *File) targetWords(facet *ids.Facet, failure ids.Failure) string {
	switch {
	case facet.Kind == ids.AttributeFacet && failure.Name == "":
		return "an attribute " + f.namesWords(facet.Name)
	case facet.Kind == ids.AttributeFacet:
		return "the attribute " + quote(failure.Name)
	case failure.Set != "" && failure.Name != "":
		return quote(failure.Set + "." + failure.Name)
	}
	property, set := quote(failure.Name), quote(failure.Set)
	if failure.Name == "" {
		property = "a property " + f.namesWords(facet.Name)
	}
	if failure.Set == "" {
		set = "a set " + f.namesWords(facet.Set)
	}
	return property + " in " + set
}

// contentWords says what a facet wants a property or attribute to be, or is "" if any value will do.
func (v *View) contentWords(facet *ids.Facet, dataType *defs.DataType) string {
	allowed := v.allowedWords(facet.Value, cmp.Or(v.Schema.DataType(facet.DataType), dataType))
	switch {
	case facet.DataType == "":
		return allowed
	case allowed == "":
		return "an " + quote(v.dataTypeName(facet))
	}
	return allowed + " (" + titleText(v.dataTypeName(facet)) + ")"
}

func (v *View) dataTypeName(facet *ids.Facet) string {
	if dataType := v.Schema.DataType(facet.DataType); dataType != nil {
		return dataType.Name
	}
	return facet.DataType
}

// demandWords words a requirement on a property or attribute: "the specification `A` requires `B.C` to be `D`".
func (v *View) demandWords(d demand, failure ids.Failure, dataType *defs.DataType) string {
	verb := " requires "
	if d.Cardinality == ids.Prohibited {
		verb = " forbids "
	}
	words := specificationName(d.spec) + verb + v.targetWords(d.Facet, failure)
	if content := v.contentWords(d.Facet, dataType); content != "" {
		words += " to be " + content
	}
	return words
}

// entityWords says what an entity facet wants an object to be.
func (f *File) entityWords(facet *ids.Facet) string {
	words := "of the class " + someOf(facet.Name.Choices)
	if facet.Name.Choices == nil {
		words = "of a class " + f.namesWords(facet.Name)
	}
	switch {
	case facet.Value == nil:
		return words
	case facet.Value.Choices != nil:
		return words + " with the predefined type " + someOf(facet.Value.Choices)
	}
	return words + " with a predefined type " + f.namesWords(facet.Value)
}

// selectionWords says which objects a specification applies to, to follow "an object".
func (v *View) selectionWords(spec *ids.Specification) string {
	var clauses []string
	for _, facet := range spec.Applicability {
		switch facet.Kind {
		case ids.EntityFacet:
			clauses = append(clauses, v.entityWords(facet))
		case ids.PropertyFacet, ids.AttributeFacet:
			var exact ids.Failure
			exact.Set, _ = facet.Set.Only()
			exact.Name, _ = facet.Name.Only()
			clauses = append(clauses, "where "+v.targetWords(facet, exact)+" is "+cmp.Or(v.contentWords(facet, nil), "given"))
		}
	}
	return cmp.Or(strings.Join(clauses, ", "), "of any class")
}

// versionHint mentions the schemas that a specification was written for, if the file's is not among them.
func (v *View) versionHint(spec *ids.Specification) string {
	if slices.ContainsFunc(spec.Versions, func(name string) bool { return defs.Lookup(name) == v.Schema }) {
		return ""
	}
	return "; it was written for " + describe.Join(spec.Versions, "and")
}

// valueHint explains the slips of an IDS's author that make a right value fail.
func valueHint(facet *ids.Facet, datum ids.Datum) string {
	c := facet.Value
	if c == nil || len(datum.Values) == 0 {
		return ""
	}
	only, _ := c.Only()
	_, isNumber := ids.ParseNumber(only)
	_, isBoolean := ids.ParseBoolean(only)
	switch kind := datum.Values[0].Kind; {
	case datum.OpenBelow && c.Min != nil:
		return ", with no lower bound"
	case datum.OpenAbove && c.Max != nil:
		return ", with no upper bound"
	case kind != ids.Text && c.Patterns != nil:
		return "; in IDS a pattern matches only texts"
	case slices.ContainsFunc(c.Patterns, func(p string) bool { return strings.HasPrefix(p, "^") || strings.HasSuffix(p, "$") }):
		return "; in the patterns of IDS, `^` and `$` stand for themselves"
	case only == "":
	case kind == ids.Boolean && !isBoolean:
		return "; the IDS has to write `true` or `false`"
	case kind == ids.Real && !isNumber:
		return "; the IDS has to write a number like `1.5`"
	case kind == ids.Integer && (!isNumber || strings.ContainsAny(only, ".eE")):
		return "; the IDS has to write a whole number without a point"
	}
	return ""
}
