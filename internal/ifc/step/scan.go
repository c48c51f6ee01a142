package step

import (
	"errors"
	"strings"

	"psetls/internal/textfile"
)

const (
	magic        = "ISO-10303-21"
	progressStep = 1 << 20
)

// Parse indexes the bytes of a file. A fault of the file is an [*Error].
//
// Unless nil, progress is called after each megabyte or so with the share of the
// text that is done. An error from it ends the scan and is returned as it is.
func Parse(data string, progress func(share float64) error) (*File, error) {
	f, err := decode(data)
	if err != nil {
		return nil, err
	}
	if int64(len(f.Text)) > MaxSize {
		return nil, &textfile.SizeError{Limit: MaxSize}
	}
	s := scanner{File: f, progress: progress, keywordIndex: make(map[string]int)}
	if err := s.file(); err != nil {
		return nil, err
	}
	f.index()
	return f, nil
}

// HeadSize is how many bytes [CheckStart] should be given.
const HeadSize = 4096

// CheckStart returns an [*Error] if the first bytes of a long file show that it is
// no exchange file, so that the rest need not be loaded.
func CheckStart(head string) error {
	text := strings.TrimPrefix(head, textfile.BOM)
	if isWide(head) {
		text, _, _ = textfile.Decode(head) // The cut may split a character.
	}
	s := scanner{File: &File{Text: text}}
	if s.skip(); len(text)-s.pos <= len(magic) || strings.HasPrefix(text[s.pos:], "/*") {
		return nil
	}
	return s.start()
}

func isWide(data string) bool {
	return len(data) >= 2 && (data[0] >= 0xFE || data[0] == 0 || data[1] == 0)
}

// decode leaves bytes that are not UTF-8 in place, since a patch must keep them.
func decode(data string) (*File, error) {
	if !isWide(data) {
		text, marked := strings.CutPrefix(data, textfile.BOM)
		return &File{Text: text, Encoding: textfile.Encoding{BOM: marked}}, nil
	}
	text, encoding, err := textfile.Decode(data)
	if bad, ok := errors.AsType[*textfile.EncodingError](err); ok {
		if err := CheckStart(data[:min(len(data), HeadSize)]); err != nil {
			return nil, err
		}
		return nil, &Error{Line: bad.Line, Message: bad.Cause, Encoding: true}
	}
	return &File{Text: text, Encoding: encoding}, err
}

type scanner struct {
	*File
	pos          int
	sectionEnd   int            // the offset of the latest ENDSEC
	keywordIndex map[string]int // by spelling
	progress     func(float64) error
	reported     int
}

func (s *scanner) file() error {
	if err := s.start(); err != nil {
		return err
	}
	for {
		s.skip()
		start := s.pos
		var err error
		switch strings.ToUpper(s.word()) {
		case "HEADER":
			err = s.section(s.headerEntity)
		case "DATA":
			err = s.section(s.instance)
			s.dataEnd = s.sectionEnd
		case "ANCHOR", "REFERENCE":
			err = s.section(s.skipStatement)
		case "END-" + magic:
			if s.dataEnd == 0 {
				return s.ErrorAt(start, "the file has no `DATA` section")
			}
			return nil
		default:
			return s.unexpected(start, "`DATA;` or `END-"+magic+";`")
		}
		if err != nil {
			return err
		}
	}
}

func (s *scanner) start() error {
	s.skip()
	start := s.pos
	if strings.EqualFold(s.word(), magic) {
		return s.semicolon()
	}
	switch rest := s.Text[start:]; {
	case rest == "":
		return s.ErrorAt(0, "the file is empty; expected an IFC model, which starts with `%s;`", magic)
	case rest[0] == '<':
		return s.ErrorAt(start, "the file is XML or HTML; expected an IFC model in STEP form, which starts with `%s;`", magic)
	case strings.HasPrefix(rest, "version https://git-lfs"):
		return s.ErrorAt(start, "the file is a Git LFS pointer, not the model; run `git lfs pull`")
	}
	return s.ErrorAt(start, "not an IFC model: expected `%s;` but found %s", magic, Excerpt(s.Text[start:]))
}

func (s *scanner) section(statement func() error) error {
	s.skip()
	if s.peek() == '(' {
		if err := s.list(s.pos); err != nil {
			return err
		}
	}
	if err := s.semicolon(); err != nil {
		return err
	}
	for {
		s.skip()
		if start := s.pos; s.peek() != '#' {
			if strings.EqualFold(s.word(), "ENDSEC") {
				s.sectionEnd = start
				return s.semicolon()
			}
			s.pos = start
		}
		if err := statement(); err != nil {
			return err
		}
	}
}

