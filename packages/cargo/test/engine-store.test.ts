import { beforeAll, describe, expect, test } from "@jest/globals";
import { projectFolder } from "@paxc/store";
import { cachePath } from "@paxc/system";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { app, manifest, saying, useSandbox, writeFiles } from "./support/sandbox.ts";

const { folder, emptyCache, build } = useSandbox();

const using = (dependencies: string, answer: string | number, rest = "") =>
  folder(app(answer, { "Cargo.toml": manifest("app", dependencies, rest) }));

beforeAll(async () => {
  const first = await build(folder(app(0)));
  expect(first.notices).toEqual(["Compiling the engine, once for this machine"]);
});

describe("the engine is left alone", () => {
  test("by a downloaded crate, which is compiled once for all projects", async () => {
    const [first, second] = [
      await build(using('numbers = "1"', "numbers::N")),
      await build(using('numbers = "1"', "numbers::N + 1")),
    ];
    expect([first.rebuilt, second.rebuilt]).toEqual([["numbers", "app"], ["app"]]);
    expect([first.answer(), second.answer()]).toEqual([2, 3]);
  });

  test("by a feature that only adds to one of its crates", async () => {
    const dependency = 'indexmap = { version = "2", features = ["serde"] }';
    const built = await build(using(dependency, "indexmap::serialize(indexmap::IndexMap(7))"));
    expect([built.answer(), built.rebuilt, built.notices]).toEqual([7, ["indexmap", "app"], []]);
  });

  test("by the types and the state that it shares with the app", async () => {
    const answer = "pax_kit::warn(); pax_kit::x_of(kurbo::Point(10)) + log::records()";
    const built = await build(using('kurbo = "0.11"\nlog = "0.4"', answer));
    expect([built.answer(), built.rebuilt]).toEqual([11, ["app"]]);
  });

  test("by a profile of the app's own crate, or of another kind of build", async () => {
    const profiles = "[profile.dev.package.app]\nopt-level = 1\n[profile.release]\nopt-level = 1";
    expect((await build(using("", 1, profiles))).rebuilt).toEqual(["app"]);
  });
});

test("a new project starts with the empty outputs that stand for the engine, and redoes those that it needs", async () => {
  const timesOf = async (directory: string) => {
    const built = await build(directory);
    const files = readdirSync(projectFolder(directory), { recursive: true, withFileTypes: true })
      .filter(({ name }) => /^lib(pax_kit|kurbo|log)-.*\.rlib$/.test(name))
      .map(({ parentPath, name }) => statSync(join(parentPath, name)));
    return { built, count: files.length, times: new Set(files.map(({ mtimeMs }) => mtimeMs)).size };
  };
  expect(await timesOf(folder(app(1)))).toMatchObject({ count: 3, times: 1 });
  // The earlier project had no use for the macro crate.
  const usingMacro = using('pax-macro = "0.39.1"', 2);
  writeFiles(usingMacro, { "src/lib.rs": "pax_macro::runnable!();\npub fn answer() -> u32 { 2 }" });
  expect((await timesOf(usingMacro)).built.answer()).toBe(2);
});

describe("another engine is compiled, once, and the cause is told,", () => {
  async function expectAnother(make: () => string, cause: string) {
    const first = await build(make());
    expect(first.notices).toEqual([expect.stringContaining("Compiling another engine")]);
    expect(first.notices[0]).toContain(cause);
    expect((await build(make())).rebuilt).toEqual(["app"]);
    return first;
  }

  test("for another version of log, whose state stays one", async () => {
    const make = () => using('log = "=0.4.0"', "pax_kit::warn(); log::record(); log::records()");
    expect((await expectAnother(make, "the version of `log` is 0.4.0, not 0.4.1")).answer()).toBe(2);
  });

  test("for a feature that changes what the engine does", async () => {
    const make = () =>
      using('kurbo = { version = "0.11", features = ["precise"] }', "pax_kit::x_of(kurbo::Point(1))");
    expect((await expectAnother(make, "`app` turns on precise in `kurbo`")).answer()).toBe(101);
  });

  test("when a type passes between the engine and the app's own copy of a crate", async () => {
    const dependency = 'indexmap = { version = "2", features = ["serde"] }';
    const directory = using(dependency, "indexmap::serialize(pax_kit::map())");
    const first = await build(directory);
    expect([first.answer(), first.notices]).toEqual([3, [expect.stringContaining("serde in `indexmap`")]]);
    expect((await build(directory)).rebuilt).toEqual([]);
  });

  test("for a profile", async () => {
    const make = () => using("", "pax_kit::ASSERTS as u32", "[profile.dev]\ndebug-assertions = false");
    expect((await expectAnother(make, "`profile.dev.debug-assertions` is false")).answer()).toBe(0);
  });

  test("for the stock engine", async () => {
    const { notices } = await build(using("", 1), { engine: "stock" });
    expect(notices).toEqual([expect.stringContaining("`--engine` is stock, not tuned")]);
  });

  test("for a flag", async () => {
    process.env["RUSTFLAGS"] = "--cfg flagged";
    const make = () => using("", "pax_kit::FLAGGED as u32");
    expect((await expectAnother(make, "--cfg flagged")).answer()).toBe(1);
  });

  test("for a variable that one of its crates reads", async () => {
    const make = () => using("", saying('pax_kit::BUILT_FOR.unwrap_or("plain")'));
    process.env["ENGINE_FLAVOUR"] = "mint";
    expect((await expectAnother(make, "$ENGINE_FLAVOUR")).text()).toBe("mint");
    delete process.env["ENGINE_FLAVOUR"];
    expect((await build(make())).text()).toBe("plain");
  });
});

