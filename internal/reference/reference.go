// Package reference gives tests the official data that the project may not ship.
package reference

import (
	"os"
	"path/filepath"
	"testing"
)

// Variable names the folder of reference data, by an absolute path.
const Variable = "PSETLS_REFERENCE"

// Path returns a path below the folder of reference data, or skips the test if there is none.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	root := os.Getenv(Variable)
	if root == "" {
		t.Skipf("needs the official reference data: set %s to its folder", Variable)
	}
	return filepath.Join(append([]string{root}, elements...)...)
}
