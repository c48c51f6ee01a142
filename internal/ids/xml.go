package ids

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Limits on one file.
const (
	// MaxSize is the size of the largest file, in bytes.
	MaxSize     = 32 << 20
	maxDepth    = 64
	maxElements = 1_000_000
)

// An element is a node of an XML tree.
type element struct {
	xml.StartElement
	line     int
	text     []byte
	children []*element
}

// attribute returns the value of an attribute without a namespace.
func (e *element) attribute(name string) (string, bool) {
	for _, attribute := range e.Attr {
		if attribute.Name == (xml.Name{Local: name}) {
			return attribute.Value, true
		}
	}
	return "", false
}

func (e *element) tag() string { return quote("<" + e.Name.Local + ">") }

// readXML returns the root of a document. It expands no entity but XML's own five.
func readXML(text string) (*element, *Mistake) {
	if len(text) > MaxSize {
		return nil, &Mistake{1, fmt.Sprintf("the file is larger than %d MiB", MaxSize>>20)}
	}
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimPrefix(text, "\uFEFF")))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	top := &element{}
	open := []*element{top}
	for count := 0; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return rootOf(top)
		} else if err != nil {
			return nil, malformed(err, line)
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			if count++; count > maxElements {
				return nil, &Mistake{line, fmt.Sprintf("the file has more than %d XML elements", maxElements)}
			}
			if len(open) > maxDepth {
				return nil, &Mistake{line, fmt.Sprintf("the XML is nested more than %d deep", maxDepth)}
			}
			child := &element{StartElement: token, line: line}
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text = append(parent.text, token...)
		}
	}
}

func rootOf(top *element) (*element, *Mistake) {
	switch len(top.children) {
	case 0:
		return nil, &Mistake{1, "the file holds no XML; expected an IDS file, which starts with `<ids>`"}
	case 1:
		return top.children[0], nil
	}
	second := top.children[1]
	return nil, &Mistake{second.line, second.tag() + " stands after the end of " + top.children[0].tag()}
}

func malformed(err error, line int) *Mistake {
	reason := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		line, reason = syntax.Line, syntax.Msg
	}
	if strings.HasPrefix(reason, "unexpected EOF") {
		reason = "it ends before all its elements are closed"
	}
	return &Mistake{line, "the file is not well-formed XML: " + excerpt(reason, 200)}
}

// quote sets off a text of the file in a message.
func quote(text string) string { return "`" + excerpt(text, 60) + "`" }

// excerpt returns at most limit characters of text, none of which is a control character.
func excerpt(text string, limit int) string {
	var short strings.Builder
	for _, r := range text {
		if limit--; limit < 0 {
			return short.String() + "…"
		}
		if r < ' ' || 0x7F <= r && r <= 0x9F {
			r = ' '
		}
		short.WriteRune(r)
	}
	return short.String()
}
