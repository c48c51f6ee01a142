package step

import (
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"psetls/internal/textfile"
)

// head takes five lines, so the data starts on line 6.
const (
	head = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
	tail = "ENDSEC;\nEND-ISO-10303-21;\n"
)

func parse(t *testing.T, text string) *File {
	t.Helper()
	f, err := Parse(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func written(t *testing.T, p *Patch) string {
	t.Helper()
	var out strings.Builder
	if err := p.Write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestStrings(t *testing.T) {
	for _, c := range []struct {
		raw, want string
		flaw      Flaw
	}{
		{`''`, "", NoFlaw},
		{`''''`, "'", NoFlaw},
		{`'a;b)/*,#1='`, "a;b)/*,#1=", NoFlaw},
		{`'T\X2\00fc\X0\r''s \\ \X2\D83DDE00\X0\'`, `Tür's \ 😀`, NoFlaw},
		{`'\X4\0001F600\X0\\X\E4\S\|'`, "😀äü", NoFlaw},
		{`'\X2\D83D\X0\\X2\DE00\X0\'`, "😀", NoFlaw},
		{`'\PE\\S\P\PA\\S\P'`, "аÐ", NoFlaw},
		{`'\S\' 1'`, "§ 1", NoFlaw},
		{`'\S\'' 1'`, "§ 1", NoFlaw},
		{`'\S\''`, "§", NoFlaw},
		{`'\S\'''`, "§", NoFlaw},
		{`'\S\\'`, "Ü", NoFlaw},
		{`'\\S\\'`, `\S\`, NoFlaw},
		{`'Tür 門'`, "Tür 門", NoFlaw},
		{`'it's 5' wide'`, "it's 5' wide", NoFlaw},
		{`'C:\temp\'`, `C:\temp\`, NoFlaw},
		{"'wr\\X2\\00\r\nE4\\X0\\pped'", "wräpped", NoFlaw},
		{"'T\xfcr \x80'", "Tür €", LegacyBytes},
		{`'\X2\00F\X0\'`, `\X2\00F\X0\`, BadEscape},
		{`'\X2\D83D0041\X0\'`, "\uFFFDA", BadEscape},
		{`'\X4\FFFFFFFF\X0\'`, "\uFFFD", BadEscape},
	} {
		e, _ := parse(t, head+"#1=A("+c.raw+",2);\n"+tail).Entity(1)
		if got, flaw := e.Attribute(0).Text(); got != c.want || flaw != c.flaw || e.Attribute(1).Raw != "2" {
			t.Errorf("%s reads as %q with flaw %d, want %q with %d", c.raw, got, flaw, c.want, c.flaw)
		}
	}
}

func TestLiterals(t *testing.T) {
	for got, want := range map[Literal]Literal{
		StringOf("Tür's \\ 😀\n"):               `'T\X2\00FC\X0\r''s \\ \X4\0001F600\X0\\X2\000A\X0\'`,
		StringOf(""):                           "''",
		RealOf(175):                            "175.",
		RealOf(-0.175):                         "-0.175",
		RealOf(1e-7):                           "1.E-07",
		RealOf(1.5e20):                         "1.5E+20",
		TypedOf("IfcBoolean", BooleanOf(true)): "IFCBOOLEAN(.T.)",
		ListOf(RefsOf(1, 2), IntegerOf(-3), EnumOf("a"), RefOf(0)): "((#1,#2),-3,.A.,$)",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestRandomLiteralsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"'", `\`, `\S\`, `\X2\`, `\X0\`, "S", ",", ")", ";", "/*", "ü", "😀", "\n", "\x00", " "}
	for range 5000 {
		text := ""
		for range random.IntN(7) {
			text += pieces[random.IntN(len(pieces))]
		}
		number := random.NormFloat64() * math.Pow10(random.IntN(60)-30)
		e, _ := parse(t, head+"#1=A"+string(ListOf(StringOf(text), RealOf(number)))+";"+tail).Entity(1)
		gotText, flaw := e.Attribute(0).Text()
		if got, _ := e.Attribute(1).Number(); gotText != text || flaw != NoFlaw || got != number || e.Attribute(1).Kind() != Real {
			t.Fatalf("%q and %v read back as %q and %v", text, number, gotText, got)
		}
	}
}

func TestValues(t *testing.T) {
	f := parse(t, head+"#7 /* ( */ = wall ( $,*, -1 ,1.E3,'a' /* , */,\n.t.,\"0F\",#2,(1,(2)),LABEL ( 'x' ),1.#INF,R(1,5),,1e999);\n"+tail)
	e, _ := f.Entity(7)
	var kinds []Kind
	for v := range e.Attributes() {
		kinds = append(kinds, v.Kind())
		if span := v.Span(); f.Text[span.Start:span.End] != v.Raw {
			t.Errorf("%q has the wrong span", v.Raw)
		}
	}
	want := []Kind{Null, Derived, Integer, Real, String, Enum, Binary, Reference, List, Typed, Malformed, Malformed, Null, Malformed}
	if !slices.Equal(kinds, want) {
		t.Errorf("got the kinds %v, want %v", kinds, want)
	}
	keyword, inner := e.Attribute(9).Typed()
	if e.Keyword != "WALL" || keyword != "LABEL" || inner.Raw != "'x'" || e.Attribute(5).Enum() != "T" || f.Line(inner.Start) != 7 {
		t.Errorf("got %s with %s %+v", e.Keyword, keyword, inner)
	}
}

func TestSectionsDuplicatesAndComplexInstances(t *testing.T) {
	for _, last := range []string{"#9", "#99999999999"} {
		f := parse(t, head+"#0=ZERO();#3=OLD();#1=(A(1) B('x',#3));ENDSEC;\nDATA(('two'),('IFC4'));"+last+"=C(#3,'#1',(#3));#3=NEW();"+tail)
		var keywords []string
		for e := range f.Entities(nil) {
			keywords = append(keywords, e.Keyword)
		}
		if !slices.Equal(keywords, []string{"", "C", "NEW"}) || len(f.Shadowed) != 2 {
			t.Errorf("got %q, shadowing %v", keywords, f.Shadowed)
		}
		if e, _ := f.Entity(3); e.Keyword != "NEW" {
			t.Errorf("#3 is %s", e.Keyword)
		}
		if _, ok := f.Entity(2); ok {
			t.Error("found #2")
		}
		e, _ := f.Entity(1)
		if parts := e.Parts(); len(parts) != 2 || parts[1].Keyword != "B" || parts[1].Attribute(1).Ref() != 3 {
			t.Errorf("got the parts %v", parts)
		}
		if got, want := f.Referrers([]ID{1, 3}), (map[ID][]ID{3: {1, Value{Raw: last}.Ref()}}); !reflect.DeepEqual(got, want) {
			t.Errorf("got the referrers %v, want %v", got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "line 1: the file is empty",
		"\n%PDF-1.7\x00":                      "line 2: not an IFC model",
		"\xff\xd8\xff\xe0 a picture in JPEG":  "line 1: not an IFC model",
		"<?xml version='1.0'?>":               "line 1: the file is XML",
		"version https://git-lfs.example/v1":  "line 1: the file is a Git LFS pointer",
		"\xff\xfeI\x00\x00\xd8":               "line 1: the file is not valid UTF-16",
		"ISO-10303-21;END-ISO-10303-21;":      "line 1: the file has no `DATA` section",
		head + "#1=A();\n#2=B(1,":             "line 7: the file is cut off",
		head + "#1=A();\n":                    "line 6: the file is cut off",
		head + "#1=A('x":                      "line 6: the file is cut off",
		head + "#1=A()\n#2=B();" + tail:       "line 6: expected `;` but found `#2=B();",
		head + "#1=A((1);\n" + tail:           "line 6: the entity `#1=A((1);` lacks a closing `)`",
		head + "#1=A('x);\n#2=B('y');" + tail: "line 6: the text `'x);` lacks its closing `'`",
		head + "#1=A();\n/* x\n" + tail:       "line 7: the comment lacks",
		head + "<<<<<<< HEAD\n" + tail:        "line 6: expected an entity such as",
		head + "#99999999999999999999=A();":   "line 6: expected an entity number",
	} {
		_, err := Parse(text, nil)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestEveryTruncationFails(t *testing.T) {
	text := head + "#1=A('it''s',/* c */(1.,#2));\n" + tail
	for end := range len(text) - len(";\n") {
		if _, err := Parse(text[:end], nil); err == nil {
			t.Errorf("read %q", text[:end])
		}
		if err := CheckStart(text[:end]); err != nil && end != len(magic) {
			t.Errorf("CheckStart(%q) = %v", text[:end], err)
		}
	}
}

func TestPatch(t *testing.T) {
	const before = head + "#1= A( 'ü' , /* keep */\n (#2, #3) );\n #2=B(0); \n#2=B(1);\n#3=C();#4=D(#9,$);\n" + tail
	const after = head + "#1= A( 'n' , /* keep */\n (#3,#10) );\n#3=C($,2);#4=D(#9,(#11));\n#10=E(1.,.T.);\n#11=A('n',(#3,#10));\n" + tail
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		for _, encoding := range []textfile.Encoding{{}, {BOM: true}, {UTF16: binary.LittleEndian, BOM: true}, {UTF16: binary.BigEndian}} {
			encode := func(text string) string { return string(encoding.Encode(strings.ReplaceAll(text, "\n", ending))) }
			p := parse(t, encode(before)).Patch()
			p.Set(4, 0, "#9")
			p.Set(4, 5, Unset)
			p.AddRef(1, 1, 3)
			p.RemoveRef(4, 1, 3)
			if !p.Empty() || written(t, p) != encode(before) {
				t.Errorf("changes without effect gave %q", written(t, p))
			}
			added := p.Add("e", RealOf(1))
			p.Set(added, 1, BooleanOf(true))
			p.Set(1, 0, StringOf("n"))
			p.ReplaceRef(1, 1, 2, added)
			p.Delete(2)
			p.Set(3, 1, IntegerOf(2))
			p.AddRef(4, 1, p.Copy(1, 1))
			p.Delete(p.Add("F"))
			if got := written(t, p); p.Empty() || got != encode(after) {
				t.Errorf("got\n%q\nwant\n%q", got, encode(after))
			}
		}
	}
}

func TestPatchRefusesBeforeWriting(t *testing.T) {
	f := parse(t, head+"#1=A(1);#2=(B()C());"+tail)
	for name, edit := range map[string]func(*Patch){
		"unknown id": func(p *Patch) { p.Set(5, 0, Unset) },
		"deleted":    func(p *Patch) { p.Delete(1); p.Set(1, 0, Unset) },
		"complex":    func(p *Patch) { p.Set(2, 0, Unset) },
		"NaN":        func(p *Patch) { p.Set(1, 0, TypedOf("R", RealOf(math.NaN()))) },
		"infinity":   func(p *Patch) { p.Add("A", RealOf(math.Inf(1))) },
		"two values": func(p *Patch) { p.Set(1, 0, "1);#3=B(2") },
		"keyword":    func(p *Patch) { p.Add("A B") },
	} {
		p := f.Patch()
		edit(p)
		var out strings.Builder
		if err := p.Write(&out); err == nil || out.Len() > 0 {
			t.Errorf("%s: wrote %q", name, out.String())
		}
	}
}
