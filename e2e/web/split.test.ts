// Debug builds are three modules, unless only lld can link them rightly.
import { expect, jest, test } from "@jest/globals";
import { readdirSync } from "node:fs";
import { build, SITE } from "../build/support.ts";
import { project, showing } from "../cargo/support.ts";
import { shows, swapping } from "../dev/support.ts";
import type { ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, useBrowser } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();

const isSplit = (app: ScratchProject) =>
  readdirSync(app.path(SITE)).some((name) => name.startsWith("pax-engine-"));

async function open(app: ScratchProject, text: string) {
  const opened = await browser.app(await browser.serve(app.path(SITE)));
  await shows(opened.page, text);
  expect(opened.errors).toEqual([]);
  return opened.page;
}

test("an app keeps its allocator, and all its ways to and from JavaScript", async () => {
  const rust = `use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use wasm_bindgen::prelude::*;

static BLOCKS: AtomicUsize = AtomicUsize::new(0);
static STARTS: AtomicUsize = AtomicUsize::new(0);
struct Counting;
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 { BLOCKS.fetch_add(1, Relaxed); System.alloc(layout) }
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) { System.dealloc(block, layout) }
}
#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[wasm_bindgen(start)]
fn start() { STARTS.fetch_add(1, Relaxed); }

#[wasm_bindgen(inline_js = "export function twice(call) { return call('a') + call('b'); }")]
extern "C" { fn twice(call: &Closure<dyn Fn(String) -> String>) -> String; }

#[wasm_bindgen]
pub struct Pair { pub left: u32 }
#[wasm_bindgen]
pub fn pair_of(text: &str) -> Pair { Pair { left: text.len() as u32 } }

fn report() -> String {
    let said = twice(&Closure::new(|it: String| it.to_uppercase()));
    format!("{said} {} {}", STARTS.load(Relaxed), BLOCKS.load(Relaxed) > 100)
}`;
  const app = project({
    "Cargo.toml": cargoToml("app", 'wasm-bindgen = "0.2"'),
    ...showing("report()", ".", { rust, template: "" }),
  });
  expect((await build(app)).stderr).not.toContain("linked whole");
  expect(isSplit(app)).toBe(true);
  const page = await open(app, "AB 1 true");
  expect(await page.evaluate('import("./pax-cartridge.js").then((it) => it.pair_of("four").left)')).toBe(4);
});

test("an edit runs neither cargo nor wasm-bindgen, and what only lld can link is linked whole", async () => {
  const app = project(showing('"one"'));
  await build(app);
  app.write({ "src/lib.rs": swapping('"one"', '"two"') });
  const { ran, stderr } = await build(app);
  expect(ran).toEqual(["cartridge", "cargo", "site"]);
  expect(stderr).toContain("cargo was skipped");
  await open(app, "two");

  const rust = `static SET: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(0);
extern "C" fn construct() { SET.store(7, std::sync::atomic::Ordering::Relaxed) }
#[used]
#[link_section = ".init_array"]
static CONSTRUCTOR: extern "C" fn() = construct;`;
  app.write(showing("SET.load(std::sync::atomic::Ordering::Relaxed)", ".", { rust, template: "" }));
  expect((await build(app)).stderr).toContain("linked whole, since it has code that runs before `main`");
  expect(isSplit(app)).toBe(false);
  await open(app, "7");

  const script = 'fn main() { println!("cargo:rustc-link-arg=-zstack-size=4194304"); }';
  app.write({ ...showing("std::hint::black_box([3u8; 1 << 20])[9]"), "build.rs": script });
  expect((await build(app)).stderr).toContain(
    "linked whole, since the linker is given `-zstack-size=4194304`",
  );
  await open(app, "3");
});
