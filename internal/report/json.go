package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
)

// c1Lead is the first byte of the C1 control characters in UTF-8.
const c1Lead = 0xC2

// jsonEscapes spells out what JSON allows in a string, but a terminal or a CI job's log would obey.
var jsonEscapes = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{"#", `\u0023`}
	for control := rune(0x80); control < 0xA0; control++ {
		pairs = append(pairs, string(control), fmt.Sprintf(`\u%04x`, control))
	}
	return strings.NewReplacer(pairs...)
})

// A jsonWriter writes a document piece by piece, so that the whole is never in memory.
type jsonWriter struct {
	out     *bufio.Writer
	piece   bytes.Buffer
	encoder *json.Encoder
	err     error
}

func newJSONWriter(w io.Writer) *jsonWriter {
	j := &jsonWriter{out: bufio.NewWriter(w)}
	j.encoder = json.NewEncoder(&j.piece)
	j.encoder.SetEscapeHTML(false)
	return j
}

// raw writes text as it is. A bufio.Writer keeps its first error for Flush.
func (j *jsonWriter) raw(text string) { _, _ = j.out.WriteString(text) }

// value writes lead as it is, and then a value on one line.
func (j *jsonWriter) value(lead string, value any) {
	j.piece.Reset()
	if err := j.encoder.Encode(value); err != nil {
		j.err = err
	}
	j.raw(lead)
	encoded := bytes.TrimSpace(j.piece.Bytes())
	if bytes.Contains(encoded, []byte("##")) || bytes.IndexByte(encoded, c1Lead) >= 0 {
		encoded = []byte(jsonEscapes().Replace(string(encoded)))
	}
	_, _ = j.out.Write(encoded)
}

// array writes count items, one a line, for an array whose own line has the indent.
func (j *jsonWriter) array(indent string, count int, item func(i int) any) {
	j.raw("[")
	lead := "\n  " + indent
	for i := range count {
		if j.value(lead, item(i)); i == 0 {
			lead = "," + lead
		}
	}
	if count > 0 {
		j.raw("\n" + indent)
	}
	j.raw("]")
}

func (j *jsonWriter) finish(end string) error {
	j.raw(end + "\n")
	if j.err != nil {
		return j.err
	}
	return j.out.Flush()
}

func writeJSON(w io.Writer, r *Report) error {
	j := newJSONWriter(w)
	j.raw("{\n  \"diagnostics\": ")
	j.array("  ", len(r.Findings), func(i int) any { return &r.Findings[i] })
	j.value(",\n  \"summary\": ", r.Summary())
	return j.finish("\n}")
}