test("a crate of Pax's with another checksum is built as it comes, with a note", async () => {
  const built = await build(using('pax-std = "0.39"', "pax_std::N"));
  expect(built.answer()).toBe(5);
  expect(built.notices).toContain(
    "The engine is not tuned: paxc has no changes for this copy of pax-std 0.39.1",
  );
});

test.each([
  ["", true],
  ['[profile.dev.package.paxc-runtime]\nopt-level = "z"', false],
  ['[profile.dev]\nopt-level = "z"', false],
])("with the profile `%s`, a debug engine's optimiser is shortened: %s", async (profile, isShortened) => {
  const directory = writeFiles(using("", 1, profile), {
    ".cargo/config.toml": '[build]\nrustc-wrapper = "./spy"',
    spy: '#!/bin/sh\necho "$@" >"$0.$CARGO_CRATE_NAME"\nexec "$@"',
  });
  chmodSync(join(directory, "spy"), 0o755);
  process.env["PAXC_CACHE_DIR"] = emptyCache();
  await build(directory);
  const flags = readFileSync(join(directory, "spy.paxc_runtime"), "utf8");
  expect([flags.includes("opt-level=z"), flags.includes("-Cpasses=")]).toEqual([true, isShortened]);
});

describe("the crate cache", () => {
  test("follows the variables that a downloaded crate and its build script read", async () => {
    const make = () =>
      using('configured = "1"', saying('configured::DIRECT.unwrap_or("-")', "configured::SCRIPTED"));
    const directory = make();
    for (const [api, region] of ["a eu", "b eu", "b us", "a eu"].map((text) => text.split(" "))) {
      Object.assign(process.env, { SHOP_API: api, SHOP_REGION: region });
      for (const built of [await build(directory), await build(make())]) {
        expect(built.text()).toBe(`${api} ${region}`);
        expect(built.inputs.env).toEqual(expect.arrayContaining(["SHOP_API", "SHOP_REGION"]));
      }
    }
  });

  test("keeps a crate's features apart", async () => {
    await build(using('numbers = "1"', 1));
    const { rebuilt } = await build(using('numbers = { version = "1", features = ["extra"] }', 1));
    expect(rebuilt).toEqual(["numbers", "app"]);
  });
});

describe("projects side by side", () => {
  /** Each app's macro goes on only once the other's has begun, so builds that took turns would fail. */
  function meeting(place: string, me: string, other: string) {
    return folder({
      "Cargo.toml": manifest(me, 'meet = { path = "meet" }'),
      "src/lib.rs": "pax_kit::runnable!();\npub fn answer() -> u32 { meet::other!() }",
      "meet/Cargo.toml": '[package]\nname = "meet"\nedition = "2021"\n[lib]\nproc-macro = true',
      "meet/src/lib.rs": `#[proc_macro]
pub fn other(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let place = std::path::Path::new(${JSON.stringify(place)});
    std::fs::write(place.join("${me}"), "").unwrap();
    let met = (0..2400).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        place.join("${other}").exists()
    });
    (met as u32).to_string().parse().unwrap()
}`,
    });
  }

  test("are in rustc at the same moment", async () => {
    const place = folder({ ".keep": "" });
    const both = await Promise.all([
      build(meeting(place, "one", "two")),
      build(meeting(place, "two", "one")),
    ]);
    expect(both.map((built) => built.answer())).toEqual([1, 1]);
  });

  test("compile a missing engine once between them", async () => {
    process.env["PAXC_CACHE_DIR"] = emptyCache();
    const all = await Promise.all([1, 2, 3].map((n) => build(folder(app(n)))));
    expect(all.map((built) => built.answer())).toEqual([1, 2, 3]);
    expect(all.flatMap(({ rebuilt }) => rebuilt).filter((name) => name === "pax_engine")).toHaveLength(1);
  });

  test("never share a build script's output", async () => {
    const script = `fn main() {
    let out = std::path::Path::new(&std::env::var("OUT_DIR").unwrap()).join("n.rs");
    if !out.exists() { std::fs::copy("n.txt", out).unwrap(); }
}`;
    for (const n of [1, 2]) {
      const files = app('include!(concat!(env!("OUT_DIR"), "/n.rs"))', {
        "build.rs": script,
        "n.txt": `${n}`,
      });
      expect((await build(folder(files))).answer()).toBe(n);
    }
  });
});

test("a build makes no symbolic link, and needs no shell script", async () => {
  const directory = writeFiles(using('configured = "1"', 1), { "build.rs": "fn main() {}" });
  await build(directory);
  const entries = readdirSync(cachePath(), { recursive: true, withFileTypes: true });
  const isUnwanted = (entry) => entry.isSymbolicLink() || entry.name.endsWith(".sh");
  expect(entries.length).toBeGreaterThan(100);
  expect(entries.filter(isUnwanted).map((entry) => join(entry.parentPath, entry.name))).toEqual([]);
});
