package textfile

import (
	"errors"
	"fmt"
	"strings"

	"psetls/internal/lazy"

	"golang.org/x/text/encoding/htmlindex"
)

var declaredEncoding = lazy.Regexp(`^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`)

// DecodeXML is [Decode] for XML, which may declare a legacy code page. A byte-order mark outranks the
// declaration, and one of UTF-16 that can be read bytewise is a leftover from a conversion.
func DecodeXML(data string) (string, *EncodingError) {
	if match := declaredEncoding().FindStringSubmatch(data); match != nil && !strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		encoding, err := htmlindex.Get(match[1])
		if err != nil {
			return "", encodingError("", fmt.Sprintf("unknown encoding `%.40s`: save the file as UTF-8", match[1]))
		}
		if data, err = encoding.NewDecoder().String(data); err != nil {
			return "", encodingError("", fmt.Sprintf("the file is not in its declared encoding `%s`: save it as UTF-8", match[1]))
		}
	}
	text, _, err := Decode(data)
	failure, _ := errors.AsType[*EncodingError](err)
	return text, failure
}
