import { afterAll, expect, test } from "@jest/globals";
import { resolveProject } from "@paxc/cargo";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { useProjectFolder } from "@paxc/store";
import { bindWasm, ensureWasmBindgen } from "../../packages/platform-web/src/steps/tools.ts";
import { functionNames } from "../../packages/wasm/src/names.ts";
import { WasmReader } from "../../packages/wasm/src/reader.ts";
import { paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, snapshotOf } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "./support.ts";

afterAll(removeScratch);

const WASM = "pax-cartridge_bg.wasm";

function describeBundle(folder: string) {
  const bytes = readFileSync(join(folder, WASM));
  const module = new WebAssembly.Module(bytes);
  const names = functionNames([...WasmReader.sectionsOf(bytes)]).flatMap((it) => Buffer.from(it!).toString());
  return {
    bytes,
    // wasm-bindgen numbers the functions that share a name.
    names: new Set(names.map((name) => name.replace(/\[\d+\]$/, ""))),
    outside: {
      files: snapshotOf(folder, [WASM]),
      imports: WebAssembly.Module.imports(module),
      exports: WebAssembly.Module.exports(module),
    },
  };
}

test(
  "a debug build, bound by its outline, has the glue, imports, exports and names of one that is bound whole",
  async () => {
    const { directory } = scratchProject({}, { base: join(repository, "examples/app") });
    // That has it linked whole.
    await paxcOk(["build", directory, "--size-report"]);
    const project = await resolveProject(directory, { target: "web", profile: "debug" });
    const state = join(useProjectFolder(project.directory), "web-debug");
    const outDir = join(scratchFolder(), "whole");
    const wasmBindgen = await ensureWasmBindgen(project);
    await bindWasm({
      wasmBindgen,
      input: join(state, "library"),
      outDir,
      keepNames: true,
      mayKeepDeadCode: false,
    });

    const [filled, whole] = [join(state, "bundle"), outDir].map(describeBundle);
    expect(filled.bytes.equals(whole.bytes)).toBe(false);
    expect(filled.outside).toEqual(whole.outside);
    expect(whole.names.size).toBeGreaterThan(10_000);
    expect([...whole.names].filter((name) => !filled.names.has(name))).toEqual([]);
  },
  BUILD_TIMEOUT_MS,
);
