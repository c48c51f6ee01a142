package analysis_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"psetls/internal/analysis"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
)

var excerptSteps = flag.Int("excerpt-steps", 2000, "the random edits of each syntax that TestExcerptAnswersAsTheWhole makes")

// A dialect spells a long file in many ways. Each text takes the number of an element.
type dialect struct {
	format     syntax.Format
	head       string
	usual, odd []string
}

var dialects = []dialect{
	{
		toml.Format{}, "units.length = 'mm'\n[types.T]\nclass = 'IfcDoorType'\nPset_DoorCommon.FireRating = 'EI30'\n",
		[]string{
			"\n[elements.E%d]\nclass = \"IfcDoor\"\ntype = \"T\"\n[elements.E%[1]d.Pset_DoorCommon]\nStatus = [\"NEW\"]\nFireRating = \"EI60\" # c\n",
			"[elements.E%d]\nclass = 'IfcStair'\nPset_StairCommon = { RiserHeight = 175, IsExternal = true }\n",
		},
		[]string{
			"[types.T%d]\nclass = 'IfcStairType'\n", "[elements.E%d]\nname = \"\"\"\ntwo\nlines\"\"\"\n", "[elements.E3.Own%d]\nA = 1\n",
			"[elements]\nE%d = { class = 'IfcDoor' }\nF.class = 'IfcWall'\n", "[elements.E%d.Pset_DoorCommon]\nStatus = [\n  'NEW',\n]\n",
		},
	},
	{
		yaml.Format{}, "units: {length: mm}\ntypes:\n  T:\n    class: IfcDoorType\n    Pset_DoorCommon: &a {FireRating: EI30}\nelements:\n",
		[]string{
			"\n  E%d:\n    class: IfcDoor\n    type: T\n    Pset_DoorCommon:\n      Status:\n        - NEW\n      FireRating: \"EI60\" # c\n",
			"  E%d: { class: IfcStair, Pset_StairCommon: { RiserHeight: 175, IsExternal: true } }\n",
		},
		[]string{
			"  E%d: {class: IfcDoor, Pset_DoorCommon: *a}\n", "  E%d:\n    name: |\n      two\n      lines\n", "  ? E%d\n  : class: IfcDoor\n",
			"  E%d: &a\n    class: IfcWall\n", "  E%d: {\n    class: IfcDoor\n  }\n", "  E%d:\n    name: 'two\n      lines'\n",
		},
	},
}

var typed = []string{
	"", "\n", "\n  ", "\n    ", "\n      ", " ", "\t", "\"", "'", `"""`, "[", "]", "{", "}", ":", ": ", " = ", ".", ",", "#", "- ", "|", "*a", "&a ", "<<: ",
	"3", "E7", "Fi", "Status", "\n[elements.E9.", "\n[elements.E9.Pset_DoorCommon]\n", "\n  E9:\n    ", "\n---\n", "\n<<<<<<< a\n", "\n=======\n", "\ntypes:\n",
}

func (d dialect) file(random *rand.Rand) string {
	text := d.head
	for i := range 50 {
		choices := d.usual
		if random.IntN(20) == 0 {
			choices = d.odd
		}
		text += fmt.Sprintf(choices[random.IntN(len(choices))], i)
	}
	if random.IntN(4) == 0 {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

// answers returns what hover and completion say, with offsets in the whole text.
func answers(view *analysis.View, offset, shift int) (hover, completion string, borrowed bool) {
	if card, span := view.Hover(offset-shift, reader); card != nil {
		hover = fmt.Sprint(span.Start+shift, span.End+shift, card.Markdown())
	}
	found := view.Complete(offset-shift, reader)
	var items strings.Builder
	for _, item := range found.Items {
		fmt.Fprintln(&items, found.Word.Start+shift, found.Word.End+shift, item.Label, item.Text, item.Snippet, item.Detail)
		if item.Card != nil && len(found.Items) < 30 {
			fmt.Fprintln(&items, item.Card.Facts)
		}
	}
	return hover, items.String(), found.Borrowed
}

func TestExcerptAnswersAsTheWhole(t *testing.T) {
	empty := openText(t, "a.pset.toml", "").View
	for _, d := range dialects {
		t.Run(fmt.Sprintf("%T", d.format), func(t *testing.T) { d.compareExcerpts(t, empty) })
	}
}

func (d dialect) compareExcerpts(t *testing.T, empty *analysis.View) {
	random := rand.New(rand.NewPCG(3, 4))
	var text string
	var blocks *document.Blocks
	offset, compared := 0, 0
	for step := range *excerptSteps {
		if step%6 == 0 {
			text = d.file(random)
			blocks = document.Parse(d.format, text).Blocks()
		}
		if offset = min(offset, len(text)); step%6 == 0 || random.IntN(4) == 0 {
			offset = random.IntN(len(text) + 1)
		}
		insert := typed[random.IntN(len(typed))]
		text = text[:offset] + insert + text[min(offset+random.IntN(2)*random.IntN(12), len(text)):]
		offset += len(insert)

		whole := respelled(empty, d.format, text)
		for _, cursor := range []int{offset, min(offset+random.IntN(200), len(text)), random.IntN(len(text))} {
			if blocks == nil {
				break
			}
			excerpt, shift := blocks.Excerpt(text, cursor)
			if excerpt == nil {
				continue
			}
			compared++
			hover, completion, borrowed := answers(&analysis.View{File: analysis.NewFile("", excerpt, whole.Schema)}, cursor, shift)
			wantHover, wantCompletion, _ := answers(whole, cursor, 0)
			if hover != wantHover || !borrowed && completion != wantCompletion {
				t.Fatalf("step %d: in\n%s▮%s\n%s", step, text[:cursor], text[cursor:],
					diff.Diff("whole", []byte(wantHover+wantCompletion), "excerpt", []byte(hover+completion)))
			}
		}
		// The whole is parsed after some keystrokes and not after others.
		if random.IntN(2) == 0 {
			blocks = whole.Blocks()
		}
	}
	if compared < *excerptSteps/2 {
		t.Errorf("only %d excerpts in %d steps", compared, *excerptSteps)
	}
}
