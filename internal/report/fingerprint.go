package report

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"
)

const fingerprintSize = 16

// fingerprints gives each finding of a report an identity that stays when lines move.
// It counts the findings that are alike, so it has to see them in order.
type fingerprints map[[fingerprintSize]byte]int

// next leaves out the message, which may name a line and changes with the wording.
func (seen fingerprints) next(f *Finding) string {
	// A model's elements are numbered anew by each export, and the text at a fault holds such numbers.
	element, marked := f.Element, strings.TrimSpace(head(f.marked, shownMarked))
	if f.inModel {
		if marked = ""; f.GUID != "" {
			element = f.GUID
		}
	}
	alike := digest(fmt.Appendf(nil, "%q%q%q%q%q%q", f.File, f.Code, element, f.Set, f.Property, marked))
	seen[alike]++
	unique := digest(fmt.Append(alike[:], seen[alike]))
	return hex.EncodeToString(unique[:])
}

func digest(data []byte) [fingerprintSize]byte {
	sum := sha256.Sum256(data)
	return [fingerprintSize]byte(sum[:])
}
