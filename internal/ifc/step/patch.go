package step

import (
	"fmt"
	"slices"
	"strings"
)

// Patch collects changes to a [File]. Its methods work alike on the file's
// instances and on those that it has added.
//
// A call that cannot be carried out, such as one with an unknown ID or a malformed
// literal, makes [Patch.Err] and [Patch.Write] fail, the latter before it writes.
type Patch struct {
	file    *File
	changes map[ID]*change
	lastID  ID
	err     error
}

type change struct {
	entity     Entity // as in the file or as added
	deleted    bool
	attributes map[int]*attributeChange
}

// An attributeChange defers the edits of a list, so that many of them cost one pass over it.
type attributeChange struct {
	base    Literal
	members map[ID]bool // true to add, false to remove
	added   []ID
}

// Patch returns an empty patch.
func (f *File) Patch() *Patch {
	return &Patch{file: f, changes: make(map[ID]*change)}
}

// Err returns the first failure of a call.
func (p *Patch) Err() error { return p.err }

// Fail records a failure, unless there is one already.
func (p *Patch) Fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

// Add appends an instance to the last DATA section and returns its ID, which no
// instance has and no dangling reference names.
func (p *Patch) Add(keyword string, attributes ...Literal) ID {
	for _, attribute := range attributes {
		p.check(attribute)
	}
	return p.add(strings.ToUpper(keyword), ListOf(attributes...))
}

func (p *Patch) add(keyword string, attributes Literal) ID {
	if keyword == "" || keywordEnd(keyword, 0) != len(keyword) {
		p.Fail("cannot write an entity of the class %s", Excerpt(keyword))
	}
	if p.lastID == 0 {
		p.lastID = p.file.highestMention()
	}
	if p.lastID++; p.lastID > maxID {
		p.Fail("the file has no entity numbers left")
	}
	text := fmt.Sprintf("#%d=%s%s;", p.lastID, keyword, attributes)
	p.changes[p.lastID] = &change{entity: Entity{p.lastID, Span{0, len(text)}, keyword, text}}
	return p.lastID
}

func (f *File) highestMention() ID {
	highest := f.maxID
	for e := range f.Entities(nil) {
		for id := range references(e.text) {
			highest = max(highest, id)
		}
	}
	return highest
}

// Copy adds a copy of an instance, with the changes made to it so far, and returns its ID.
// At its end, $ is added or dropped to come as near as that can to a count of attributes.
func (p *Patch) Copy(id ID, count int) ID {
	c := p.changeOf(id)
	var attributes []Literal
	for value := range c.current().Attributes() {
		attributes = append(attributes, literalOf(value))
	}
	for len(attributes) > count && attributes[len(attributes)-1] == Unset {
		attributes = attributes[:len(attributes)-1]
	}
	for len(attributes) < count {
		attributes = append(attributes, Unset)
	}
	return p.add(c.entity.Keyword, ListOf(attributes...))
}

// Entity returns an instance as it would be written. The spans of one that was
// changed or added mean nothing.
func (p *Patch) Entity(id ID) (Entity, bool) {
	if c := p.changes[id]; c != nil {
		return c.current(), !c.deleted
	}
	return p.file.Entity(id)
}

// Keyword returns the class of an instance in upper case, or "" if there is no such instance.
func (p *Patch) Keyword(id ID) string {
	e, _ := p.file.Entity(id)
	if c := p.changes[id]; c != nil && c.deleted {
		return ""
	} else if c != nil {
		e = c.entity
	}
	return e.Keyword
}

// Set replaces the attribute at an index from 0. If the instance has too few, $ fills the gap.
func (p *Patch) Set(id ID, index int, value Literal) {
	p.check(value)
	*p.attribute(id, index) = attributeChange{base: value}
}

// AddRef appends a reference to the list in an attribute, unless it is there. $ counts as empty.
func (p *Patch) AddRef(id ID, index int, member ID) {
	a := p.attribute(id, index)
	a.mark(member, true)
	a.added = append(a.added, member)
}

