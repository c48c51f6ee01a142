package official

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"psetls/internal/defs/psd"
	"psetls/internal/textfile"
)

// All three schemas come to 1,590 files and 7 MB of XML.
const (
	maxArchiveSize = 64 << 20
	maxXMLSize     = 128 << 20
	maxEntries     = 200_000
)

var errTooMany = fmt.Errorf("the source holds more than %d files: name the folder or zip of the definitions alone", maxEntries)

func (h *harvest) readPath(ctx context.Context, name string) error {
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return h.readFolder(ctx, name)
	}
	data, err := textfile.Read(name, maxArchiveSize)
	if err != nil {
		return cannotRead(name, err)
	}
	return h.readBytes(ctx, filepath.ToSlash(name), data)
}

func cannotRead(name string, err error) error {
	return fmt.Errorf("cannot read `%s`: %w", printable(name), textfile.Cause(err))
}

// isCandidate leaves out hidden files, such as the ._ twins that macOS puts in a zip.
func isCandidate(name string) bool {
	return strings.EqualFold(path.Ext(name), ".xml") && !strings.HasPrefix(path.Base(name), ".")
}

// readFolder reads the XML files in and below a folder, except in hidden and linked folders.
func (h *harvest) readFolder(ctx context.Context, root string) error {
	var names []string
	entries := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch entries++; {
		case err != nil:
			return cannotRead(filepath.Join(root, name), err)
		case entries > maxEntries:
			return errTooMany
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case !entry.IsDir() && isCandidate(name):
			names = append(names, filepath.ToSlash(filepath.Join(root, name)))
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	return h.readEach(ctx, names, func(i int) (string, error) { return textfile.Read(names[i], psd.MaxSize) })
}

// readBytes reads a zip or a single definition.
func (h *harvest) readBytes(ctx context.Context, name, data string) error {
	if strings.HasPrefix(data, "PK") {
		return h.readZip(ctx, name, data)
	}
	if len(data) > psd.MaxSize {
		return fmt.Errorf("`%s` is not a zip, and too large for a definition", name)
	}
	set, err := psd.Parse(data)
	if err != nil {
		return fmt.Errorf("`%s` is neither a zip nor PSD XML: %w", name, err)
	}
	h.addSet(name, set)
	return nil
}

func (h *harvest) readZip(ctx context.Context, name, data string) error {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	// The name of an entry is never a path on disk, so none is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return cannotRead(name, err)
	}
	if len(archive.File) > maxEntries {
		return errTooMany
	}
	var files []*zip.File
	var names []string
	var size uint64
	for _, file := range archive.File {
		if inner := strings.ReplaceAll(file.Name, `\`, "/"); isCandidate(inner) {
			files, names = append(files, file), append(names, name+"/"+inner)
			// archive/zip fails an entry that outgrows its declared size.
			size += min(file.UncompressedSize64, maxXMLSize+1)
		}
	}
	if size > maxXMLSize {
		return fmt.Errorf("`%s` unpacks to more than %d MB of XML", name, maxXMLSize>>20)
	}
	return h.readEach(ctx, names, func(i int) (string, error) { return readEntry(files[i]) })
}

func readEntry(file *zip.File) (string, error) {
	r, err := file.Open()
	if err != nil {
		return "", err
	}
	defer r.Close()
	return textfile.ReadAll(r, 0, psd.MaxSize)
}

func (h *harvest) readEach(ctx context.Context, names []string, read func(i int) (string, error)) error {
	for i, name := range names {
		if err := ctx.Err(); err != nil {
			return err
		}
		data, err := read(i)
		if err == nil {
			if err := h.add(name, data); err != nil {
				return err
			}
		} else if claimsDefinition(name) {
			return cannotRead(name, err)
		}
		h.progress(int64(i+1), int64(len(names)), "reading definitions")
	}
	return nil
}
