package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// An express holds the declarations of an EXPRESS schema, by name.
type express struct {
	types    map[string]*definedType
	entities map[string]*entity
}

type definedType struct {
	// underlying is what follows the equals sign: REAL, IfcLabel, SELECT (...).
	underlying string
	// rules are the expressions of the WHERE clause.
	rules []string
}

type entity struct {
	name, parent string
	abstract     bool
	// attributes are the entity's own explicit ones.
	attributes []string
	// predefined is the type of its own PredefinedType attribute.
	predefined string
}

var (
	comment           = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	typeDeclaration   = regexp.MustCompile(`\bTYPE (\w+) = ([^;]*);(.*?)END_TYPE;`)
	entityDeclaration = regexp.MustCompile(`\bENTITY (\w+)([^;]*);(.*?)END_ENTITY;`)
	labelledRule      = regexp.MustCompile(`\w+ ?: ?([^;]*);`)
	supertype         = regexp.MustCompile(`SUBTYPE OF \((\w+)\)`)
	afterAttributes   = regexp.MustCompile(`(^|;) ?(DERIVE|INVERSE|UNIQUE|WHERE) `)
	attribute         = regexp.MustCompile(`^ ?(\w+) ?: ?(?:OPTIONAL )?(.*)$`)
	identifier        = regexp.MustCompile(`\w+`)
)

// readExpress reads the one .exp file of a folder.
func readExpress(dir string) (*express, error) {
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(file os.DirEntry) bool { return filepath.Ext(file.Name()) != ".exp" })
	if len(files) != 1 {
		return nil, fmt.Errorf("%s: expected one .exp file, found %d", dir, len(files))
	}
	text, err := readText(filepath.Join(dir, files[0].Name()))
	if err != nil {
		return nil, err
	}
	return parseExpress(text)
}

// parseExpress reads the subset of EXPRESS in which IFC declares its types and entities.
func parseExpress(text string) (*express, error) {
	text = strings.Join(strings.Fields(comment.ReplaceAllString(text, " ")), " ")
	x := &express{types: map[string]*definedType{}, entities: map[string]*entity{}}
	for _, match := range typeDeclaration.FindAllStringSubmatch(text, -1) {
		t := &definedType{underlying: match[2]}
		for _, rule := range labelledRule.FindAllStringSubmatch(match[3], -1) {
			t.rules = append(t.rules, rule[1])
		}
		x.types[match[1]] = t
	}
	for _, match := range entityDeclaration.FindAllStringSubmatch(text, -1) {
		e, err := parseEntity(match[1], match[2], match[3])
		if err != nil {
			return nil, err
		}
		x.entities[e.name] = e
	}
	for _, e := range x.entities {
		if e.parent != "" && x.entities[e.parent] == nil {
			return nil, fmt.Errorf("%s: unknown supertype %s", e.name, e.parent)
		}
	}
	return x, nil
}

func parseEntity(name, head, body string) (*entity, error) {
	e := &entity{name: name, abstract: strings.Contains(head, "ABSTRACT")}
	if match := supertype.FindStringSubmatch(head); match != nil {
		e.parent = match[1]
	}
	for declaration := range strings.SplitSeq(afterAttributes.Split(body, 2)[0], ";") {
		if strings.TrimSpace(declaration) == "" {
			continue
		}
		match := attribute.FindStringSubmatch(declaration)
		if match == nil {
			return nil, fmt.Errorf("%s: cannot read the attribute %q", name, declaration)
		}
		e.attributes = append(e.attributes, match[1])
		if match[1] == "PredefinedType" {
			e.predefined = match[2]
		}
	}
	return e, nil
}

// items returns the members of a type of the given form, ENUMERATION or SELECT; else nil.
func (x *express) items(name, form string) []string {
	t := x.types[name]
	if t == nil || !strings.HasPrefix(t.underlying, form) {
		return nil
	}
	_, list, _ := strings.Cut(t.underlying, "(")
	return identifier.FindAllString(list, -1)
}

// leaves returns the types that a select stands for, in the end.
func (x *express) leaves(name string) []string {
	choices := x.items(name, "SELECT")
	if choices == nil {
		return []string{name}
	}
	var leaves []string
	for _, choice := range choices {
		leaves = append(leaves, x.leaves(choice)...)
	}
	return leaves
}

// isA reports whether an entity is one of the ancestors or descends from one.
func (x *express) isA(name string, ancestors ...string) bool {
	for e := x.entities[name]; e != nil; e = x.entities[e.parent] {
		if slices.Contains(ancestors, e.name) {
			return true
		}
	}
	return false
}

// predefinedTypes returns the values of an entity's own or inherited PredefinedType.
func (x *express) predefinedTypes(name string) []string {
	for e := x.entities[name]; e != nil; e = x.entities[e.parent] {
		if e.predefined != "" {
			return x.items(e.predefined, "ENUMERATION")
		}
	}
	return nil
}
