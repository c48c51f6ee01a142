package official

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/defs/errata"
	"psetls/internal/defs/psd"
	"psetls/internal/defs/store"
	"psetls/internal/lazy"
)

const english = "en"

// A harvest gathers the texts of a source. It is for one goroutine.
type harvest struct {
	progress Progress
	errata   *errata.Table
	texts    map[store.Part]store.Texts
	// sets holds the names of the sets that gave a text.
	sets map[*defs.Schema]map[string]bool
	// size is the number of bytes of XML so far.
	size int64
	// foreign names the files that define no set of the catalogue, and missing those that the server lacks.
	foreign, missing []string
}

func newHarvest(progress Progress) (*harvest, error) {
	table, err := errata.Load()
	return &harvest{progress: progress, errata: table, texts: map[store.Part]store.Texts{}, sets: map[*defs.Schema]map[string]bool{}}, err
}

// add takes the texts of one XML file, whose name has slashes. A file that
// cannot be read is an error if its name claims to be a definition; a source may hold any other XML.
func (h *harvest) add(name, data string) error {
	if h.size += int64(len(data)); h.size > maxXMLSize {
		return fmt.Errorf("the source holds more than %d MB of XML", maxXMLSize>>20)
	}
	set, err := psd.Parse(data)
	if err != nil {
		if claimsDefinition(name) {
			return fmt.Errorf("%s: %w", printable(name), err)
		}
		return nil
	}
	h.addSet(name, set)
	return nil
}

func claimsDefinition(name string) bool { return defs.Default().Reserves(path.Base(name)) }

func (h *harvest) addSet(name string, set *psd.Set) {
	schema := schemaOf(name, set)
	if schema == nil || schema.Set(set.Name) == nil {
		h.foreign = append(h.foreign, printable(path.Base(name)))
		return
	}
	h.errata.Apply(schema.Name, set)
	found := h.addEntry(schema, set.Name, set.Entry)
	for _, p := range set.All() {
		found = h.addEntry(schema, set.Name+"."+p.Name, p.Entry) || found
		for _, constant := range p.Constants {
			// Some constants spell their member in another case, and some belong to another list.
			i := slices.IndexFunc(p.Members, func(member string) bool { return strings.EqualFold(member, constant.Name) })
			if i >= 0 && p.Enum != "" {
				found = h.addEntry(schema, p.Enum+"."+p.Members[i], constant) || found
			}
		}
	}
	if found {
		if h.sets[schema] == nil {
			h.sets[schema] = map[string]bool{}
		}
		h.sets[schema][set.Name] = true
	}
}

// schemaOf returns the schema that a file states. For a file that states none,
// it is the one that a folder above it is named for, else the newest that has the set.
func schemaOf(name string, set *psd.Set) *defs.Schema {
	if set.Version != "" {
		version := "IFC" + strings.TrimPrefix(strings.ToUpper(set.Version), "IFC")
		withoutBuild, _, _ := strings.Cut(version, "_DEV")
		return defs.Lookup(withoutBuild)
	}
	for _, folder := range slices.Backward(strings.Split(name, "/")) {
		if schema := defs.Lookup(folder); schema != nil {
			return schema
		}
	}
	for _, schema := range slices.Backward(defs.Schemas()) {
		if schema.Set(set.Name) != nil {
			return schema
		}
	}
	return nil
}

var languageCode = lazy.Regexp(`^[a-z]{2,3}$`)

// addEntry stores an entry's texts under a key, and reports whether it has a description.
func (h *harvest) addEntry(schema *defs.Schema, key string, e psd.Entry) bool {
	e.Descriptions[english] = cmp.Or(e.Definition, e.Descriptions[english])
	described := false
	for language, description := range e.Descriptions {
		if description = cleanDescription(description); description != "" && languageCode().MatchString(language) {
			described = true
			h.put(store.Part{Schema: schema.Name, Language: language}, key, store.Text{Description: description})
		}
	}
	for language, name := range e.Names {
		if language != english && languageCode().MatchString(language) {
			h.put(store.Part{Schema: schema.Name, Language: language}, key, store.Text{Name: printable(name)})
		}
	}
	return described
}

// put fills in what the text under a key still lacks: the first file to describe a shared enum wins.
func (h *harvest) put(part store.Part, key string, text store.Text) {
	if h.texts[part] == nil {
		h.texts[part] = store.Texts{}
	}
	earlier := h.texts[part][key]
	h.texts[part][key] = store.Text{Name: cmp.Or(earlier.Name, text.Name), Description: cmp.Or(earlier.Description, text.Description)}
}

func (h *harvest) warnings() []string {
	var warnings []string
	if h.foreign != nil {
		warnings = append(warnings, "left out what is no official set of IFC2X3, IFC4 or IFC4X3: "+someOf(h.foreign))
	}
	if h.missing != nil {
		warnings = append(warnings, "the server does not have "+someOf(h.missing))
	}
	return warnings
}

func someOf(names []string) string {
	const shown = 3
	if len(names) <= shown {
		return "`" + strings.Join(names, "`, `") + "`"
	}
	return fmt.Sprintf("%s and %d more", someOf(names[:shown]), len(names)-shown)
}
