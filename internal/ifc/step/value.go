package step

import (
	"iter"
	"strconv"
	"strings"
)

// Entity is an instance, or an entry of the header. Its span runs from the # to the semicolon.
type Entity struct {
	ID ID
	Span
	// Keyword is the class in upper case. It is empty for a complex instance: see [Entity.Parts].
	Keyword string

	text string
}

// parameters returns the list of attributes, with its parentheses.
func (e Entity) parameters() Value {
	for i := 0; i < len(e.text); i = skipSpace(e.text, i+1) {
		if e.text[i] == '(' {
			return Value{e.text[i:], e.Start + i}
		}
	}
	return Value{}
}

// Attributes yields the attributes. A complex instance has none.
func (e Entity) Attributes() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if e.Keyword != "" {
			e.parameters().eachItem(yield)
		}
	}
}

// Attribute returns the attribute at an index from 0. One that is missing is Null.
func (e Entity) Attribute(index int) Value {
	for item := range e.Attributes() {
		if index--; index == -1 {
			return item
		}
	}
	return Value{}
}

// Parts returns the partial instances of a complex one, #1=(A(1)B(2)). They share its ID.
func (e Entity) Parts() []Entity {
	var parts []Entity
	list := e.parameters()
	for i := skipSpace(list.Raw, 1); e.Keyword == "" && i < len(list.Raw); {
		name := list.Raw[i:keywordEnd(list.Raw, i)]
		open := skipSpace(list.Raw, i+len(name))
		if name == "" || open == len(list.Raw) || list.Raw[open] != '(' {
			break
		}
		end := tokenEnd(list.Raw, open)
		parts = append(parts, Entity{e.ID, Span{list.Start + i, list.Start + end}, strings.ToUpper(name), list.Raw[i:end]})
		i = skipSpace(list.Raw, end)
	}
	return parts
}

// Kind is the form of a value.
type Kind uint8

// The forms of values.
const (
	Null      Kind = iota // $, or nothing at all
	Derived               // *
	Integer               // 12
	Real                  // 1.5E3
	String                // 'text'
	Enum                  // .TRUE.
	Binary                // "0FF"
	Reference             // #12
	List                  // (1,2)
	Typed                 // IFCLABEL('text')
	Malformed
)

// Value is an attribute or an item of a list. The zero Value is Null.
type Value struct {
	// Raw is the value as written, without the space and comments around it.
	Raw   string
	Start int
}

// Span returns the place of the value.
func (v Value) Span() Span { return Span{v.Start, v.Start + len(v.Raw)} }

// Kind returns the form of the value. It does not look inside lists and typed values.
func (v Value) Kind() Kind {
	raw := v.Raw
	if raw == "" || raw == "$" {
		return Null
	}
	var kind Kind
	var ok bool
	switch first, last := raw[0], raw[len(raw)-1]; {
	case first == '*':
		kind, ok = Derived, len(raw) == 1
	case first == '\'':
		kind, ok = String, stringEnd(raw, 0) == len(raw)
	case first == '"':
		kind, ok = Binary, len(raw) > 1 && last == '"' && keywordEnd(raw, 1) == len(raw)-1
	case first == '#':
		kind, ok = Reference, v.Ref() != 0
	case first == '(':
		end, closed := listEnd(raw, 0)
		kind, ok = List, closed && end == len(raw)
	case first == '.' && last == '.':
		kind, ok = Enum, v.Enum() != ""
	case isLetter(first) || first == '!':
		keyword, _ := v.Typed()
		kind, ok = Typed, keyword != ""
	case strings.ContainsAny(raw, ".eE"):
		kind = Real
		_, ok = v.Number()
	default:
		kind = Integer
		_, ok = v.Number()
	}
	if !ok {
		return Malformed
	}
	return kind
}

// IsNull reports whether the value is $ or missing.
func (v Value) IsNull() bool { return v.Raw == "" || v.Raw == "$" }

// Ref returns the ID that a Reference names, and otherwise zero.
func (v Value) Ref() ID {
	if strings.HasPrefix(v.Raw, "#") {
		if id, end := readID(v.Raw, 1); end == len(v.Raw) {
			return id
		}
	}
	return 0
}

// Number returns the value of an Integer or Real that a float64 can hold.
func (v Value) Number() (float64, bool) {
	for i := range len(v.Raw) {
		if c := v.Raw[i]; !isDigit(c) && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	if v.Raw == "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(v.Raw, 64)
	return number, err == nil
}

// Enum returns the name of an Enum in upper case without its dots, and otherwise "".
func (v Value) Enum() string {
	if n := len(v.Raw); n > 2 && v.Raw[0] == '.' && v.Raw[n-1] == '.' && keywordEnd(v.Raw, 1) == n-1 {
		return strings.ToUpper(v.Raw[1 : n-1])
	}
	return ""
}

// Text returns the text of a String as valid UTF-8, and otherwise "".
// The flaw says what had to be guessed.
func (v Value) Text() (string, Flaw) {
	if n := len(v.Raw); n >= 2 && v.Raw[0] == '\'' && v.Raw[n-1] == '\'' {
		return decodeString(v.Raw[1 : n-1])
	}
	return "", NoFlaw
}

// Typed returns the upper-case keyword of a Typed value and what it wraps.
// For any other value it returns "" and the value itself.
func (v Value) Typed() (keyword string, inner Value) {
	nameEnd := keywordEnd(v.Raw, 0)
	open := skipSpace(v.Raw, nameEnd)
	if nameEnd == 0 || open == len(v.Raw) || v.Raw[open] != '(' {
		return "", v
	}
	inner, end := v.item(open + 1)
	if end != len(v.Raw)-1 || v.Raw[end] != ')' {
		return "", v
	}
	return strings.ToUpper(v.Raw[:nameEnd]), inner
}

// Items yields the items of a List. Null has none, and any other value is its own
// only item, since a writer that drops the parentheses means just that.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) { v.eachItem(yield) }
}

// eachItem stands apart so that the iterators are inlined, which keeps their loops off the heap.
func (v Value) eachItem(yield func(Value) bool) {
	if !strings.HasPrefix(v.Raw, "(") {
		if !v.IsNull() {
			yield(v)
		}
		return
	}
	for i := 1; ; {
		item, end := v.item(i)
		last := end == len(v.Raw) || v.Raw[end] == ')'
		if last && i == 1 && item.Raw == "" || !yield(item) || last {
			return
		}
		i = end + 1
	}
}

// item returns the value from offset i of Raw on, and the offset of the comma or parenthesis after it.
func (v Value) item(i int) (Value, int) {
	raw := v.Raw
	start := skipSpace(raw, i)
	end := start
	for i = start; i < len(raw) && raw[i] != ',' && raw[i] != ')'; {
		if c := raw[i]; c > ' ' && !structural[c] {
			i++
			end = i
		} else if next := skipSpace(raw, i); next > i {
			i = next
		} else {
			i = tokenEnd(raw, i)
			end = i
		}
	}
	return Value{raw[start:end], v.Start + start}, i
}
