package analysis

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"psetls/internal/suggest"
	"psetls/internal/syntax"
)

// An ignoreComment is a `# psetls: ignore CODE` comment.
type ignoreComment struct {
	// line is the line that it silences: its own, or the next if it stands alone.
	line syntax.Span
	// directive covers the comment up to the word ignore, and codes the words after it.
	directive syntax.Span
	codes     []syntax.Span
}

// ignoreComments are in the order of their lines.
type ignoreComments struct {
	source   string
	comments []ignoreComment
}

var (
	// Codes are separated by commas or spaces. Whatever follows them, after a dash or bracket say, is the reason.
	ignorePattern = regexp.MustCompile(`(#\s*psetls:\s*ignore)\b((?:[\s,]+[A-Za-z][\w-]*)*)`)
	codePattern   = regexp.MustCompile(`[\w-]+`)
)

func readIgnoreComments(tree *syntax.Tree) ignoreComments {
	var comments []ignoreComment
	// Going backwards, a comment that stands alone knows the line below those that follow it.
	below, belowStart := syntax.Span{}, -1
	for _, span := range slices.Backward(tree.Comments) {
		line := syntax.Span{Start: strings.LastIndexByte(tree.Source[:span.Start], '\n') + 1, End: span.End}
		if strings.Trim(tree.Source[line.Start:span.Start], " \t\uFEFF") == "" {
			if next := lineAfter(tree.Source, span.End); next.Start != belowStart {
				below = next
			}
			line, belowStart = below, line.Start
		}
		if comment, ok := readIgnoreComment(tree.Raw(span), span.Start); ok {
			comment.line = line
			comments = append(comments, comment)
		}
	}
	slices.Reverse(comments)
	return ignoreComments{tree.Source, comments}
}

func readIgnoreComment(text string, start int) (ignoreComment, bool) {
	if !strings.Contains(text, "psetls:") {
		return ignoreComment{}, false
	}
	match := ignorePattern.FindStringSubmatchIndex(text)
	if match == nil {
		return ignoreComment{}, false
	}
	comment := ignoreComment{directive: syntax.Span{Start: start + match[2], End: start + match[3]}}
	start += match[4]
	text = text[match[4]:match[5]]
	for i, word := range codePattern.FindAllStringIndex(text, len(Rules)) {
		// A later word that is no code and follows no comma starts the reason.
		if i > 0 && RuleFor(text[word[0]:word[1]]) == nil && !strings.HasSuffix(strings.TrimSpace(text[:word[0]]), ",") {
			break
		}
		comment.codes = append(comment.codes, syntax.Span{Start: start + word[0], End: start + word[1]})
	}
	return comment, true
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
func (ic ignoreComments) silence(span syntax.Span, rule *Rule) bool {
	after, _ := slices.BinarySearchFunc(ic.comments, span.Start+1, func(comment ignoreComment, offset int) int {
		return cmp.Compare(comment.line.Start, offset)
	})
	for _, comment := range slices.Backward(ic.comments[:after]) {
		if !comment.line.Touches(span.Start) {
			break
		}
		for _, code := range comment.codes {
			if ic.source[code.Start:code.End] == rule.Code {
				return true
			}
		}
	}
	return false
}

// checkIgnoreComments reports comments that silence nothing because of a slip.
func (c *checker) checkIgnoreComments() {
	for _, comment := range c.ignored.comments {
		if len(comment.codes) == 0 {
			c.report(comment.directive, Structure, "name the rule to ignore, as in `# psetls: ignore deprecated`")
		}
		for _, span := range comment.codes {
			code := c.Tree.Raw(span)
			if RuleFor(code) != nil {
				continue
			}
			meant := suggest.Nearest(code, RuleCodes())
			var respell fixer
			if meant != "" {
				respell.build = func() *Fix { return c.fix("Change to "+meant, syntax.Edit{Span: span, Text: meant}) }
			}
			c.report(span, Structure, quote(code)+" is not a rule code"+didYouMean(meant), respell)
		}
	}
}
