package textfile

import (
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEncodingsRoundTrip(t *testing.T) {
	const text = "name = \"Tür 防火 😀\"\r\n"
	for _, encoding := range []Encoding{
		{}, {BOM: true},
		{binary.LittleEndian, true}, {binary.BigEndian, true},
		{binary.LittleEndian, false}, {binary.BigEndian, false},
	} {
		got, detected, err := Decode(string(encoding.Encode(text)))
		if got != text || detected != encoding || err != nil {
			t.Errorf("%v: got %q, %v, %v", encoding, got, detected, err)
		}
	}
}

func TestDecodeNamesTheCause(t *testing.T) {
	for data, want := range map[string]string{
		"a\nT\xFCr":                 "line 2: byte 0xFC is not UTF-8",
		"\xFF\xFEa\x00\x00\xD8":     "not valid UTF-16",
		"\xFF\xFEa\x00b":            "not valid UTF-16",
		"\xFF\xFE\x00\x00a\x00\x00": "UTF-32",
	} {
		if _, _, err := Decode(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Decode(%q) = %v, want %q", data, err, want)
		}
	}
}

func TestMapper(t *testing.T) {
	const text = "a😀é\r\nb\rc\n\nd"
	places := []struct {
		offset int
		want   Position
	}{
		{7, Position{0, 4}}, {1, Position{0, 1}}, {5, Position{0, 3}}, {15, Position{4, 1}},
		{9, Position{1, 0}}, {11, Position{2, 0}}, {13, Position{3, 0}}, {0, Position{0, 0}},
	}
	mapper := NewMapper(text, UTF16)
	for _, place := range places {
		if got := mapper.Position(place.offset); got != place.want {
			t.Errorf("Position(%d) = %v, want %v", place.offset, got, place.want)
		}
		if got := NewMapper(text, UTF16).Offset(place.want); got != place.offset {
			t.Errorf("Offset(%v) = %d, want %d", place.want, got, place.offset)
		}
	}
	for position, want := range map[Position]int{{0, 99}: 7, {0, 2}: 1, {99, 0}: len(text)} {
		if got := mapper.Offset(position); got != want {
			t.Errorf("Offset(%v) = %d, want %d", position, got, want)
		}
	}
	if got := NewMapper(text, Characters).Position(7); got.Column != 3 {
		t.Errorf("column in characters = %d, want 3", got.Column)
	}
}

func TestReadRefuses(t *testing.T) {
	dir := t.TempDir()
	if _, err := Read(dir, 10); !errors.Is(err, ErrIrregular) {
		t.Errorf("reading a folder: %v", err)
	}
	path := filepath.Join(dir, "large")
	if err := WriteBytes(path, make([]byte, 11)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, 10); !errors.As(err, new(*SizeError)) {
		t.Errorf("reading past the limit: %v", err)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := WriteAtomic(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		if got, _ := Read(path, 10); got != "old" {
			t.Errorf("while writing, the file holds %q", got)
		}
		return io.ErrShortWrite
	})
	entries, _ := os.ReadDir(dir)
	if got, _ := Read(path, 10); !errors.Is(err, io.ErrShortWrite) || got != "old" || len(entries) != 1 {
		t.Errorf("error %v, content %q, %d files", err, got, len(entries))
	}
}

func TestWriteKeepsLinkAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, []byte("old"), 0o600), os.Symlink(target, link)); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	before, _ := os.Stat(target)
	if err := WriteBytes(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	after, _ := os.Stat(target)
	if got, _ := Read(target, 10); got != "new" || after.Mode() != before.Mode() {
		t.Errorf("target holds %q with mode %v", got, after.Mode())
	}
}

func TestReadOnlyFileStays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	if err := os.WriteFile(path, []byte("old"), 0o444); err != nil {
		t.Fatal(err)
	}
	err := WriteBytes(path, []byte("new"))
	if text, _ := Read(path, 3); text != "old" || !errors.Is(err, ErrReadOnly) {
		t.Errorf("got %q, %v", text, err)
	}
}
