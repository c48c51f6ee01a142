package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
)

// writeJSON writes one finding a line, so that the whole is never in memory twice.
func writeJSON(w io.Writer, r *Report) error {
	out := bufio.NewWriter(w)
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	var failure error
	put := func(lead string, value any) {
		line.Reset()
		if err := encoder.Encode(value); err != nil {
			failure = err
		}
		_, _ = out.WriteString(lead)
		_, _ = out.Write(bytes.TrimSpace(line.Bytes()))
	}

	lead, end := "{\n  \"diagnostics\": [\n    ", "{\n  \"diagnostics\": ["
	for i := range r.Findings {
		put(lead, &r.Findings[i])
		lead, end = ",\n    ", "\n  "
	}
	put(end+"],\n  \"summary\": ", r.Summary())
	_, _ = out.WriteString("\n}\n")
	if failure != nil {
		return failure
	}
	// A bufio.Writer keeps its first error for Flush.
	return out.Flush()
}
