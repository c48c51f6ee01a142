package analysis

import (
	"fmt"
	"math"

	"psetls/internal/defs"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// A plausibleRange is where a value lies unless its unit has slipped, in SI
// units. The ends are far beyond any building code.
type plausibleRange struct {
	kind               string
	low, typical, high float64
}

var (
	stepSize   = plausibleRange{"length", 0.005, 0.2, 5}
	headroom   = plausibleRange{"length", 0.1, 2.2, 50}
	doorSize   = plausibleRange{"length", 0.02, 1.5, 150}
	fraction   = plausibleRange{units.Ratio.Name, 0, 0.5, 1}
	slopeAngle = plausibleRange{"angle", 0, 0.5, 2 * math.Pi}
	indoorAir  = plausibleRange{"temperature", 150, 293, 450}
)

// plausibleRanges holds the properties whose size is beyond doubt, in the
// standard's sets. An empty set stands for all of them.
var plausibleRanges = map[propertyKey]plausibleRange{
	{"", "RiserHeight"}:                    stepSize,
	{"", "TreadLength"}:                    {"length", 0.005, 0.28, 10},
	{"", "TreadLengthAtOffset"}:            {"length", 0.005, 0.28, 10},
	{"", "TreadLengthAtInnerSide"}:         {"length", 0.001, 0.15, 10},
	{"", "NosingLength"}:                   {"length", 0.0005, 0.025, 5},
	{"", "WaistThickness"}:                 {"length", 0.001, 0.18, 5},
	{"", "WalkingLineOffset"}:              {"length", 0.005, 0.5, 20},
	{"", "RequiredHeadroom"}:               headroom,
	{"", "Headroom"}:                       headroom,
	{"Pset_RailingCommon", "Height"}:       {"length", 0.02, 1, 20},
	{"Pset_RailingCommon", "Diameter"}:     {"length", 0.001, 0.04, 5},
	{"Qto_DoorBaseQuantities", "Width"}:    doorSize,
	{"Qto_DoorBaseQuantities", "Height"}:   doorSize,
	{"Qto_WindowBaseQuantities", "Width"}:  doorSize,
	{"Qto_WindowBaseQuantities", "Height"}: doorSize,
	{"", "GlazingAreaFraction"}:            fraction,
	{"Pset_RoofCommon", "PitchAngle"}:      slopeAngle,
	{"Pset_SlabCommon", "PitchAngle"}:      slopeAngle,
	{"Pset_RampCommon", "RequiredSlope"}:   slopeAngle,
	{"Pset_RampFlightCommon", "Slope"}:     slopeAngle,
	{"", "SpaceTemperatureMin"}:            indoorAir,
	{"", "SpaceTemperatureMax"}:            indoorAir,
}

func (c *checker) checkPlausible(node *syntax.Node, s slot) {
	if s.definition == nil || s.definition.Set.Schema == nil || !isNumeric(s.dataType) {
		return
	}
	expected, ok := plausibleRanges[propertyKey{"", s.definition.Name}]
	if !ok {
		if expected, ok = plausibleRanges[propertyKey{s.definition.Set.Name, s.definition.Name}]; !ok {
			return
		}
	}
	kind := kindOf(s.dataType)
	measure, ok := c.Measure(node, s.dataType)
	if !ok || kind == nil || kind.Name != expected.kind || node.IsNumber() && c.unsure[kind] {
		return
	}
	size := math.Abs(measure.SI())
	if measure.Number == 0 || expected.holds(size) || !inRange(measure, s.dataType) {
		return
	}
	verdict := "large"
	if size < expected.low {
		verdict = "small"
	}
	var meant guess
	if likely, ok := expected.likelyUnit(measure.Number, kind); ok {
		meant.name = Measure{measure.Number, likely}.String()
	}
	c.reportValue(node, Implausible, fmt.Sprintf("%s is far too %s for %s%s", measure, verdict, quote(s.name), didYouMean(meant.name)), c.respellFix(node, meant))
}

func (r plausibleRange) holds(size float64) bool {
	return !exceeds(r.low, size) && !exceeds(size, r.high)
}

// likelyUnit returns the usual unit that makes number plausible: the first
// that brings it near the typical size, or else the one that brings it nearest.
func (r plausibleRange) likelyUnit(number float64, kind *units.Kind) (units.Unit, bool) {
	var best units.Unit
	nearest := math.Inf(1)
	for _, symbol := range kind.Common {
		unit, err := kind.In(symbol)
		size := math.Abs(unit.ToSI(number))
		if err != nil || !r.holds(size) {
			continue
		}
		distance := math.Abs(math.Log(size / r.typical))
		if distance < math.Ln2 {
			return unit, true
		}
		if distance < nearest {
			best, nearest = unit, distance
		}
	}
	return best, !math.IsInf(nearest, 1)
}

// percentFix reads a ratio that is out of range as a percentage.
func (v *View) percentFix(node *syntax.Node, measure Measure, dataType *defs.DataType) fixer {
	if kindOf(dataType) != units.Ratio || !node.IsNumber() || !dataType.Contains(measure.Number/100) {
		return fixer{}
	}
	return v.respellFix(node, guess{name: formatNumber(measure.Number) + " %"})
}
