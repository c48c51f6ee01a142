package syntax

// NewScalar returns a node without a position, to be written by a [Format].
func NewScalar(key string, kind Kind, text string) *Node {
	return &Node{Key: key, Kind: kind, Text: text}
}

// NewString returns a string node without a position.
func NewString(key, text string) *Node {
	return &Node{Key: key, Kind: String, Text: text, Flags: Quoted}
}

// NewTable returns a table that is written as a section or block where the place allows.
func NewTable(key string, entries ...*Node) *Node {
	return collection(&Node{Key: key, Kind: Table}, entries)
}

// NewInlineTable returns a table that is written in braces.
func NewInlineTable(key string, entries ...*Node) *Node {
	return collection(&Node{Key: key, Kind: Table, Flags: Inline}, entries)
}

// NewArray returns an array that is written in brackets.
func NewArray(key string, items ...*Node) *Node {
	return collection(&Node{Key: key, Kind: Array, Flags: Inline}, items)
}

func collection(parent *Node, children []*Node) *Node {
	for _, child := range children {
		parent.Append(child)
	}
	return parent
}

// Clone returns a deep copy of n that belongs to no collection and shares nothing.
func (n *Node) Clone() *Node {
	clone := &Node{
		Key: n.Key, KeySpan: n.KeySpan, Text: n.Text, Span: n.Span,
		Kind: n.Kind, Flags: n.Flags & (Quoted | Inline),
	}
	for child := range n.Children() {
		clone.Append(child.Clone())
	}
	return clone
}

// An Arena hands out nodes from slabs, which spares a parser one allocation for each.
type Arena struct {
	free []Node
	made int
}

// New returns a zero node.
func (a *Arena) New() *Node {
	if len(a.free) == 0 {
		a.free = make([]Node, min(max(a.made, 32), 4096))
	}
	node := &a.free[0]
	a.free = a.free[1:]
	a.made++
	return node
}
