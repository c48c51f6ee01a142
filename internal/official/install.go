// Package official installs buildingSMART's own descriptions and translations,
// which the project may not ship, for one user. It is the only package that
// uses the network. Sources are read in memory: nothing is extracted to disk.
package official

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"time"

	"psetls/internal/defs"
	"psetls/internal/defs/store"
	"psetls/internal/lazy"
)

// A Summary says what an install did.
type Summary struct {
	// Path is the file that holds the texts.
	Path string
	// Schemas are those that the source had texts for, oldest first.
	Schemas []SchemaSummary
	// Kept names the schemas whose texts remain from an earlier install.
	Kept []string
	// Warnings say what was left out or replaced, a clause each.
	Warnings []string
}

// A SchemaSummary counts the texts installed for a schema.
type SchemaSummary struct {
	Name string
	Sets int
	// Descriptions counts those of sets, properties and enum members, by language.
	Descriptions map[string]int
}

// Progress reports that done of total bytes or files of what have been read;
// total is -1 if it is not known. Each stage has its own what. Calls never overlap.
type Progress = func(done, total int64, what string)

// An Installer knows where the texts are published and how long to wait for them.
type Installer struct {
	// Archive is the address of IFC4X3's zip of definitions.
	Archive string
	// Pages is the address below which IFC4 has psd/NAME.xml and qto/NAME.xml. It ends in a slash.
	Pages string
	// Stall is how long a server may stay silent, and Timeout how long one attempt at a file may take.
	Stall, Timeout time.Duration
	// Backoff is the wait before the second attempt; it doubles for the third and last.
	Backoff time.Duration
}

// Install is [Installer.Install] with buildingSMART's addresses.
func Install(ctx context.Context, source, dir string, progress Progress) (Summary, error) {
	return Installer{
		Archive: "https://standards.buildingsmart.org/IFC/RELEASE/IFC4_3/HTML/annex-a-psd.zip",
		Pages:   "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/HTML/",
		Stall:   20 * time.Second,
		Timeout: 10 * time.Minute,
		Backoff: time.Second,
	}.Install(ctx, source, dir, progress)
}

// Install reads PSD XML from a source and stores its texts in dir. The source
// is a folder, a zip or XML file, the address of such a file, or "" for the
// publications. The schemas that it has replace their earlier texts and the
// others keep theirs. After an error dir is as it was. Progress may be nil.
func (in Installer) Install(ctx context.Context, source, dir string, progress Progress) (Summary, error) {
	if dir == "" {
		return Summary{}, errors.New("there is no folder to install into: set `PSETLS_DATA_DIR`")
	}
	if progress == nil {
		progress = func(int64, int64, string) {}
	}
	h, err := newHarvest(progress)
	if err != nil {
		return Summary{}, err
	}
	switch {
	case source == "":
		err = in.readPublications(ctx, h)
	case hasScheme().MatchString(source):
		err = in.readURL(ctx, h, source)
	default:
		err = h.readPath(ctx, source)
	}
	if ctx.Err() != nil {
		return Summary{}, ctx.Err()
	}
	if err != nil {
		return Summary{}, err
	}
	if len(h.sets) == 0 {
		return Summary{}, errors.New("found no description of an official set: expected PSD XML files of IFC2X3, IFC4 or IFC4X3, such as `Pset_DoorCommon.xml`")
	}
	return h.save(dir)
}

// hasScheme wants two characters or more, which a Windows drive does not have.
var hasScheme = lazy.Regexp(`^[A-Za-z][A-Za-z0-9+.-]+://`)

func (h *harvest) save(dir string) (Summary, error) {
	summary := Summary{Path: store.Path(dir), Warnings: h.warnings()}
	file, err := store.Read(dir)
	switch {
	case errors.Is(err, store.ErrFormat):
		summary.Warnings = append(summary.Warnings, "replaced an earlier install that was damaged or in another format")
		file = store.File{}
	case errors.Is(err, fs.ErrNotExist):
		file = store.File{}
	case err != nil:
		return Summary{}, fmt.Errorf("cannot install into `%s`: %w", dir, err)
	}
	for _, schema := range defs.Schemas() {
		if len(h.sets[schema]) > 0 {
			summary.Schemas = append(summary.Schemas, h.replace(file, schema))
		} else if slices.ContainsFunc(file.Parts(), func(part store.Part) bool { return part.Schema == schema.Name }) {
			summary.Kept = append(summary.Kept, schema.Name)
		}
	}
	if err := file.Write(dir); err != nil {
		return Summary{}, fmt.Errorf("cannot install into `%s`: %w", dir, err)
	}
	return summary, nil
}

// replace puts the harvested texts of a schema in the place of those that the file has.
func (h *harvest) replace(file store.File, schema *defs.Schema) SchemaSummary {
	maps.DeleteFunc(file, func(part store.Part, _ string) bool { return part.Schema == schema.Name })
	summary := SchemaSummary{Name: schema.Name, Sets: len(h.sets[schema]), Descriptions: map[string]int{}}
	for part, texts := range h.texts {
		if part.Schema != schema.Name {
			continue
		}
		file.Put(part, texts)
		for _, text := range texts {
			if text.Description != "" {
				summary.Descriptions[part.Language]++
			}
		}
	}
	return summary
}
