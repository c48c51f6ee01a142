package yaml

import (
	"math/big"
	"strings"

	"psetls/internal/syntax"
)

const standardPrefix = "tag:yaml.org,2002:"

var standardTags = map[string]syntax.Kind{
	"null": syntax.Null, "bool": syntax.Bool, "int": syntax.Integer, "float": syntax.Float,
	"str": syntax.String, "binary": syntax.String, "timestamp": syntax.String, "merge": syntax.String,
	"seq": syntax.Array, "omap": syntax.Array, "pairs": syntax.Array,
	"map": syntax.Table, "set": syntax.Table,
}

// resolve returns the kind and the text of a plain scalar in the core schema.
func resolve(s string) (syntax.Kind, string) {
	if s != "" && classes[s[0]]&typedLead == 0 {
		return syntax.String, s
	}
	switch s {
	case "", "~", "null", "Null", "NULL":
		return syntax.Null, ""
	case "true", "True", "TRUE":
		return syntax.Bool, "true"
	case "false", "False", "FALSE":
		return syntax.Bool, "false"
	case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF":
		return syntax.Float, "inf"
	case "-.inf", "-.Inf", "-.INF":
		return syntax.Float, "-inf"
	case ".nan", ".NaN", ".NAN":
		return syntax.Float, "nan"
	}
	if digits, ok := strings.CutPrefix(s, "0x"); ok && consistsOf(digits, "0123456789abcdefABCDEF") {
		return syntax.Integer, toDecimal(digits, 16)
	}
	if digits, ok := strings.CutPrefix(s, "0o"); ok && consistsOf(digits, "01234567") {
		return syntax.Integer, toDecimal(digits, 8)
	}
	return resolveDecimal(s)
}

func resolveDecimal(s string) (syntax.Kind, string) {
	unsigned := trimSign(s)
	rest := trimDigits(unsigned)
	digits := len(unsigned) - len(rest)
	if rest == "" && digits > 0 {
		return syntax.Integer, shortestInteger(s, unsigned)
	}
	if fraction, ok := strings.CutPrefix(rest, "."); ok {
		rest = trimDigits(fraction)
		digits += len(fraction) - len(rest)
	}
	if rest != "" && (rest[0] == 'e' || rest[0] == 'E') && trimSign(rest[1:]) != "" {
		rest = trimDigits(trimSign(rest[1:]))
	}
	if rest != "" || digits == 0 {
		return syntax.String, s
	}
	return syntax.Float, strings.TrimPrefix(s, "+")
}

func shortestInteger(s, unsigned string) string {
	switch digits := strings.TrimLeft(unsigned, "0"); {
	case digits == "":
		return "0"
	case s[0] != '-':
		return digits
	case len(digits) < len(unsigned):
		return "-" + digits
	}
	return s
}

func trimSign(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

func trimDigits(s string) string {
	for s != "" && isDigit(s[0]) {
		s = s[1:]
	}
	return s
}

func consistsOf(s, set string) bool { return s != "" && strings.TrimLeft(s, set) == "" }

func toDecimal(digits string, base int) string {
	const beyondAnyFloat = 400 // digits; converting many more would take long
	digits = "0" + strings.TrimLeft(digits, "0")
	if len(digits) > beyondAnyFloat {
		return "inf"
	}
	value, _ := new(big.Int).SetString(digits, base)
	return value.String()
}

func (p *parser) applyTag(n *syntax.Node, where syntax.Span) {
	tag := p.raw(where)
	if n.Kind == syntax.Invalid {
		return
	}
	if tag == "!" {
		if n.Kind == syntax.Null {
			n.Kind = syntax.String
		}
		return
	}
	name, isStandard := strings.CutPrefix(p.expandTag(tag), standardPrefix)
	kind, isKnown := standardTags[name]
	switch {
	case !isStandard || !isKnown:
		p.refuse(where, "the custom tag "+excerpt(tag)+" has no meaning here: remove it; text that starts with `!` needs quotes")
	case !convert(n, kind):
		p.refuse(where, "the value does not fit its tag "+excerpt(tag))
	default:
		return
	}
	p.invalidate(n, n.Span)
}

func (p *parser) expandTag(tag string) string {
	if verbatim, ok := strings.CutPrefix(tag, "!<"); ok {
		return strings.TrimSuffix(verbatim, ">")
	}
	split := strings.LastIndexByte(tag, '!') + 1
	prefix, declared := p.handles[tag[:split]]
	switch {
	case !declared && tag[:split] == "!!":
		prefix = standardPrefix
	case !declared || len(prefix) > 2*len(standardPrefix):
		return tag
	}
	return prefix + tag[split:]
}

// convert gives n, whose type is not resolved yet, the kind of its tag if it can have it.
func convert(n *syntax.Node, kind syntax.Kind) bool {
	switch {
	case n.Kind == kind:
		return true
	case n.Kind == syntax.Table || n.Kind == syntax.Array:
		return false
	case kind == syntax.String:
		n.Kind = kind
		return true
	}
	found, value := resolve(n.Text)
	if found != kind && (found != syntax.Integer || kind != syntax.Float) {
		return false
	}
	n.Kind, n.Text = kind, value
	n.Flags &^= syntax.Quoted
	return true
}
