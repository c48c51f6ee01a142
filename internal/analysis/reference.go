package analysis

import (
	"fmt"
	"strings"
)

// Markdown explains the rule under a heading of that level.
func (r *Rule) Markdown(level int) string {
	text := fmt.Sprintf("%s %s\n\n**%s** Level: %s.\n\n%s\n", strings.Repeat("#", level), r.Code, r.Summary, r.Severity, r.Details)
	if r.Example != "" {
		text += "\n```toml\n" + r.Example + "```\n"
	}
	return text
}
