import { expect } from "@jest/globals";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { startPaxc } from "../support/paxc.ts";

const PATIENCE_MS = 120_000;
/** A test's page cannot reach Pax's default font, and its warning may come at any time. */
const NO_FONT = /^ *Warning Failed to load web font.*\n/gm;

/** Tries `check` until it passes. */
export async function eventually(check: () => unknown, patience = PATIENCE_MS): Promise<void> {
  for (const deadline = Date.now() + patience; ; await sleep(20)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** For `ScratchProject.write`. */
export function swapping(old: string, fresh: string): (text: string) => string {
  return (text) => {
    expect(text).toContain(old);
    return text.replace(old, () => fresh);
  };
}

export type DevProcess = ReturnType<typeof startDev>;

/** Starts `paxc run`, by default on a free port. */
export function startDev(
  directory: string,
  flags: readonly string[] = ["--port=0"],
  env = {},
  command = "run",
) {
  const process = startPaxc([command, directory, ...flags], { detached: true, env });
  let [stdout, stderr] = ["", ""];
  process.stderr.on("data", (chunk) => (stderr += String(chunk).replace(NO_FONT, "")));
  const url = new Promise<string>((resolve, reject) => {
    process.stdout.on("data", (chunk) => {
      const found = /^http:\S+(?=\n)/.exec((stdout += chunk));
      if (found) resolve(found[0]);
    });
    process.stderr.on("data", () => stderr.includes("for an edit") && reject(new Error(stderr)));
    void process.then(() => reject(new Error(`paxc run ended:\n${stderr}`)));
  });
  url.catch(() => {});
  return {
    url,
    printed: () => stdout,
    pid: process.pid!,
    /** What it has printed on standard error, from a place that `mark` gave. */
    log: (from = 0) => stderr.slice(from),
    mark: () => stderr.length,
    async close(): Promise<void> {
      process.kill("SIGINT");
      expect((await process).exitCode).toBe(0);
    },
  };
}

/** Gives a test of whether the page is still the same load. */
export async function markLoad(page: Page): Promise<() => Promise<boolean>> {
  await page.evaluate("window.isMarked = true");
  return () => page.evaluate("window.isMarked === true");
}

export async function shows(page: Page, text: string): Promise<void> {
  await page.getByText(text, { exact: true }).first().waitFor({ state: "attached", timeout: PATIENCE_MS });
}

/** Pax finds the element under the pointer itself, whatever the DOM has there. */
export async function clickOn(page: Page, text: string): Promise<void> {
  await shows(page, text);
  const { x, y } = (await page.getByText(text, { exact: true }).first().boundingBox())!;
  await page.mouse.click(x + 5, y + 5);
}
