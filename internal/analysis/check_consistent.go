package analysis

import (
	"fmt"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/syntax"
)

// A contradiction is a pair of properties of one set of which the first cannot
// be above the second. For two booleans that means: the first true, the second false.
type contradiction struct {
	first, second string
	reason        string
}

var contradictions = []contradiction{
	{"SprinklerProtectionAutomatic", "SprinklerProtection", "automatic sprinklers are sprinkler protection"},
	{"SmokeStop", "SelfClosing", "a door only stops smoke if it closes by itself"},
	{"TreadLengthAtInnerSide", "TreadLength", "a tread is narrowest at its inner side"},
	{"NetHeight", "GrossHeight", netOfGross},
	{"SpaceTemperatureMin", "SpaceTemperatureMax", minimumOfMaximum},
	{"SpaceTemperatureSummerMin", "SpaceTemperatureSummerMax", minimumOfMaximum},
	{"SpaceTemperatureWinterMin", "SpaceTemperatureWinterMax", minimumOfMaximum},
	{"SpaceHumidityMin", "SpaceHumidityMax", minimumOfMaximum},
	{"OccupancyNumber", "OccupancyNumberPeak", "the peak is the most people at any time"},
	{"NetPlannedArea", "GrossPlannedArea", netOfGross},
	{"NetAreaPlanned", "GrossAreaPlanned", netOfGross},
	{"NetArea", "GrossArea", netOfGross},
	{"NetFloorArea", "GrossFloorArea", netOfGross},
	{"NetSideArea", "GrossSideArea", netOfGross},
	{"NetVolume", "GrossVolume", netOfGross},
	{"NetWeight", "GrossWeight", netOfGross},
}

const (
	netOfGross       = "the net amount is part of the gross"
	minimumOfMaximum = "a minimum cannot be above its maximum"
)

// contradictionsIn returns the contradictions whose properties a standard set has.
func (c *checker) contradictionsIn(set *defs.Set) []contradiction {
	pairs, known := c.pairs[set]
	if !known {
		for _, pair := range contradictions {
			if set.Schema != nil && set.Property(pair.first) != nil && set.Property(pair.second) != nil {
				pairs = append(pairs, pair)
			}
		}
		c.pairs[set] = pairs
	}
	return pairs
}

// checkContradictions checks the subject's effective values in the set that it
// writes under key. A pair that lies wholly on its type is reported there.
func (c *checker) checkContradictions(key string, set *defs.Set) {
	for _, pair := range c.contradictionsIn(set) {
		first, ok := c.operand(key, set.Property(pair.first))
		if !ok {
			continue
		}
		second, ok := c.operand(key, set.Property(pair.second))
		// Authoring tools compute net and gross apart, so their last digits differ.
		if !ok || first.size-second.size <= 1e-6*max(first.size, -first.size) {
			continue
		}
		at := first
		if at.From.Object != c.subject.Object {
			at = second
		}
		if at.From.Object == c.subject.Object {
			c.property = at.Node.Key
			c.reportValue(at.Content, Inconsistent, fmt.Sprintf("%s, but %s; %s", c.state(first), c.state(second), pair.reason))
		}
	}
}

// An operand is a sound boolean or number of a contradiction.
type operand struct {
	Effective
	// size is 0 or 1 for a boolean, and in SI units for a number.
	size    float64
	measure Measure
}

func (c *checker) operand(set string, definition *defs.Property) (operand, bool) {
	value, ok := c.subject.Lookup(set, definition.Name)
	if !ok || value.Scalar() == nil {
		return operand{}, false
	}
	node, file := value.Scalar(), value.From.File
	if !isNumeric(definition.Type) {
		result := operand{Effective: value}
		if node.Text == "true" {
			result.size = 1
		}
		return result, node.Kind == syntax.Bool
	}
	measure, ok := file.Measure(node, definition.Type)
	ok = ok && inRange(measure, definition.Type) && !file.unsure[kindOf(definition.Type)]
	if expected, listed := plausibleRanges[propertyKey{"", definition.Name}]; ok && listed {
		// A slip of the unit has its own finding.
		ok = expected.holds(measure.SI())
	}
	return operand{value, measure.SI(), measure}, ok
}

func (c *checker) state(o operand) string {
	var text strings.Builder
	text.WriteString(quote(o.Node.Key) + " is ")
	if o.Content.Kind == syntax.Bool {
		text.WriteString(o.Content.Text)
	} else {
		text.WriteString(o.measure.String())
	}
	if o.From.Object != c.subject.Object {
		text.WriteString(" (from " + quote(o.From.Key()) + ")")
	}
	return text.String()
}
