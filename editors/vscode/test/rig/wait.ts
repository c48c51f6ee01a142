import { setTimeout } from "node:timers/promises";

/** Long enough for a machine that is busy with other work. No passing test waits it out. */
export const timeoutMs = 120_000;
/** How long one try may take where a key press can come too early and has to be repeated. */
export const attempt = { timeout: 5_000 };
const pollMs = 100;

/** Repeats a step until it stops throwing, and throws its last error when time is up. */
export async function eventually<T>(step: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(pollMs);
    }
  }
}
