// Builds dist/psetls-VERSION-TARGET.vsix for this system, for the targets named, or with --all for every one.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { parseArgs } from "node:util";
import manifest from "../package.json";
import { extensionRoot, hostTarget, projectRoot, vsixPath } from "./paths";

const targets = new Map([
  ["linux-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["linux-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["darwin-x64", { GOOS: "darwin", GOARCH: "amd64" }],
  ["darwin-arm64", { GOOS: "darwin", GOARCH: "arm64" }],
  ["win32-x64", { GOOS: "windows", GOARCH: "amd64" }],
  ["win32-arm64", { GOOS: "windows", GOARCH: "arm64" }],
]);

/** Lays out all that the packages have in common. */
async function stageExtension(stage: string): Promise<void> {
  for (const name of ["README.md", "languages", "syntaxes"]) {
    await cp(path.join(extensionRoot, name), path.join(stage, name), { recursive: true });
  }
  await cp(path.join(projectRoot, "LICENSE"), path.join(stage, "LICENSE"));
  const shipped = { ...manifest, scripts: undefined, dependencies: undefined, devDependencies: undefined };
  await writeFile(path.join(stage, "package.json"), JSON.stringify(shipped, null, 2));
  await writeFile(path.join(stage, ".vscodeignore"), "");
  const { metafile } = await build({
    absWorkingDir: extensionRoot,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, manifest.main),
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node18",
    external: ["vscode"],
  });
  await writeFile(path.join(stage, "ThirdPartyNotices.txt"), await notices(Object.keys(metafile.inputs)));
}

/** The licences of the npm packages in the bundle and of the Go modules in the server. */
async function notices(bundledFiles: string[]): Promise<string> {
  const folders = new Map<string, string>();
  for (const file of bundledFiles) {
    const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
    if (folder && name) {
      folders.set(name, path.join(extensionRoot, folder));
    }
  }
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}";
  for (const [, name = "", folder = ""] of go(["list", "-deps", "-f", format, "./cmd/psetls"]).matchAll(/^(\S+) (.+)$/gm)) {
    folders.set(name, folder);
  }
  let text = "";
  for (const [name, folder] of folders) {
    for (const file of (await readdir(folder)).filter((entry) => /^(licen[cs]e|copying|notice)/i.test(entry))) {
      text += `==== ${name} ====\n\n${await readFile(path.join(folder, file), "utf8")}\n\n`;
    }
  }
  return text;
}

function go(args: string[], env: NodeJS.ProcessEnv = {}): string {
  return execFileSync("go", args, { cwd: projectRoot, env: { ...process.env, CGO_ENABLED: "0", ...env }, encoding: "utf8" });
}

async function packageTarget(stage: string, target: string): Promise<void> {
  const server = path.join(stage, "server");
  const executable = path.join(server, target.startsWith("win32") ? "psetls.exe" : "psetls");
  const flags = `-s -w -X psetls/internal/cli.Version=${manifest.version}`;
  await rm(server, { recursive: true, force: true });
  go(["build", "-trimpath", "-ldflags", flags, "-o", executable, "./cmd/psetls"], targets.get(target));
  await mkdir(path.dirname(vsixPath(target)), { recursive: true });
  await createVSIX({ cwd: stage, target, packagePath: vsixPath(target), dependencies: false, allowMissingRepository: true });
}

function chosenTargets(): string[] {
  const { values, positionals } = parseArgs({ options: { all: { type: "boolean" } }, allowPositionals: true });
  const known = [...targets.keys()];
  const named = positionals.length > 0 ? positionals : [hostTarget];
  const chosen = values.all ? known : named;
  const unknown = chosen.find((target) => !targets.has(target));
  if (unknown) {
    throw new Error(`unknown target ${unknown}: choose from ${known.join(", ")}`);
  }
  return chosen;
}

async function main(): Promise<void> {
  const chosen = chosenTargets();
  const stage = await mkdtemp(path.join(tmpdir(), "psetls-vsix-"));
  try {
    await stageExtension(stage);
    for (const target of chosen) {
      await packageTarget(stage, target);
    }
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
