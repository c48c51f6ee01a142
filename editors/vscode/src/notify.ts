import * as vscode from "vscode";

/** A button on a message. */
export interface Remedy extends vscode.MessageItem {
  command: [name: string, ...args: unknown[]];
}

export const openPathSetting: Remedy = { title: "Open Setting", command: ["workbench.action.openSettings", "psetls.path"] };
export const restartServer: Remedy = { title: "Restart Server", command: ["psetls.restart"] };
export const showLog: Remedy = { title: "Show Log", command: ["psetls.showLog"] };

/** An error whose message is written for the user. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly remedies: Remedy[] = [],
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && "code" in error && error.code === code;
}

export function showFailure(error: unknown): void {
  const remedies = error instanceof Failure ? error.remedies : [];
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)), ...remedies).then(follow);
}

export function showResult(message: string, buttons: Remedy[]): void {
  void vscode.window.showInformationMessage(withoutLinks(message), ...buttons).then(follow);
}

async function follow(chosen: Remedy | undefined): Promise<void> {
  if (chosen) {
    await vscode.commands.executeCommand(...chosen.command);
  }
}

/** Notifications turn [label](command:name) into a link, and a file name can look like that. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
