package defs

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
)

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// property finds Set.Property.
func property(t testing.TB, schema *Schema, key string) *Property {
	t.Helper()
	set, name, _ := strings.Cut(key, ".")
	if schema.Set(set) == nil || schema.Set(set).Property(name) == nil {
		t.Fatalf("%s has no %s", schema.Name, key)
	}
	return schema.Set(set).Property(name)
}

// withParts returns the properties, each followed by its parts.
func withParts(properties []*Property) []*Property {
	var all []*Property
	for _, p := range properties {
		all = append(append(all, p), withParts(p.Parts)...)
	}
	return all
}

func TestCounts(t *testing.T) {
	for schema, want := range map[*Schema][3]int{ifc2x3: {317, 1832, 653}, ifc4: {513, 2726, 776}, ifc4x3: {760, 3988, 876}} {
		properties := 0
		for _, set := range schema.Sets() {
			properties += len(set.Properties)
		}
		expect(t, schema.Name+" sets, properties and classes", [3]int{len(schema.Sets()), properties, len(schema.Classes())}, want)
		expect(t, "sorted set names", slices.IsSorted(schema.SetNames()), true)
	}
}

func TestLookup(t *testing.T) {
	for want, names := range map[*Schema][]string{
		ifc2x3: {"IFC2X3", "IFC2x3", "IFC2X3_TC1", "IFC2X3_FINAL", "ifc 2x3"},
		ifc4:   {"IFC4", "ifc4", "IFC4_ADD2_TC1", "IFC4 ADD2", "IFC4.0"},
		ifc4x3: {"IFC4X3", "ifc4.3", "IFC4X3_ADD2", "IFC4X3_RC2", "IFC4_3", "IFC4X3_TC1"},
		nil:    {"", "IFC", "IFC5", "IFC4X1", "IFC4X2", "IFC2X2_FINAL", "IFC4_NONSENSE", "IFC4X30", "ADD2"},
	} {
		for _, name := range names {
			if Lookup(name) != want {
				t.Errorf("Lookup(%q) gives the wrong schema", name)
			}
		}
	}
}

func TestEverythingResolves(t *testing.T) {
	for _, schema := range Schemas() {
		for _, c := range schema.Classes() {
			expect(t, c.Name+" found", schema.Class(strings.ToLower(c.Name)), c)
			expect(t, c.Name+" has an occurrence", c.Occurrence != nil, c.Role == TypeObject)
			if c.TypeClass != nil && (c.TypeClass.Abstract || !c.IsA(c.TypeClass.Occurrence)) {
				t.Errorf("%s %s cannot be typed by %s", schema.Name, c.Name, c.TypeClass.Name)
			}
			expect(t, c.Name+" has predefined types", c.PredefinedTypes != nil, c.Attribute("PredefinedType") >= 0)
		}
		for _, d := range schema.DataTypes() {
			if d.Base > Aggregate || d.Parent != nil && d.Parent.Base != d.Base {
				t.Errorf("%s %s has the base %d", schema.Name, d.Name, d.Base)
			}
		}
		for _, set := range schema.Sets() {
			if len(set.AppliesTo) == 0 {
				t.Errorf("%s %s applies to nothing", schema.Name, set.Name)
			}
			for _, a := range set.AppliesTo {
				if a.Class == nil || a.PredefinedType != "" && !a.Class.PredefinedTypes.Has(a.PredefinedType) {
					t.Errorf("%s %s applies to %v", schema.Name, set.Name, a)
				}
			}
			for _, p := range withParts(set.Properties) {
				if p.Set != set || (p.Enum != nil) != (p.Kind == Enumerated) || (p.Parts != nil) != (p.Kind == Complex) ||
					(p.DefiningType != nil) != (p.Kind == Table) || (schema.Class(p.Referent) != nil) != (p.Kind == Reference) {
					t.Errorf("%s %s.%s does not fit its kind, %s", schema.Name, set.Name, p.Name, p.Kind)
				}
			}
		}
	}
}

