import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { Failure, hasCode, messageOf, openPathSetting, restartServer } from "./notify";
import { configuredPath } from "./settings";

/** A psetls executable that is known to run. */
export interface Program {
  command: string;
  /** Never the workspace: Windows looks for a command in the working folder before the PATH. */
  cwd: string;
  version: string;
}

interface RunOptions {
  signal?: AbortSignal;
  /** Receives standard error as it comes. */
  onLog?: (line: string) => void;
}

const versionTimeoutMs = 60_000;

/** Finds the program that the settings name, else the bundled one, else the one on the PATH. */
export async function findProgram(extensionPath: string): Promise<Program> {
  const configured = configuredPath();
  const command = configured ? resolve(configured) : ((await bundled(extensionPath)) ?? "psetls");
  const program = { command, cwd: extensionPath };
  try {
    return { ...program, version: await versionOf(program) };
  } catch (error) {
    const advice = configured
      ? "Correct the setting psetls.path, or clear it to use the server inside the extension."
      : "Install the extension again from the .vsix for this system, or name a psetls program in the setting psetls.path.";
    throw new Failure(`Cannot start ${command}: ${reason(error)}. ${advice}`, [openPathSetting, restartServer]);
  }
}

/** Runs the program without a shell. Resolves to its standard output; rejects with its last words. */
export function run(program: Omit<Program, "version">, args: string[], options: RunOptions = {}): Promise<string> {
  return new Promise((done, fail) => {
    // On an interrupt psetls removes what it had begun to write.
    const how = { cwd: program.cwd, signal: options.signal, killSignal: "SIGINT", windowsHide: true } as const;
    const child = execFile(program.command, args, how, (error, stdout, stderr) => {
      if (error) {
        const said = lastLine(stderr).replace(/^psetls: /, "");
        fail(said ? new Error(said) : (error as Error));
      } else {
        done(stdout);
      }
    });
    child.stdin?.end();
    if (child.stderr && options.onLog) {
      createInterface(child.stderr).on("line", options.onLog);
    }
  });
}

function lastLine(text: string): string {
  return text.trim().split(/[\r\n]/).pop() ?? "";
}

function resolve(configured: string): string {
  if (/^~[\\/]/.test(configured)) {
    return path.join(homedir(), configured.slice(2));
  }
  if (path.isAbsolute(configured) || path.basename(configured) === configured) {
    return configured;
  }
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (!folder || !vscode.workspace.isTrusted) {
    throw new Failure(
      `The setting psetls.path is the relative path ${configured}, which needs a trusted folder. Open and trust one, or give the full path.`,
      [openPathSetting, restartServer],
    );
  }
  return path.resolve(folder.uri.fsPath, configured);
}

async function bundled(extensionPath: string): Promise<string | undefined> {
  const file = path.join(extensionPath, "server", process.platform === "win32" ? "psetls.exe" : "psetls");
  if (!existsSync(file)) {
    return undefined;
  }
  // A .vsix built on Windows has no executable bit. If it cannot be set, running the file will say so.
  await chmod(file, 0o755).catch(() => undefined);
  return file;
}

async function versionOf(program: Omit<Program, "version">): Promise<string> {
  const output = await run(program, ["version"], { signal: AbortSignal.timeout(versionTimeoutMs) });
  const version = /^psetls (\S+)/.exec(output)?.[1];
  if (!version) {
    throw new Error("it is not psetls");
  }
  return version;
}

function reason(error: unknown): string {
  const reasons = { ENOENT: "there is no such program", EACCES: "it is not executable", ABORT_ERR: "it does not answer" };
  return Object.entries(reasons).find(([code]) => hasCode(error, code))?.[1] ?? messageOf(error).trim();
}
