import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { CodeServer } from "./rig/codeServer";
import { sharedWindow } from "./rig/suite";
import { attempt, eventually } from "./rig/wait";
import type { Workbench } from "./rig/workbench";

const doors = {
  toml: `# Türen 🚪
[elements.D1]
class = "IfcDoor"
[elements.D1.Pset_DoorCommon]
FireRating = "EI30"
Status = "New" # as built
`,
  yaml: `# Türen 🚪
elements:
  D1:
    class: IfcDoor
    Pset_DoorCommon:
      FireRating: EI30
      Status: New # as built
`,
};

const server = new CodeServer();
const installedMode = statSync(server.bundledProgram).mode;
const settings = { "psetls.languages": ["de", "ja"] };
server.configure(settings);
for (const [syntax, text] of Object.entries(doors)) {
  for (const stem of ["door.pset", "fix.pset", "complete.pset", "other"]) {
    server.write(`${stem}.${syntax}`, text);
  }
}
server.write("CAPITALS.PSET.YML", doors.yaml);
server.write("rail.pset.toml", '[elements.R]\nclass = "IfcRail"\n');
server.write("unopened.pset.toml", '[elements.W]\nclass = "IfcWoll"\n');

const scene = sharedWindow(server, { trusted: true });
const read = (name: string) => readFileSync(path.join(server.workspace, name), "utf8");

test("the server is installed with its executable bit", () => {
  assert.equal(installedMode & 0o100, 0o100);
});

for (const [syntax, text] of Object.entries(doors)) {
  scene(`${syntax}: a mistake is underlined and explained`, async (code) => {
    await code.open(`door.pset.${syntax}`);
    await code.errors.waitFor({ state: "attached" });
    assert.match(await code.hover("New", "invalid-enum"), /NEW/);
  });

  scene(`${syntax}: keys, sets, strings and comments have four colours`, async (code) => {
    await code.open(`door.pset.${syntax}`);
    await code.language.getByText(`IFC Properties (${syntax.toUpperCase()})`).waitFor();
    const colourOf = (word: string) =>
      code.editor.locator(".view-line span span", { hasText: word }).first().evaluate((span) => getComputedStyle(span).color);
    await eventually(async () => {
      const colours = await Promise.all(["FireRating", "Pset_DoorCommon", "EI30", "built"].map(colourOf));
      assert.equal(new Set(colours).size, 4, colours.join());
    });
  });

  scene(`${syntax}: hover speaks the chosen languages`, async (code) => {
    await code.open(`door.pset.${syntax}`);
    assert.match(await code.hover("FireRating", "Feuerwiderstandsklasse"), /耐火等級/);
  });

  scene(`${syntax}: a completion is accepted`, async (code) => {
    await code.open(`complete.pset.${syntax}`);
    await code.goTo("built");
    await code.press("End", "Enter");
    await code.page.keyboard.type("SelfCl");
    await code.suggest("SelfClosing");
    await code.press("Enter");
    await code.waitForText(syntax === "toml" ? /built\nSelfClosing = / : /built\n {6}SelfClosing: /);
  });

  scene(`${syntax}: a quick fix changes only the mistake`, async (code) => {
    const name = `fix.pset.${syntax}`;
    await code.open(name);
    await code.errors.waitFor({ state: "attached" });
    await code.fix("New", "NEW");
    await code.errors.waitFor({ state: "detached" });
    await code.press("Control+s");
    await eventually(() => {
      assert.equal(read(name), text.replace("New", "NEW"));
    });
  });
}

server.write("chain.pset.yaml", doors.yaml.replace("Status: New # as built\n", "Stat"));
scene("accepting a property offers its values at once", async (code) => {
  await code.open("chain.pset.yaml");
  await code.goTo("Stat");
  await code.press("End");
  await code.suggest("Status");
  await code.press("Enter");
  await code.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: "EXISTING" }).waitFor();
});

