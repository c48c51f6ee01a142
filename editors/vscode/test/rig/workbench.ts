import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";
import { extensionRoot } from "../../scripts/paths";
import { attempt, eventually, timeoutMs } from "./wait";

const offlineFlags = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** A VS Code window in Chromium, operated with keys and mouse alone. */
export class Workbench {
  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async open(url: string, viewport = { width: 1280, height: 900 }): Promise<Workbench> {
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
    const browser = await chromium.launch({ executablePath, args: offlineFlags, timeout: timeoutMs });
    try {
      const page = await browser.newPage({ viewport, locale: "en-US", reducedMotion: "reduce" });
      page.setDefaultTimeout(timeoutMs);
      await page.goto(url);
      await page.locator(".explorer-folders-view").waitFor();
      return new Workbench(browser, page);
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  close(): Promise<void> {
    return this.browser.close();
  }

  /** Runs one test's steps. A failure leaves a screenshot in test-results, and either way the window is cleared. */
  async scene(name: string, steps: () => Promise<void>): Promise<void> {
    try {
      await steps();
    } catch (error) {
      await this.page.screenshot({ path: path.join(extensionRoot, "test-results", `${name.replace(/\W+/g, "-")}.png`) });
      throw error;
    } finally {
      await this.press("Escape");
      await this.command("Notifications: Clear All Notifications");
    }
  }

  get editor(): Locator {
    return this.page.locator(".editor-group-container.active .editor-instance > .monaco-editor");
  }

  get errors(): Locator {
    return this.editor.locator(".squiggly-error");
  }

  get language(): Locator {
    return this.page.locator("#status\\.editor\\.mode");
  }

  get quickInput(): Locator {
    return this.page.locator(".quick-input-widget");
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  /** Waits for a message in the list of all, because VS Code shows no toast for the fourth in quick succession. */
  async waitForListedNotification(text: string | RegExp): Promise<void> {
    await eventually(async () => {
      await this.command("Notifications: Show Notifications");
      await this.page.locator(".notifications-center .monaco-list-row", { hasText: text }).first().waitFor(attempt);
    });
    await this.press("Escape");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Runs a command from the palette, once VS Code knows it. */
  async command(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  /** Opens a file of the workspace by its name. */
  async open(name: string): Promise<void> {
    await this.quickOpen(name, name);
    await this.waitForTab(name);
  }

  async waitForTab(name: string): Promise<void> {
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.editor.and(this.page.locator(`[data-uri$="/${name}"]`)).locator(".view-line").first().waitFor();
  }

  /** Chooses from the list that a command has opened. */
  async pick(label: string): Promise<void> {
    await this.quickInput.locator(".monaco-list-row", { hasText: label }).first().click();
  }

  /** The lines in view, which for the files of these tests is all of them. */
  async text(): Promise<string> {
    const lines = await this.editor
      .locator(".view-lines")
      .first()
      .locator(".view-line")
      .evaluateAll((all) => all.map((line) => ({ top: line.getBoundingClientRect().top, text: line.textContent })));
    lines.sort((a, b) => a.top - b.top);
    return lines.map((line) => line.text.replaceAll("\u00a0", " ")).join("\n");
  }

  async waitForText(expected: RegExp): Promise<void> {
    await eventually(async () => {
      assert.match(await this.text(), expected);
    });
  }

  /** Puts the cursor inside the first occurrence of a word, which must not follow an inlay hint. */
  async goTo(word: string): Promise<void> {
    const lines = await eventually(async () => {
      const text = await this.text();
      assert.ok(text.includes(word), `${word} is not in:\n${text}`);
      return text.slice(0, text.indexOf(word)).split("\n");
    });
    const [line, column] = [lines.length, (lines.at(-1) ?? "").length + 2];
    await this.quickOpen(`:${line}:${column}`, `Go to line ${line}`);
  }

  /** Opens the hover on a word until it says what is expected, and returns all of its text. */
  async hover(word: string, expected: string | RegExp): Promise<string> {
    const hover = this.editor.locator(".monaco-hover:visible", { hasText: expected });
    return eventually(async () => {
      await this.press("Escape");
      await this.goTo(word);
      await this.press("Control+k", "Control+i");
      return hover.innerText(attempt);
    });
  }

  /** Opens the suggestions at the cursor until the given one is selected. */
  async suggest(label: string): Promise<void> {
    await eventually(async () => {
      await this.press("Escape", "Control+Space");
      await this.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor(attempt);
    });
  }

  /** Applies the quick fix at a word. */
  async fix(word: string, title: string): Promise<void> {
    await eventually(async () => {
      await this.press("Escape");
      await this.goTo(word);
      await this.press("Control+.");
      await this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title }).waitFor(attempt);
    });
    await this.press("Enter");
  }

  private async quickOpen(query: string, label: string): Promise<void> {
    const input = this.quickInput.locator("input[type=text]");
    await eventually(async () => {
      await this.press("F1");
      await input.fill(query, attempt);
      await this.quickInput.locator(".monaco-list-row", { hasText: label }).first().click(attempt);
    });
  }
}
