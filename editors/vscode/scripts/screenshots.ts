// Retakes the pictures in docs/images from the built .vsix and the examples.
import { cpSync } from "node:fs";
import * as path from "node:path";
import { CodeServer } from "../test/rig/codeServer";
import { Workbench } from "../test/rig/workbench";
import { projectRoot } from "./paths";

const settings = {
  "breadcrumbs.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.scrollbar.horizontal": "hidden",
  "editor.scrollbar.vertical": "hidden",
  "editor.stickyScroll.enabled": false,
  "psetls.languages": ["en", "de", "ja"],
};

async function capture(code: Workbench, name: string): Promise<void> {
  const file = path.join(projectRoot, "docs/images", name);
  await code.page.locator(".part.editor").screenshot({ path: file, animations: "disabled" });
  console.log(file);
}

async function scrollTo(code: Workbench, line: number): Promise<void> {
  await code.press(...Array<string>(line - 1).fill("Control+ArrowDown"));
}

async function pointAt(code: Workbench, word: string, expected: string): Promise<void> {
  await code.editor.locator(".view-line").getByText(word).first().hover();
  await code.editor.locator(".monaco-hover:visible", { hasText: expected }).waitFor();
}

async function hover(code: Workbench): Promise<void> {
  await code.open("ground-floor.pset.toml");
  await scrollTo(code, 26);
  await code.waitForText(/overrides/);
  await pointAt(code, "FireRating", "Feuerwiderstandsklasse");
  await capture(code, "hover.png");
}

async function diagnostics(code: Workbench): Promise<void> {
  await code.command("View: Close All Editors");
  await code.open("mistakes.pset.toml");
  await code.errors.first().waitFor({ state: "attached" });
  await scrollTo(code, 5);
  await pointAt(code, "Feuerwiderstandsklasse", "Quick Fix");
  await capture(code, "diagnostics.png");
}

async function main(): Promise<void> {
  const server = new CodeServer();
  cpSync(path.join(projectRoot, "examples"), server.workspace, { recursive: true });
  server.configure(settings);
  const code = await Workbench.open(await server.start({ trusted: true }), { width: 900, height: 480 });
  try {
    await code.command("View: Toggle Primary Side Bar Visibility");
    await hover(code);
    await diagnostics(code);
  } finally {
    await code.close();
    server.stop();
  }
}

void main();
