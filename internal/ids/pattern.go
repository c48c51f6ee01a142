package ids

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"psetls/internal/lazy"
)

// Limits on patterns. Their cost is roughly the bytes that they take when compiled.
const (
	maxPatternDepth = 50
	maxPatternCost  = 2 << 20
	maxDocumentCost = 64 << 20
	stepCost        = 40
	// maxRepeat is the largest count that package regexp takes.
	maxRepeat = 1000
)

var errTooComplex = errors.New("it is too long or repeats too often")

// A patternCompiler compiles the patterns of one document, each once and all within one budget.
type patternCompiler struct {
	compiled map[string]*regexp.Regexp
	budget   int
}

func newPatternCompiler() *patternCompiler {
	return &patternCompiler{map[string]*regexp.Regexp{}, maxDocumentCost}
}

// compile translates a regular expression of XML Schema, which has to match a whole text.
func (c *patternCompiler) compile(source string) (*regexp.Regexp, error) {
	if compiled := c.compiled[source]; compiled != nil {
		return compiled, nil
	}
	if c.budget <= 0 {
		return nil, errors.New("the patterns of the file are too many or too long")
	}
	t := &translator{rest: source}
	translated := t.alternatives(0)
	if t.rest != "" {
		t.fail(errors.New("a `)` has no `(`; write `\\)` for the character itself"))
	}
	if c.budget -= min(t.cost, maxPatternCost); t.err != nil {
		return nil, t.err
	}
	// The outer group keeps package regexp from its one-pass form, which copies a set's table for each repetition.
	compiled, err := regexp.Compile(`(\A(?:` + translated + `)\z)`)
	if err != nil {
		return nil, errTooComplex
	}
	c.compiled[source] = compiled
	return compiled, nil
}

// A translator turns the syntax of XML Schema into that of package regexp. After an error, nothing is left to read.
type translator struct {
	rest string
	cost int
	err  error
}

func (t *translator) fail(err error) {
	if t.rest = ""; t.err == nil {
		t.err = err
	}
}

func (t *translator) spend(cost int) {
	if t.cost += cost; t.cost > maxPatternCost {
		t.fail(errTooComplex)
	}
}

func (t *translator) take(prefix string) (taken bool) {
	t.rest, taken = strings.CutPrefix(t.rest, prefix)
	return taken
}

func (t *translator) next() rune {
	r, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	return r
}

func (t *translator) alternatives(depth int) string {
	var out strings.Builder
	for t.rest != "" && t.rest[0] != ')' {
		if t.spend(stepCost); t.take("|") {
			out.WriteByte('|')
			continue
		}
		before := t.cost - stepCost
		atom := t.atom(depth)
		out.WriteString(t.repeat(atom, t.cost-before))
	}
	return out.String()
}

func (t *translator) atom(depth int) string {
	switch r := t.next(); r {
	case '(':
		return t.group(depth + 1)
	case '[':
		return t.write(t.class(depth + 1))
	case '.':
		return t.write(wildcard)
	case '\\':
		set, _ := t.escape()
		return t.write(set)
	case '?', '*', '+', '{':
		t.fail(fmt.Errorf("`%c` has nothing to repeat; write `\\%[1]c` for the character itself", r))
	case ']':
		t.fail(errors.New("a `]` has no `[`; write `\\]` for the character itself"))
	default:
		return regexp.QuoteMeta(string(r))
	}
	return ""
}

// write spells out a set of characters.
func (t *translator) write(set runeSet) string {
	text := set.String()
	t.spend(len(text))
	return text
}

func (t *translator) group(depth int) string {
	if depth > maxPatternDepth {
		t.fail(errTooComplex)
	}
	if t.take("?") {
		t.fail(errors.New("XML Schema has no groups that start with `(?`"))
	}
	inner := t.alternatives(depth)
	if !t.take(")") {
		t.fail(errors.New("a `(` is not closed; write `\\(` for the character itself"))
	}
	return "(?:" + inner + ")"
}

var quantity = lazy.Regexp(`^\{(\d+)(,(\d*))?\}`)

