// Does what a debugger does with the shipped DWARF, through the DevTools protocol.
import { expect, jest, test } from "@jest/globals";
import { LineTable } from "@paxc/hot-patch";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { clickOn, eventually, shows, startDev, swapping } from "../dev/support.ts";
import { saveRust } from "../patch/support.ts";
import { build, BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { clinic, lineOf } from "./clinic.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();
const WASM_PACK = "[package.metadata.wasm-pack.profile.dev.wasm-bindgen]\ndwarf-debug-info = true\n";

function lineTablesOf(wasm: Uint8Array): ArrayBuffer | undefined {
  return WebAssembly.Module.customSections(new WebAssembly.Module(wasm), ".debug_line")[0];
}

/** The first address of a line, from the start of the code section. */
function addressOf(wasm: Uint8Array, file: string, line: number): number {
  for (let rest = new Uint8Array(lineTablesOf(wasm)!); rest.length > 0;) {
    const table = new LineTable(rest);
    const row = [...table.sequences()].flat().find((it) => table.files[it.file] === file && it.line === line);
    if (row) return row.address;
    rest = rest.subarray(table.length);
  }
  throw new Error(`no code is at ${file}:${line}`);
}

/** Breaks at a line of the newest module that has DWARF, and gives the function that a click then stops in. */
async function stopAt(page: Page, file: string, line: number, button: string): Promise<string> {
  const devtools = await page.context().newCDPSession(page);
  const modules: { scriptId: string; codeOffset?: number }[] = [];
  devtools.on("Debugger.scriptParsed", (script) => {
    if (JSON.stringify(script.debugSymbols ?? "").includes("EmbeddedDWARF")) modules.push(script);
  });
  await devtools.send("Debugger.enable");
  const { scriptId, codeOffset } = modules.sort((a, b) => Number(a.scriptId) - Number(b.scriptId)).at(-1)!;
  const { bytecode } = await devtools.send("Debugger.getScriptSource", { scriptId });
  const columnNumber = codeOffset! + addressOf(Buffer.from(bytecode!, "base64"), file, line);
  const location = { scriptId, lineNumber: 0, columnNumber };
  const { breakpointId } = await devtools.send("Debugger.setBreakpoint", { location });

  const pauses: { hitBreakpoints?: string[]; callFrames: { functionName: string }[] }[] = [];
  devtools.once("Debugger.paused", (pause) => pauses.push(pause));
  const clicked = clickOn(page, button);
  await eventually(() => expect(pauses).toHaveLength(1));
  const { hitBreakpoints, callFrames } = pauses[0]!;
  expect(hitBreakpoints).toEqual([breakpointId]);
  await devtools.send("Debugger.disable");
  await clicked;
  await devtools.detach();
  return callFrames[0]!.functionName;
}

test("a breakpoint that is set by a file and line is hit, also after a patch", async () => {
  const project = clinic(WASM_PACK);
  const server = startDev(project.directory);
  browser.keep(server);
  const { page } = await browser.app(await server.url);
  await shows(page, "speak");
  const stop = (file: string, text: string) =>
    stopAt(page, project.path(file), lineOf(project, file, text), "speak");
  expect(await stop("src/lib.rs", "noted")).toContain("Clinic::speak");

  const domain = "../domain/src/lib.rs";
  const edit = swapping("    beds[at]", "    let at = at - 1;\n    beds[at]");
  expect(await saveRust(server, project, { [domain]: edit })).toMatch(/^Patched/);
  expect(await stop(domain, "at - 1")).toContain("domain::nth");
});

test("a build has DWARF only if Cargo.toml asks for it", async () => {
  const project = clinic("[package.metadata.paxc]\ndebug-info = true\n");
  const hasDwarf = async () => {
    const site = await build(project.directory);
    const module = readdirSync(site).find((name) => name.startsWith("pax-app-"))!;
    return lineTablesOf(readFileSync(join(site, module))) !== undefined;
  };
  expect(await hasDwarf()).toBe(true);
  project.write({ "Cargo.toml": swapping("debug-info = true", `debug-info = false\n${WASM_PACK}`) });
  expect(await hasDwarf()).toBe(false);
});
