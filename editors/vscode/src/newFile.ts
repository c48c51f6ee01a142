import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { Failure, hasCode, messageOf } from "./notify";
import { run, type Program } from "./program";
import { serverSettings } from "./settings";

type Syntax = "toml" | "yaml";

const title = "New Property File";

/** Asks for a syntax and a name, then creates and opens a starter file. */
export async function newFile(program: Program): Promise<void> {
  const syntax = await askSyntax();
  const folder = syntax && (await chooseFolder());
  const file = syntax && folder && (await askFile(folder, syntax));
  if (!file) {
    return;
  }
  const { schema } = serverSettings();
  const args = ["init", "--stdout", `--syntax=${/\.toml$/i.test(file) ? "toml" : "yaml"}`, path.dirname(file)];
  try {
    await mkdir(path.dirname(file), { recursive: true });
    const text = await run(program, schema ? [...args, `--schema=${schema}`] : args);
    await writeFile(file, text, { flag: "wx" });
  } catch (error) {
    throw new Failure(`Cannot create ${file}: ${hasCode(error, "EEXIST") ? "the name is taken" : messageOf(error)}.`);
  }
  await vscode.window.showTextDocument(vscode.Uri.file(file), { preview: false });
}

async function askSyntax(): Promise<Syntax | undefined> {
  const choices = [
    { syntax: "toml", label: "TOML", description: 'FireRating = "EI30"' },
    { syntax: "yaml", label: "YAML", description: "FireRating: EI30" },
  ] as const;
  return (await vscode.window.showQuickPick(choices, { title, placeHolder: "Choose the syntax" }))?.syntax;
}

/** The workspace folder in use; the user is asked only when that is not clear. */
async function chooseFolder(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    const chosen = await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true });
    return chosen?.[0]?.fsPath;
  }
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  return folder?.uri.fsPath;
}

async function askFile(folder: string, syntax: Syntax): Promise<string | undefined> {
  const stem = "building";
  const fileFor = (name: string) => path.resolve(folder, withEnding(name.trim(), syntax));
  const name = await vscode.window.showInputBox({
    title,
    prompt: `Name the file to create in ${path.basename(folder)}.`,
    value: `${stem}.pset.${syntax}`,
    valueSelection: [0, stem.length],
    validateInput: (typed) => {
      if (typed.trim() === "") {
        return "Type a name.";
      }
      return existsSync(fileFor(typed)) ? "A file of this name exists already. Choose another name." : undefined;
    },
  });
  return name && fileFor(name);
}

/** Completes doors, doors.pset and doors.yaml to the name of a property file. A typed syntax wins. */
function withEnding(name: string, syntax: Syntax): string {
  return name.replace(/(?:\.pset)?(?:\.(toml|ya?ml))?$/i, (_, typed?: string) => `.pset.${typed ?? syntax}`);
}
