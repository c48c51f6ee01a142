package defs

import (
	"cmp"
	"maps"
	"slices"

	"psetls/internal/defs/store"
)

// A Library gives the names and descriptions of definitions: a team's own, the
// installed official ones and the built-in ones, in that order of preference.
// It never falls back to another language. It is safe for concurrent use.
type Library struct {
	builtin   *phrasebook
	installed installWatcher
}

// NewLibrary returns a library with the official texts that are installed in
// dir, now or later, or with none if dir is empty. It reads nothing until asked.
func NewLibrary(dir string) *Library {
	return &Library{builtin: builtin(), installed: installWatcher{dir: dir}}
}

// Languages returns the languages that are built in or installed, English first.
func (l *Library) Languages() []string {
	return sortLanguages(slices.Concat(l.builtin.languages, l.installed.current().languages))
}

// Err says why the installed texts are not in use. It is nil if they are, or if there are none.
func (l *Library) Err() error { return l.installed.current().err }

// Set returns the text of a set.
func (l *Library) Set(s *Set, lang string) Text {
	if s.Own.hasTexts() {
		return s.Own.text(s.Name, lang)
	}
	language := l.match(lang)
	line, _ := l.builtin.line(language, s.Name)
	return named(s.Name, merge(language, line, l.installed.current().text(s.Schema, language, s.Name)))
}

// Property returns the text of a property, or of a part of one. A team's
// property borrows the built-in text of its name only if the team has written none.
func (l *Library) Property(p *Property, lang string) Text {
	if p.Own.hasTexts() {
		return p.Own.text(p.Name, lang)
	}
	language, set := l.match(lang), cmp.Or(p.Set, &Set{})
	official := l.installed.current().text(set.Schema, language, set.Name+"."+p.Name)
	return named(p.Name, merge(language, l.builtin.property(language, set.Name, p.Name), official))
}

// Enum returns the text of an enumeration.
func (l *Library) Enum(e *Enum, lang string) Text {
	language := l.match(lang)
	line, _ := l.builtin.line(language, e.Name)
	return named(e.Name, merge(language, line, store.Text{}))
}

// Member returns the text of a member of an enumeration.
func (l *Library) Member(e *Enum, member, lang string) Text {
	language, key := l.match(lang), e.Name+"."+member
	line, found := l.builtin.line(language, key)
	// Only IFC4 describes members.
	text := merge(language, line, l.installed.current().text(ifc4, language, key))
	if !found && text.Description == "" {
		return text
	}
	return named(member, text)
}

// Names returns the property's translated names, sorted by language. It reads no installed text.
func (p *Property) Names() []Text {
	var names []Text
	if p.Own.hasTexts() {
		for _, tag := range p.Own.languages() {
			if name := p.Own.Texts[tag].Name; name != "" && name != p.Name {
				names = append(names, Text{Language: tag, Name: name, Source: Team})
			}
		}
		return names
	}
	b, set := builtin(), cmp.Or(p.Set, &Set{})
	for _, language := range b.languages[1:] {
		if name := b.property(language, set.Name, p.Name).Name; name != "" {
			names = append(names, Text{Language: language, Name: name, Source: Builtin})
		}
	}
	return names
}

// match returns the library's language for a tag, or the tag's bare language if it has none.
func (l *Library) match(tag string) string {
	if slices.Contains(l.builtin.languages, tag) {
		return tag
	}
	return cmp.Or(bestMatch(l.builtin.languages, tag), BareLanguage(tag))
}

// merge prefers the official description, and the built-in name, which is the official one corrected.
func merge(language string, line, official store.Text) Text {
	text := Text{Language: language, Name: cmp.Or(line.Name, official.Name), Description: cmp.Or(official.Description, line.Description)}
	switch {
	case official.Description != "":
		text.Source = Official
	case line != store.Text{}:
		text.Source = Builtin
	case official.Name != "":
		text.Source = Official
	}
	return text
}

// named gives an English text that has no name the words of its key.
func named(key string, text Text) Text {
	if text.Name == "" && BareLanguage(text.Language) == english {
		text.Name, text.Source = splitWords(key), cmp.Or(text.Source, Builtin)
	}
	return text
}

func (o *Own) hasTexts() bool { return o != nil && len(o.Texts) > 0 }

func (o *Own) languages() []string { return sortLanguages(slices.Collect(maps.Keys(o.Texts))) }

// text takes the name and the description each from the best variety of the language that has one.
func (o *Own) text(key, tag string) Text {
	text := Text{Language: tag}
	for candidates := o.languages(); ; {
		match := bestMatch(candidates, tag)
		if match == "" {
			return named(key, text)
		}
		own := o.Texts[match]
		text.Name, text.Description, text.Source = cmp.Or(text.Name, own.Name), cmp.Or(text.Description, own.Description), Team
		candidates = slices.DeleteFunc(candidates, func(c string) bool { return c == match })
	}
}
