package syntax

import "testing"

func TestOrThousands(t *testing.T) {
	for number, ambiguous := range map[string]bool{
		"1,200": true, "-12,500 mm": true,
		"1,4": false, "0,175": false, "1,2000": false, "1200,500": false, "1.200,500": false, ",500": false,
	} {
		if got := OrThousands(number); (got != "") != ambiguous {
			t.Errorf("%s: got %q", number, got)
		}
	}
}
