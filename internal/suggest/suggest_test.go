package suggest

import (
	"strings"
	"testing"
)

var names = []string{"FireRating", "FireExit", "GrossPlannedArea", "NetPlannedArea", "IfcDoor", "IfcRoof", "class"}

func TestNearest(t *testing.T) {
	for name, want := range map[string]string{
		"FireRatnig": "FireRating", "fire_rating": "FireRating", "Fire Exit": "FireExit", "IfcDor": "IfcDoor",
		"clss": "class", "Colour": "", "IfcBeam": "", "": "", strings.Repeat("x", 1000): "",
	} {
		if got := Nearest(name, names); got != want {
			t.Errorf("Nearest(%.20q) = %q, want %q", name, got, want)
		}
	}
}

func TestReworded(t *testing.T) {
	for name, want := range map[string]string{"GrossAreaPlanned": "GrossPlannedArea", "Rating": "FireRating", "Fire": "", "Area": ""} {
		if got := Reworded(name, names, 0.5); got != want {
			t.Errorf("Reworded(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestSameLettersMustBeUnique(t *testing.T) {
	if got := SameLetters("firerating", names); got != "FireRating" {
		t.Errorf("got %q", got)
	}
	if got := SameLetters("ab", []string{"Ab", "aB"}); got != "" {
		t.Errorf("got %q for an ambiguous name", got)
	}
}
