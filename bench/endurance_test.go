//go:build unix

package main

import "testing"

func TestServerAgreesWithCheckAfterRandomEdits(t *testing.T) {
	b, err := newBench("..", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	for _, extension := range []string{"toml", "yaml"} {
		if err := b.endure(extension, 100, 500, func(*session) error { return nil }); err != nil {
			t.Errorf("%s: %v", extension, err)
		}
	}
}
