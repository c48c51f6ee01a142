package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// A SizeError says that a file is larger than its limit.
type SizeError struct{ Limit int64 }

func (e *SizeError) Error() string {
	return fmt.Sprintf("the file is larger than the limit of %d MiB", e.Limit>>20)
}

// ErrIrregular is the cause for a folder, named pipe or device, whose reading could block for ever.
var ErrIrregular = errors.New("not a regular file")

// Read returns the bytes of a regular file of at most limit bytes. Its errors are [*fs.PathError].
func Read(path string, limit int64) (string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = ErrIrregular
	case info.Size() > limit:
		err = &SizeError{limit}
	}
	if err != nil {
		return "", readError(path, err)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", readError(path, err)
	}
	defer file.Close()
	data, err := ReadAll(file, info.Size(), limit)
	if err != nil {
		return "", readError(path, err)
	}
	return data, nil
}

// ReadAll reads at most limit bytes from r, making room for expected ones at once.
func ReadAll(r io.Reader, expected, limit int64) (string, error) {
	var data strings.Builder
	data.Grow(int(min(expected, limit)))
	if _, err := io.Copy(&data, io.LimitReader(r, limit+1)); err != nil {
		return "", err
	}
	if int64(data.Len()) > limit {
		return "", &SizeError{limit}
	}
	return data.String(), nil
}

// Cause strips the operation and path from a file error.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

func readError(path string, err error) error {
	return &fs.PathError{Op: "read", Path: path, Err: Cause(err)}
}
