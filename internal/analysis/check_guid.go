package analysis

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

const guidLength = 22

var uuidPattern = lazy.Regexp(`^\{?[[:xdigit:]]{8}(-?[[:xdigit:]]{4}){3}-?[[:xdigit:]]{12}\}?$`)

// guidFault says why guid is no GlobalId, or returns "".
func guidFault(guid string) string {
	foreign := strings.IndexFunc(guid, func(r rune) bool {
		return (r < '0' || r > '9') && (r < 'A' || r > 'Z') && (r < 'a' || r > 'z') && r != '_' && r != '$'
	})
	switch length := utf8.RuneCountInString(guid); {
	case length != guidLength && uuidPattern().MatchString(guid):
		return "it is a UUID, and IFC uses a short form of 22 characters"
	case length != guidLength:
		return fmt.Sprintf("it has %d characters instead of 22", length)
	case foreign >= 0:
		r, _ := utf8.DecodeRuneInString(guid[foreign:])
		return quote(string(r)) + " is not a letter from A to Z, a digit, `_` or `$`"
	case guid[0] > '3' || guid[0] < '0':
		return "it has to start with 0, 1, 2 or 3"
	}
	return ""
}

func (c *checker) checkGUID(node *syntax.Node) {
	if fault := guidFault(node.Text); fault != "" {
		c.reportValue(node, InvalidGUID, quote(node.Text)+" is not an IFC GlobalId: "+fault)
		return
	}
	if first := c.ByGUID(node.Text); first != c.subject.Object {
		c.reportValue(node, DuplicateGUID, fmt.Sprintf("%s has the same GlobalId as %s", quote(c.subject.Key()), quote(first.Key())))
		return
	}
	for _, file := range c.Included {
		if other := file.ByGUID(node.Text); other != nil {
			c.reportValue(node, DuplicateGUID, fmt.Sprintf("%s has the same GlobalId as %s in %s", quote(c.subject.Key()), quote(other.Key()), quote(filepath.Base(file.Path))))
			return
		}
	}
}
