package ifc

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
	"psetls/internal/units"
)

// document wraps entities in a file whose data starts on line 3. Each @ becomes
// the first attributes of an IfcRoot: a GlobalId of its own and no owner history.
func document(schema, data string) string {
	for n := 0; strings.Contains(data, "@"); n++ {
		data = strings.Replace(data, "@", fmt.Sprintf("'%022d',$", n), 1)
	}
	return "ISO-10303-21;\nHEADER;FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n" +
		strings.TrimLeft(data, "\n") + "ENDSEC;\nEND-ISO-10303-21;\n"
}

func read(t testing.TB, text string) *Model {
	t.Helper()
	m, err := Read(t.Context(), text, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func expect[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func showValues(values ...Value) string {
	var shown []string
	for _, v := range values {
		content := map[ValueKind]any{
			Absent: "$", Text: fmt.Sprintf("%q", v.Text), Boolean: v.Bool, Unknown: "unknown", Integer: v.Integer,
			Real: step.RealOf(v.Number), Numbers: v.Numbers, Binary: "0x" + v.Text, Malformed: "?" + v.Text,
		}[v.Kind]
		if v.Type != nil {
			content = fmt.Sprintf("%s(%v)", v.Type.Name, content)
		}
		shown = append(shown, fmt.Sprint(content))
	}
	return strings.Join(shown, ",")
}

func show(properties []Property) string {
	var shown []string
	for _, p := range properties {
		text := p.Name + "="
		switch p.Kind {
		case defs.Single:
			text += showValues(p.Value)
		case defs.Enumerated, defs.List:
			text += "[" + showValues(p.Values...) + "]"
		case defs.Bounded:
			text += "<" + showValues(p.Bounds.Lower, p.Bounds.Upper, p.Bounds.SetPoint) + ">"
		case defs.Table:
			text += showValues(p.Defining...) + "→" + showValues(p.Values...)
		case defs.Reference:
			if text += "&"; p.Referent != nil {
				text += p.Referent.Name
			}
		case defs.Complex:
			text += "{" + show(p.Parts) + "}"
		}
		for _, unit := range []*Unit{p.DefiningUnit, p.Unit} {
			if unit != nil {
				text += "/" + unit.Unit.Symbol
			}
		}
		shown = append(shown, text)
	}
	return strings.Join(shown, " ")
}

func setNames(object *Object) string {
	var names []string
	for _, set := range object.Sets {
		names = append(names, set.Name)
	}
	return strings.Join(names, " ")
}

var house = document("IFC4", `
#1=IFCPROJECT(@,'House',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
#10=IFCDOOR(@,'T\X2\00FC\X0\r','Front','Hatch',$,$,'D-1',$,$,.USERDEFINED.,$,$);
#11=IFCDOOR(@,$,$,$,$,$,$,$,$,$,$,$);
#12=IFCDOORTYPE(@,'FD30',$,$,(#21,#24),$,$,'Fire door',.DOOR.,.NOTDEFINED.,$,$);
#13=IFCRELDEFINESBYTYPE(@,$,$,(#10,#11),#12);
#14=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10,#11,#10),#20);
#15=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),IFCPROPERTYSETDEFINITIONSET((#20,#22)));
#20=IFCPROPERTYSET(@,'Singles',$,(#30,#31,#32,#33,#34,#35,#36,#37));
#21=IFCPROPERTYSET(@,'Kinds',$,(#40,#42,#43,#44,#45,#46));
#22=IFCELEMENTQUANTITY(@,'Amounts',$,'ISO 9836',(#50,#51,#52));
#23=IFCPROPERTYSET(@,'Loose',$,(#30));
#24=IFCDOORPANELPROPERTIES(@,$,$,$,.SWINGING.,$,.LEFT.,$);
#30=IFCPROPERTYSINGLEVALUE('a',$,IFCBOOLEAN(.F.),$);
#31=IFCPROPERTYSINGLEVALUE('b',$,IFCINTEGER(0),$);
#32=IFCPROPERTYSINGLEVALUE('c',$,IFCLABEL(''),$);
#33=IFCPROPERTYSINGLEVALUE('d',$,$,$);
#34=IFCPROPERTYSINGLEVALUE('e',$,IFCLOGICAL(.U.),$);
#35=IFCPROPERTYSINGLEVALUE('f',$,IFCLENGTHMEASURE(1.75E2),#3);
#36=IFCPROPERTYSINGLEVALUE('g',$,IFCCOMPLEXNUMBER((1.,2.)),$);
#37=IFCPROPERTYSINGLEVALUE('h',$,IFCBINARY("0F"),$);
#40=IFCPROPERTYENUMERATEDVALUE('enum',$,(IFCLABEL('NEW')),#41);
#41=IFCPROPERTYENUMERATION('Status',(IFCLABEL('NEW'),IFCLABEL('OLD')),$);
#42=IFCPROPERTYLISTVALUE('list',$,(IFCINTEGER(1),IFCINTEGER(2)),$);
#43=IFCPROPERTYBOUNDEDVALUE('range',$,IFCREAL(5.),IFCREAL(1.),#3,IFCREAL(3.));
#44=IFCPROPERTYTABLEVALUE('table',$,(IFCREAL(1.)),(IFCREAL(2.)),$,#4,#3,$);
#45=IFCPROPERTYREFERENCEVALUE('wood',$,'Leaf',#60);
#46=IFCCOMPLEXPROPERTY('group',$,'Lock',(#30,#31));
#50=IFCQUANTITYLENGTH('Width',$,#3,900.,'a+b');
#51=IFCQUANTITYCOUNT('Leaves',$,$,2,$);
#52=IFCPHYSICALCOMPLEXQUANTITY('Layer',$,(#50),'layer',$,$);
#60=IFCMATERIAL('Oak',$,$);
#61=IFCMATERIALPROPERTIES('Pset_MaterialWood',$,(#31),#60);
#62=IFCCIRCLEPROFILEDEF(.AREA.,'R20',$,20.);
#63=IFCPROFILEPROPERTIES('Pset_ProfileMechanical',$,(#35),#62);
#70=IFCPROPERTYSETTEMPLATE(@,'Acme_Door',$,.PSET_TYPEDRIVENOVERRIDE.,'IfcDoor',(#71,#72));
#71=IFCSIMPLEPROPERTYTEMPLATE(@,'Status',$,.P_ENUMERATEDVALUE.,'IfcLabel',$,#41,#3,$,$,$);
#72=IFCCOMPLEXPROPERTYTEMPLATE(@,'Lock',$,'lock',.P_COMPLEX.,(#71));
`)

func TestObjectsAndTheirSets(t *testing.T) {
	m := read(t, house)
	expect(t, len(m.Objects), 4)
	door, doorType := m.Object(10), m.Object(12)
	expect(t, fmt.Sprintln(door.Class.Name, door.Name, door.Description, door.PredefinedType, door.UserType),
		"IfcDoor Tür Front USERDEFINED Hatch\n")
	expect(t, m.File.Line(door.Start), 7)
	expect(t, door.Type, doorType)
	expect(t, doorType.UserType+" "+doorType.PredefinedType, "Fire door DOOR")
	expect(t, oddities(m), "[]")
	expectWholeEntities(t, m)
	expect(t, m.WithGlobalID(door.GlobalID)[0], door)
	expect(t, len(m.WithGlobalID("none")), 0)
	expect(t, setNames(door), "Singles Amounts")
	expect(t, setNames(m.Object(11)), "Singles")
	expect(t, setNames(doorType), "Kinds")
	expect(t, m.Set(21).Owners[0], doorType)
	expect(t, len(m.Set(20).Relationships), 2)
	expect(t, m.Set(22).Relationships[0].Definitions, 2)
	expect(t, m.Set(22).Quantities && m.Set(22).MethodOfMeasurement == "ISO 9836", true)
	expect(t, m.Set(23).Attached() || !m.Set(22).Attached(), false)
	expect(t, m.Resources[0].Name+" "+setNames(m.Resources[0]), "Oak Pset_MaterialWood")
	expect(t, m.Resources[1].Name+" "+show(m.Resources[1].Sets[0].Properties()), "R20 f=IfcLengthMeasure(175.)/mm")
}

func TestProperties(t *testing.T) {
	m := read(t, house)
	expect(t, show(m.Set(20).Properties()), `a=IfcBoolean(false) b=IfcInteger(0) c=IfcLabel("") d=$ e=IfcLogical(unknown) `+
		`f=IfcLengthMeasure(175.)/mm g=IfcComplexNumber([1 2]) h=IfcBinary(0x0F)`)
	expect(t, show(m.Set(21).Properties()), `enum=[IfcLabel("NEW")] list=[IfcInteger(1),IfcInteger(2)] `+
		`range=<IfcReal(1.),IfcReal(5.),IfcReal(3.)>/mm table=IfcReal(1.)→IfcReal(2.)/s/mm wood=&Oak `+
		`group={a=IfcBoolean(false) b=IfcInteger(0)}`)
	expect(t, show(m.Set(22).Properties()),
		"Width=IfcLengthMeasure(900.)/mm Leaves=IfcCountMeasure(2) Layer={Width=IfcLengthMeasure(900.)/mm}")
	enum, _ := m.Property(40)
	expect(t, showValues(enum.Enumeration.Values...), `IfcLabel("NEW"),IfcLabel("OLD")`)
	span := enum.Values[0].Span
	expect(t, m.File.Text[span.Start:span.End], "IFCLABEL('NEW')")
}

func TestTemplates(t *testing.T) {
	set := read(t, house).Templates[0]
	status, lock := set.Properties[0], set.Properties[1]
	expect(t, fmt.Sprintln(set.Name, set.TemplateType, set.ApplicableEntity), "Acme_Door PSET_TYPEDRIVENOVERRIDE IfcDoor\n")
	expect(t, fmt.Sprintln(status.Kind, status.PrimaryMeasureType, status.Enumeration.Name, status.PrimaryUnit.Name),
		fmt.Sprintln(defs.Enumerated, "IfcLabel Status MILLIMETRE"))
	expect(t, lock.Kind == defs.Complex && lock.Usage == "lock" && lock.Parts[0] == status, true)
}

var measured = document("IFC4X3_ADD2", `
#1=IFCPROJECT(@,$,$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#10,#13,#14,#15,#18,#20,#23,#26,#27,#30,#31,#34));
#10=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#11);
#11=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#12);
#12=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#13=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
#14=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
#15=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',#16,-459.67);
#16=IFCMEASUREWITHUNIT(IFCREAL(1.8),#17);
#17=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
#18=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#19);
#19=IFCMEASUREWITHUNIT(IFCREAL(0.01745),#40);
#20=IFCDERIVEDUNIT((#21,#22),.MASSDENSITYUNIT.,$,$);
#21=IFCDERIVEDUNITELEMENT(#14,1);
#22=IFCDERIVEDUNITELEMENT(#10,-3);
#23=IFCDERIVEDUNIT((#24),.THERMALEXPANSIONCOEFFICIENTUNIT.,$,$);
#24=IFCDERIVEDUNITELEMENT(#25,-1);
#25=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#26=IFCMONETARYUNIT('EUR');
#27=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'loop',#28);
#28=IFCMEASUREWITHUNIT(IFCREAL(2.),#27);
#30=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
#31=IFCCONVERSIONBASEDUNIT($,.VOLUMEUNIT.,'bucket',#32);
#32=IFCMEASUREWITHUNIT(IFCREAL(12.),#33);
#33=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);
#34=IFCSIUNIT(*,.LUMINOUSINTENSITYUNIT.,$,.LUMEN.);
#35=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'mine',#36,-459.67);
#36=IFCMEASUREWITHUNIT(IFCREAL(0.5555555555555556),#17);
#40=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
`)

func TestUnits(t *testing.T) {
	m := read(t, measured)
	for _, c := range []struct {
		kind, symbol string
		value, si    float64
	}{
		{"length", "ft", 10, 3.048}, {"area", "cm²", 1, 1e-4}, {"mass", "g", 500, 0.5}, {"temperature", "°F", 68, 293.15},
		{"angle", "°", 180, math.Pi}, {"density", "g·ft^-3", 28.316846592, 1}, {"thermal_expansion", "1/K", 2, 2},
		{"force", "kN", 1, 1000}, {"volume", "", 1, 0.012}, {"luminous_intensity", "cd", 1, 1}, {"power", "W", 1, 1},
	} {
		unit, ok := m.UnitOf(units.KindNamed(c.kind))
		if !ok || unit.Symbol != c.symbol || unit.ToSI(c.value) != c.si {
			t.Errorf("%s: %v in %+v is %v, want %v", c.kind, c.value, unit, unit.ToSI(c.value), c.si)
		}
	}
	_, ok := m.UnitOf(units.KindNamed("time"))
	expect(t, ok, false)
	expect(t, m.units[26].Name, "EUR")
	expect(t, m.units[35].Unit.Symbol, "°F")
	expect(t, oddities(m), fmt.Sprint([]placed{{27, BadUnit}}))
}

func TestEverySIUnitAndMeasureIsKnown(t *testing.T) {
	for name := range strings.FieldsSeq(`AMPERE BECQUEREL CANDELA COULOMB CUBIC_METRE DEGREE_CELSIUS FARAD GRAM GRAY HENRY
		HERTZ JOULE KELVIN LUMEN LUX METRE MOLE NEWTON OHM PASCAL RADIAN SECOND SIEMENS SIEVERT SQUARE_METRE STERADIAN TESLA VOLT WATT WEBER`) {
		if siUnit("", name).Factor == 0 {
			t.Errorf("%s is unknown", name)
		}
	}
	for i, prefix := range strings.Fields("ATTO FEMTO PICO NANO MICRO MILLI - KILO MEGA GIGA TERA PETA EXA") {
		expect(t, siUnit(strings.Trim(prefix, "-"), "METRE").Factor, math.Pow10(3*i-18))
	}
	expect(t, siUnit("DECA", "NEWTON").Factor*siUnit("HECTO", "PASCAL").Factor, 1000)
	unitless := strings.Fields("CompoundPlaneAngle ContextDependent Count Descriptive Monetary Numeric")
	for _, dataType := range defs.Lookup("IFC4X3").DataTypes() {
		name, isMeasure := strings.CutSuffix(dataType.Name[len("Ifc"):], "Measure")
		if isMeasure && (units.KindOf(dataType.Name) == nil) != slices.Contains(unitless, name) {
			t.Errorf("%s has the kind %v", dataType.Name, units.KindOf(dataType.Name))
		}
	}
}

type placed struct {
	entity step.ID
	kind   OddityKind
}

func oddities(m *Model) string {
	var list []placed
	for _, oddity := range m.Oddities {
		list = append(list, placed{oddity.Entity, oddity.Kind})
	}
	return fmt.Sprint(list)
}

var sloppy = document("IFC4X3_RC2", `
#1=IFCWALL('short',$,'W');
#2=IFCSPACESHIP(@,'Ship',$,$);
#3=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1,#2,#99),#4);
#4= /* over
  lines */ ifcPropertySet(@,'S',$,
  (#5,#6,#7,#8,#9,#10,#1));
#5=IFCPROPERTYSINGLEVALUE('a',$,'bare',$);
#6=IFCPROPERTYSINGLEVALUE('b',$,IFCREAL(1.#INF),$);
#7=IFCPROPERTYSINGLEVALUE('c',$,IFCLABEL('T`+"\xfc"+`r'),$);
#8=IFCQUANTITYAREA('d',$,$,$,$);
#9=IFCCOMPLEXPROPERTY('e',$,'u',(#9,#5));
#10=IFCPROPERTYSINGLEVALUE('old',$,$,$);
#10=IFCPROPERTYSINGLEVALUE('f',$,IFCLABEL('\X2\0'),$);
#11=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);
#12=(IFCWALL()IFCSLAB());
#13=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#14=IFCUNITASSIGNMENT((#13));
`)

func TestLeniency(t *testing.T) {
	m := read(t, sloppy)
	expect(t, m.Schema.Name, "IFC4X3")
	expect(t, m.Object(1).GlobalID+" "+m.Object(1).Name+" "+setNames(m.Object(1)), "short W S")
	expect(t, m.Object(2).Class == nil && m.Object(2).Name == "Ship" && setNames(m.Object(2)) == "S", true)
	expect(t, show(m.Set(4).Properties()),
		`a="bare" b=IfcReal(?1.#INF) c=IfcLabel("Tür") d=IfcAreaMeasure($) e={a="bare"} f=IfcLabel("\\X2\\0")`)
	expect(t, m.Units[units.KindNamed("length")].Unit.Symbol, "mm")
	expect(t, oddities(m), fmt.Sprint([]placed{
		{3, BadReference}, {4, BadReference},
		{5, BadValue}, {6, BadValue}, {7, LegacyText}, {8, BadValue}, {9, BadNesting}, {10, DuplicateID}, {10, BadText},
		{11, BadReference}, {12, Unsupported},
	}))
}

func countParts(properties []Property) int {
	count := len(properties)
	for _, p := range properties {
		count += countParts(p.Parts)
	}
	return count
}

func TestNestingIsBounded(t *testing.T) {
	for _, direction := range []int{1, -1} {
		var data strings.Builder
		for id := 2; id < 3000; id++ {
			fmt.Fprintf(&data, "#%d=IFCCOMPLEXPROPERTY('p',$,'u',(#%d,#%[2]d,#%[2]d));\n", id, id+direction)
		}
		m := read(t, document("IFC4", data.String()))
		for id := step.ID(2); id < 3000; id += 7 {
			if p, _ := m.Property(id); countParts(p.Parts) > maxNestSize+3 {
				t.Fatalf("#%d has %d parts", id, countParts(p.Parts))
			}
		}
		expect(t, len(m.Oddities) >= maxOddities && len(m.Oddities) < maxOddities+10, true)
	}
}

func TestSchemas(t *testing.T) {
	for name, want := range map[string]string{"IFC2X3": "IFC2X3", "ifc4_add2_tc1": "IFC4", "IFC4X1": "IFC4", "IFC4X2": "IFC4X3"} {
		expect(t, read(t, document(name, "")).Schema.Name, want)
	}
	for name, want := range map[string]string{
		"":                  "line 2: the header names no schema",
		"IFC2X2_FINAL":      "line 2: the schema `IFC2X2_FINAL` is not supported",
		"AUTOMOTIVE_DESIGN": "line 2: not an IFC model",
	} {
		if _, err := Read(t.Context(), document(name, ""), Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func TestGlobalIDs(t *testing.T) {
	expect(t, globalIDOf([16]byte{15: 65}), "0000000000000000000011")
	expect(t, globalIDOf([16]byte(slices.Repeat([]byte{0xFF}, 16))), "3"+strings.Repeat("$", 21))
	first, second := newGlobalID(), newGlobalID()
	expect(t, first == second, false)
	expect(t, regexp.MustCompile(`^[0-3][\w$]{21}$`).MatchString(first), true)
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{house, measured, sloppy, zipped(f, "a.ifc", sloppy)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		m, err := Read(t.Context(), data, Options{})
		if err != nil {
			return
		}
		edit := m.Edit()
		if m.archive == "" && written(t, edit) != data {
			t.Fatal("an empty edit changed the file")
		}
		for _, set := range m.Sets {
			countParts(set.Properties())
			edit.Update(set.ID, "Name", step.StringOf("it's ü"))
			edit.AddRef(set.ID, set.ListIndex(), edit.Create("IfcPropertySingleValue", Attributes{"Name": "'new'"}))
		}
		if edit.Err() != nil {
			return // out of entity numbers
		}
		after := read(t, written(t, edit))
		expect(t, len(after.Objects), len(m.Objects))
		for i, set := range m.Sets {
			expect(t, after.Sets[i].Name, "it's ü")
			expect(t, len(after.Sets[i].Properties()), len(set.Properties())+1)
		}
	})
}
