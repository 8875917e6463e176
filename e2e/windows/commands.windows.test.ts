import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files.ts";
import { bundleInside } from "./bundle-inside.ts";
import { HANG_MS, onWindows, shutDown, start, succeed } from "./machine.ts";
import { installed, resetWorkspace, WORKSPACE, WORKSPACE_APP } from "./workspace.ts";

const paxc = (...args: string[]) => succeed(installed("paxc", ...args), WORKSPACE);
const attempt = (...args: string[]) => start(installed("paxc", ...args), WORKSPACE).finished;

jest.setTimeout(HANG_MS);
beforeAll(resetWorkspace);
afterAll(shutDown);

test("doctor finds Rust, its linker and the cache", async () => {
  const { stdout } = await paxc("doctor");
  expect(stdout).toMatch(/rustc\.exe[^]*linker[^]*AppData\/Local\/paxc/);
});

test("Apple's targets are refused plainly", async () => {
  for (const command of ["build", "run", "doctor"]) {
    const { status, stderr } = await attempt(command, "apps\\app", "--target=macos");
    const reason = command === "run" ? "needs a Mac with Xcode" : "cannot be built on Windows";
    expect([status, stderr]).toEqual([3, expect.stringContaining(reason)]);
  }
});

test("a new app is created, checked, formatted with its CRLF kept, and cleaned", async () => {
  await paxc("create", "other\\shop");
  const template = join(WORKSPACE, "other/shop/src/lib.pax");
  const saved = readFileSync(template, "utf8").replaceAll("\n", "\r\n");
  writeFiles(WORKSPACE, { "other/shop/src/lib.pax": saved.replace("<Text ", "<Text    ") });
  await paxc("fmt", "other\\shop");
  expect(readFileSync(template, "utf8")).toBe(saved);
  await paxc("check", "other\\shop");
  await paxc("cartridge", "other\\shop");
  await paxc("clean", "other\\shop");
  expect(existsSync(join(WORKSPACE, "other/shop/.pax"))).toBe(false);
  rmSync(join(WORKSPACE, "other"), { recursive: true });
});

test("a plain crate with a build script, whose dependency is named with backslashes, is tested and linted", async () => {
  const manifest = (name: string) => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;
  // So many that cargo has to pass its arguments in a file.
  const features = Array.from({ length: 2000 }, (_, at) => `one_of_many_features_${at} = []\n`).join("");
  writeFiles(join(WORKSPACE, "plain"), {
    "rate/Cargo.toml": manifest("rate"),
    "rate/src/lib.rs": "pub const RATE: u32 = 2;\n",
    "money/Cargo.toml": `${manifest("money")}[dependencies]\nrate = { path = '..\\rate' }\n[features]\n${features}`,
    "money/build.rs": 'fn main() {\n    println!("cargo:rustc-env=UNIT=euro");\n}\n',
    "money/src/lib.rs":
      'pub fn is_free(prices: &[u32]) -> bool {\n    prices.len() == 0\n}\n#[test]\nfn converts() {\n    assert_eq!((rate::RATE, env!("UNIT")), (2, "euro"));\n}\n',
  });
  try {
    // See docs/windows.md: rustc has crashed on the incremental state of an earlier run.
    await paxc("clean", "plain\\money");
    expect((await paxc("test", "plain\\money")).stdout).toContain("converts ... ok");
    expect((await paxc("lint", "plain\\money")).stderr).toContain("src/lib.rs:2:5");
  } finally {
    rmSync(join(WORKSPACE, "plain"), { recursive: true });
  }
});

test("the language server, started as the extension starts it, reports a mistake and finds a definition", async () => {
  const command = [...bundleInside("editor"), onWindows(WORKSPACE), "apps\\app\\src\\progress.pax"];
  const { diagnostics, definition } = JSON.parse((await succeed(command, WORKSPACE)).stdout);
  expect(diagnostics).toMatchObject([{ code: "unknown-name", range: { start: { line: 0 } } }]);
  expect(JSON.stringify(definition)).toMatch(
    /file:\/\/\/\w:\/[^"]*caf%C3%A9%20apps\/workspace\/apps\/app\/src\/label\.rs/,
  );
});

test("the manual is searched, a drawing imported, the host ejected and the cache listed", async () => {
  expect((await paxc("docs", "search", "scroller")).stdout).toContain("Scroller");
  writeFiles(WORKSPACE, { "art/dot.svg": '<svg viewBox="0 0 8 8"><path d="M0 0H8V8Z"/></svg>' });
  await paxc("svg-import", "art\\dot.svg", "--out", "apps\\app\\src\\dot");
  await paxc("eject", "apps\\app");
  for (const path of ["src/dot.pax", "interfaces/web/public/index.html"])
    expect([path, existsSync(join(WORKSPACE_APP, path))]).toEqual([path, true]);
  expect((await paxc("cache", "list")).stdout).toContain("café apps/workspace/apps/app");
});
