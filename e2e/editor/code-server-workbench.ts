import { expect } from "@jest/globals";
import type { Locator, Page } from "playwright-core";

/** What a user does in VS Code, by the keyboard. */
export class Workbench {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get editor(): Locator {
    return this.page.locator(".editor-group-container.active .monaco-editor[data-uri]").first();
  }

  /** Opens a file of the workspace, with the cursor at a line and a column that count from 1. */
  async open(file: string, line = 1, column = 1): Promise<void> {
    await this.#pick(`${file}:${line}:${column}`, file.split("/").at(-1)!);
    await this.editor.and(this.page.locator(`[data-uri$="/${file}"].focused`)).waitFor();
  }

  run(command: string): Promise<void> {
    return this.#pick(`>${command}`, command);
  }

  async #pick(query: string, label: string): Promise<void> {
    const box = this.page.locator(".quick-input-widget");
    await this.page.keyboard.press("F1");
    await box.locator("input").fill(query);
    await box.locator(".monaco-list-row.focused", { hasText: label }).waitFor();
    await this.page.keyboard.press("Enter");
    await box.waitFor({ state: "hidden" });
  }

  /** Waits until a line of the editor holds this text. */
  async shows(text: string): Promise<void> {
    await this.editor.locator(".view-line", { hasText: text }).first().waitFor();
  }

  /** Waits until the list of completions is open at this entry, and takes it. */
  async accept(label: string): Promise<void> {
    await this.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
    await this.page.keyboard.press("Enter");
  }

  /** A request just after the cursor has moved can go unanswered, so the key is pressed until the menu opens. */
  async openQuickFixes(): Promise<void> {
    const menu = this.page.locator(".action-widget .monaco-list-row.focused");
    for (let attempt = 1; ; attempt++) {
      await this.page.keyboard.press("Control+.");
      try {
        return await menu.waitFor({ timeout: 10_000 });
      } catch (error) {
        if (attempt === 6) throw error;
      }
    }
  }

  /** Renames what is at the cursor. */
  async rename(from: string, to: string): Promise<void> {
    const input = this.page.locator(".rename-box input");
    await this.page.keyboard.press("F2");
    await input.waitFor();
    expect(await input.inputValue()).toBe(from);
    await input.fill(to);
    await input.press("Enter");
  }

  async saveAll(): Promise<void> {
    await this.run("File: Save All Files");
    await this.page.locator(".tab.dirty").first().waitFor({ state: "detached" });
  }
}
