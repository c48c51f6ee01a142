// Package describe explains the things of the catalogue to a reader. It makes
// the cards that hover, completion and `psetls explain` show.
package describe

import "psetls/internal/defs"

// A Card explains one thing. All its strings are plain text, whoever wrote
// them: markup is added, and escaped, only when the card is rendered.
type Card struct {
	Title, Subtitle string
	// Notice is a warning, such as a deprecation.
	Notice string
	// Texts are in the reader's order of languages.
	Texts []defs.Text
	Facts []Fact
	Table *Table
	// Link is the address of the official page, or empty.
	Link string
	// Typeset is set if the Markdown will be shown as HTML, where the cells of a table would run together.
	Typeset bool
}

// A Fact is one labelled line of a card: its names and values, then a remark.
type Fact struct {
	Label  string
	Values []string
	Remark string
}

// A Table has rows as long as its heading.
type Table struct {
	Heading []string
	Rows    [][]string
}

// Add appends a fact unless it is empty.
func (c *Card) Add(label, remark string, values ...string) {
	if remark != "" || len(values) > 0 {
		c.Facts = append(c.Facts, Fact{label, values, remark})
	}
}

// SourceLabel says who wrote a text.
func SourceLabel(source defs.Source) string {
	switch source {
	case defs.Official:
		return "official text"
	case defs.Team:
		return "team's text"
	}
	return "built-in summary"
}

// CommonSource returns the source that all descriptions on the card have, or "" if they differ or there are none.
func (c *Card) CommonSource() defs.Source {
	var common defs.Source
	for _, text := range c.Texts {
		if text.Description == "" {
			continue
		}
		if common != "" && common != text.Source {
			return ""
		}
		common = text.Source
	}
	return common
}