server.write("all.pset.toml", `${doors.toml}IsExternal = "TRUE"\n`);
scene("Fix All applies the safe fixes", async (code) => {
  await code.open("all.pset.toml");
  await code.errors.first().waitFor({ state: "attached" });
  await code.command("Fix All");
  await code.waitForText(/Status = "NEW" # as built\nIsExternal = true/);
});

server.write("kinds.pset.yaml", "types:\n  FD30:\n    class: IfcDoorType\n    Pset_DoorCommon: { FireRating: EI30 }\n");
server.write(
  "typed.pset.toml",
  'include = ["kinds.pset.yaml"]\n[elements.D]\nclass = "IfcDoor"\ntype = "FD30"\nPset_DoorCommon.FireRating = "EI60"\n',
);
scene("a hint names the overridden value, and F12 follows a type into another file", async (code) => {
  await code.open("typed.pset.toml");
  await code.waitForText(/"EI60".*overrides .*EI30.* from FD30/);
  await code.goTo("FD30");
  await code.press("F12");
  await code.waitForTab("kinds.pset.yaml");
});

scene("a finding's code opens its explanation", async (code) => {
  await code.open("door.pset.toml");
  await code.hover("New", "invalid-enum");
  await code.editor.locator(".monaco-hover a.code-link").click();
  const preview = code.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  await preview.getByRole("heading", { name: "invalid-enum" }).waitFor();
  await code.page.locator(".tab.active").click({ button: "middle" });
});

server.write("indent.pset.yaml", "elements:");
scene("Enter indents after a YAML key", async (code) => {
  await code.open("indent.pset.yaml");
  await code.goTo("elements");
  await code.press("End", "Enter", "#");
  await code.waitForText(/^elements:\n {2}#$/);
});

scene("an ending in capitals counts", async (code) => {
  await code.open("CAPITALS.PSET.YML");
  await code.hover("New", "invalid-enum");
});

scene("other TOML and YAML files are left alone, and unopened property files are checked", async (code) => {
  await code.open("other.toml");
  await code.language.getByText("Plain Text", { exact: true }).waitFor();
  await code.open("other.yaml");
  await code.language.getByText("YAML", { exact: true }).waitFor();
  // By the time a file written later has its finding, those two would have theirs.
  server.write("later.pset.toml", '[elements.W]\nclass = "IfcBeem"\n');
  await code.command("Problems: Focus on Problems View");
  const problems = code.page.locator(".markers-panel");
  const filter = code.page.getByPlaceholder("Filter (e.g.");
  await filter.fill("IfcBeem");
  await problems.getByText("later.pset.toml").waitFor();
  await filter.fill("IfcWoll");
  await problems.getByText("unopened.pset.toml").waitFor();
  await filter.fill("**/other.*");
  await problems.getByText("No results found with provided filter").waitFor();
  await code.command("View: Toggle Panel Visibility");
});

scene("languages and schema apply without a restart", async (code) => {
  await code.open("rail.pset.toml");
  server.configure({ "psetls.languages": ["fr"], "psetls.schema": "IFC2X3" });
  await code.hover("IfcRail", "unknown-class");
  await code.open("door.pset.toml");
  assert.doesNotMatch(await code.hover("FireRating", "Résistance au feu"), /Feuerwiderstandsklasse/);
  await code.open("rail.pset.toml");
  await code.errors.waitFor({ state: "attached" });
  server.configure(settings);
  await code.errors.waitFor({ state: "detached" });

  await code.command("psetls: Show Log");
  const log = await code.page.locator(".part.panel .view-lines", { hasText: /Starting\spsetls/ }).innerText();
  await code.command("View: Toggle Panel Visibility");
  assert.equal(log.match(/Starting\spsetls/g)?.length, 1, log);
});

for (const [syntax, text] of Object.entries(doors)) {
  scene(`${syntax}: a new property file never replaces another`, async (code) => {
    await code.command("psetls: New Property File");
    await code.pick(syntax.toUpperCase());
    await code.quickInput.getByText("Name the file").waitFor();
    await code.quickInput.getByRole("textbox").fill("door");
    await code.quickInput.getByText("exists already").waitFor();
    await code.press("Enter");
    await code.quickInput.getByRole("textbox").fill("new/fresh");
    await code.quickInput.getByText("Name the file").waitFor();
    await code.press("Enter");
    await code.waitForTab(`fresh.pset.${syntax}`);
    assert.match(read(`new/fresh.pset.${syntax}`), syntax === "toml" ? /^\[elements\./m : /^elements:/m);
    assert.equal(read(`door.pset.${syntax}`), text);
  });
}

/** The dialog opens in the folder chosen last, so each folder needs a subfolder of its own name to tell that it is shown. */
async function installDocsFrom(code: Workbench, folder: string, subfolder: string): Promise<void> {
  await code.command("psetls: Install Official Descriptions");
  await code.pick("Choose a folder");
  await code.quickInput.locator(".monaco-list-row", { hasText: ".." }).first().waitFor();
  const input = code.quickInput.locator("input[type=text]");
  await eventually(async () => {
    await input.fill(`${folder}/`);
    await code.quickInput.locator(".monaco-list-row", { hasText: subfolder }).waitFor(attempt);
    assert.equal(await input.inputValue(), `${folder}/`);
  });
  await code.quickInput.getByRole("button", { name: "Install" }).click();
}

scene("a folder without descriptions is refused", async (code) => {
  server.write("../empty/only-notes/note.txt", "");
  await installDocsFrom(code, path.join(server.scratch, "empty"), "only-notes");
  await code.waitForListedNotification("were not installed");
  assert.ok(!existsSync(server.dataFolder) || readdirSync(server.dataFolder).length === 0);
});

scene("descriptions from a folder reach the running server", async (code) => {
  const folder = path.join(server.scratch, `-Bob's "texts" $HOME; &`);
  server.write(
    path.join(folder, "only-definitions/Pset_DoorCommon.xml"),
    `<PropertySetDef><IfcVersion version="IFC4X3_ADD2"/><Name>Pset_DoorCommon</Name><Definition>A made-up set.</Definition>
    <PropertyDefs><PropertyDef><Name>FireRating</Name><Definition>A made-up sentence about fire.</Definition>
    <PropertyType><TypePropertySingleValue><DataType type="IfcLabel"/></TypePropertySingleValue></PropertyType>
    </PropertyDef></PropertyDefs></PropertySetDef>`,
  );
  server.configure({ "psetls.languages": ["en"] });
  await installDocsFrom(code, folder, "only-definitions");
  await code.waitForListedNotification(/Installed .* IFC4X3: 1 set/);
  await code.open("door.pset.toml");
  await code.hover("FireRating", "A made-up sentence about fire.");
});