func TestClasses(t *testing.T) {
	door := ifc4.Class("IFCDOOR")
	expect(t, "door is an element", door.IsA(ifc4.Class("IfcElement")), true)
	expect(t, "door is a wall", door.IsA(ifc4.Class("IfcWall")), false)
	expect(t, "door is nil", door.IsA(nil), false)
	expect(t, "attributes", strings.Join(door.Attributes, " "), "GlobalId OwnerHistory Name Description ObjectType "+
		"ObjectPlacement Representation Tag OverallHeight OverallWidth PredefinedType OperationType UserDefinedOperationType")
	expect(t, "absent attribute", door.Attribute("Colour"), -1)
	expect(t, "derived attributes keep their place", ifc4.Class("IfcSIUnit").Attribute("Prefix"), 2)
	expect(t, "inherited predefined type", ifc4.Class("IfcWallStandardCase").PredefinedTypes.Has("PARAPET"), true)
	expect(t, "overlong name", ifc4.Class(strings.Repeat("x", 200)), nil)
	for name, role := range map[string]Role{
		"IfcProject": Occurrence, "IfcZone": Occurrence, "IfcDoorStyle": TypeObject, "IfcMaterial": Resource,
		"IfcIShapeProfileDef": Resource, "IfcRelAggregates": NoProperties,
	} {
		expect(t, name+" role", ifc4.Class(name).Role, role)
	}
	for name, want := range map[string]string{"IfcDoorStyle": "IfcDoor", "IfcAirTerminalType": "IfcFlowTerminal", "IfcTypeProduct": "IfcProduct"} {
		expect(t, name+" occurrence", ifc2x3.Class(name).Occurrence.Name, want)
	}
	expect(t, "IFC2X3 door type", ifc2x3.Class("IfcDoor").TypeClass.Name, "IfcDoorStyle")
	expect(t, "IFC4 door type", door.TypeClass.Name, "IfcDoorType")
	expect(t, "inherited type", ifc4.Class("IfcWallStandardCase").TypeClass.Name, "IfcWallType")
	expect(t, "IFC2X3 stair type", ifc2x3.Class("IfcStair").TypeClass, nil)
}

func TestDataTypes(t *testing.T) {
	for _, c := range []struct {
		name, bounds    string
		inside, outside float64
	}{
		{"IfcPositiveLengthMeasure", "greater than 0", 1e-9, 0},
		{"IfcNonNegativeLengthMeasure", "at least 0", 0, -1e-9},
		{"IfcNormalisedRatioMeasure", "0 to 1", 1, 1.01},
		{"ifcphmeasure", "0 to 14", 0, 15},
		{"IfcReal", "", -1e300, math.Inf(1)},
		{"IfcLabel", "at most 255 characters", 0, math.NaN()},
	} {
		d := ifc4.DataType(c.name)
		expect(t, c.name+" range", d.Range(), c.bounds)
		expect(t, c.name+" inside", d.Contains(c.inside), true)
		expect(t, c.name+" outside", d.Contains(c.outside), false)
	}
	expect(t, "IFC2X3 label", ifc2x3.DataType("IfcLabel").MaxLength, 0)
	expect(t, "IFC4 count", ifc4.DataType("IfcCountMeasure").Base, Number)
	expect(t, "IFC4X3 count", ifc4x3.DataType("IfcCountMeasure").Base, Integer)
	expect(t, "date", ifc4.DataType("IfcDateTime").Base, DateTime)
	expect(t, "narrowing", ifc4.DataType("IfcPositiveLengthMeasure").IsA(ifc4.DataType("IfcLengthMeasure")), true)
	expect(t, "widening", ifc4.DataType("IfcLengthMeasure").IsA(ifc4.DataType("IfcPositiveLengthMeasure")), false)
	expect(t, "complex number", *ifc4.DataType("IfcComplexNumber"), DataType{Name: "IfcComplexNumber", Base: Aggregate, Element: Real, MinItems: 2, MaxItems: 2})
	expect(t, "half-open range", (&DataType{Min: &Bound{}, Max: &Bound{60, true}}).Range(), "at least 0 and less than 60")
}

