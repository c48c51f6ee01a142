import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import type { Program } from "./program";
import { serverSettings } from "./settings";

/** The pattern covers a property file that the user has given another language, such as plain YAML. */
export const propertyFiles = [
  { scheme: "file", language: "pset-toml" },
  { scheme: "file", language: "pset-yaml" },
  { scheme: "file", pattern: "**/*.pset.{toml,yaml,yml}" },
];

/** A connection to one server process. It reports a crash and leaves the response to its owner. */
export class Client extends LanguageClient {
  constructor(program: Program, log: vscode.OutputChannel, onCrash: () => void) {
    super(
      "psetls",
      "psetls",
      { command: program.command, args: ["serve", "--stdio"], options: { cwd: program.cwd } },
      {
        documentSelector: propertyFiles,
        initializationOptions: { ...serverSettings(), suggestCommand: "editor.action.triggerSuggest" },
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            onCrash();
            return { action: CloseAction.DoNotRestart, handled: true, message: "The server stopped unexpectedly." };
          },
        },
      },
    );
  }

  /** Logs only: the library's own pop-ups speak of connections and give no remedy. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
