package analysis

import "psetls/internal/syntax"

// Severity is the level of a finding.
type Severity string

// The levels of rules. A rule that is Off reports nothing.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Off     Severity = "off"
)

// A Rule is one kind of finding. Its texts are Markdown.
type Rule struct {
	Code     string
	Severity Severity
	Summary  string
	Details  string
	// Example is a TOML property file that gets this finding and no other, or
	// empty if the finding takes more than that.
	Example string
}

// Rules lists all rules, in the order of the reference.
var Rules = []*Rule{
	Syntax, DuplicateKey, Encoding, Limit, Structure, UnknownClass, UnknownPredefinedType, UnknownType,
	UnknownSet, ReservedPrefix, UnknownProperty, NotApplicable, TypeMismatch, OutOfRange, InvalidEnum,
	InvalidUnit, InvalidGUID, DuplicateGUID, Deprecated, EmptyValue, Inconsistent, Implausible,
	MissingProperty, IDSRequirement, IDSNotJudged, ModelMismatch,
}

// RuleFor returns the rule with that code, or nil.
func RuleFor(code string) *Rule {
	for _, rule := range Rules {
		if rule.Code == code {
			return rule
		}
	}
	return nil
}

// RuleCodes returns the codes of all rules.
func RuleCodes() []string {
	codes := make([]string, len(Rules))
	for i, rule := range Rules {
		codes[i] = rule.Code
	}
	return codes
}

const (
	exampleDoor  = "[elements.D1]\nclass = \"IfcDoor\"\n"
	exampleStair = "[elements.S1]\nclass = \"IfcStair\"\n"
)

