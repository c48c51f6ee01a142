package psd

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"psetls/internal/textfile"
)

const maxDepth = 64

// An element is a node of the XML tree. Its methods take nil for an absent element.
type element struct {
	name       string
	line       int
	attributes []xml.Attr
	content    []byte
	children   []*element
}

// all returns the children that have one of the names.
func (e *element) all(names ...string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, child := range e.children {
		for _, name := range names {
			if child.name == name {
				found = append(found, child)
			}
		}
	}
	return found
}

// child returns the first child that has one of the names.
func (e *element) child(names ...string) *element {
	if found := e.all(names...); len(found) > 0 {
		return found[0]
	}
	return nil
}

func (e *element) text() string {
	if e == nil {
		return ""
	}
	return strings.TrimSpace(string(e.content))
}

func (e *element) attribute(name string) string {
	if e == nil {
		return ""
	}
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func decode(data string) (string, error) {
	text, failure := textfile.DecodeXML(data)
	if failure != nil {
		return "", errorAt(failure.Line, "%s", failure.Cause)
	}
	return text, nil
}

// parseXML returns the root element of a definition file.
func parseXML(text string) (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	document := &element{}
	open := []*element{document}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, errorAt(fault.Line, "malformed XML: %s", fault.Msg)
		}
		if err != nil {
			return nil, errorAt(line, "malformed XML: %w", err)
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, line: line, attributes: token.Attr}
			if err := admit(e, open); err != nil {
				return nil, err
			}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.content = append(parent.content, token...)
		}
	}
	if len(document.children) == 0 {
		return nil, errorAt(1, "%w: the file has no XML element", ErrNotPSD)
	}
	return document.children[0], nil
}

// admit checks that an element may start inside the open ones, of which the first is the document.
func admit(e *element, open []*element) error {
	switch {
	case len(open) > maxDepth:
		return errorAt(e.line, "elements are nested more than %d deep", maxDepth)
	case len(open) > 1:
		return nil
	case len(open[0].children) > 0:
		return errorAt(e.line, "found `%s` after the end of the definition: put each set in a file of its own", e.name)
	case e.name != "PropertySetDef" && e.name != "QtoSetDef":
		return errorAt(e.line, "%w: found `%s`, expected `PropertySetDef` or `QtoSetDef`", ErrNotPSD, e.name)
	}
	return nil
}
