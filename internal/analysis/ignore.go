package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

// ignoreComments are the `# psetls: ignore CODE` comments of a file.
type ignoreComments struct {
	// lines are those on which something is silenced, in order.
	lines []silencedLine
	// empty holds the comments that name no rule, and unknown the codes that are none.
	empty, unknown []syntax.Span
}

type silencedLine struct {
	syntax.Span
	rules []*Rule
}

var (
	// Codes are separated by commas or spaces. Whatever follows them is the reason.
	ignorePattern = lazy.Regexp(`(#\s*psetls:\s*ignore)\b((?:[\s,]+[A-Za-z][\w-]*)*)`)
	codePattern   = lazy.Regexp(`[\w-]+`)
)

// readIgnoreComments gives each comment its own line, or if it stands alone the next one that does not.
func readIgnoreComments(tree *syntax.Tree) ignoreComments {
	var ic ignoreComments
	var pending []*Rule
	source := tree.Source
	for i, comment := range tree.Comments {
		if text := tree.Raw(comment); strings.Contains(text, "psetls:") {
			pending = ic.read(text, comment.Start, pending)
		}
		if pending == nil {
			continue
		}
		line := syntax.Span{Start: strings.LastIndexByte(source[:comment.Start], '\n') + 1, End: comment.End}
		if strings.Trim(source[line.Start:comment.Start], " \t\uFEFF") == "" {
			if line = lineAfter(source, comment.End); i+1 < len(tree.Comments) && tree.Comments[i+1].Start < line.End {
				continue // the next comment is on that line, and decides
			}
		}
		ic.lines, pending = append(ic.lines, silencedLine{line, pending}), nil
	}
	return ic
}

// read adds the rules that a comment at that offset names to rules.
func (ic *ignoreComments) read(text string, offset int, rules []*Rule) []*Rule {
	match := ignorePattern().FindStringSubmatchIndex(text)
	if match == nil {
		return rules
	}
	if match[4] == match[5] {
		ic.empty = append(ic.empty, syntax.Span{Start: offset + match[2], End: offset + match[3]})
	}
	text, offset = text[match[4]:match[5]], offset+match[4]
	for i, word := range codePattern().FindAllStringIndex(text, len(Rules)) {
		switch rule := RuleFor(text[word[0]:word[1]]); {
		case rule == nil && i > 0 && !strings.HasSuffix(strings.TrimSpace(text[:word[0]]), ","):
			return rules // the reason starts here
		case rule == nil:
			ic.unknown = append(ic.unknown, syntax.Span{Start: offset + word[0], End: offset + word[1]})
		case !slices.Contains(rules, rule):
			rules = append(rules, rule)
		}
	}
	return rules
}

func lineAfter(source string, offset int) syntax.Span {
	endOfLine := func(from int) int {
		if i := strings.IndexByte(source[from:], '\n'); i >= 0 {
			return from + i
		}
		return len(source)
	}
	start := min(endOfLine(offset)+1, len(source))
	return syntax.Span{Start: start, End: endOfLine(start)}
}

// silence reports whether a comment silences rule on the line where span starts.
func (ic *ignoreComments) silence(span syntax.Span, rule *Rule) bool {
	i, _ := slices.BinarySearchFunc(ic.lines, span.Start, func(line silencedLine, offset int) int { return cmp.Compare(line.End, offset) })
	return i < len(ic.lines) && ic.lines[i].Touches(span.Start) && slices.Contains(ic.lines[i].rules, rule)
}

// checkIgnoreComments reports comments that silence nothing because of a slip.
func (c *checker) checkIgnoreComments() {
	for _, span := range c.ignored.empty {
		c.report(span, Structure, "name the rule to ignore, as in `# psetls: ignore deprecated`")
	}
	codes := RuleCodes()
	for _, span := range c.ignored.unknown {
		code := c.Tree.Raw(span)
		meant := c.guessAmong("rules", code, codes)
		var respell fixer
		if meant.name != "" {
			respell.build = func() *Fix { return c.fix("Change to "+meant.name, syntax.Edit{Span: span, Text: meant.name}) }
		}
		c.report(span, Structure, quote(code)+" is not a rule code"+meant.hint, respell)
	}
}
