package textfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrReadOnly is the cause for a file that nobody has the permission to write.
var ErrReadOnly = errors.New("the file is read-only")

// WriteAtomic creates or replaces the file at path with what write produces.
// Whenever the process dies, path holds the old content or the new. An
// existing file keeps its permissions, and a symbolic link its target.
func WriteAtomic(path string, write func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	if err := replace(target, write); err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: Cause(err)}
	}
	return nil
}

// WriteBytes is [WriteAtomic] for content that is at hand.
func WriteBytes(path string, data []byte) error {
	return WriteAtomic(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func replace(path string, write func(io.Writer) error) (err error) {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return ErrIrregular
	}
	// A rename would go through, although the owner has said that the file is not to change.
	if exists && old.Mode().Perm()&0o222 == 0 {
		return ErrReadOnly
	}
	scratch := filepath.Join(filepath.Dir(path), ".psetls-"+rand.Text()+".tmp")
	file, err := os.OpenFile(scratch, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_ = os.Remove(scratch)
		}
	}()
	if exists {
		err = file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = write(file)
	}
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(scratch, path)
}
