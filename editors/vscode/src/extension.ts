import * as vscode from "vscode";
import { installDocs } from "./installDocs";
import { newFile } from "./newFile";
import { showFailure } from "./notify";
import { findProgram } from "./program";
import { Server } from "./server";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("psetls");
  const program = () => findProgram(context.extensionPath);
  const running = new Server(program, log);
  server = running;

  const command = (name: string, run: () => Promise<void> | void) =>
    vscode.commands.registerCommand(`psetls.${name}`, async () => {
      try {
        await run();
      } catch (error) {
        showFailure(error);
      }
    });

  context.subscriptions.push(
    log,
    command("newFile", async () => newFile(await program())),
    command("installDocs", async () => installDocs(await program(), log)),
    command("restart", () => running.restart()),
    command("showLog", () => {
      log.show();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("psetls")) {
        await running.followPath();
        await running.sendSettings();
      }
    }),
  );
  void running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}
