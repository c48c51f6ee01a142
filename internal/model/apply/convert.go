package apply

import (
	"cmp"
	"slices"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/model"
)

// convert returns the property that a wish makes of old, which may be nil, and its draft.
func (c *comparison) convert(w *wish, old *ifc.Property) (*ifc.Property, *draft, *fault) {
	old = cmp.Or(old, new(ifc.Property))
	p := &ifc.Property{Name: w.Node.Key, Kind: w.kind, Quantity: w.quantities}
	if failure := c.checkShape(w); failure != nil {
		return nil, nil, failure
	}
	if p.Kind == defs.Reference {
		d, failure := c.reference(w, old, p)
		return p, d, failure
	}
	// An enumerated value has a unit only through its enumeration.
	if p.Kind != defs.Enumerated {
		p.Unit = c.keptUnit(old.Unit, typeOf(model.Values(old)), w.values.dataType)
		p.DefiningUnit = c.keptUnit(old.DefiningUnit, typeOf(old.Defining), w.defining.dataType)
	} else if failure := c.keepEnumeration(w, old, p); failure != nil {
		return nil, nil, failure
	}
	values, failure := c.convertColumn(w, w.values, p.Unit)
	if failure == nil {
		p.Defining, failure = c.convertColumn(w, w.defining, p.DefiningUnit)
	}
	if failure != nil {
		return nil, nil, failure
	}
	place(p, w, values)
	if p.Quantity {
		d, failure := c.quantity(w, p)
		return p, d, failure
	}
	return p, c.property(p), checkRows(w, p)
}

// checkShape refuses what the set or the schema has no entity for.
func (c *comparison) checkShape(w *wish) *fault {
	name, isOld := describe.Quote(w.Node.Key), c.model.Schema.Name == "IFC2X3"
	isEmpty := len(w.values.items) == 0 && w.referentName() == ""
	switch {
	case w.quantities && w.kind != defs.Single:
		return mismatch(w.Node, "%s is in a quantity set, which cannot hold %s", name, describe.Article(w.kind.String()))
	case w.quantities && isEmpty:
		return mismatch(w.Node, "the quantity %s cannot be without a value; %s", name, howToRemove)
	case !w.quantities && w.Form == document.Quantity && (w.definition == nil || !w.definition.Set.Quantities):
		return mismatch(w.Node, "%s is in a set of properties, which cannot hold a quantity; write `value` for `quantity`", name)
	case isOld && isEmpty && w.kind != defs.Single:
		return mismatch(w.Node, "in IFC2X3, %s such as %s cannot be without a value; %s", describe.Article(w.kind.String()), name, howToRemove)
	case isOld && w.kind == defs.Bounded && w.Node.Get(document.KeySetpoint) != nil:
		return mismatch(w.Node.Get(document.KeySetpoint), "IFC2X3 has no `setpoint`; give %s only `lower` and `upper`", name)
	}
	return nil
}

// keptUnit returns a property's own unit if it serves the new data type too.
func (c *comparison) keptUnit(own *ifc.Unit, before, after *defs.DataType) *ifc.Unit {
	switch {
	case own == nil || after == nil:
		return own
	case model.KindOf(after) != nil:
		if _, convertible := model.UnitOf(c.model, after, own); convertible {
			return own
		}
	case before == after || model.KindOf(before) == nil && (after.Base == defs.Integer || after.Base == defs.Real || after.Base == defs.Number):
		return own
	}
	return nil
}

// keepEnumeration keeps the model's list of choices if it has the new values.
// If not, a definition's list takes precedence; without one the value is refused.
func (c *comparison) keepEnumeration(w *wish, old, p *ifc.Property) *fault {
	choices := old.Enumeration
	if choices == nil {
		return nil
	}
	for _, item := range w.values.items {
		if slices.ContainsFunc(choices.Values, func(choice ifc.Value) bool {
			return choice.Type != nil && choice.Type == w.values.dataType && c.sameScalar(item, &choice, choices.Unit)
		}) {
			continue
		}
		if w.definition != nil {
			return nil
		}
		return &fault{item.Span, analysis.InvalidEnum, "in the model, " + describe.Quote(p.Name) + " takes one of " +
			describe.Excerpt(c.showValues(choices.Values, choices.Unit), 400) + ", not " + describe.Quote(c.entry.text(item))}
	}
	p.Enumeration, p.Unit = choices, c.keptUnit(choices.Unit, w.values.dataType, w.values.dataType)
	return nil
}

func (c *comparison) convertColumn(w *wish, from column, own *ifc.Unit) ([]ifc.Value, *fault) {
	if len(from.items) == 0 {
		return nil, nil
	}
	name := describe.Quote(w.Node.Key)
	if from.dataType == nil {
		return nil, mismatch(w.Node, "%s has no data type of %s; state one with `type`", name, c.model.Schema.Name)
	}
	unit, convertible := model.UnitOf(c.model, from.dataType, own)
	if !convertible {
		return nil, &fault{w.Node.KeySpan, analysis.InvalidUnit,
			"the model's unit of " + model.KindOf(from.dataType).Label() + " is of unknown size, so " + name + " cannot be converted to it"}
	}
	values := make([]ifc.Value, len(from.items))
	for i, item := range from.items {
		var wanted string
		if values[i], wanted = c.scalar(item, from.dataType, unit); wanted != "" {
			return nil, mismatch(item, "%s takes %s", name, wanted)
		}
	}
	return values, nil
}

// place puts values where the property's kind has them.
func place(p *ifc.Property, w *wish, values []ifc.Value) {
	switch {
	case p.Kind == defs.Bounded:
		p.Bounds = new(ifc.Bounds)
		for i, bound := range model.Bounds(p) {
			if w.bound(i) != nil {
				*bound, values = values[0], values[1:]
			}
		}
	case p.Kind != defs.Single:
		p.Values = values
	case len(values) > 0:
		p.Value = values[0]
	}
}

// checkRows holds a table to the rules of its class.
func checkRows(w *wish, p *ifc.Property) *fault {
	if p.Kind == defs.Table && len(p.Defining) != len(p.Values) {
		return mismatch(w.Node, "`defining` and `defined` of %s have to be equally long", describe.Quote(p.Name))
	}
	seen := map[step.Literal]bool{}
	for i := range p.Defining {
		literal := bare(&p.Defining[i])
		if seen[literal] {
			return mismatch(w.defining.items[i], "the `defining` values of %s have to differ from each other", describe.Quote(p.Name))
		}
		seen[literal] = true
	}
	return nil
}