// RemoveRef removes a reference from the list in an attribute, if it is there.
// A list that loses its last item becomes (), which few schemas allow: see to that.
func (p *Patch) RemoveRef(id ID, index int, member ID) { p.attribute(id, index).mark(member, false) }

// ReplaceRef is RemoveRef and AddRef: the new reference goes to the end of the list.
func (p *Patch) ReplaceRef(id ID, index int, old, replacement ID) {
	p.RemoveRef(id, index, old)
	p.AddRef(id, index, replacement)
}

// Delete removes an instance, with its line if it has one to itself.
// It leaves references to it alone: see [File.Referrers].
func (p *Patch) Delete(id ID) {
	if c := p.changes[id]; c == nil || !c.deleted {
		p.changeOf(id).deleted = true
	}
}

func (p *Patch) check(value Literal) {
	if !wellFormed(Value{Raw: string(value)}, 0) {
		p.Fail("cannot write %s as a value", Excerpt(string(value)))
	}
}

func (p *Patch) changeOf(id ID) *change {
	c := p.changes[id]
	if c == nil {
		entity, ok := p.file.Entity(id)
		c = &change{entity: entity, deleted: !ok}
		if ok {
			p.changes[id] = c
		}
	}
	if c.deleted {
		p.Fail("cannot change `#%d`: there is no such entity", id)
	}
	return c
}

func (p *Patch) attribute(id ID, index int) *attributeChange {
	c := p.changeOf(id)
	if index < 0 || c.entity.Keyword == "" {
		p.Fail("cannot change attribute %d of `#%d`", index, id)
		return new(attributeChange)
	}
	if c.attributes == nil {
		c.attributes = make(map[int]*attributeChange)
	}
	if c.attributes[index] == nil {
		c.attributes[index] = &attributeChange{base: literalOf(c.entity.Attribute(index))}
	}
	return c.attributes[index]
}

func literalOf(v Value) Literal {
	if v.IsNull() {
		return Unset
	}
	return Literal(v.Raw)
}

func (a *attributeChange) mark(member ID, present bool) {
	if a.members == nil {
		a.members = make(map[ID]bool)
	}
	a.members[member] = present
}

func (a *attributeChange) literal() Literal {
	if a.members == nil {
		return a.base
	}
	var items []Literal
	listed, changed := make(map[ID]bool), false
	for item := range (Value{Raw: string(a.base)}).Items() {
		if present, marked := a.members[item.Ref()]; marked && !present {
			changed = true
			continue
		}
		listed[item.Ref()] = true
		items = append(items, literalOf(item))
	}
	for _, id := range a.added {
		if a.members[id] && !listed[id] {
			listed[id], changed = true, true
			items = append(items, RefOf(id))
		}
	}
	if !changed {
		return a.base
	}
	return ListOf(items...)
}

// current returns the entity with its changed attributes spliced into its text.
func (c *change) current() Entity {
	e := c.entity
	if len(c.attributes) == 0 {
		return e
	}
	var text strings.Builder
	done := 0
	values := slices.Collect(e.Attributes())
	for i, value := range values {
		if a := c.attributes[i]; a != nil {
			if literal := a.literal(); literal != literalOf(value) {
				text.WriteString(e.text[done : value.Start-e.Start])
				text.WriteString(string(literal))
				done = value.Span().End - e.Start
			}
		}
	}
	list := e.parameters()
	closing := list.Start - e.Start + tokenEnd(list.Raw, 0) - 1
	text.WriteString(e.text[done:closing])
	for i, literal := range c.beyond(len(values)) {
		if i > 0 || len(values) > 0 {
			text.WriteByte(',')
		}
		text.WriteString(string(literal))
	}
	text.WriteString(e.text[closing:])
	e.text = text.String()
	return e
}

// beyond returns the attributes to write after the count that the entity has.
func (c *change) beyond(count int) []Literal {
	var extra []Literal
	for index, a := range c.attributes {
		if index < count {
			continue
		}
		if literal := a.literal(); literal != Unset {
			extra = append(extra, slices.Repeat([]Literal{Unset}, max(0, index-count+1-len(extra)))...)
			extra[index-count] = literal
		}
	}
	return extra
}
