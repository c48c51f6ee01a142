package analysis

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// Refactorings returns the actions at offset that no finding asks for.
func (v *View) Refactorings(offset int) []*Fix {
	p, ok := v.placeAt(offset)
	if !ok || p.object == nil {
		return nil
	}
	subject := v.Resolve(p.object)
	var fixes []*Fix
	if set := p.set(); set != nil {
		fixes = append(fixes, v.addRemaining(subject, set))
	}
	if subject.IsType && p.set() == nil {
		fixes = append(fixes, v.moveSharedUp(subject.Declaration))
	} else if subject.Type.Object != nil && (len(p.chain) == 0 || p.attribute() == document.KeyType) {
		fixes = append(fixes, v.moveSharedUp(subject.Type))
	}
	return slices.DeleteFunc(fixes, func(fix *Fix) bool { return fix == nil })
}

// addRemaining adds, without a value, the properties of a set that the subject
// neither has nor inherits: an invented value would pass for a real one.
func (v *View) addRemaining(s Subject, node *syntax.Node) *Fix {
	set := v.Set(node.Key)
	if set == nil {
		return nil
	}
	var entries []*syntax.Node
	for _, property := range set.Properties {
		if _, inherited := s.Type.Own(set.Name, property.Name); !inherited && node.Get(property.Name) == nil && property.Deprecation == nil {
			entries = append(entries, syntax.NewInlineTable(property.Name))
		}
	}
	if len(entries) == 0 {
		return nil
	}
	return v.draft().insert(pathOf(s.Node).to(set.Name), entries...).fix(fmt.Sprintf("Add the remaining properties of %s (%d)", set.Name, len(entries)))
}

// moveSharedUp moves the values that all elements of a type have in common to
// the type. The effective values of every element stay as they are.
func (v *View) moveSharedUp(target Declaration) *Fix {
	users := v.usersOf(target)
	if len(users) < 2 {
		return nil
	}
	shared := v.sharedValues(target, users)
	if len(shared) == 0 {
		return nil
	}
	var changes drafts
	leaving := map[*draft][]*syntax.Node{}
	for _, user := range users {
		d := changes.of(user.File)
		for _, value := range shared {
			leaving[d] = append(leaving[d], user.Property(value.Set, value.Node.Key))
		}
	}
	for d, properties := range leaving {
		d.removeProperties(properties...)
	}
	v.takeOver(changes.of(target.File), target, shared)
	return changes.fix(fmt.Sprintf("Move %s that all %d elements share up to %s", describe.Count(len(shared), "value"), len(users), titleText(target.Key())))
}

// takeOver gives a type the values, in place of any that it has.
func (v *View) takeOver(d *draft, target Declaration, values []Effective) {
	var sets []string
	added := map[string][]*syntax.Node{}
	for _, value := range values {
		entry := value.inUnitsOf(target.File, v.Property(value.Set, value.Node.Key))
		if target.Property(value.Set, entry.Key) != nil {
			d.replace(pathOf(target.Node).to(value.Set, entry.Key), entry)
			continue
		}
		if added[value.Set] == nil {
			sets = append(sets, value.Set)
		}
		added[value.Set] = append(added[value.Set], entry)
	}
	for _, set := range sets {
		d.insert(pathOf(target.Node).to(set), added[set]...)
	}
}

// sharedValues returns the values of the first user that all have alike, and that the type can take over.
func (v *View) sharedValues(target Declaration, users []Declaration) []Effective {
	owner := Subject{Declaration: target, Class: v.Schema.Class(target.File.Text(target.Class))}
	shared := slices.DeleteFunc(users[0].OwnValues(), func(value Effective) bool {
		set := v.Set(value.Set)
		return value.Form == document.Unreadable || owner.Class == nil || set != nil && owner.fit(set) < mayApply
	})
	for _, user := range users {
		if len(shared) == 0 || len(user.File.Tree.Problems) > 0 {
			return nil
		}
		theirs := byKey(user.OwnValues())
		shared = slices.DeleteFunc(shared, func(value Effective) bool {
			other, ok := theirs[value.key()]
			// A node with another parent comes through an alias.
			return !ok || other.Node.Shared() || other.Node.Parent.Parent != user.Node || !sameValue(value, other, v.Property(value.Set, value.Node.Key))
		})
	}
	return shared
}

// inUnitsOf returns a copy of the value that means the same in file.
func (e Effective) inUnitsOf(file *File, definition *defs.Property) *syntax.Node {
	clone := e.Node.Clone()
	e.From.File.eachNumber(document.ValueOf(clone), definition, func(number *syntax.Node, dataType *defs.DataType) {
		kind := kindOf(dataType)
		if kind == nil || e.From.File.Unit(kind) == file.Unit(kind) {
			return
		}
		measure, _ := e.From.File.Measure(number, dataType)
		converted := units.Convert(measure.Number, measure.Unit, file.Unit(kind))
		// A number that does not convert neatly keeps its own unit.
		rewritten := numberOrText(formatNumber(converted))
		if len(rewritten.Text) > len(number.Text)+6 || units.Convert(converted, file.Unit(kind), measure.Unit) != measure.Number {
			rewritten = syntax.NewString("", measure.String())
		}
		number.Kind, number.Text = rewritten.Kind, rewritten.Text
	})
	return clone
}

// sameValue reports whether two values of a property mean the same, whatever their units.
func sameValue(a, b Effective, definition *defs.Property) bool {
	if a.Form == document.Scalar && b.Form == document.Scalar {
		first, isMeasure := a.From.File.Measure(a.Node, definedType(definition, false))
		if second, ok := b.From.File.Measure(b.Node, definedType(definition, false)); ok && isMeasure && isNumeric(definedType(definition, false)) {
			return units.Convert(first.Number, first.Unit, second.Unit) == second.Number
		}
		return a.Node.Kind == b.Node.Kind && a.Node.Text == b.Node.Text
	}
	return sameTree(a.inUnitsOf(b.From.File, definition), b.Node)
}

func sameTree(a, b *syntax.Node) bool {
	return a.Kind == b.Kind && a.Key == b.Key && a.Text == b.Text &&
		slices.EqualFunc(slices.Collect(a.Children()), slices.Collect(b.Children()), sameTree)
}
