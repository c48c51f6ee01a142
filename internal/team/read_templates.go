package team

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/defs/psd"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/units"
)

// Limits on an IFC file of templates. Sets may share templates, so a small file can spell many properties.
const (
	maxTemplatesSize      = 256 << 20
	maxTemplateProperties = 200_000
)

// quantityTypes gives the data type for each template type of a quantity.
var quantityTypes = map[string]string{
	"Q_LENGTH": "IfcLengthMeasure", "Q_AREA": "IfcAreaMeasure", "Q_VOLUME": "IfcVolumeMeasure", "Q_WEIGHT": "IfcMassMeasure",
	"Q_COUNT": "IfcCountMeasure", "Q_TIME": "IfcTimeMeasure", "Q_NUMBER": "IfcNumericMeasure",
}

type templateReader struct {
	faults
	path  string
	model *ifc.Model
	// left is how many more properties and members may be read.
	left int
}

func readTemplates(path, data string) *Definitions {
	model, err := ifc.Read(context.Background(), data, ifc.Options{})
	if failure, ok := errors.AsType[*step.Error](err); ok {
		return &Definitions{Faults: []Fault{LineOf(path, max(failure.Line, 1)).Fault("%s", failure.Message)}}
	} else if err != nil {
		return &Definitions{Faults: []Fault{LineOf(path, 1).Fault("%v", err)}}
	}
	r := &templateReader{path: path, model: model, left: maxTemplateProperties}
	if len(model.Templates) == 0 {
		r.add(LineOf(path, 1), "the file has no `IfcPropertySetTemplate`, so it defines no set")
	}
	r.reportOddities()
	var sets []*set
	for _, template := range model.Templates {
		sets = append(sets, r.set(template))
	}
	if r.left < 0 {
		r.add(LineOf(path, 1), "the templates have more than the limit of %d properties and values", maxTemplateProperties)
	}
	return &Definitions{sets: r.checkSets(sets), Faults: r.sorted()}
}

// reportOddities reports what the model's reader passed over in the templates, where it would change a definition.
func (r *templateReader) reportOddities() {
	for _, oddity := range r.model.Oddities {
		e, _ := r.model.File.Entity(oddity.Entity)
		inTemplate := strings.HasSuffix(e.Keyword, "TEMPLATE") || e.Keyword == "IFCPROPERTYENUMERATION"
		switch oddity.Kind {
		case ifc.BadReference, ifc.BadValue, ifc.BadText, ifc.LegacyText, ifc.BadNesting:
			if inTemplate {
				r.add(r.at(oddity.Span), "%s", oddity.Message)
			}
		}
	}
}

func (r *templateReader) at(span step.Span) Place {
	return LineOf(r.path, r.model.File.Line(span.Start))
}

// word copies a text, which would otherwise keep the whole file in memory.
func word(text string, at Place) Word { return Word{strings.Clone(strings.TrimSpace(text)), at} }

func described(description string) map[string]defs.Text {
	texts := map[string]defs.Text{}
	addText(texts, defaultLanguage, "", strings.Clone(strings.TrimSpace(description)))
	return texts
}

func (r *templateReader) set(template *ifc.SetTemplate) *set {
	at, usage := r.at(template.Span), psd.Set{Template: template.TemplateType}
	s := &set{
		name: word(template.Name, at), texts: described(template.Description), properties: r.properties(template.Properties),
		quantities: strings.HasPrefix(template.TemplateType, "QTO_"), occurrenceOnly: usage.OccurrenceOnly(), typeOnly: usage.TypeOnly(),
	}
	for target := range strings.SplitSeq(template.ApplicableEntity, ",") {
		// IfcPump[PerformanceHistory] is the history of a pump, not the pump.
		if strings.Contains(target, "[PerformanceHistory]") {
			target = "IfcPerformanceHistory"
		}
		if target := word(target, at); target.Text != "" {
			s.appliesTo = append(s.appliesTo, target)
		}
	}
	return s
}

func (r *templateReader) properties(templates []*ifc.PropertyTemplate) []*property {
	var properties []*property
	for _, t := range templates {
		if r.left--; r.left < 0 {
			break
		}
		at := r.at(t.Span)
		// The reader takes any kind that it does not know for a single value.
		if t.Kind == defs.Single && t.TemplateType != "" && t.TemplateType != "P_SINGLEVALUE" && quantityTypes[t.TemplateType] == "" {
			r.add(at, "%s is not a kind of property template; expected one such as `P_SINGLEVALUE` or `Q_LENGTH`", describe.Quote(t.TemplateType))
		}
		p := &property{
			name: word(t.Name, at), texts: described(t.Description), kind: t.Kind, kindAt: &at,
			usage: strings.Clone(t.Usage), parts: r.properties(t.Parts),
		}
		switch primary := word(t.PrimaryMeasureType, at); t.Kind {
		case defs.Table:
			p.definingType, p.dataType = primary, word(t.SecondaryMeasureType, at)
		case defs.Reference:
			p.referent = primary
		default:
			p.dataType = Word{cmp.Or(quantityTypes[t.TemplateType], primary.Text), at}
		}
		// An editor leaves the enumeration in place when the kind is changed.
		if t.Enumeration != nil && t.Kind == defs.Enumerated {
			r.enumerate(p, t)
		}
		properties = append(properties, p)
	}
	return properties
}

func (r *templateReader) enumerate(p *property, t *ifc.PropertyTemplate) {
	p.enumName = strings.Clone(t.Enumeration.Name)
	for _, value := range t.Enumeration.Values {
		if r.left--; r.left < 0 {
			return
		}
		if p.dataType.Text == "" && value.Type != nil {
			p.dataType.Text = value.Type.Name
		}
		member := literal{Word: Word{strings.Clone(value.Text), r.at(value.Span)}}
		switch value.Kind {
		case ifc.Text, ifc.Binary:
			member.value = member.Text
		case ifc.Unknown:
			member.value, member.Text = unknown, unknown
		case ifc.Boolean:
			member.value, member.Text = value.Bool, strconv.FormatBool(value.Bool)
		case ifc.Integer, ifc.Real:
			number := r.inSI(value, cmp.Or(t.Enumeration.Unit, t.PrimaryUnit))
			member.value, member.Text = number, formatNumber(number)
		default:
			continue
		}
		p.enum = append(p.enum, member)
	}
}

// inSI converts a number from its own unit, if it has one, or else from the project's.
func (r *templateReader) inSI(value ifc.Value, own *ifc.Unit) float64 {
	if value.Type == nil || units.KindOf(value.Type.Name) == nil {
		return value.Number
	}
	kind := units.KindOf(value.Type.Name)
	unit, known := r.model.UnitOf(kind)
	if own != nil {
		unit, known = own.Unit, own.Known
	}
	if !known {
		r.add(r.at(value.Span), "the unit of this value cannot be converted to SI")
		return value.Number
	}
	return units.Convert(value.Number, unit, kind.SI)
}
