package lsp

import (
	"os"
	"strings"
	"testing"

	"psetls/internal/lsp/lsptest"
)

func TestReloadsTheTeamsFiles(t *testing.T) {
	const name, config, definitions = "a.pset.toml", "psetls.toml", "acme.toml"
	e := start(t, config, "languages = ['de']\n")
	e.open(name, door+"Reference = \"A\"\n[elements.D1.Acme_Door]\nKey = \"C\"\n")
	e.findings(name, "deprecated")
	_, text := e.hover(name, "Refer")
	e.equal("German only", strings.Contains(text, "(de)") && !strings.Contains(text, "(en)"), true)

	change := func(file, text string) {
		e.write(file, text)
		e.must(e.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri(file), "type": 2}}}))
	}
	e.write(definitions, "\n[sets.Acme_Door.properties.Key]\ntype = 'IfcLabel'\nenum = ['A']\n")
	change(config, "definitions = ['acme.toml']\nrules.deprecated = 'off'\n")
	e.findings(name, "invalid-enum")
	var locations []struct {
		URI   string
		Range lsptest.Range
	}
	e.must(e.Call("textDocument/definition", e.after(name, "Ke"), &locations))
	e.equal("the definition", locations, "[{"+e.uri(definitions)+" {{1 0} {1 0}}}]")

	change(definitions, "sets.Acme_Door.properties.Key = { name.en = '😀', type = 'IfcLable' }\n")
	published, err := e.Diagnostics(e.uri(definitions), func(p lsptest.Published) bool { return len(p.Diagnostics) == 1 })
	e.must(err)
	e.equal("the fault", published.Diagnostics[0].Range, e.find(definitions, "'IfcLable'"))
	change(definitions, "sets.Acme_Door.properties.Key = { type = 'IfcBoolean' }\n")
	e.findings(definitions)

	e.write("fire.ids", `<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>Fire</title></info><specifications>
<specification name="Doors" ifcVersion="IFC4X3_ADD2">
<applicability minOccurs="0" maxOccurs="unbounded"><entity><name><simpleValue>IFCDOOR</simpleValue></name></entity></applicability>
<requirements><property><propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet>
<baseName><simpleValue>FireRating</simpleValue></baseName></property></requirements>
</specification></specifications></ids>`)
	change(config, "ids = ['fire.ids']\nrules.deprecated = 'off'\n")
	e.findings(name, "ids-requirement")
	change("fire.ids", strings.Replace(e.texts["fire.ids"], "FireRating", "Reference", 1))
	e.findings(name)

	change(config, "")
	e.findings(name, "deprecated")
	change(config, "exclude = ['a.*']\n")
	e.findings(name)
}

func TestLinkedModel(t *testing.T) {
	const name, guid = "a.pset.yaml", "2O2Fr$t4X7Zf8NOew3FLOH"
	const model = `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCDOOR('` + guid + `',$,'Front door',$,$,$,$,$,$,$,$,$,$);
#2=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI30'),$);
#3=IFCPROPERTYSET('0000000000000000000003',$,'Pset_DoorCommon',$,(#2));
#4=IFCRELDEFINESBYPROPERTIES('0000000000000000000004',$,$,$,(#1),#3);
ENDSEC;END-ISO-10303-21;`
	e := start(t, "house.ifc", model)
	e.open(name, "schema: IFC4\nmodel: house.ifc\nelements:\n  D1:\n    class: IfcDoor\n    guid: 0Front0000000000000000\n    Pset_DoorCommon: { FireRating: EI60 }\n")
	e.findings(name, "model-mismatch")

	e.replace(name, 2, "0Front0000000000000000", "Front")
	first := e.complete(name, "Front")[0]
	e.equal("the completion", first.TextEdit.NewText+" for "+first.Detail, guid+" for Front door · IfcDoor")
	e.equal("plain text, where $ is no placeholder", first.InsertTextFormat, 1)
	e.replace(name, 3, "Front", guid)
	e.findings(name)
	_, text := e.hover(name, "FireR")
	e.equal("the hover has the model's value", strings.Contains(text, "In the model: `EI30`"), true)

	e.write("house.ifc", strings.Replace(model, "IFCDOOR", "IFCWINDOW", 1))
	e.findings(name, "model-mismatch")
	e.must(os.Remove(pathOf(e.uri("house.ifc"))))
	_, err := e.Diagnostics(e.uri(name), func(p lsptest.Published) bool {
		return len(p.Diagnostics) == 1 && strings.Contains(p.Diagnostics[0].Message, "cannot read the model")
	})
	e.must(err)
}
