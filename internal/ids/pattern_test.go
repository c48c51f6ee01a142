package ids

import (
	"errors"
	"strings"
	"testing"
)

func TestPatterns(t *testing.T) {
	for _, test := range []struct{ pattern, matching, other string }{
		{`DT\d{2}`, "DT01 DT٠١", "DT1 DT012 xDT01"},
		{`a|bc`, "a bc", "ab abc ac"},
		{`^a$`, "^a$", "a"},
		{`a.c`, "abc a😀c", "a\nc a\rc"},
		{`\w+`, "Tür 防火 a+b", "a_b a-b"},
		{`\W\S\D`, "_aa", "aaa _a1"},
		{`\i\c*`, "_a-1 é.b", "1a -a"},
		{`\I\C`, "1!", "a! 1a"},
		{`\p{Lu}\P{Lu}`, "Äb", "äb AB"},
		{`\p{IsCyrillic}+\p{IsLatin-1Supplement}\p{IsGreek}`, "Ждéα", "Zdéα"},
		{`[a-z-[aeiou]]+`, "xyz", "xaz"},
		{`[^a-c-[x]]`, "d", "a x"},
		{`[a-z-[b-y-[m]]]`, "a m z", "b"},
		{`[a-[a]]?b`, "b", "ab"},
		{`[-a][a-][\--/][a^]`, "--.^ aa-a", "b-.a"},
		{`[\w-]+`, "a-b", "a_b"},
		{`(-|\d{2,3})\/-`, "-/- 120/-", "1/-"},
		{`a{2,}b{0}`, "aa aaa", "a aab"},
		{`(ab|)c}`, "abc} c}", "c"},
		{`.{1001,2500}`, strings.Repeat("a", 1001) + " " + strings.Repeat("a", 2500), strings.Repeat("a", 1000) + " " + strings.Repeat("a", 2501)},
		{`a{5,20000}`, strings.Repeat("a", 999) + " " + strings.Repeat("a", 1000) + " " + strings.Repeat("a", 20000), "aaaa " + strings.Repeat("a", 20001)},
		{`a{1500,}`, strings.Repeat("a", 1500) + " " + strings.Repeat("a", 3000), strings.Repeat("a", 1499)},
		{`(\w\d){1,255}`, "a1b2", "a1b"},
	} {
		compiled, err := newPatternCompiler().compile(test.pattern)
		if err != nil {
			t.Errorf("%s: %v", test.pattern, err)
			continue
		}
		for want, texts := range map[bool]string{true: test.matching, false: test.other} {
			for text := range strings.SplitSeq(texts, " ") {
				if compiled.MatchString(text) != want {
					t.Errorf("%s on %.20q: want %v", test.pattern, text, want)
				}
			}
		}
	}
}

func TestBadPatterns(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a`: "`(` is not closed", `a)`: "`)` has no `(`", `[a`: "`[` is not closed", `a]`: "`]` has no `[`",
		`*a`: "nothing to repeat", `a+?`: "nothing to repeat", `(?i)a`: "`(?`", `\bx`: "no `\\b`", `(a)\1`: "no `\\1`",
		`a\`: "ends in", `[]`: "lists no character", `[z-a]`: "a range", `[a-\d]`: "a range", `[[:alpha:]]`: "inside",
		`a{3,2}`: "backwards", `a{,2}`: "has to start a count", `\p{Klingon}`: "category or block", `\pL`: "category or block",
		`a{99999999999999999999}`: "too often", `((a{100}){100}){100}`: "too often",
		strings.Repeat("(", 10000): "too long", strings.Repeat(`\w`, 10000): "too long", strings.Repeat("[a-", 10000): "too long",
	} {
		if _, err := newPatternCompiler().compile(pattern); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %q", pattern, err, want)
		}
	}
}

func FuzzPattern(f *testing.F) {
	for _, seed := range []string{`[a-z-[aeiou]]+`, `(\p{Lu}|\d{2,3})*\/`, `^.\i\C?$`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, pattern string) {
		compiled, err := newPatternCompiler().compile(pattern)
		isPlain := !strings.ContainsAny(pattern, `\.?*+{()[]|`) && len(pattern) < 1000
		if isPlain && (err != nil || !compiled.MatchString(pattern) || compiled.MatchString(pattern+"x")) {
			t.Errorf("%q does not match just itself (%v)", pattern, err)
		}
		// Only counts can take a translation past what package regexp accepts.
		if errors.Is(err, errTooComplex) && len(pattern) < maxPatternDepth && !strings.Contains(pattern, "{") {
			t.Errorf("the translation of %q is refused", pattern)
		}
	})
}
