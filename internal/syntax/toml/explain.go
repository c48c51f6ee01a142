package toml

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

func pattern(expression string) func() *regexp.Regexp {
	return lazy.Regexp("^(?:" + expression + ")$")
}

var (
	commaNumber   = pattern(`([+-]?\d+),(\d+)( ?[^\d\s,.][^,]*)?`)
	groupedNumber = pattern(`[+-]?\d{1,3}([,.' ]\d{3})+([.,]\d+)?`)
	paddedNumber  = pattern(`([+-]?)0+(\d+(?:\.\d+)?)`)
	halfFraction  = pattern(`[+-]?(\.\d+|\d+\.)`)
	hugeInteger   = pattern(`[+-]?[1-9]\d*|0x[\da-fA-F]+`)
	yearLastDate  = pattern(`(\d\d?)([./-])(\d\d?)[./-](\d{4})`)
	yearFirstDate = pattern(`(\d{4})[./-](\d\d?)[./-](\d\d?)`)
	isoLike       = pattern(`\d{4}-\d\d-\d\d[Tt ]?[\d:.Zz+-]*|\d\d?:\d[\d:.]*`)
)

// explainValue reports the unreadable value at, naming the likeliest cause.
func (p *parser) explainValue(at syntax.Span) {
	const longestNumeral = 64
	raw := p.tree.Raw(at)
	if p.controlIn(at) || len(raw) <= longestNumeral && oneOf("0123456789+-.", raw[0]) && (p.explainDate(at) || p.explainNumber(at)) {
		return
	}
	if inner, ok := trimCurlyQuotes(raw); ok {
		p.curlyQuotes(at, inner)
		return
	}
	switch {
	case strings.EqualFold(raw, "true") || strings.EqualFold(raw, "false"):
		lower := strings.ToLower(raw)
		p.suggest(at, "TOML writes "+show(raw)+" in lower case: "+show(lower), safe("Change to "+show(lower), at, lower))
	case raw[0] == '=':
		sign := span(at.Start, at.Start+1)
		p.suggest(sign, "found a second `=`: remove it", likely("Remove `=`", sign, ""))
	case isQuote(raw[len(raw)-1]) && strings.Count(raw, raw[len(raw)-1:]) == 1 && !isDigit(raw[0]):
		opener := raw[len(raw)-1:]
		p.suggest(at, "missing opening quote: write "+show(opener+raw), likely("Add the opening quote", span(at.Start, at.Start), opener))
	case isDigit(raw[0]) && strings.Contains(raw, " "):
		p.suggestQuotes(at, "a value with a unit or other text needs quotes")
	default:
		p.suggestQuotes(at, "text needs quotes")
	}
}

func (p *parser) suggestQuotes(at syntax.Span, cause string) {
	quoted := quote(p.tree.Raw(at))
	p.suggest(at, cause+": write "+show(quoted), likely("Put the value in quotes", at, quoted))
}

func (p *parser) suggestSpelling(at syntax.Span, cause, spelling string) {
	p.suggest(at, cause+": write "+show(spelling), likely("Change to "+show(spelling), at, spelling))
}

func (p *parser) explainNumber(at syntax.Span) bool {
	raw := p.tree.Raw(at)
	if m := commaNumber().FindStringSubmatch(raw); m != nil {
		spelling := m[1] + "." + m[2] + m[3]
		if !isScalar(spelling) {
			spelling = quote(spelling)
		}
		p.suggest(at, show(raw)+" has a decimal comma where TOML needs a point: write "+show(spelling)+syntax.OrThousands(raw),
			likely("Change to "+show(spelling), at, spelling))
		return true
	}
	switch m := paddedNumber().FindStringSubmatch(raw); {
	case m != nil:
		p.suggest(at, fmt.Sprintf("a number cannot have a leading zero: write %s for text or %s for the number", show(quote(raw)), show(m[1]+m[2])),
			likely("Put the value in quotes", at, quote(raw)))
	case halfFraction().MatchString(raw):
		p.suggestSpelling(at, "a decimal point needs a digit on each side", spellFloat(raw))
	case hugeInteger().MatchString(raw):
		p.suggestQuotes(at, "this whole number is too large for TOML, unless it is text")
	case groupedNumber().MatchString(raw):
		p.fail(at, show(raw)+" has thousands separators: leave them out, and use a point for decimals")
	default:
		return false
	}
	return true
}

func (p *parser) explainDate(at syntax.Span) bool {
	raw := p.tree.Raw(at)
	var readings []string
	read := func(year, month, day string) {
		date := fmt.Sprintf("%s-%02s-%02s", year, month, day)
		if isDate(date) && (readings == nil || readings[0] != date) {
			readings = append(readings, date)
		}
	}
	if m := yearLastDate().FindStringSubmatch(raw); m != nil {
		if read(m[4], m[3], m[1]); m[2] != "." {
			read(m[4], m[1], m[3])
		}
	} else if m := yearFirstDate().FindStringSubmatch(raw); m != nil {
		read(m[1], m[2], m[3])
	} else if !isoLike().MatchString(raw) {
		return false
	}
	cause := show(raw) + " is not a date in ISO 8601 (year-month-day)"
	switch len(readings) {
	case 0:
		p.fail(at, show(raw)+" is not a valid date or time in ISO 8601, such as `2024-12-31` or `2024-12-31T17:30:00`")
	case 1:
		p.suggestSpelling(at, cause, readings[0])
	default:
		p.fail(at, cause+": write "+show(readings[0])+" or "+show(readings[1]))
	}
	return true
}

const curlyQuoteMarks = "“”„‟‘’‚«»＂「」"

// curlyEnd returns the offset after a short text in curly quotes at i, or else i.
func (t text) curlyEnd(i int) int {
	const reach = 256
	first, size := utf8.DecodeRuneInString(string(t[i:]))
	if !strings.ContainsRune(curlyQuoteMarks, first) {
		return i
	}
	near := t[:min(len(t), i+reach)]
	if n := strings.IndexAny(near.slice(i+size, near.lineEnd(i)), curlyQuoteMarks); n >= 0 {
		_, last := utf8.DecodeRuneInString(string(t[i+size+n:]))
		return i + size + n + last
	}
	return i
}

// trimCurlyQuotes returns what stands between the quotes of a word processor.
func trimCurlyQuotes(raw string) (inner string, ok bool) {
	first, size := utf8.DecodeRuneInString(raw)
	if !strings.ContainsRune(curlyQuoteMarks, first) {
		return "", false
	}
	inner = raw[size:]
	last, size := utf8.DecodeLastRuneInString(inner)
	if !strings.ContainsRune(curlyQuoteMarks+`"'`, last) {
		return "", false
	}
	return inner[:len(inner)-size], true
}

func (p *parser) curlyQuotes(at syntax.Span, inner string) {
	remedy := likely("Use straight quotes", at, quote(inner))
	remedy.Safe = !strings.ContainsAny(inner, curlyQuoteMarks+`"`)
	p.suggest(at, "found curly quotes where TOML needs straight ones: write "+show(remedy.Edit.Text), remedy)
}

// isNoLetter reports whether r would be out of place in a word of any script.
func isNoLetter(r rune) bool {
	return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && r != '_' && r != '-'
}
