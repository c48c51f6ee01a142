package apply

import (
	"fmt"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// match returns the objects of the model that the files describe, each with its entries.
func (p *planner) match() (targets []*ifc.Object, entries map[*ifc.Object][]*entry) {
	entries = make(map[*ifc.Object][]*entry, len(p.entries))
	for _, e := range p.entries {
		if e.target = p.find(e); e.target == nil {
			continue
		}
		e.checkClass()
		e.checkType()
		if entries[e.target] == nil {
			targets = append(targets, e.target)
		}
		entries[e.target] = append(entries[e.target], e)
	}
	return targets, entries
}

func (p *planner) find(e *entry) *ifc.Object {
	if e.Node.Kind != syntax.Table {
		return nil // the rules report its shape
	}
	guid := e.text(e.GUID)
	if guid == "" {
		e.refuse(e.Node.KeySpan, describe.Quote(e.Key())+" has no `guid`, and `apply` never creates an element or type; give it the GlobalId that it has in the model")
		return nil
	}
	switch found := p.model.WithGlobalID(guid); len(found) {
	case 0:
		e.refuse(e.GUID.Span, "the model has no element or type with the GlobalId "+describe.Quote(guid)+", and `apply` never creates one")
	case 1:
		return found[0]
	default:
		e.refuse(e.GUID.Span, fmt.Sprintf("the model has %d elements or types with the GlobalId %s, so it is unclear which is meant", len(found), describe.Quote(guid)))
	}
	return nil
}

func (e *entry) checkClass() {
	class, stated := describe.Quote(model.ClassName(e.target)), e.text(e.Object.Class)
	switch {
	case stated == "": // the rules report that
	case !strings.EqualFold(stated, e.target.Keyword):
		e.refuse(e.Object.Class.Span, fmt.Sprintf("in the model, %s is an %s, not an %s; `apply` never changes a class", describe.Quote(e.Key()), class, describe.Quote(stated)))
	case e.IsType && e.target.Role != defs.TypeObject:
		e.refuse(e.Object.Class.Span, class+" is not a type class, so it belongs under `elements`")
	case !e.IsType && e.target.Role == defs.TypeObject:
		e.refuse(e.Object.Class.Span, class+" is a type class, so it belongs under `types`")
	default:
		e.checkFixed(e.PredefinedType, func(o *ifc.Object) string { return o.PredefinedType })
		e.checkFixed(e.ObjectType, func(o *ifc.Object) string { return o.UserType })
	}
}

// checkFixed refuses an attribute, unless the target or its type has that value.
func (e *entry) checkFixed(node *syntax.Node, of func(*ifc.Object) string) {
	if node == nil || !node.IsScalar() {
		return
	}
	stated, actual := e.text(node), of(e.target)
	if stated == actual || e.target.Type != nil && stated == of(e.target.Type) || actual == "" && stated == "NOTDEFINED" {
		return
	}
	has := "no " + describe.Quote(node.Key)
	if actual != "" {
		has = fmt.Sprintf("the %s %s", describe.Quote(node.Key), describe.Quote(actual))
	}
	e.refuse(node.Span, fmt.Sprintf("in the model, %s has %s; `apply` never changes that", describe.Quote(e.Key()), has))
}

func (e *entry) checkType() {
	node, actual := e.Object.Type, e.target.Type
	if e.IsType || node == nil || !node.IsScalar() {
		return
	}
	if e.Type.Object == nil {
		e.refuse(node.Span, "there is no type "+describe.Quote(e.text(node))+" in this file or its includes")
		return
	}
	switch guid := e.Type.File.Text(e.Type.GUID); {
	case guid == "": // the type has the finding
	case actual == nil:
		e.refuse(node.Span, fmt.Sprintf("in the model, %s has no type; `apply` never changes an element's type", describe.Quote(e.Key())))
	case actual.GlobalID != guid:
		e.refuse(node.Span, fmt.Sprintf("in the model, %s has the type %s (%s); `apply` never changes an element's type",
			describe.Quote(e.Key()), describe.Quote(actual.Name), describe.Quote(actual.GlobalID)))
	}
}
