package report

import (
	"io"

	"psetls/internal/analysis"
)

type gitLabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
			End   int `json:"end"`
		} `json:"lines"`
	} `json:"location"`
}

var gitLabSeverities = map[analysis.Severity]string{analysis.Error: "major", analysis.Warning: "minor"}

// writeGitLab writes a Code Quality report.
func writeGitLab(w io.Writer, r *Report) error {
	j, paths, seen := newJSONWriter(w), newCheckoutPaths(gitLabRoot), fingerprints{}
	j.array("", len(r.Findings), func(i int) any {
		f := r.Findings[i]
		f.File = paths.of(f.File)
		issue := &gitLabIssue{Description: f.messageWithElement(), CheckName: f.Code, Fingerprint: seen.next(&f), Severity: gitLabSeverities[f.Severity]}
		issue.Location.Path, issue.Location.Lines.Begin, issue.Location.Lines.End = f.File, f.Line, f.EndLine
		return issue
	})
	return j.finish("")
}