func TestProperties(t *testing.T) {
	expect(t, "another case", ifc4.Set("pset_doorcommon"), nil)
	expect(t, "corrected type", property(t, ifc4, "Pset_RoofCommon.LoadBearing").Type.Name, "IfcBoolean")
	expect(t, "quantity", property(t, ifc4x3, "Qto_WallBaseQuantities.NetWeight").Type.Name, "IfcMassMeasure")
	expect(t, "members from constants", property(t, ifc4, "Pset_BeamCommon.Status").Enum, property(t, ifc4, "Pset_DoorCommon.Status").Enum)
	expect(t, "stray full stop", property(t, ifc4, "Pset_AudioVisualApplianceTypeCamera.CameraType").Enum.Has("UNSET"), true)
	expect(t, "one name, two lists", property(t, ifc4, "Pset_SystemFurnitureElementTypeWorkSurface.SupportType").Enum.Has("GLAZED"), false)
	expect(t, "time series", property(t, ifc2x3, "Pset_FanPHistory.FanEfficiency").Referent, "IfcTimeSeries")
	expect(t, "part", property(t, ifc2x3, "Pset_Draughting.Colour").Part("Red").Type.Name, "IfcInteger")
	expect(t, "IFC2X3 predefined type", ifc2x3.Set("Pset_CoveringFlooring").AppliesTo[0], Applicability{ifc2x3.Class("IfcCovering"), "FLOORING"})
	expect(t, "glazing on a window", slices.Contains(ifc4.Set("Pset_DoorWindowGlazingType").AppliesTo, Applicability{Class: ifc4.Class("IfcWindow")}), true)
	expect(t, "performance history", ifc4x3.Set("Pset_FanPHistory").OccurrenceOnly, true)
	expect(t, "common set", ifc4x3.Set("Pset_DoorCommon").OccurrenceOnly, false)
	expect(t, "IFC2X3 reserves Qto_", ifc2x3.Reserves("Qto_X"), false)
	expect(t, "IFC4 reserves Qto_", ifc4.Reserves("Qto_X"), true)
	expect(t, "nil enum", (*Enum)(nil).Has(""), false)
}

func TestDeprecations(t *testing.T) {
	expect(t, "IFC4 Reference", property(t, ifc4, "Pset_DoorCommon.Reference").Deprecation, nil)
	expect(t, "IFC4X3 Reference", *property(t, ifc4x3, "Pset_DoorCommon.Reference").Deprecation, Deprecation{"IFC4X3", "", "use the name of the element's type"})
	expect(t, "IFC2X3 class", ifc2x3.Class("IfcWallStandardCase").Deprecation, nil)
	expect(t, "class since IFC4", *ifc4x3.Class("IfcWallStandardCase").Deprecation, Deprecation{"IFC4", "IfcWall", "use IfcWall"})
	expect(t, "predefined type", ifc4x3.Class("IfcCableCarrierFitting").PredefinedTypes.Deprecated["TEE"].Replacement, "JUNCTION")
	expect(t, "another class instead", *ifc4x3.Class("IfcBuildingElementProxy").PredefinedTypes.Deprecated["PROVISIONFORSPACE"],
		Deprecation{"IFC4X3", "", "use IfcVirtualElement with the predefined type CLEARANCE"})
	expect(t, "unlisted replacement", property(t, ifc4x3, "Pset_Risk.RiskType").Enum.Deprecated["OVERTURINGPLANT"].Replacement, "")
}

func TestURLs(t *testing.T) {
	expect(t, "IFC4X3", ifc4x3.Set("Pset_DoorCommon").URL(), releases+"IFC4_3/HTML/lexical/Pset_DoorCommon.htm")
	expect(t, "IFC4", ifc4.Class("IfcDoor").URL(ifc4), releases+"IFC4/ADD2_TC1/HTML/link/ifcdoor.htm")
	expect(t, "IFC2X3", ifc2x3.Set("Pset_SpaceParking").URL(), releases+"IFC2x3/TC1/HTML/psd/IfcProductExtension/Pset_SpaceParking.xml")
	expect(t, "own set", (&Set{Name: "Acme_Door"}).URL(), "")
}

func TestConcurrentFirstUse(t *testing.T) {
	schema := &Schema{Name: "IFC4", table: ifc4Table}
	var found [4]*Set
	var group sync.WaitGroup
	for i := range found {
		group.Go(func() { found[i] = schema.Set("Pset_DoorCommon") })
	}
	group.Wait()
	for _, set := range found {
		expect(t, "set", set, schema.Set("Pset_DoorCommon"))
	}
}

func lookUp(schema *Schema) bool {
	return schema.Class("IfcDoor") != nil && schema.Set("Pset_DoorCommon").Property("Status").Enum.Has("NEW")
}

func TestLookUpsDoNotAllocate(t *testing.T) {
	expect(t, "found", lookUp(ifc4x3), true)
	expect(t, "allocations", testing.AllocsPerRun(10, func() { lookUp(ifc4x3) }), 0)
}

func BenchmarkFirstLookUp(b *testing.B) {
	for b.Loop() {
		lookUp(&Schema{table: ifc4x3Table})
	}
}

func BenchmarkLookUp(b *testing.B) {
	for b.Loop() {
		lookUp(ifc4x3)
	}
}
