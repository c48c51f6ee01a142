// Package syntax defines the tree that TOML and YAML property files share, and
// what a format has to offer: a tolerant parser, the meaning of a cursor
// position, and its way to write an edit. It knows nothing of IFC.
package syntax

import "iter"

// A Span is the half-open range of byte offsets [Start, End).
type Span struct{ Start, End int }

// Touches reports whether a cursor at offset is inside the span or at either end.
func (s Span) Touches(offset int) bool { return s.Start <= offset && offset <= s.End }

// Overlaps reports whether the spans share a byte or an end.
func (s Span) Overlaps(other Span) bool { return s.Start <= other.End && other.Start <= s.End }

// CurlyQuotes are the marks that word processors put in place of straight quotes.
const CurlyQuotes = "“”„‘’‚"

// Kind is the type of a node's value.
type Kind uint8

// The kinds of value.
const (
	// Invalid stands for a value that is missing or unreadable. The parser has
	// reported it, so that nobody else needs to.
	Invalid Kind = iota
	Null
	Bool
	Integer
	Float
	String
	DateTime // TOML only; in YAML 1.2 a date is a string
	Array
	Table
)

// Flags say how a node is written.
type Flags uint16

const (
	// Quoted marks a string with delimiters: quotes or a block scalar's header.
	Quoted Flags = 1 << iota
	// Inline marks a table or array in braces or brackets.
	Inline
	// Damaged marks a table that may lack entries because a line in it was unreadable.
	Damaged
	// Anchored marks a node that carries a YAML anchor.
	Anchored
	// Aliased marks a node whose value is written elsewhere: an alias, or an
	// entry that a merge key brought in. Its Span and children are the
	// original's, and so is the KeySpan of a merged entry.
	Aliased
	// Overriding marks an entry that hides one of a merge key, which would come back without it.
	Overriding
	// Tagged marks a node whose kind a YAML tag decides, however its text is written.
	Tagged
	// Header marks a TOML table that has a [header] of its own.
	Header
	// Dotted marks a TOML table that dotted keys define.
	Dotted

	indexed // the table's keys are hashed in the parser's Index
)

// A Node is a value, together with its key if it is an entry of a table.
type Node struct {
	// Key is the decoded key, and KeySpan its first mention, with any quotes.
	Key     string
	KeySpan Span

	// Text is the decoded content of a String; "true" or "false" for a Bool;
	// for a number, a decimal form that strconv.ParseFloat reads; and the source
	// text of a DateTime or Invalid value.
	Text string
	// Span covers the value with its quotes or brackets, without tag or anchor.
	// A table without brackets reaches from its header or first entry to the
	// last entry in that place. An absent value has an empty span where it
	// would stand.
	Span Span

	Kind  Kind
	Flags Flags

	// Parent is the collection in which the node is written. For the children
	// of an alias, that is the original.
	Parent *Node

	// Children form a ring, so that one pointer gives both of its ends.
	last, next *Node
}

// Is reports whether the node has any of the flags.
func (n *Node) Is(flags Flags) bool { return n.Flags&flags != 0 }

// IsScalar reports whether the node is a readable value that is neither null nor a collection.
func (n *Node) IsScalar() bool { return Bool <= n.Kind && n.Kind <= DateTime }

// IsNumber reports whether the node is an integer or a float.
func (n *Node) IsNumber() bool { return n.Kind == Integer || n.Kind == Float }

// Append makes child, which must not be in a collection yet, the last child of n.
func (n *Node) Append(child *Node) {
	child.Parent = n
	if n.last == nil {
		child.next = child
	} else {
		child.next, n.last.next = n.last.next, child
	}
	n.last = child
}

// Mirror gives n the value of original, which must be complete, and marks it Aliased.
func (n *Node) Mirror(original *Node) {
	n.Kind, n.Text, n.Span, n.last = original.Kind, original.Text, original.Span, original.last
	n.Flags = original.Flags&^(Anchored|Overriding|indexed) | Aliased
}

// Children yields the entries of a table or the items of an array, in order.
// A nil node has none.
func (n *Node) Children() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil || n.last == nil {
			return
		}
		for child := n.last.next; yield(child) && child != n.last; {
			child = child.next
		}
	}
}

// First returns the first child, or nil.
func (n *Node) First() *Node {
	if n == nil || n.last == nil {
		return nil
	}
	return n.last.next
}

// Last returns the last child, or nil.
func (n *Node) Last() *Node {
	if n == nil {
		return nil
	}
	return n.last
}

// Len counts the children.
func (n *Node) Len() int {
	count := 0
	for range n.Children() {
		count++
	}
	return count
}

// Get follows keys down from n, in time linear in the tables' sizes. It
// returns nil if n is nil or a key is absent.
func (n *Node) Get(keys ...string) *Node {
	for _, key := range keys {
		if n == nil || n.Kind != Table {
			return nil
		}
		var found *Node
		for child := range n.Children() {
			if child.Key == key {
				found = child
				break
			}
		}
		n = found
	}
	return n
}

// Shared reports whether changing the node's text may change another place in
// the tree as well, through an anchor on it or above it.
func (n *Node) Shared() bool {
	for ; n != nil; n = n.Parent {
		if n.Is(Anchored | Aliased) {
			return true
		}
	}
	return false
}

// Extent covers the node's key and everything that is written below it.
func (n *Node) Extent() Span {
	extent := n.KeySpan
	if n.Is(Aliased) {
		return extent
	}
	if extent == (Span{}) {
		extent = n.Span
	}
	if n.Span != (Span{}) {
		extent = Span{min(extent.Start, n.Span.Start), max(extent.End, n.Span.End)}
	}
	for child := range n.Children() {
		if !child.Is(Aliased) {
			extent.End = max(extent.End, child.Extent().End)
		}
	}
	return extent
}
