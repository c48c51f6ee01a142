import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { hostTarget, projectRoot, vsixPath } from "../../scripts/paths";
import { eventually } from "./wait";

type Settings = Record<string, unknown>;

/** No network, and nothing that opens or saves by itself. */
const quietSettings: Settings = {
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.enableExperiments": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "workbench.startupEditor": "none",
};

/** VS Code's server with the built .vsix installed, and all its state in a scratch folder. */
export class CodeServer {
  readonly scratch = realpathSync(mkdtempSync(path.join(tmpdir(), "psetls-e2e-")));
  readonly workspace = path.join(this.scratch, "house");
  private readonly extensions = path.join(this.scratch, "extensions");
  private readonly userData = path.join(this.scratch, "user");
  private readonly args: string[];
  private readonly env: NodeJS.ProcessEnv;
  private processGroup: number | undefined;

  constructor() {
    const vsix = vsixPath(hostTarget);
    assert.ok(existsSync(vsix), `${vsix} is missing: run npm run package`);
    const home = execFileSync(path.join(projectRoot, "editors/setup"), { encoding: "utf8" }).trim();
    this.args = [
      path.join(home, "out/node/entry.js"),
      `--user-data-dir=${this.userData}`,
      `--extensions-dir=${this.extensions}`,
      "--disable-telemetry",
      "--disable-update-check",
    ];
    // Nothing else is inherited: PORT would move the server, and VS Code's own variables would open another window.
    this.env = { PATH: process.env.PATH, HOME: this.scratch, EXTENSIONS_GALLERY: "{}", PSETLS_DATA_DIR: this.dataFolder };
    process.once("exit", () => {
      this.stop();
    });
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.once(signal, () => process.exit(1));
    }
    mkdirSync(this.workspace);
    this.write(path.join(this.userData, "User/settings.json"), JSON.stringify(quietSettings));
    execFileSync(process.execPath, [...this.args, "--install-extension", vsix], { env: this.env });
  }

  get dataFolder(): string {
    return path.join(this.scratch, "data");
  }

  get bundledProgram(): string {
    const extension = readdirSync(this.extensions).find((name) => name.startsWith("psetls."));
    assert.ok(extension, "the extension is not installed");
    return path.join(this.extensions, extension, "server/psetls");
  }

  /** Replaces the workspace's settings. code-server does not watch the user's. */
  configure(settings: Settings): void {
    this.write(".vscode/settings.json", JSON.stringify(settings));
  }

  /** Writes a file in one step; a relative name is in the workspace. */
  write(name: string, text: string, mode = 0o644): string {
    const file = path.resolve(this.workspace, name);
    const draft = path.join(this.scratch, "draft");
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(draft, text, { mode });
    renameSync(draft, file);
    return file;
  }

  /** Listens on a free loopback port and resolves to the workspace's address. */
  async start({ trusted }: { trusted: boolean }): Promise<string> {
    const args = [...this.args, "--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy"];
    const child = spawn(process.execPath, trusted ? [...args, "--disable-workspace-trust"] : args, {
      env: this.env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.processGroup = child.pid;
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk: Buffer) => (output += chunk.toString()));
    }
    return eventually(() => {
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1];
      assert.ok(origin, `code-server did not start:\n${output}`);
      return `${origin}/?folder=${encodeURIComponent(this.workspace)}`;
    });
  }

  /** Ends code-server, its extension host and their psetls, and removes the scratch folder. */
  stop(): void {
    const group = this.processGroup;
    this.processGroup = undefined;
    try {
      if (group) {
        process.kill(-group, "SIGKILL");
      }
    } finally {
      rmSync(this.scratch, { recursive: true, force: true, maxRetries: 10 });
    }
  }
}