// repeat reads the quantifier of an atom, if it has one.
func (t *translator) repeat(atom string, cost int) string {
	if t.rest != "" && strings.IndexByte("?*+", t.rest[0]) >= 0 {
		return atom + string(t.next())
	}
	if !strings.HasPrefix(t.rest, "{") {
		return atom
	}
	parts := quantity().FindStringSubmatch(t.rest)
	if parts == nil {
		t.fail(errors.New("a `{` has to start a count such as `{2}` or `{1,3}`; write `\\{` for the character itself"))
		return ""
	}
	t.take(parts[0])
	least := countOf(parts[1])
	most := least
	if parts[3] != "" {
		most = countOf(parts[3])
	}
	if most < least {
		t.fail(fmt.Errorf("the count %s runs backwards", quote(parts[0])))
	}
	// The copies of one set of characters share its table.
	if !strings.HasPrefix(atom, "(") {
		cost = stepCost
	} else {
		cost = max(stepCost, cost-len(atom))
	}
	if t.spend(most*cost + most/maxRepeat*(maxRepeat*cost+2*len(atom))); t.err != nil {
		return ""
	}
	return repeated(atom, least, most, parts[2] == ",")
}

func countOf(digits string) int {
	count, _ := strconv.Atoi(digits) // An overflow gives the largest int.
	return min(count, maxPatternCost)
}

// repeated splits a count into as many as package regexp needs, so that a text can be shared out among them in only one way.
func repeated(atom string, least, most int, orMore bool) string {
	switch {
	case most <= maxRepeat && orMore:
		return fmt.Sprintf("%s{%d,}", atom, least)
	case most <= maxRepeat:
		return fmt.Sprintf("%s{%d,%d}", atom, least, most)
	}
	full := fmt.Sprintf("%s{%d}%s", atom, maxRepeat, repeated(atom, max(0, least-maxRepeat), most-maxRepeat, orMore))
	if least >= maxRepeat {
		return full
	}
	return fmt.Sprintf("(?:%s{%d,%d}|%s)", atom, least, maxRepeat-1, full)
}

// class reads what follows a `[`, up to and with its `]`.
func (t *translator) class(depth int) runeSet {
	if depth > maxPatternDepth {
		t.fail(errTooComplex)
	}
	negated := t.take("^")
	var ranges []runeRange
	for t.rest != "" && t.rest[0] != ']' && !strings.HasPrefix(t.rest, "-[") {
		part := t.classPart()
		t.spend(8 * len(part))
		ranges = append(ranges, part...)
	}
	set := setOf(ranges...)
	if negated {
		set = set.complement()
	}
	if t.take("-[") {
		set = set.without(t.class(depth + 1))
	}
	if !t.take("]") {
		t.fail(errors.New("a `[` is not closed; write `\\[` for the character itself"))
	} else if len(ranges) == 0 {
		t.fail(errors.New("`[]` lists no character"))
	}
	return set
}

func (t *translator) classPart() runeSet {
	first, isSingle := t.classItem()
	if !isSingle || strings.HasPrefix(t.rest, "-]") || strings.HasPrefix(t.rest, "-[") || strings.HasPrefix(t.rest, "--[") || !t.take("-") {
		return first
	}
	last, isSingle := t.classItem()
	if !isSingle || last[0].first < first[0].first {
		t.fail(errors.New("a range has to run from one character up to another, as `a-z` does"))
		return nil
	}
	return runeSet{{first[0].first, last[0].first}}
}

func (t *translator) classItem() (set runeSet, isSingle bool) {
	switch r := t.next(); r {
	case '\\':
		return t.escape()
	case '[':
		t.fail(errors.New("a `[` inside `[…]` has to be written `\\[`"))
		return nil, false
	default:
		return runeSet{{r, r}}, true
	}
}

var controls = map[rune]rune{'n': '\n', 'r': '\r', 't': '\t'}

// escape reads what follows a backslash. It takes any punctuation as itself, since published files write `\/`.
func (t *translator) escape() (set runeSet, isSingle bool) {
	if t.rest == "" {
		t.fail(errors.New("it ends in a `\\`; write `\\\\` for the character itself"))
		return nil, false
	}
	r := t.next()
	switch lower := r | ('a' - 'A'); {
	case r >= utf8.RuneSelf:
	case controls[r] != 0:
		return runeSet{{controls[r], controls[r]}}, true
	case !unicode.IsLetter(r) && !unicode.IsDigit(r):
		return runeSet{{r, r}}, true
	case lower == 'p':
		set = t.named()
	default:
		set = shorthands()[lower]
	}
	if set == nil {
		t.fail(fmt.Errorf("XML Schema has no %s", quote(`\`+string(r))))
	} else if unicode.IsUpper(r) {
		set = set.complement()
	}
	return set, false
}

func (t *translator) named() runeSet {
	opened := t.take("{")
	name, rest, closed := strings.Cut(t.rest, "}")
	t.rest = rest
	set := namedSet(name)
	if !opened || !closed || set == nil {
		t.fail(errors.New("`\\p` takes a Unicode category or block, as in `\\p{Lu}` or `\\p{IsCyrillic}`"))
	}
	return set
}
