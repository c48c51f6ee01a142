package analysis

import (
	"fmt"
	"math"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/lazy"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// checkNumber reports whether node is a sound number, with or without a unit.
func (c *checker) checkNumber(node *syntax.Node, s slot) bool {
	measure, ok := c.Measure(node, s.dataType)
	if !ok {
		c.reportNotNumber(node, s)
		return false
	}
	size := measure.SI()
	if !isFinite(size) {
		c.reportValue(node, OutOfRange, fmt.Sprintf("%s takes a finite number, not %s", quote(s.name), quote(c.Text(node))))
		return false
	}
	if s.dataType == nil {
		return true
	}
	if s.dataType.Base == defs.Integer && !c.checkWhole(node, measure, s) {
		return false
	}
	if !s.dataType.Contains(size) {
		c.reportValue(node, OutOfRange, fmt.Sprintf("%s has to be %s (%s), not %s", quote(s.name), rangeWords(s.dataType), s.dataType.Name, quote(c.Text(node))),
			c.percentFix(node, measure, s.dataType))
		return false
	}
	return s.definition == nil || c.checkTeamRange(node, measure, s)
}

func rangeWords(dataType *defs.DataType) string {
	if words := dataType.Range(); !strings.Contains(words, " to ") {
		return words
	}
	return "from " + dataType.Range()
}

func (c *checker) checkWhole(node *syntax.Node, measure Measure, s slot) bool {
	isWhole := measure.Number == math.Trunc(measure.Number)
	switch {
	case node.Kind == syntax.Float && isWhole && math.Abs(measure.Number) < 1<<53:
		whole := formatNumber(measure.Number)
		// 1.000 may be a thousand, as much of Europe writes it.
		safe := !strings.HasSuffix(c.Text(node), ".000")
		c.reportMismatch(node, s, "; write "+quote(whole), c.replaceFix(node, syntax.NewScalar("", syntax.Integer, whole), safe))
	case node.Kind == syntax.Float || !isWhole:
		c.reportMismatch(node, s, "")
	case math.Abs(measure.Number) > math.MaxInt64:
		c.reportValue(node, OutOfRange, fmt.Sprintf("%s is too large for a whole number", quote(c.Text(node))))
	default:
		return true
	}
	return false
}

func (c *checker) checkTeamRange(node *syntax.Node, measure Measure, s slot) bool {
	bound, words := s.definition.Min, "at least"
	if bound == nil || !exceeds(*bound, measure.SI()) {
		if bound, words = s.definition.Max, "at most"; bound == nil || !exceeds(measure.SI(), *bound) {
			return true
		}
	}
	limit := Measure{measure.Unit.FromSI(*bound), measure.Unit}
	c.reportValue(node, OutOfRange, fmt.Sprintf("%s has to be %s %s, not %s", quote(s.name), words, limit, measure))
	return false
}

var (
	decimalComma = lazy.Regexp(`^[-+]?\d+(\.\d{3})*,\d+`)
	groupedByGap = lazy.Regexp(`^[-+]?\d{1,3}([ '’\x{A0}\x{202F}]\d{3})+([.,]\d+)?(\D|$)|^[-+]?\d{1,3}(,\d{3}){2,}|^[-+]?\d{1,3}(,\d{3})+\.\d|^[-+]?\d{1,3}(\.\d{3}){2,}$`)
	plainNumber  = lazy.Regexp(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)
)

// reportNotNumber names the reason why node is no number of the slot's data type.
func (c *checker) reportNotNumber(node *syntax.Node, s slot) {
	if node.Kind != syntax.String {
		c.reportMismatch(node, s, "")
		return
	}
	text := strings.TrimSpace(node.Text)
	kind := kindOf(s.dataType)
	number, symbol, ok := units.Split(text)
	switch comma := decimalComma().FindString(text); {
	case groupedByGap().MatchString(text):
		c.reportMismatch(node, s, "; write it without thousands separators")
	case comma != "":
		meant := strings.NewReplacer(".", "", ",", ".").Replace(comma) + text[len(comma):]
		c.reportMismatch(node, s, "; it has a decimal comma, so write "+quote(meant)+syntax.OrThousands(text), c.replaceFix(node, numberOrText(meant), false))
	case ok && symbol == "":
		bare := numberOrText(text)
		// Only a number that stays as it was typed is sure to mean the same.
		safe := bare.IsNumber()
		if !safe || s.dataType != nil && s.dataType.Base == defs.Integer && !strings.HasSuffix(text, ".000") {
			bare = numberOrText(formatNumber(number))
		}
		c.reportMismatch(node, s, "; write it without quotes", c.replaceFix(node, bare, safe))
	case ok && kind != nil:
		_, err := kind.In(symbol)
		var meant guess
		if likely := likelySymbol(symbol, kind); likely != "" {
			meant.name = strings.TrimSuffix(text, symbol) + likely
		}
		c.reportValue(node, InvalidUnit, fmt.Sprint(err), c.respellFix(node, meant))
	case ok:
		c.reportMismatch(node, s, "; it has no unit", c.replaceFix(node, numberOrText(formatNumber(number)), false))
	default:
		c.reportMismatch(node, s, "")
	}
}

// numberOrText returns a number node if text is a plain decimal number, and otherwise a string node.
func numberOrText(text string) *syntax.Node {
	switch {
	case !plainNumber().MatchString(text):
		return syntax.NewString("", text)
	case strings.ContainsAny(text, ".eE"):
		return syntax.NewScalar("", syntax.Float, text)
	}
	return syntax.NewScalar("", syntax.Integer, text)
}

func isFinite(number float64) bool { return !math.IsNaN(number) && !math.IsInf(number, 0) }

func inRange(measure Measure, dataType *defs.DataType) bool {
	return dataType.Contains(measure.SI())
}

// exceeds reports whether a is above b by more than the noise of rounding and unit conversion.
func exceeds(a, b float64) bool { return a-b > 1e-9*max(math.Abs(a), math.Abs(b)) }
