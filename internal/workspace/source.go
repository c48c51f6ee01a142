package workspace

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
	"psetls/internal/textfile"
)

// MaxFileSize bounds a property file, in bytes.
const MaxFileSize = 128 << 20

// ErrUnknownFormat is the cause for a file whose extension says neither TOML nor YAML.
var ErrUnknownFormat = errors.New("a property file has to end in .toml, .yaml or .yml")

// FormatOf returns the syntax that a path's extension stands for, or nil.
func FormatOf(path string) syntax.Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".toml":
		return toml.Format{}
	case ".yaml", ".yml":
		return yaml.Format{}
	}
	return nil
}

// IsPropertyFile reports whether a path is named like a property file, in any case.
func IsPropertyFile(path string) bool {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	return FormatOf(path) != nil && strings.EqualFold(filepath.Ext(stem), ".pset")
}

// A source is a parsed property file or model.
type source struct {
	document *document.Document
	encoding textfile.Encoding
	// refusal is why nothing could be parsed; the document then has that one problem.
	refusal error
}

func refused(format syntax.Format, text string, problem syntax.Problem, cause error) *source {
	tree := &syntax.Tree{Source: text, Root: syntax.NewTable(""), Problems: []syntax.Problem{problem}}
	return &source{document: document.New(format, tree), refusal: cause}
}

func tooLarge(format syntax.Format, cause error) *source {
	return refused(format, "", syntax.Problem{Code: syntax.CodeLimit, Message: cause.Error()}, limitError{cause})
}

// parseSource decodes and parses the bytes of a property file.
func parseSource(format syntax.Format, data string) *source {
	if len(data) > MaxFileSize {
		return tooLarge(format, &textfile.SizeError{Limit: MaxFileSize})
	}
	text, encoding, err := textfile.Decode(data)
	if failure, ok := errors.AsType[*textfile.EncodingError](err); ok {
		// In an unknown encoding any byte may be part of a character, so other findings would be guesses.
		span := syntax.Span{Start: failure.Offset, End: min(failure.Offset+len("\uFFFD"), len(text))}
		return refused(format, text, syntax.Problem{Code: syntax.CodeEncoding, Span: span, Message: failure.Cause}, err)
	}
	return &source{document: document.Parse(format, text), encoding: encoding}
}

// source returns the property file or model at path. Its errors are the bare causes, without the path.
func (l *loader) source(path string) (*source, error) {
	if IsModel(path) {
		return resolveModel(context.Background(), l.input(modelRole, path), path)
	}
	format := FormatOf(path)
	if format == nil {
		return nil, ErrUnknownFormat
	}
	if overlay := l.Overlay(path); overlay != nil && FormatOf(overlay.Path) == format {
		return resolve(l.track(overlay.input), overlay.parse)
	}
	return resolve(l.input("properties"+filepath.Ext(path), path), func() (*source, error) {
		data, err := textfile.Read(path, MaxFileSize)
		if size, ok := errors.AsType[*textfile.SizeError](err); ok {
			return tooLarge(format, size), nil
		} else if err != nil {
			return nil, textfile.Cause(err)
		}
		return parseSource(format, data), nil
	})
}
