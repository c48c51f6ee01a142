package apply

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// misplacedSets returns the findings on new sets that do not apply to their objects. It
// judges the objects as the model has them, since a file need not repeat a type or a predefined type.
func (s *source) misplacedSets(ctx context.Context) []analysis.Diagnostic {
	types, elements := syntax.NewTable(document.KeyTypes), syntax.NewTable(document.KeyElements)
	typeKeys := map[*ifc.Object]string{}
	for object := range s.Objects() {
		e := s.entries[object]
		if e == nil || !slices.ContainsFunc(e.touched, func(t touch) bool { return t.newSet }) {
			continue
		}
		if !strings.EqualFold(e.text(object.Class), e.target.Keyword) {
			continue // the class has the finding
		}
		table := e.withNewSets()
		if e.target.Role == defs.TypeObject {
			types.Append(table)
			continue
		}
		if its := e.target.Type; its != nil {
			if typeKeys[its] == "" {
				typeKeys[its] = fmt.Sprint("#", its.ID)
				types.Append(identityOf(its, typeKeys[its]))
			}
			table.Append(syntax.NewString(document.KeyType, typeKeys[its]))
		}
		elements.Append(table)
	}
	tree := &syntax.Tree{Source: s.Tree.Source, Root: syntax.NewTable("", types, elements), Comments: s.Tree.Comments}
	view := analysis.View{
		File: analysis.NewFile(s.Path, document.New(nil, tree), s.Schema),
		Team: analysis.Team{Sets: s.Team.Sets, Levels: s.Team.Levels},
	}
	return slices.DeleteFunc(view.Check(ctx), func(d analysis.Diagnostic) bool { return d.Rule != analysis.NotApplicable })
}

// withNewSets returns the entry's target with the sets that it would gain, without their values.
func (e *entry) withNewSets() *syntax.Node {
	table := identityOf(e.target, e.Key())
	for i, t := range e.touched {
		if t.newSet && (i == 0 || e.touched[i-1].set != t.set) {
			table.Append(shell(t.set))
		}
	}
	return table
}

// identityOf returns a table with the attributes of an object that decide which sets apply to it.
func identityOf(object *ifc.Object, key string) *syntax.Node {
	return syntax.NewTable(key,
		syntax.NewString(document.KeyClass, model.ClassName(object)),
		syntax.NewString(document.KeyGUID, object.GlobalID),
		syntax.NewString(document.KeyPredefinedType, object.PredefinedType),
		syntax.NewString(document.KeyObjectType, object.UserType))
}
