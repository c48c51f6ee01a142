package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

var (
	gitHubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	gitHubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// writeGitHub writes a workflow command of GitHub Actions for each finding.
func writeGitHub(w io.Writer, r *Report) error {
	out := bufio.NewWriter(w)
	paths := newCheckoutPaths(gitHubRoot)
	for i := range r.Findings {
		f := &r.Findings[i]
		fmt.Fprintf(out, "::%s file=%s,line=%d,endLine=%d", f.Severity, withoutControls(gitHubProperty.Replace(paths.of(f.File))), f.Line, f.EndLine)
		// An annotation over several lines cannot have columns.
		if f.Line == f.EndLine {
			fmt.Fprintf(out, ",col=%d,endColumn=%d", f.Column, f.EndColumn)
		}
		// The log shows the message alone, so that repeats the place.
		message := fmt.Sprintf("%s:%d:%d: %s", f.File, f.Line, f.Column, f.messageWithElement())
		fmt.Fprintf(out, ",title=psetls (%s)::%s\n", f.Code, gitHubData.Replace(inert(message)))
	}
	return out.Flush()
}
