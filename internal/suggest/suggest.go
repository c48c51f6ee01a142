// Package suggest finds the name that someone most likely meant.
package suggest

import (
	"slices"
	"strings"
	"unicode"
)

// maxLength is the length beyond which a text is no misspelling of any name.
const maxLength = 128

// SameLetters returns the one candidate that differs from name in case alone, or "".
func SameLetters(name string, candidates []string) string {
	found := ""
	for _, candidate := range candidates {
		if strings.EqualFold(name, candidate) {
			if found != "" {
				return ""
			}
			found = candidate
		}
	}
	return found
}

// Nearest returns the candidate that name is most likely a slip for, or "" if
// none is close. Case, spaces, hyphens, underscores, curly quotes and
// invisible characters do not count.
func Nearest(name string, candidates []string) string {
	if len(name) > maxLength {
		return ""
	}
	wanted := fold(nil, name)
	// A prefix that all candidates share says nothing about closeness.
	length := len(wanted)
	for _, prefix := range []string{"pset", "qto", "ifc"} {
		if strings.HasPrefix(string(wanted), prefix) {
			length -= len(prefix)
		}
	}
	best, limit := "", min((length+1)/4, 4)
	var folded []rune
	for _, candidate := range candidates {
		if len(candidate) > maxLength {
			continue
		}
		folded = fold(folded[:0], candidate)
		if d := distance(wanted, folded, limit); d <= limit {
			if d == 0 {
				return candidate
			}
			best, limit = candidate, d-1
		}
	}
	return best
}

// Reworded returns the one candidate that shares most of its words with name,
// such as GrossPlannedArea for GrossAreaPlanned, or "". The share is that of
// the common words among all words of the two, and must reach atLeast.
func Reworded(name string, candidates []string, atLeast float64) string {
	if len(name) > maxLength {
		return ""
	}
	wanted := words(name)
	best, bestShare := "", 0.0
	for _, candidate := range candidates {
		offered, common := words(candidate), 0
		for _, word := range wanted {
			if slices.Contains(offered, word) {
				common++
			}
		}
		share := float64(common) / float64(max(len(wanted)+len(offered)-common, 1))
		if share > bestShare {
			best, bestShare = candidate, share
		} else if share == bestShare {
			best = ""
		}
	}
	if bestShare < atLeast {
		return ""
	}
	return best
}

// words splits a name at capitals and punctuation into its distinct words, in lower case.
func words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return slices.Compact(slices.Sorted(strings.FieldsFuncSeq(spaced.String(), isSeparator)))
}

func isSeparator(r rune) bool {
	return r == '_' || r == '-' || unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Pi, unicode.Pf, unicode.Ps)
}

func fold(into []rune, name string) []rune {
	for _, r := range name {
		if !isSeparator(r) {
			into = append(into, unicode.ToLower(r))
		}
	}
	return into
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours between a and b. It gives up with a larger number past limit.
func distance(a, b []rune, limit int) int {
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	var rows [3][maxLength + 1]uint8
	older, old, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		row[j] = uint8(j)
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = uint8(i + 1)
		least := row[0]
		for j := range b {
			cost := old[j]
			if a[i] != b[j] {
				cost = min(cost, old[j+1], row[j]) + 1
				if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
					cost = min(cost, older[j-1]+1)
				}
			}
			row[j+1], least = cost, min(least, cost)
		}
		if int(least) > limit {
			return limit + 1
		}
	}
	return int(row[len(b)])
}
