package analysis

import (
	"context"

	"psetls/internal/syntax"
)

// maxFixRounds bounds the rounds of FixAll. A round uncovers more only one level
// deeper: a key's case, then a value's.
const maxFixRounds = 16

// FixAll returns the edits of all safe fixes, and how many findings they mend.
// It goes on until none is left, so that a second run changes nothing.
func (v *View) FixAll(ctx context.Context) (edits []syntax.Edit, mended int) {
	rewrite := syntax.NewRewrite(v.Tree.Source)
	for range maxFixRounds {
		round, count := safeEdits(v.Check(ctx))
		if count == 0 || ctx.Err() != nil {
			break
		}
		fixed := v.withText(syntax.Apply(v.Tree.Source, round))
		if len(fixed.Tree.Problems) > len(v.Tree.Problems) {
			break
		}
		rewrite.Apply(round)
		v, mended = fixed, mended+count
	}
	return rewrite.Edits(), mended
}

// safeEdits collects the safe fixes that do not get in each other's way.
func safeEdits(findings []Diagnostic) (edits []syntax.Edit, count int) {
	claimed := map[claim]bool{}
	end := 0
	for i := range findings {
		fix := findings[i].safeFix()
		if fix == nil || claimed[fix.claim] || fix.Changes[0].Edits[0].Span.Start < end {
			continue
		}
		if fix.claim != (claim{}) {
			claimed[fix.claim] = true
		}
		end = fix.Changes[0].Edits[0].Span.End
		edits, count = append(edits, fix.Changes[0].Edits...), count+1
	}
	return edits, count
}
