package syntax

import "strings"

// ConflictMessage is the problem that a merge conflict gets, once, on its first marker.
const ConflictMessage = "unresolved merge conflict: keep one of the two versions and delete the marker lines"

// IsConflictMarker reports whether text starts with a line that git writes
// around or between the sides of a merge conflict.
func IsConflictMarker(text string) bool {
	const width = 7
	if len(text) < width || !strings.ContainsAny(text[:1], "<=>|") || strings.Count(text[:width], text[:1]) != width {
		return false
	}
	return len(text) == width || strings.ContainsAny(text[width:width+1], " \r\n")
}
