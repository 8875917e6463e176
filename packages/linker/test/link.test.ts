// Real objects of rustc's, linked and run with no browser and no wasm-bindgen.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { execaSync } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { removeScratch, scratchFolder } from "../../../e2e/support/projects.ts";
import { wasmRustFolder } from "../../../e2e/support/rust.ts";
import {
  boundaryAdditions,
  boundaryModule,
  CannotSplit,
  EngineIndex,
  Layout,
  linkApp,
  linkEngine,
} from "../src/index.ts";
import { ObjectFile, readArchive } from "../src/index.ts";
import { BOUNDARY_EXPORTS, SHARED, SLOTS } from "../src/protocol.ts";

const ENGINE = `
#[link(wasm_import_module = "host")]
extern "C" { fn hundred() -> i32; fn thousand() -> i32; }
extern "Rust" { static APP: fn() -> i32; }
static mut RUNS: i32 = 0;
static WEIGHTS: [i32; 2] = [1, 10];

#[no_mangle] pub unsafe fn run() -> i32 { RUNS += 1; APP() + hundred() }
#[inline(never)] pub unsafe fn dropped(at: usize) -> i32 { RUNS * *WEIGHTS.get_unchecked(at) + thousand() }`;

const app = (body: string, rest = "") => `
#[no_mangle] static APP: fn() -> i32 = answer;
static mut TOTAL: i32 = 5;
fn answer() -> i32 { unsafe { TOTAL += 1; ${body} } }
${rest}`;

const folder = scratchFolder();
let engine: { module: Uint8Array; index: EngineIndex };

function compile(name: string, source: string): Buffer {
  const flags = [
    "--crate-type=rlib",
    "--edition=2021",
    "--target=wasm32-unknown-unknown",
    "-O",
    `-L${folder}`,
  ];
  const externs = name === "engine" ? [] : ["--extern=engine"];
  execaSync(join(wasmRustFolder(), "rustc"), ["-", `--crate-name=${name}`, ...flags, ...externs], {
    cwd: folder,
    input: `#![no_std]${source}`,
  });
  return readFileSync(join(folder, `lib${name}.rlib`));
}

function link(source: string, layout?: Layout) {
  const objects = [...readArchive(compile("app", source)).members.values()].map(
    (it) => new ObjectFile(it, "app"),
  );
  return linkApp(engine.index, { objects, libraries: [], exports: ["run"] }, { layout });
}

async function start(linked: ReturnType<typeof link>) {
  const host = { hundred: () => 100, thousand: () => 1000 };
  const { instance } = await WebAssembly.instantiate(boundaryModule(engine.index, linked), { host });
  const { memory, run, [BOUNDARY_EXPORTS.table]: table, [BOUNDARY_EXPORTS.stack]: stack } = instance.exports;
  memory.grow(1);
  table.grow(10);
  const imports = {
    [SHARED]: { memory, table, stack },
    [SLOTS]: new Proxy({}, { get: (_, slot) => table.get(Number(slot)) }),
  };
  const replace = (bytes: Uint8Array) => new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  [engine.module, linked.module()].forEach(replace);
  return { run, replace };
}

beforeAll(() => {
  const { module, index } = linkEngine(
    [{ bytes: compile("engine", ENGINE), isKeptWhole: false }],
    ["run", "APP"],
  );
  engine = {
    module,
    index: new EngineIndex((start, length) => Uint8Array.from(index.subarray(start, start + length))),
  };
});
afterAll(removeScratch);

test("an app gets what the engine's module has dropped, and shares its variables", async () => {
  const { run } = await start(link(app("engine::dropped(core::hint::black_box(1)) + TOTAL")));
  expect([run(), run()]).toEqual([10 + 1000 + 6 + 100, 20 + 1000 + 7 + 100]);
});

test("a later link takes the place of a running one, and leaves its variables as they are", async () => {
  const layout = new Layout(engine.index.layout);
  const { run, replace } = await start(link(app("TOTAL"), layout));
  expect(run()).toBe(106);
  replace(link(app("-TOTAL"), layout).module(undefined, () => true));
  expect(run()).toBe(93);
});

test("the boundary changes only with what an app imports and exports", () => {
  const [one, other, more] = ["1", "TOTAL * 2", "engine::dropped(0)"].map((it) =>
    boundaryAdditions(engine.index, link(app(it))),
  );
  expect(one).toEqual(other);
  expect(one).not.toEqual(more);
});

test.each([
  ["nothing defines `APP`", "pub fn idle() {}"],
  ["nothing defines `absent`", app("absent()", 'extern "C" { fn absent() -> i32; }')],
  ["it defines `run`, which the engine has too", app("1", "#[no_mangle] fn run() -> i32 { 0 }")],
  ["`APP` is not what the engine expects", "#[no_mangle] static APP: [u8; 100] = [1; 100];"],
])("it gives way to lld where %s", (reason, source) => {
  expect(() => link(source)).toThrow(new CannotSplit(reason));
});
