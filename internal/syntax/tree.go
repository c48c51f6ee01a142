package syntax

import "strings"

// Limits on one file. Past one, the parser reports [CodeLimit].
const (
	// MaxDepth bounds the nesting of collections, dotted keys included.
	MaxDepth = 128
	// MaxNodes bounds the sum of a file's values, with every alias expanded,
	// its comments and its mentions.
	MaxNodes = 4_000_000
	// MaxEntries bounds the keys of one table.
	MaxEntries = 500_000
	// MaxProblems bounds the syntax errors of a file.
	MaxProblems = 250_000
)

// The rule codes of a [Problem].
const (
	CodeSyntax       = "syntax"
	CodeDuplicateKey = "duplicate-key"
	CodeEncoding     = "encoding"
	CodeLimit        = "limit"
)

// A Tree is a parsed file. It is immutable once its parser has returned it.
type Tree struct {
	Source string
	// Root is never nil. An empty file gives an empty table.
	Root     *Node
	Problems []Problem
	// Comments cover each comment from its # to the end of the line, in order.
	Comments []Span
	// Mentions are the second and later places where a key is written, in
	// order: TOML repeats keys in headers and dotted keys.
	Mentions []Mention
}

// A Mention is one more place where the key of Node is written.
type Mention struct {
	Node *Node
	Span Span
}

// A Problem is one mistake in the source.
type Problem struct {
	Code    string
	Span    Span
	Message string
	// Remedy, if it has a title, is the likely repair.
	Remedy Remedy

	// Only the tree of a model has the rest: Warning lowers the rule's level,
	// and the others say what the problem is about.
	Warning            bool
	Element, GUID, Set string
}

// A Remedy is a single edit that mends a [Problem].
type Remedy struct {
	Title string
	Edit  Edit
	// Safe is set if the edit cannot change what the author meant.
	Safe bool
}

// Raw returns the source text of span.
func (t *Tree) Raw(span Span) string { return t.Source[span.Start:span.End] }

// Newline returns the line end that the file uses.
func (t *Tree) Newline() string {
	if i := strings.IndexByte(t.Source, '\n'); i > 0 && t.Source[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}
