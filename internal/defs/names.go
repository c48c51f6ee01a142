package defs

// Names returns the names of properties, in order.
func Names(properties []*Property) []string {
	names := make([]string, len(properties))
	for i, property := range properties {
		names[i] = property.Name
	}
	return names
}
