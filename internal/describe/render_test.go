package describe

import (
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"psetls/internal/defs"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"![x](https://a.example) <img>": `!\[x\](https\://a.example) \<img\>`,
		"WWW.a.example me@a.example":    `WWW\.a.example me\@a.example`,
		"Pset_Door _x_ __y__ *z* ~s~":   `Pset_Door \_x\_ \_\_y\_\_ \*z\* \~s\~`,
		"a\n\n# b |&amp; \\ `c`":        "a # b \\|\\&amp; \\\\ \\`c\\`",
		"\x1b[31m":                      `\\x1b\[31m`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNoFieldOfACardBecomesMarkup(t *testing.T) {
	const attack = "\n\n[x](y) <b>"
	card := Card{
		Title: attack, Subtitle: attack, Notice: attack,
		Texts: []defs.Text{{Language: attack, Name: attack, Description: attack}},
		Facts: []Fact{{attack, []string{attack, attack}, attack}},
		Table: &Table{[]string{attack}, [][]string{{attack}}},
	}
	if rest := strings.ReplaceAll(card.Markdown(), `\[x\](y) \<b\>`, ""); strings.ContainsAny(rest, "[<") {
		t.Errorf("markup is left in %q", rest)
	}
	if got, want := code("` [x](y) ``\n"), "``` ` [x](y) ``\\n ```"; got != want {
		t.Errorf("code span %q, want %q", got, want)
	}
}

func TestColumnsLineUpAndWrapWideText(t *testing.T) {
	const width = 50
	lines := strings.Split(Columns([][]string{{"耐火等級", strings.Repeat("火災", 15)}, {"Fire", "rating"}}, width), "\n")
	want := []string{"耐火等級  " + strings.Repeat("火災", 10), strings.Repeat(" ", 10) + strings.Repeat("火災", 5), "Fire      rating"}
	if !slices.Equal(lines, want) || uniseg.StringWidth(lines[0]) != width {
		t.Errorf("got %q, want %q", lines, want)
	}
}
