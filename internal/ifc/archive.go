package ifc

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"time"

	"psetls/internal/ifc/step"
)

// Real models pack far less well than maxPacking. An entry that claims more
// is refused, unless it is small anyway.
const (
	maxPacking   = 200
	harmlessSize = 32 << 20
)

func isArchive(data string) bool {
	return strings.HasPrefix(data, "PK\x03\x04") || strings.HasPrefix(data, "PK\x05\x06")
}

// damaged returns the fault of an archive, which has no line.
func damaged(format string, args ...any) error {
	return &step.Error{Message: fmt.Sprintf(format, args...)}
}

// unpack returns the bytes of the one model in an archive.
func unpack(archive string, progress func(float64) error) (data string, err error) {
	_, entry, err := openArchive(archive)
	if err != nil {
		return "", err
	}
	// Reading fails as soon as an entry outgrows the size that it declares.
	size, packed := entry.UncompressedSize64, min(entry.CompressedSize64, uint64(len(archive)))
	switch {
	case size > MaxSize:
		return "", errTooLarge
	case size > harmlessSize && size > maxPacking*packed:
		return "", &LimitError{fmt.Sprintf("%s would unpack to %d MiB, over %d times its size in the archive; "+
			"if it is a real model, unpack it first", step.Excerpt(entry.Name), size>>20, maxPacking)}
	case entry.Flags&1 != 0:
		return "", damaged("%s is protected by a password; unpack it first", step.Excerpt(entry.Name))
	}
	content, err := entry.Open()
	if err == nil {
		defer content.Close()
		data, err = readAll(content, int64(size), progress)
	}
	_, located := errors.AsType[*step.Error](err)
	if err == nil || located || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return data, err
	}
	return "", damaged("cannot unpack %s: %v", step.Excerpt(entry.Name), err)
}

func openArchive(archive string) (*zip.Reader, *zip.File, error) {
	reader, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // No entry is ever written to disk.
		return nil, nil, damaged("the archive is damaged or cut off")
	}
	var model *zip.File
	for _, entry := range reader.File {
		isMacFork := strings.HasPrefix(path.Base(entry.Name), "._")
		if isMacFork || !strings.EqualFold(path.Ext(entry.Name), ".ifc") {
			continue
		}
		if model != nil {
			return nil, nil, damaged("the archive holds both %s and %s; expected one model",
				step.Excerpt(model.Name), step.Excerpt(entry.Name))
		}
		model = entry
	}
	if model == nil {
		return nil, nil, damaged("the archive holds no `.ifc` file")
	}
	return reader, model, nil
}

// writeArchive writes the changed model as an .ifczip. If the model came from one,
// the other entries and all names stay; otherwise name is that of the only entry.
func (e *Edit) writeArchive(w io.Writer, name string) error {
	if e.model.archive != "" && e.Empty() {
		_, err := io.WriteString(w, e.model.archive)
		return err
	}
	out := zip.NewWriter(w)
	if e.model.archive == "" {
		return errors.Join(e.writeEntry(out, zip.FileHeader{Name: name, Modified: time.Now()}), out.Close())
	}
	return errors.Join(e.repack(out), out.Close())
}

func (e *Edit) repack(out *zip.Writer) error {
	reader, model, err := openArchive(e.model.archive)
	if err != nil {
		return err
	}
	for _, entry := range reader.File {
		if entry == model {
			err = e.writeEntry(out, entry.FileHeader)
		} else {
			err = out.Copy(entry)
		}
		if err != nil {
			return err
		}
	}
	return out.SetComment(reader.Comment)
}

func (e *Edit) writeEntry(out *zip.Writer, header zip.FileHeader) error {
	header.Method, header.Extra = zip.Deflate, nil // The extra fields may hold the old sizes.
	content, err := out.CreateHeader(&header)
	if err != nil {
		return err
	}
	return e.Write(content)
}
