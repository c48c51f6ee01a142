import * as vscode from "vscode";
import { Failure, messageOf, showLog, showResult, withoutLinks } from "./notify";
import { run, type Program } from "./program";

const title = "Install Official Descriptions";

/** Asks where buildingSMART's descriptions are and installs them. The server notices by itself. */
export async function installDocs(program: Program, log: vscode.OutputChannel): Promise<void> {
  const source = await askSource();
  if (!source) {
    return;
  }
  const cancel = new AbortController();
  const where = { location: vscode.ProgressLocation.Notification, title: "Installing the official descriptions", cancellable: true };
  try {
    const summary = await vscode.window.withProgress(where, (progress, token) => {
      token.onCancellationRequested(() => {
        cancel.abort();
      });
      const onLog = (line: string) => {
        log.appendLine(line);
        progress.report({ message: withoutLinks(line) });
      };
      return run(program, ["docs", "install", ...source], { signal: cancel.signal, onLog });
    });
    log.append(summary);
    const sentences = summary.trim().split(/\s*\n\s*/);
    showResult(`${sentences.join(". ")}.`, [showLog]);
  } catch (error) {
    if (!cancel.signal.aborted) {
      throw new Failure(`The official descriptions were not installed: ${messageOf(error)}`, [showLog]);
    }
  }
}

/** Resolves to the command's arguments: none for a download, else an absolute path. */
async function askSource(): Promise<string[] | undefined> {
  // Windows and Linux have no dialog that picks both files and folders.
  const choices: (vscode.QuickPickItem & { dialog?: vscode.OpenDialogOptions })[] = [
    { label: "$(cloud-download) Download", description: "from buildingSMART" },
    {
      label: "$(folder) Choose a folder...",
      description: "of property set definitions (XML)",
      dialog: { canSelectFiles: false, canSelectFolders: true },
    },
    {
      label: "$(file-zip) Choose a zip file...",
      description: "such as annex-a-psd.zip",
      dialog: { filters: { "Zip files": ["zip"] } },
    },
  ];
  const choice = await vscode.window.showQuickPick(choices, { title, placeHolder: "Where are the descriptions?" });
  if (!choice?.dialog) {
    return choice && [];
  }
  const chosen = await vscode.window.showOpenDialog({ ...choice.dialog, title, openLabel: "Install" });
  return chosen?.map((uri) => uri.fsPath);
}
