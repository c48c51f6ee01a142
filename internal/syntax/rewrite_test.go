package syntax

import (
	"math/rand/v2"
	"testing"
)

func TestRewriteSumsUpRounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		source := "abcdefghijklmnop"[:random.IntN(17)]
		rewrite, want := NewRewrite(source), source
		for range 4 {
			var edits []Edit
			for at := random.IntN(5); at <= len(want) && len(edits) < 6; at += random.IntN(5) {
				end := min(at+random.IntN(4), len(want))
				edits = append(edits, Edit{Span{at, end}, "XYZ"[:random.IntN(4)]})
				at = end
			}
			rewrite.Apply(edits)
			want = Apply(want, edits)
		}
		if got := Apply(source, rewrite.Edits()); got != want || rewrite.Text() != want {
			t.Fatalf("from %q: edits give %q and Text is %q, want %q", source, got, rewrite.Text(), want)
		}
	}
}
