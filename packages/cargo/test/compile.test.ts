import { describe, expect, test } from "@jest/globals";
import { cachePath } from "@paxc/system";
import { chmodSync, existsSync, readdirSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { checkImports } from "../../platform-web/src/wasm-bindgen/bind.ts";
import type { CargoProgress } from "../src/index.ts";
import {
  app,
  BINDINGS,
  diagnosticsOf,
  library,
  manifest,
  useSandbox,
  writeFiles,
} from "./support/sandbox.ts";

const { folder, machine, emptyCache, build } = useSandbox();

const withSibling = (source: string) => ({
  "app/Cargo.toml": manifest("app", 'shared = { path = "../shared" }'),
  "app/src/lib.rs": library("shared::n()"),
  "shared/Cargo.toml": '[package]\nname = "shared"\nedition = "2021"',
  "shared/src/lib.rs": source,
});
const returning = (n: number) => `pub fn n() -> u32 { ${n} }`;

describe("a build", () => {
  test("builds the engine and library bindings once, for every app", async () => {
    const bindings = {
      app: BINDINGS.app.replace(
        "crate::answer()",
        "kit_bindings::double(the_kit::checked(engine::checked(crate::answer())))",
      ),
      externs: { engine: "pax-engine@0.39.1", the_kit: "pax-kit@0.39.1" },
      libraries: [
        {
          packageName: "kit-bindings",
          externs: { kit: "pax-kit@0.39.1" },
          source: "pub fn double(n: u32) -> u32 { kit::checked(n) + paxc_runtime::checked(n) }",
        },
      ],
    };
    const progress: CargoProgress[] = [];
    const first = await build(folder(app(1)), { bindings, onProgress: (state) => progress.push(state) });
    expect(first.rebuilt).toEqual(expect.arrayContaining(["pax_macro", "pax_engine", "kit_bindings"]));
    expect(progress.every(({ done, total }) => done <= total)).toBe(true);

    const likeRand = 'getrandom = { version = "0.2", features = ["std"] }';
    const second = await build(folder(app(2, { "Cargo.toml": manifest("other", likeRand) })), { bindings });
    expect(second.rebuilt).toEqual(["other"]);
    expect([first.answer(), second.answer()]).toEqual([2, 4]);
  });

  test("gives look-alike projects their own artefacts, in turn or at once", async () => {
    const projects = [1, 2].map((n) => join(folder(withSibling(returning(n))), "app"));
    for (const at of [0, 1, 0]) expect((await build(projects[at]!)).answer()).toBe(at + 1);
    const waits: string[] = [];
    const both = await Promise.all(
      projects.map((project) => build(project, { onWait: (why) => waits.push(why) })),
    );
    expect(both.map((built) => built.answer())).toEqual([1, 2]);
    expect(waits).toEqual([]);
  });

  test("keeps apart packages whose libraries have one name", async () => {
    const named = (name: string, n: number) =>
      folder(app(n, { "Cargo.toml": manifest(name).replace("[lib]", '[lib]\nname = "ui"') }));
    const projects = [named("one", 1), named("two", 2)];
    for (const at of [0, 1, 0]) expect((await build(projects[at]!)).answer()).toBe(at + 1);
  });

  test("rebuilds a dependency only if it changed, even if its file is older than the last build", async () => {
    const root = folder(withSibling(returning(1)));
    await build(join(root, "app"));
    expect((await build(join(root, "app"))).rebuilt).toEqual([]);
    writeFiles(root, { "shared/src/lib.rs": returning(2) });
    utimesSync(join(root, "shared/src/lib.rs"), new Date(2020, 1), new Date(2020, 1));
    expect((await build(join(root, "app"))).answer()).toBe(2);
  });

  test.each(["debug", "release"] as const)(
    "gives the same %s bytes on any machine and in any folder",
    async (profile) => {
      const files = withSibling("pub fn n() -> u32 { std::hint::black_box(Some(3)).unwrap() }");
      files["app/src/lib.rs"] = library(
        "pax_kit::checked(shared::n()) + std::hint::black_box(Some(4)).unwrap()",
      );
      const bindings = { ...BINDINGS, app: BINDINGS.app.replace("crate::answer()", "100 / crate::answer()") };
      const here = await build(join(folder(files), "app"), { profile, bindings });
      Object.assign(process.env, machine());
      const there = await build(join(folder(files, "somewhere/much deeper"), "app"), { profile, bindings });
      expect(there.rebuilt).toContain("pax_engine");
      expect(here.wasm.includes("~cargo/pax-engine-0.39.1/src/lib.rs")).toBe(true);
      expect(there.wasm.equals(here.wasm)).toBe(true);
    },
  );

  test.each(["store/engines", "store/crates", "projects"])(
    "rebuilds what is damaged in %s, and nothing that was merely restored",
    async (area) => {
      process.env["PAXC_CACHE_DIR"] = emptyCache();
      const withNumbers = (n: number) =>
        app(`pax_kit::checked(${n}) * numbers::N`, { "Cargo.toml": manifest("app", 'numbers = "1"') });
      const directory = folder(withNumbers(1));
      await build(directory);
      const outputs = readdirSync(cachePath(area), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && /^lib(pax_engine|pax_macro|numbers)-/.test(entry.name))
        .map((entry) => join(entry.parentPath, entry.name));
      expect(outputs).not.toEqual([]);
      for (const path of outputs) chmodSync(path, 0o755);
      expect((await build(writeFiles(directory, withNumbers(2)))).rebuilt).toEqual(["app"]);
      for (const path of outputs) truncateSync(path, 100);
      expect((await build(writeFiles(directory, withNumbers(3)))).answer()).toBe(6);
      expect((await build(folder(withNumbers(4)))).answer()).toBe(8);
    },
  );

  test("can be cancelled, and is then free", async () => {
    const stop = new AbortController();
    const slow = app(1, { "build.rs": "fn main() { std::thread::park(); loop { std::thread::park() } }" });
    const onProgress = ({ active }: CargoProgress) =>
      active.includes("app") && stop.abort(new Error("stopped"));
    await expect(build(folder(slow), { signal: stop.signal, onProgress })).rejects.toThrow("stopped");
    expect((await build(folder(app(5)))).answer()).toBe(5);
  });
});

describe("what rustc says", () => {
  test("errors have the user's paths, in whichever crate", async () => {
    const root = folder(withSibling('pub fn n() -> u32 { "é"; "one" }'));
    const [error, ...rest] = await diagnosticsOf(build(join(root, "app")));
    expect(rest).toEqual([]);
    expect(error).toMatchObject({
      code: "rustc-error",
      file: "../shared/src/lib.rs",
      line: 1,
      column: 26,
      endColumn: 31,
    });
    expect(error!.message).toBe("mismatched types: expected `u32`, found `&str`");
    expect(error!.rendered).toMatch(/--> \.\.\/shared\/src\/lib\.rs:1:26\n.*\n1 \| pub fn n/);
  });

  test("so do the paths within a sentence", async () => {
    const [error] = await diagnosticsOf(build(folder(app('include!("missing.txt")'))));
    expect(error).toMatchObject({
      file: "src/lib.rs",
      line: 3,
      message: expect.stringContaining("`src/missing.txt`"),
    });
  });

  test("warnings are about the user's code alone", async () => {
    const bindings = { ...BINDINGS, app: `${BINDINGS.app}fn unused_binding() {}` };
    const source = library(1, '#[cfg(feature = "standalone")]\nfn native() {}\nfn unused() {}');
    const { warnings } = await build(folder(app(1, { "src/lib.rs": source })), { bindings });
    expect(warnings).toMatchObject([{ code: "rustc-warning", file: "src/lib.rs", line: 7 }]);
  });

  test("a build script that fails is reported in its own words", async () => {
    const [error] = await diagnosticsOf(
      build(folder(app(1, { "build.rs": 'fn main() { panic!("no schema") }' }))),
    );
    expect(error).toMatchObject({
      code: "cargo-error",
      message: expect.stringMatching(/at build\.rs:1[^]*no schema/),
    });
  });

  test("a link error gives its cause, without the linker's command line", async () => {
    const declaration = '#[link(name = "absent")]\nextern "C" { fn absent() -> u32; }';
    const [error] = await diagnosticsOf(
      build(folder(app(1, { "src/lib.rs": library("unsafe { absent() }", declaration) }))),
    );
    const shown = `${error!.message}\n${error!.rendered}`;
    expect(shown).toContain("unable to find library -labsent");
    expect(shown.length).toBeLessThan(1000);
  });

  test("a symbol that nothing defines is named", async () => {
    const declaration = '#[link(wasm_import_module = "env")]\nextern "C" { fn getpid() -> u32; }';
    const { wasm } = await build(
      folder(app(1, { "src/lib.rs": library("unsafe { getpid() }", declaration) })),
    );
    expect(() => checkImports(wasm)).toThrow("the app calls `getpid`");
    expect(() => checkImports(wasm)).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ code: "undefined-symbol" })] }),
    );
    checkImports((await build(folder(app(1)))).wasm);
  });
});

