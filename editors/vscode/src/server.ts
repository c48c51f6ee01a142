import * as vscode from "vscode";
import { DidChangeConfigurationNotification } from "vscode-languageclient/node";
import { Client, propertyFiles } from "./client";
import { Failure, messageOf, restartServer, showFailure, showLog } from "./notify";
import type { Program } from "./program";
import { configuredPath, serverSettings } from "./settings";

const crashLimit = 3;
const crashWindowMs = 10 * 60_000;

/** Keeps at most one server running, and tells the user when there is none. */
export class Server {
  private readonly status = vscode.languages.createLanguageStatusItem("psetls", propertyFiles);
  private client: Client | undefined;
  private crashTimes: number[] = [];
  /** The setting psetls.path at the last restart. */
  private path = "";
  /** Starts, stops and settings take effect in the order that they were asked for. */
  private queue = Promise.resolve();

  constructor(
    private readonly findProgram: () => Promise<Program>,
    private readonly log: vscode.OutputChannel,
  ) {
    this.status.name = "psetls";
  }

  restart(): Promise<void> {
    this.path = configuredPath();
    return this.enqueue(async () => {
      this.crashTimes = [];
      await this.stop();
      await this.start();
    });
  }

  /** Restarts if psetls.path has changed. */
  async followPath(): Promise<void> {
    if (this.path !== configuredPath()) {
      await this.restart();
    }
  }

  sendSettings(): Promise<void> {
    return this.enqueue(async () => {
      if (this.client?.isRunning()) {
        await this.client.sendNotification(DidChangeConfigurationNotification.type, {
          settings: { psetls: serverSettings() },
        });
      }
    });
  }

  async dispose(): Promise<void> {
    await this.enqueue(() => this.stop());
    this.status.dispose();
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step).catch((error: unknown) => {
      this.log.appendLine(messageOf(error));
      this.showStatus("psetls is not running", vscode.LanguageStatusSeverity.Error, "Restart", "psetls.restart");
      showFailure(error);
    });
    return this.queue;
  }

  private async start(): Promise<void> {
    const program = await this.findProgram();
    this.log.appendLine(`Starting psetls ${program.version} from ${program.command}`);
    let onCrash = (): void => undefined;
    const crashed = new Promise<void>((resolve) => (onCrash = resolve));
    const client = new Client(program, this.log, onCrash);
    try {
      // After an early crash the library's start may never settle, or even succeed.
      await Promise.race([client.start(), crashed]);
      if (!client.isRunning()) {
        throw new Error("it stopped at once");
      }
    } catch (error) {
      throw new Failure(`The psetls server did not start: ${messageOf(error)}. Look in the log for the cause, then restart it.`, [
        restartServer,
        showLog,
      ]);
    }
    this.client = client;
    this.showStatus(`psetls ${program.version}`, vscode.LanguageStatusSeverity.Information, "Show Log", "psetls.showLog");
    void crashed.then(() => this.enqueue(() => this.recover(client)));
  }

  private async recover(crashed: Client): Promise<void> {
    if (this.client !== crashed) {
      return;
    }
    this.client = undefined;
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < crashWindowMs), now];
    if (this.crashTimes.length >= crashLimit) {
      throw new Failure(
        `The psetls server crashed ${crashLimit} times, so property files are not being checked. Restart it; if it crashes again, report the problem with the log.`,
        [restartServer, showLog],
      );
    }
    await this.start();
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // The library kills a server that does not stop in time, so the next one can start regardless.
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(messageOf(error));
    });
  }

  private showStatus(text: string, severity: vscode.LanguageStatusSeverity, title: string, command: string): void {
    this.status.text = text;
    this.status.severity = severity;
    this.status.command = { title, command };
  }
}
