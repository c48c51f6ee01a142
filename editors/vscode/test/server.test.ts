// These tests tell one story, in order: a workspace names its own server, is trusted, and then that server fails.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import * as path from "node:path";
import { CodeServer } from "./rig/codeServer";
import { sharedWindow } from "./rig/suite";
import { eventually } from "./rig/wait";
import type { Workbench } from "./rig/workbench";

const server = new CodeServer();
const pidFile = path.join(server.scratch, "pids");
const useProgram = (program: string) => {
  server.configure({ "psetls.path": program });
};
const script = (name: string, onServe: string) =>
  server.write(name, `#!/bin/sh\nif [ "$1" = serve ]; then ${onServe}; fi\nexec '${server.bundledProgram}' "$@"\n`, 0o755);

script("tools/recording", `echo $$ >>'${pidFile}'`);
script("tools/failing", "exit 3");
server.write("tools/stranger", "#!/bin/sh\necho hello\n", 0o755);
server.write("wall.pset.toml", '[elements.W]\nclass = "IfcWoll"\n');
useProgram(path.join(server.workspace, "tools/recording"));

const scene = sharedWindow(server, { trusted: false });

function startedServers(): number[] {
  return existsSync(pidFile) ? readFileSync(pidFile, "utf8").trim().split("\n").map(Number) : [];
}

/** Waits until the workspace's program has been started count times and answers; returns its process. */
async function waitForServer(code: Workbench, count: number): Promise<number> {
  const pid = await eventually(() => {
    const pids = startedServers();
    assert.equal(pids.length, count);
    return Number(pids.at(-1));
  });
  await code.hover("IfcWoll", "unknown-class");
  return pid;
}

scene("an untrusted workspace is checked, but not by the program that it names", async (code) => {
  await code.open("wall.pset.toml");
  await code.errors.waitFor({ state: "attached" });
  assert.deepEqual(startedServers(), []);
});

scene("trusting the workspace switches to its program", async (code) => {
  await code.command("Workspaces: Manage Workspace Trust");
  await code.page.locator(".workspace-trust-editor").getByRole("button", { name: "Trust", exact: true }).click();
  await code.open("wall.pset.toml");
  await waitForServer(code, 1);
});

scene("the restart command replaces the server", async (code) => {
  const old = await waitForServer(code, 1);
  await code.command("psetls: Restart Server");
  await waitForServer(code, 2);
  await eventually(() => {
    assert.throws(() => process.kill(old, 0), { code: "ESRCH" });
  });
});

scene("a crashed server is restarted twice, and then the user is told what to do", async (code) => {
  for (const count of [2, 3, 4]) {
    process.kill(await waitForServer(code, count), "SIGKILL");
  }
  await code.errors.waitFor({ state: "detached" });
  await code.notification("crashed 3 times").getByRole("button", { name: "Restart Server" }).click();
  await waitForServer(code, 5);
});

for (const [program, message] of [
  ["tools/absent", /tools\/absent: there is no such program\. Correct the setting psetls\.path/],
  ["./wall.pset.toml", /it is not executable/],
  ["tools/stranger", /it is not psetls/],
  ["tools/failing", /server did not start.*Look in the log/],
] as const) {
  scene(`the program ${program} gives one message that says what to do`, async (code) => {
    useProgram(program);
    await code.notification(message).waitFor();
    assert.equal(await code.page.locator(".notification-toast").count(), 1);
  });
}

scene("clearing the setting brings back the bundled server", async (code) => {
  await code.errors.waitFor({ state: "detached" });
  useProgram("");
  await code.errors.waitFor({ state: "attached" });
});
