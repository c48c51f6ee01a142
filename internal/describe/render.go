package describe

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"psetls/internal/defs"
	"psetls/internal/lazy"
)

// Markdown renders the card. No text on it can become a link, an image or HTML.
func (c *Card) Markdown() string {
	var blocks []string
	add := func(lines ...string) {
		if block := strings.Join(lines, "\n"); block != "" {
			blocks = append(blocks, block)
		}
	}
	if c.Title != "" {
		add(joinPresent(" · ", bold(c.Title), Escape(c.Subtitle)))
	}
	if c.Notice != "" {
		add("⚠ " + bold(c.Notice))
	}
	// The reader's own language comes before the facts, and the others after them.
	first := min(len(c.Texts), 1)
	for _, text := range c.Texts[:first] {
		add(c.markdownText(text))
	}
	add(c.markdownFacts()...)
	add(c.Table.markdown(c.Typeset)...)
	if len(c.Texts) > first {
		add("---")
	}
	for _, text := range c.Texts[first:] {
		add(c.markdownText(text))
	}
	var link, source string
	if c.Link != "" {
		link = "[Official page](" + c.Link + ")"
	}
	if common := c.CommonSource(); common != "" {
		source = "*" + SourceLabel(common) + "*"
	}
	add(joinPresent(" · ", link, source))
	return strings.Join(blocks, "\n\n")
}

func (c *Card) markdownText(text defs.Text) string {
	tag := Escape(text.Language)
	if text.Description != "" && c.CommonSource() == "" {
		tag += ", " + SourceLabel(text.Source)
	}
	return joinPresent(" — ", joinPresent(" ", bold(text.Name), "*("+tag+")*"), Escape(text.Description))
}

func (c *Card) markdownFacts() []string {
	var lines []string
	for _, fact := range c.Facts {
		// A run of code spans reads like a wall.
		values := Escape(strings.Join(fact.Values, ", "))
		if len(fact.Values) == 1 {
			values = code(fact.Values[0])
		}
		lines = append(lines, "- "+Escape(fact.Label)+": "+joinPresent(" ", values, Escape(fact.Remark)))
	}
	return lines
}

// markdown lines the columns up, for editors that show the source.
func (t *Table) markdown(typeset bool) []string {
	if t == nil || len(t.Rows) == 0 {
		return nil
	}
	rows, widths := make([][]string, len(t.Rows)+1), make([]int, len(t.Heading))
	for i, cells := range append([][]string{t.Heading}, t.Rows...) {
		for j, cell := range cells {
			if cell = Escape(cell); typeset {
				cell += "&emsp;"
			}
			rows[i] = append(rows[i], cell)
			widths[j] = max(widths[j], uniseg.StringWidth(rows[i][j]))
		}
	}
	var lines []string
	rule := "|"
	for _, width := range widths {
		rule += ":" + strings.Repeat("-", width+1) + "|"
	}
	for _, cells := range rows {
		line := "|"
		for j, cell := range cells {
			line += " " + cell + strings.Repeat(" ", widths[j]-uniseg.StringWidth(cell)) + " |"
		}
		lines = append(lines, line)
	}
	return slices.Insert(lines, 1, rule)
}

// markup matches what Markdown could take for markup within a line, bare addresses included.
var markup = lazy.Regexp("[\\\\`*\\[\\]<>&|~@]|\\b_+|_+\\b|://|(?i:www)\\.|\\$\\(")

// Escape returns Markdown that shows text as it is, on one line. It must not start a line.
func Escape(text string) string {
	return markup().ReplaceAllStringFunc(OneLine(text), func(match string) string {
		if match[0] == '_' {
			return strings.Repeat(`\_`, len(match))
		}
		if strings.HasSuffix(match, ".") {
			return match[:len(match)-1] + `\.`
		}
		return `\` + match
	})
}

func bold(text string) string {
	if text = Escape(text); text == "" {
		return ""
	}
	return "**" + text + "**"
}

func code(text string) string {
	text = Visible(text)
	if !strings.Contains(text, "`") && strings.TrimSpace(text) != "" {
		return "`" + text + "`"
	}
	fence := "``"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + " " + text + " " + fence
}

func joinPresent(separator string, parts ...string) string {
	var present []string
	for _, part := range parts {
		if part != "" {
			present = append(present, part)
		}
	}
	return strings.Join(present, separator)
}

// Plain renders the card in columns for a fixed-width font, wrapped at width unless that is 0.
func (c *Card) Plain(width int) string {
	var texts, facts [][]string
	for _, text := range c.Texts {
		description := text.Description
		if description != "" && c.CommonSource() == "" {
			description += " (" + SourceLabel(text.Source) + ")"
		}
		texts = append(texts, []string{text.Language, text.Name, description})
	}
	for _, fact := range c.Facts {
		facts = append(facts, []string{fact.Label + ":", joinPresent(" ", strings.Join(fact.Values, ", "), fact.Remark)})
	}
	if common := c.CommonSource(); common != "" {
		facts = append(facts, []string{"Source:", SourceLabel(common)})
	}
	if c.Link != "" {
		facts = append(facts, []string{"Official page:", c.Link})
	}
	var table string
	if c.Table != nil && len(c.Table.Rows) > 0 {
		table = Columns(append([][]string{c.Table.Heading}, c.Table.Rows...), width)
	}
	title := joinPresent(" · ", OneLine(c.Title), OneLine(c.Subtitle))
	return joinPresent("\n\n", title, OneLine(c.Notice), Columns(texts, width), Columns(facts, width), table)
}

// Columns lines up rows by their width on a terminal, where a CJK character
// takes two cells. The last column wraps at width unless that is 0.
func Columns(rows [][]string, width int) string {
	const gap, narrowest = 2, 30
	if len(rows) == 0 {
		return ""
	}
	last := len(rows[0]) - 1
	widths, indent := make([]int, last), 0
	for i := range widths {
		for _, row := range rows {
			widths[i] = max(widths[i], uniseg.StringWidth(OneLine(row[i]))+gap)
		}
		indent += widths[i]
	}
	var lines []string
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row[:last] {
			cell = OneLine(cell)
			line.WriteString(cell + strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)))
		}
		wrapped := []string{OneLine(row[last])}
		if width > 0 {
			wrapped = Wrap(wrapped[0], max(width-indent, narrowest))
		}
		line.WriteString(strings.Join(wrapped, "\n"+strings.Repeat(" ", indent)))
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return strings.Join(lines, "\n")
}

// Wrap breaks one line of text into lines of at most width cells, where its
// script allows a break. An address stays whole.
func Wrap(text string, width int) []string {
	if strings.HasPrefix(text, "https://") {
		return []string{text}
	}
	var lines []string
	line, state := "", -1
	for text != "" {
		var segment string
		segment, text, _, state = uniseg.FirstLineSegmentInString(text, state)
		if line != "" && uniseg.StringWidth(line+strings.TrimRight(segment, " ")) > width {
			lines, line = append(lines, strings.TrimRight(line, " ")), ""
		}
		line += segment
	}
	return append(lines, line)
}
