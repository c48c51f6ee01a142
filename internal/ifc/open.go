package ifc

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"psetls/internal/ifc/step"
	"psetls/internal/textfile"
)

// MaxSize is the size in bytes of the largest model, unpacked: just under 4 GiB.
const MaxSize = step.MaxSize

// LimitError says that input was refused for its size or because it is not a regular
// file, which says nothing about whether it is sound.
type LimitError struct{ Message string }

func (e *LimitError) Error() string { return e.Message }

var errTooLarge = &LimitError{"the model is larger than the limit of 4 GiB"}

// Options are for a caller that shows progress. The zero value will do.
type Options struct {
	// Progress is called, on the caller's goroutine and about once a megabyte,
	// with a share that grows to 1.
	Progress func(share float64)
}

// A tracker reports the progress of one stage, and fails once the context is done.
type tracker struct {
	ctx    context.Context
	report func(float64)
}

func (t tracker) stage(from, to float64) func(float64) error {
	return func(share float64) error {
		if t.report != nil {
			t.report(min(from+(to-from)*share, to))
		}
		return t.ctx.Err()
	}
}

// The shares of the time at which the stages end, roughly.
const (
	loaded   = 0.1
	unpacked = 0.2
	scanned  = 0.6
)

// Open reads the model in an .ifc or .ifczip file, telling them apart by content.
// Its errors are [*fs.PathError], around the errors of [Read] among others.
func Open(ctx context.Context, path string, options Options) (*Model, error) {
	data, err := load(path, tracker{ctx, options.Progress}.stage(0, loaded))
	var model *Model
	if err == nil {
		model, err = Read(ctx, data, options)
	}
	if err != nil {
		return nil, &fs.PathError{Op: "read", Path: path, Err: textfile.Cause(err)}
	}
	return model, nil
}

// Read reads a model from the bytes of an .ifc or .ifczip file, which it keeps.
// It returns the context's error soon after that is done.
func Read(ctx context.Context, data string, options Options) (*Model, error) {
	t := tracker{ctx, options.Progress}
	var archive string
	var err error
	if isArchive(data) {
		archive = data
		if data, err = unpack(archive, t.stage(loaded, unpacked)); err != nil {
			return nil, err
		}
	}
	file, err := step.Parse(data, t.stage(unpacked, scanned))
	if err != nil {
		return nil, asLimit(err)
	}
	model, err := build(file, t.stage(scanned, 1))
	if err != nil {
		return nil, err
	}
	model.archive = archive
	return model, nil
}

func load(path string, progress func(float64) error) (string, error) {
	// Opening a named pipe would block, so look first.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", textfile.ErrIrregular
	case info.Size() > MaxSize:
		return "", errTooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return readAll(file, info.Size(), progress)
}

// readAll looks at the first bytes before it makes room for the rest.
func readAll(r io.Reader, size int64, progress func(float64) error) (string, error) {
	r = &progressReader{Reader: r, size: size, progress: progress}
	buffer, err := io.ReadAll(io.LimitReader(r, step.HeadSize))
	head := string(buffer)
	if err == nil && len(head) == step.HeadSize && !isArchive(head) {
		err = step.CheckStart(head)
	}
	if err != nil {
		return "", err
	}
	data, err := textfile.ReadAll(io.MultiReader(strings.NewReader(head), r), size, MaxSize)
	return data, asLimit(err)
}

func asLimit(err error) error {
	if _, ok := errors.AsType[*textfile.SizeError](err); ok {
		return errTooLarge
	}
	return err
}

type progressReader struct {
	io.Reader
	size, done int64
	progress   func(float64) error
}

func (p *progressReader) Read(buffer []byte) (int, error) {
	n, err := p.Reader.Read(buffer)
	before := p.done
	if p.done += int64(n); err == nil && before>>20 != p.done>>20 {
		err = p.progress(float64(p.done) / float64(max(p.size, p.done)))
	}
	return n, err
}