// The rules.
var (
	Syntax = &Rule{
		syntax.CodeSyntax, Error, "The text is not valid TOML or YAML.",
		"The rest of the file is still checked. YAML that a property file has no use for (a collection as a key, " +
			"a custom tag, a second document) is reported here too, and so are curly quotes and merge conflicts.",
		exampleDoor + "name = Front door\n",
	}
	DuplicateKey = &Rule{
		syntax.CodeDuplicateKey, Error, "A key is given twice in one table.",
		"The first value counts until one of the two is removed.",
		exampleDoor + "name = \"Front door\"\nname = \"Back door\"\n",
	}
	Encoding = &Rule{
		syntax.CodeEncoding, Error, "The file is neither UTF-8 nor UTF-16.",
		"A legacy code page such as Windows-1252 cannot be told from another, so psetls does not guess. Save the file as UTF-8. " +
			"It is always an error and cannot be silenced, because the file has not been checked.",
		"",
	}
	Limit = &Rule{
		syntax.CodeLimit, Error, "The file is past one of the limits on size, nesting, aliases or includes.",
		"The limits lie above anything that a real project needs. The message names the one that was passed. " +
			"It cannot be silenced, because the file has not been checked. Only the note that further warnings are not listed is a warning.",
		"",
	}
	Structure = &Rule{
		"structure", Error, "A key is unknown, missing or of the wrong shape.",
		"This covers an element without a `class`, a property outside its set, an unknown schema and an include that cannot be read.",
		exampleDoor + "FireRating = \"EI30\"\n",
	}
	UnknownClass = &Rule{
		"unknown-class", Error, "The class is not in this schema, or cannot stand here.",
		"Type classes such as `IfcDoorType` belong under `types`, and all others under `elements`. Class names ignore case.",
		"[elements.D1]\nclass = \"IfcDor\"\n",
	}
	UnknownPredefinedType = &Rule{
		"unknown-predefined-type", Error, "The class has no such predefined type.",
		"For a kind that the standard lacks, write `USERDEFINED` and name the kind in `object_type`.",
		exampleDoor + "predefined_type = \"PORTAL\"\n",
	}
	UnknownType = &Rule{
		"unknown-type", Error, "`type` names nothing, or a type of another class.",
		"A type is a key under `types`, in this file or in one that it includes.",
		exampleDoor + "type = \"FD30\"\n",
	}
	UnknownSet = &Rule{
		"unknown-set", Error, "The name has a prefix of the standard but is not in this schema.",
		"`Pset_` is reserved in every schema, and `Qto_` from IFC4 on. Give your own sets a prefix of your own.",
		exampleDoor + "Pset_DoorComon = { FireRating = \"EI30\" }\n",
	}
	ReservedPrefix = &Rule{
		"reserved-prefix", Warning, "A set of your own has a name that starts like those of the standard.",
		"Any name that starts with `pset`, in any case, is easily taken for a standard set, but no program will treat it as one. " +
			"The same goes for a standard quantity set in another case, such as `QTO_DoorBaseQuantities`.",
		exampleDoor + "PSET_DoorCommon = { FireRating = \"EI30\" }\n",
	}
	UnknownProperty = &Rule{
		"unknown-property", Error, "The set has no such property.",
		"Names are exact and always in English. A standard set cannot be extended: put further properties in a set of your own.",
		exampleDoor + "Pset_DoorCommon = { FireRateing = \"EI30\" }\n",
	}
	NotApplicable = &Rule{
		"not-applicable", Error, "The set does not apply to this element or type.",
		"A set applies to the classes that it names and to their subclasses; a type counts as its occurrence class. " +
			"A set for certain predefined types is refused once the element or its type states another one. " +
			"A set for occurrences cannot sit on a type.",
		exampleDoor + "Pset_WallCommon = { IsExternal = true }\n",
	}
	TypeMismatch = &Rule{
		"type-mismatch", Error, "The value has the wrong data type, or is the wrong kind of property.",
		"An integer is fine for a real. A count is an integer in IFC4X3 and any number before. Dates, times and durations follow ISO 8601.",
		exampleDoor + "Pset_DoorCommon = { IsExternal = \"FALSE\" }\n",
	}
	OutOfRange = &Rule{
		"out-of-range", Error, "The value lies outside what its data type or definition allows.",
		"The schema bounds some types: positive, 0 to 1, or 255 characters from IFC4 on. No number may be infinite or NaN, " +
			"and no lower bound above its upper one. A team's `min`, `max` and `pattern` are reported here too.",
		exampleStair + "Pset_StairCommon = { RiserHeight = -0.175 }\n",
	}
	InvalidEnum = &Rule{
		"invalid-enum", Error, "The value is not one of those that the property allows.",
		"Members are exact, and the message lists them.",
		exampleDoor + "Pset_DoorCommon = { Status = \"New\" }\n",
	}
	InvalidUnit = &Rule{
		"invalid-unit", Error, "The unit is unknown, or measures something else.",
		"This applies to a value's own unit and to those under `units`.",
		exampleStair + "Pset_StairCommon = { RiserHeight = \"175 kg\" }\n",
	}
	InvalidGUID = &Rule{
		"invalid-guid", Error, "`guid` is not an IFC GlobalId.",
		"A GlobalId has 22 characters out of `0-9`, `A-Z`, `a-z`, `_` and `$`, and starts with 0, 1, 2 or 3.",
		exampleDoor + "guid = \"D-101\"\n",
	}
	DuplicateGUID = &Rule{
		"duplicate-guid", Error, "Two elements or types have the same GlobalId.",
		"The files that a file includes count too. Files that do not include each other may describe the same element.",
		exampleDoor + "guid = \"2O2Fr$t4X7Zf8NOew3FLOH\"\n\n[elements.D2]\nclass = \"IfcDoor\"\nguid = \"2O2Fr$t4X7Zf8NOew3FLOH\"\n",
	}
	Deprecated = &Rule{
		"deprecated", Warning, "The property, class or value should no longer be used.",
		"It is reported only from the schema that deprecates it, with what to use instead where the standard says so.",
		exampleDoor + "Pset_DoorCommon = { Reference = \"FD30\" }\n",
	}
	EmptyValue = &Rule{
		"empty-value", Warning, "A YAML key has no value.",
		"It is treated as if it were absent. Write `{}` for a property that is present without a value.",
		"",
	}
	Inconsistent = &Rule{
		"inconsistent", Warning, "Two values of one element contradict each other.",
		"Values that the element inherits from its type count. A net amount cannot exceed its gross one, " +
			"a smoke door has to close by itself, and automatic sprinklers are sprinklers.",
		exampleDoor + "Pset_DoorCommon = { SmokeStop = true, SelfClosing = false }\n",
	}
	Implausible = &Rule{
		"implausible", Warning, "The value is almost surely in the wrong unit.",
		"A bare number is in the unit that `units` gives for its kind, or else in SI. The bounds are far wider than any building code.",
		exampleStair + "Pset_StairCommon = { RiserHeight = 175 }\n",
	}
	MissingProperty = &Rule{
		"missing-property", Error, "A team's definition requires a property that the element lacks.",
		"A value on the element's type counts; `{}` does not.",
		"",
	}
	IDSRequirement = &Rule{
		"ids-requirement", Error, "A requirement of an IDS specification is not met.",
		"The message names the specification, what it requires and what was found.",
		"",
	}
	IDSNotJudged = &Rule{
		"ids-not-judged", Warning, "An IDS specification depends on something that psetls cannot see.",
		"psetls does not read materials, classifications, what an element is part of, or most attributes. It checks the rest of the specification; give the whole to a model checker.",
		"",
	}
	ModelMismatch = &Rule{
		"model-mismatch", Error, "The file disagrees with the model that it names.",
		"A `guid` is not in the model, or has another class there, or the model has another schema or cannot be read.",
		"",
	}
)
