import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import type { CodeServer } from "./codeServer";
import { Workbench } from "./workbench";

type Scene = (name: string, steps: (code: Workbench) => Promise<void>) => void;

/** A failure usually waits out the time-out, so a broken build would otherwise take an hour to say so. */
const failureLimit = 3;

/** Opens one window for all the tests of a file, since that is the slow part, and returns their `test`. */
export function sharedWindow(server: CodeServer, options: { trusted: boolean }): Scene {
  let window: Workbench | undefined;
  let failures = 0;
  before(async () => {
    window = await Workbench.open(await server.start(options));
  });
  after(async () => {
    await window?.close();
    server.stop();
  });
  return (name, steps) => {
    test(name, async () => {
      const code = window;
      assert.ok(code, "VS Code did not open");
      assert.ok(failures < failureLimit, "not run, since so many tests before it failed");
      await code.scene(name, () => steps(code)).catch((error: unknown) => {
        failures++;
        throw error;
      });
    });
  };
}
