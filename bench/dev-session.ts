// `dev-session.ts TOOL BUILD DIRECTORY EDITS RESTARTS` times a dev server from a saved file to the frame that shows
// it, and prints the seconds as JSON. BUILD is the tool's build command, as JSON. dev-rows.ts runs this, in a network
// namespace where the tool needs one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../e2e/support/any-server.ts";
import { launchBrowser, openPage } from "../e2e/support/browser.ts";
import type { Command } from "../e2e/support/peer.ts";
import { now, PAUSE_MS, whenDrawn } from "./when-drawn.ts";

export type Timings = Record<"value" | "element" | "handler", number[]>;

const WARM_UPS = 3;

const [tool, build = "", directory = "", edits, restarts] = process.argv.slice(2);
const isPeer = tool === "pax-cli";

const { file, args, env } = JSON.parse(build) as Command;
const run = { file, args: args.with(args.indexOf("build"), "run"), env };

const template = join(directory, "src/lib.pax");
const original = readFileSync(template, "utf8");
const label = (text: string) => `<Text width=200px height=24px text="${text}"/>\n`;
const SHOWN = "<Text y=30px width=200px height=24px text={handled}/>\n";
const save = (...texts: string[]) => writeFileSync(template, texts.map(label).join("") + SHOWN + original);

const rust = join(directory, "src/lib.rs");
const originalRust = readFileSync(rust, "utf8");
/** Has a handler that runs in every frame show a text. */
function saveHandler(text: string): void {
  const edited = originalRust
    .replace("pub struct Example {", "$&\n    pub handled: Property<String>,")
    .replace(/fn handle_pre_render\(.*\) \{/, `$&\n        self.handled.set_if_neq("${text}".into());`);
  writeFileSync(rust, edited);
}

save("Value 0.");
saveHandler("Handled.");
const browser = await launchBrowser();
let server = startServer(run);
try {
  const { page } = await openPage(browser, await server.url, { hideGpu: true });
  const drawn = (text: string, patience = 20_000) => page.evaluate(whenDrawn, [text, patience] as const);
  await drawn("Value 0.", 120_000);
  await sleep(3000);

  async function timeSave(...texts: [string, ...string[]]): Promise<number> {
    const end = drawn(texts[0]);
    await sleep(PAUSE_MS);
    const start = now();
    save(...texts);
    return ((await end) - start) / 1000;
  }

  const timings: Timings = { value: [], element: [], handler: [] };
  let value = "";
  for (let at = -WARM_UPS; at < Number(edits); at++) {
    const seconds = await timeSave((value = `Value ${at + WARM_UPS + 1}.`));
    if (at >= 0) timings.value.push(seconds);
  }
  const labels = [value];
  for (let at = -WARM_UPS; at < Number(edits); at++) {
    const seconds = await timeSave(`Added ${at + WARM_UPS}.`, ...labels);
    labels.unshift(`Added ${at + WARM_UPS}.`);
    if (at >= 0) timings.element.push(seconds);
  }
  // The first is not counted: it fills rustc's incremental cache, and has pax-cli compile the edits above.
  for (let at = -1; at < Number(restarts); at++) {
    const text = `Handled at ${Date.now()}.`;
    // A page that loads again ends this wait, so only one that keeps its state is timed by it.
    const inPlace = drawn(text, 600_000).catch(() => undefined);
    await sleep(PAUSE_MS);
    if (isPeer) await server.stop();
    const start = now();
    saveHandler(text);
    if (isPeer) await page.goto(await (server = startServer(run)).url);
    const patched = await inPlace;
    if (tool === "paxc" && patched === undefined)
      throw new Error("The page lost its state in a handler's edit.");
    if (patched === undefined) await page.waitForLoadState("domcontentloaded");
    const end = patched ?? (await drawn(text, 120_000));
    if (at >= 0) timings.handler.push((end - start) / 1000);
  }
  console.log(JSON.stringify(timings));
} finally {
  await Promise.all([server.stop(), browser.close()]);
  writeFileSync(rust, originalRust);
  writeFileSync(template, original);
}