func (s *scanner) headerEntity() error {
	start := s.pos
	keyword := s.word()
	if s.skip(); keyword == "" || s.peek() != '(' {
		return s.unexpected(start, "an entry of the header or `ENDSEC;`")
	}
	if err := s.body(start); err != nil {
		return err
	}
	s.Header = append(s.Header, Entity{0, Span{start, s.pos}, strings.ToUpper(keyword), s.Text[start:s.pos]})
	return nil
}

func (s *scanner) skipStatement() error {
	length := strings.IndexByte(s.Text[s.pos:], ';')
	if length < 0 {
		return s.unexpected(len(s.Text), "`ENDSEC;`")
	}
	s.pos += length + 1
	return nil
}

func (s *scanner) instance() error {
	start := s.pos
	if s.peek() == ';' {
		s.pos++
		return nil
	}
	if s.peek() != '#' {
		return s.unexpected(start, "an entity such as `#1=IFCWALL(…);` or `ENDSEC;`")
	}
	var id ID
	if id, s.pos = readID(s.Text, start+1); id == 0 && s.Text[start:s.pos] != "#0" {
		return s.unexpected(start, "an entity number of up to 14 digits")
	}
	if s.skip(); s.peek() != '=' {
		return s.unexpected(s.pos, "`=` after the entity number")
	}
	s.pos++
	s.skip()
	keyword, ok := s.intern(s.word())
	if !ok {
		return s.ErrorAt(start, "the file uses more than %d different classes, far more than any schema has", len(s.keywords))
	}
	if s.skip(); s.peek() != '(' {
		return s.unexpected(s.pos, "a class name and `(`")
	}
	if err := s.body(start); err != nil {
		return err
	}
	s.add(id, keyword, start, s.pos)
	if s.progress == nil || s.pos-s.reported < progressStep {
		return nil
	}
	s.reported = s.pos
	return s.progress(float64(s.pos) / float64(len(s.Text)))
}

func (s *scanner) intern(spelling string) (int, bool) {
	index, known := s.keywordIndex[spelling]
	if !known {
		if index = len(s.keywords); index == 1<<keywordBits {
			return 0, false
		}
		s.keywordIndex[spelling] = index
		s.keywords = append(s.keywords, strings.ToUpper(spelling))
	}
	return index, true
}

// body reads the attributes and the semicolon of the entity that began at start.
func (s *scanner) body(start int) error {
	if err := s.list(start); err != nil {
		return err
	}
	return s.semicolon()
}

func (s *scanner) list(start int) error {
	end, ok := listEnd(s.Text, s.pos)
	s.pos = end
	switch {
	case ok:
		return nil
	case s.peek() == '\'' && !s.isCutOff(end):
		return s.ErrorAt(end, "the text %s lacks its closing `'`", Excerpt(s.Text[end:]))
	case s.peek() == ';' || s.peek() == '=':
		return s.ErrorAt(start, "the entity %s lacks a closing `)`", Excerpt(s.Text[start:]))
	}
	return s.unexpected(end, "the rest of "+Excerpt(s.Text[start:]))
}

func (s *scanner) semicolon() error {
	end := s.pos
	if s.skip(); s.peek() == ';' {
		s.pos++
		return nil
	}
	if s.isCutOff(s.pos) || strings.HasPrefix(s.Text[s.pos:], "/*") {
		return s.unexpected(s.pos, "`;`")
	}
	return s.ErrorAt(end, "expected `;` but found %s", Excerpt(s.Text[s.pos:]))
}

// isCutOff reports whether no statement ends after an offset.
func (s *scanner) isCutOff(offset int) bool { return !strings.Contains(s.Text[offset:], ";") }

func (s *scanner) unexpected(offset int, expected string) error {
	switch {
	case s.isCutOff(offset):
		last := len(strings.TrimRight(s.Text, " \t\r\n"))
		return s.ErrorAt(min(offset, last), "the file is cut off: it ends where %s should follow", expected)
	case strings.HasPrefix(s.Text[offset:], "/*"):
		return s.ErrorAt(offset, "the comment lacks its closing `*/`")
	}
	return s.ErrorAt(offset, "expected %s but found %s", expected, Excerpt(s.Text[offset:]))
}

func (s *scanner) skip() { s.pos = skipSpace(s.Text, s.pos) }

func (s *scanner) peek() byte {
	if s.pos == len(s.Text) {
		return 0
	}
	return s.Text[s.pos]
}

func (s *scanner) word() string {
	start := s.pos
	s.pos = keywordEnd(s.Text, start)
	return s.Text[start:s.pos]
}
