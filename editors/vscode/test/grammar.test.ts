import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import * as path from "node:path";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { extensionRoot } from "../scripts/paths";

const registry = new Registry({
  onigLib: readFile(require.resolve("vscode-oniguruma/release/onig.wasm"))
    .then((wasm) => loadWASM(wasm))
    .then(() => ({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    })),
  loadGrammar: async (scope) => {
    const file = path.join(extensionRoot, "syntaxes", `${scope.replace("source.pset-", "")}.tmLanguage.json`);
    return parseRawGrammar(await readFile(file, "utf8"), file);
  },
});

const kinds = {
  "variable.other.property": "key",
  "entity.name.type.set": "set",
  "entity.name.function.table": "table",
  "constant.numeric": "number",
  "constant.language": "constant",
  "constant.character.escape": "escape",
  "variable.other.constant.anchor": "anchor",
  "keyword.other": "keyword",
  "keyword.control": "keyword",
  string: "string",
  comment: "comment",
};

/** Writes each coloured stretch of the text as kind‹text›. */
async function annotate(syntax: string, text: string): Promise<string> {
  const grammar = await registry.loadGrammar(`source.pset-${syntax}`);
  assert.ok(grammar);
  let state = INITIAL;
  const lines = text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    let annotated = "";
    let previous: string | undefined;
    for (const { scopes, startIndex, endIndex } of tokens) {
      const kind = Object.entries(kinds).find(([scope]) => scopes.at(-1)?.startsWith(scope))?.[1];
      if (kind !== previous) {
        annotated += (previous ? "›" : "") + (kind ? `${kind}‹` : "");
      }
      annotated += line.slice(startIndex, endIndex);
      previous = kind;
    }
    return annotated + (previous ? "›" : "");
  });
  return lines.join("\n");
}

const cases = {
  toml: [
    '[keyword‹elements›.table‹D-101›.set‹Pset_DoorCommon›] comment‹# door›',
    '[keyword‹types›.table‹"a ] b"›]',
    'key‹name› = string‹"Tür # 1›escape‹\\"›string‹"› comment‹# note›',
    "set‹Pset_StairCommon› = { key‹RiserHeight› = number‹1.75e2›, key‹IsExternal› = constant‹true› }",
    "set‹Qto_X›.key‹101› = [\n  [number‹1›, number‹-2›], comment‹# rows›\n]",
    "key‹a› = string‹'''›\nstring‹b = 1›\nstring‹'''›\nkey‹c› = number‹2024-05-01›",
    "key‹FireRating› = EI30",
    'key‹a› = string‹"open›\nkey‹b› = [number‹1›,\nkey‹c› = { key‹d› = number‹1›\n[keyword‹units›]',
  ],
  yaml: [
    "keyword‹elements›:\n  key‹D 101›: comment‹# door›\n    set‹Pset_DoorCommon›: anchor‹&base›",
    "key‹a›: string‹NO›\nkey‹b›: constant‹true› comment‹# yes›\nkey‹c›: number‹1.4›\nkey‹d›: string‹175 mm›\nkey‹e›: string‹not true›",
    "key‹name›: string‹Bob's door#1, [left]›\nkey‹time›: string‹12:30›\nkey‹none›: constant‹~›",
    "key‹a›: { key‹lower›: number‹1›, key‹b›: [string‹NEW›, string‹28 cm›, string‹'it›escape‹''›string‹s'›] }",
    "keyword‹<<›: anchor‹*base›\n- number‹-1›\n- key‹\"a: b\"›: string‹\"c\"›",
    "  key‹description›: keyword‹|-›\nstring‹    a: 1 # text›\n  key‹name›: string‹x›",
    'key‹a›: string‹"open›\nkey‹b›: number‹1›',
  ],
};

for (const [syntax, expectations] of Object.entries(cases)) {
  for (const expected of expectations) {
    const text = expected.replace(/(?:key|set|table|number|constant|escape|anchor|keyword|string|comment)‹|›/g, "");
    test(`${syntax} colours ${JSON.stringify(text)}`, async () => {
      assert.equal(await annotate(syntax, text), expected);
    });
  }
}
