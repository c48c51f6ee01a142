package ifc

import (
	"fmt"
	"path/filepath"
	"testing"

	"psetls/internal/reference"
)

// These tests hold the catalogue's attribute positions against models.

func TestAttributesOfATypeFollowItsLists(t *testing.T) {
	m := read(t, house)
	expect(t, fmt.Sprint(m.Oddities), "[]")
	expect(t, m.Object(12).UserType, "Fire door")
	expect(t, m.Object(12).PredefinedType, "DOOR")
}

func TestRealModelsHaveNoOddities(t *testing.T) {
	paths, err := filepath.Glob(reference.Path(t, "models", "*.ifc"))
	must(t, err)
	expect(t, len(paths) > 0, true)
	for _, path := range paths {
		m, err := Open(t.Context(), path, Options{})
		must(t, err)
		expect(t, fmt.Sprint(m.Oddities), "[]")
	}
}