describe("projects build as under cargo", () => {
  test("with a target folder of the user's, which stays empty", async () => {
    const directory = folder(
      app(7, { ".cargo/config.toml": '[build]\ntarget-dir = "out"\ntarget = "thumbv7em-none-eabi"' }),
    );
    process.env["CARGO_TARGET_DIR"] = join(directory, "elsewhere");
    expect((await build(directory)).answer()).toBe(7);
    expect(readdirSync(directory).sort()).toEqual([".cargo", "Cargo.toml", "src"]);
  });

  test("as a workspace member, with what it inherits, the root's profile and its patch", async () => {
    const root = folder({
      "Cargo.toml": `[workspace]
members = ["apps/*"]
[workspace.package]
version = "3.0.0"
edition = "2021"
[workspace.dependencies]
pax-kit = { version = "0.39.1", features = ["designtime"] }
numbers = "1"
[workspace.lints.rust]
missing_docs = "warn"
[patch.crates-io]
numbers = { path = "forks/numbers" }
[profile.dev]
debug-assertions = false
[profile.dev.package.pax-engine]
debug-assertions = true`,
      "forks/numbers/Cargo.toml": '[package]\nname = "numbers"\nversion = "1.9.0"\n[features]\nextra = []',
      "forks/numbers/src/lib.rs": '#[cfg(feature = "extra")]\npub const N: u32 = 40;',
      "apps/shop/Cargo.toml": `[package]
name = "shop"
version.workspace = true
edition.workspace = true
[dependencies]
pax-kit.workspace = true
numbers = { workspace = true, features = ["extra"] }
[dev-dependencies]
not-published = "1"
[features]
testing = ["not-published/mocks"]
[lints]
workspace = true`,
      "apps/shop/src/lib.rs": library(
        'assert!(pax_kit::ASSERTS && !cfg!(debug_assertions)); numbers::N + env!("CARGO_PKG_VERSION_MAJOR").parse::<u32>().unwrap()',
      ),
    });
    const built = await build(join(root, "apps/shop"));
    expect(built.answer()).toBe(43);
    expect(built.warnings.map(({ message }) => message)).toContain("missing documentation for a function");
    expect(existsSync(join(root, "Cargo.lock"))).toBe(false);
  });

  test("with a hyphen in its name, a library elsewhere and pax-kit renamed, under an awkward path", async () => {
    const files = {
      "my-app/Cargo.toml": manifest("my-app")
        .replace("[lib]", '[lib]\nname = "ui"\npath = "../code/ui.rs"')
        .replace('pax-kit = "0.39.1"', 'kit = { package = "pax-kit", version = "0.39.1" }')
        .replaceAll("pax-kit/", "kit/"),
      "code/ui.rs": library('include!("a number.txt")').replace("pax_kit", "kit"),
      "code/a number.txt": "8",
    };
    const root = folder(files, `Zoë's "apps" $HOME \`id\` a=b #1`);
    const built = await build(join(root, "my-app"));
    expect(built.answer()).toBe(8);
    expect(built.inputs.files).toEqual([join(root, "code/a number.txt"), join(root, "code/ui.rs")]);
  });

  test("depending on another runnable app with its defaults on, which exports nothing", async () => {
    const root = folder({
      "outer/Cargo.toml": manifest("outer", 'inner = { path = "../inner", features = ["designtime"] }'),
      "outer/src/lib.rs": library("inner::answer() + 1"),
      "inner/Cargo.toml": manifest("inner"),
      "inner/src/lib.rs": library(10),
    });
    expect((await build(join(root, "inner"))).answer()).toBe(10);
    expect((await build(join(root, "outer"))).answer()).toBe(11);
  });
});
