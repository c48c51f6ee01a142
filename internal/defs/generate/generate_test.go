package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"psetls/internal/defs/psd"
	"psetls/internal/reference"
)

func TestTablesAreCurrent(t *testing.T) {
	tables, err := generate(reference.Path(t, "ifc"))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range tables {
		if got, err := os.ReadFile(filepath.Join("..", "tables", name)); err != nil || string(got) != want {
			t.Errorf("tables/%s is stale (%v): run go generate ./internal/defs", name, err)
		}
	}
}

const smallSchema = `
(* TYPE IfcHidden = REAL; END_TYPE; *)
TYPE IfcValue = SELECT (IfcShare, IfcReal); END_TYPE;
TYPE IfcReal = REAL; END_TYPE;
TYPE IfcShare = IfcReal; WHERE WR1 : {0.0 < SELF <= 1.0}; END_TYPE;
TYPE IfcGateTypeEnum = ENUMERATION OF (OLD, NEW); END_TYPE;
ENTITY IfcObject ABSTRACT SUPERTYPE OF (ONEOF (IfcGate));
	Name : OPTIONAL IfcLabel;
 INVERSE
	Parts : SET OF IfcObject FOR Whole;
END_ENTITY;
ENTITY IfcGate SUBTYPE OF (IfcObject);
	PredefinedType : OPTIONAL IfcGateTypeEnum;
END_ENTITY;`

func smallTable(t *testing.T, class, dataType, deprecation string) (string, error) {
	t.Helper()
	x, err := parseExpress(smallSchema)
	if err != nil {
		t.Fatal(err)
	}
	set := &psd.Set{
		Entry:      psd.Entry{Name: "Pset_Gate", Definition: "A sentence that stays out of the table."},
		AppliesTo:  []psd.Applicability{psd.ParseApplicability(class)},
		Properties: []*psd.Property{{Entry: psd.Entry{Name: "Opening"}, Kind: psd.Single, Type: dataType}},
	}
	return schemaTable("IFC4", x, []*psd.Set{set}, "since\tkind\tname\tinstead\n"+deprecation)
}

func TestTableFormat(t *testing.T) {
	got, err := smallTable(t, "IfcGate/NEW", "IfcShare", "IFC4\tpredefined_type\tIfcGateTypeEnum/OLD\tNEW\nIFC4X3\tclass\tIfcGate\t\n")
	want := header + `
[types]
IfcReal	base=real
IfcShare	base=real	above=0	max=1	parent=IfcReal

[predefined]
IfcGateTypeEnum	members=OLD,NEW

[classes]
IfcGate	parent=IfcObject	role=occurrence	predefined=IfcGateTypeEnum	attributes=PredefinedType
IfcObject	abstract	role=occurrence	attributes=Name

[deprecations]
IfcGateTypeEnum/OLD	since=IFC4	replacement=NEW	advice=use NEW

[sets]
Pset_Gate	applies=IfcGate/NEW
	Opening	kind=single	type=IfcShare
`
	if err != nil || got != want {
		t.Errorf("got error %v and\n%s\nwant\n%s", err, got, want)
	}
}

func TestUnresolvedNamesFail(t *testing.T) {
	for _, c := range []struct{ class, dataType, deprecation, want string }{
		{"IfcFence", "IfcReal", "", "IfcFence is not a class"},
		{"IfcGate/AJAR", "IfcReal", "", "unknown predefined type IfcGate/AJAR"},
		{"IfcGate", "IfcHidden", "", `unknown data type "IfcHidden"`},
		{"IfcGate", "", "", `unknown data type ""`},
		{"IfcGate", "IfcReal", "IFC4\tclass\tIfcFence\t\n", "IfcFence: is deprecated, but is no class"},
		{"IfcGate", "IfcReal", "IFC9\tclass\tIfcGate\t\n", "expected a schema"},
	} {
		if _, err := smallTable(t, c.class, c.dataType, c.deprecation); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
