import { describe, expect, test } from "@jest/globals";
import { cfgHolds, withoutHostFlags } from "@paxc/cargo-model";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { app, BINDINGS, library, manifest, useSandbox, writeFiles } from "./support/sandbox.ts";
import { standInCheckout } from "./support/stand-ins.ts";

const { folder, resolve, build } = useSandbox();

describe("the user's flags", () => {
  const FLAGGED = "pax_kit::FLAGGED as u32 + cfg!(flagged) as u32";

  test("reach the engine, the app and the reader's cfg from RUSTFLAGS, but for the host's own", async () => {
    const directory = folder(app(FLAGGED));
    expect((await build(directory)).answer()).toBe(0);
    process.env["RUSTFLAGS"] = "--cfg flagged -C link-arg=-fuse-ld=mold -Ctarget-cpu=native";
    expect((await build(directory)).answer()).toBe(2);
    expect((await resolve(directory)).graph.cfg).toContain("flagged");
  });

  test("are taken from the tables that match wasm, and no others", async () => {
    const config = `[build]
rustflags = ["--cfg", "shadowed"]
[target.'cfg(all(target_family = "wasm", not(unix)))']
rustflags = ["--cfg", "flagged"]
[target.'cfg(unix)']
rustflags = ["--no-such-flag"]`;
    const directory = folder(app(FLAGGED, { ".cargo/config.toml": config }));
    expect((await build(directory)).answer()).toBe(2);
    const { cfg } = (await resolve(directory)).graph;
    expect([cfg.includes("flagged"), cfg.includes("shadowed")]).toEqual([true, false]);
  });

  test("include a rustc wrapper", async () => {
    const directory = folder(
      app(1, {
        ".cargo/config.toml": '[build]\nrustc-wrapper = "tools/wrap"',
        "tools/wrap": '#!/bin/sh\necho "$CARGO_CRATE_NAME" >>"$0.log"\nexec "$@"',
      }),
    );
    chmodSync(join(directory, "tools/wrap"), 0o755);
    await build(directory);
    expect(readFileSync(join(directory, "tools/wrap.log"), "utf8").split("\n")).toContain("app");
  });

  test("lose only what cannot be meant for wasm", () => {
    const kept = [
      "-C",
      "target-feature=+simd128",
      "-Clink-arg=--max-memory=65536",
      "--cfg",
      "target-cpu=native",
    ];
    const host = ["-C", "target-cpu=native", "-Clink-arg=-Wl,-z,now", "--codegen=linker=/usr/bin/clang"];
    expect(withoutHostFlags([...host, ...kept, ...host])).toEqual(kept);
  });

  test.each([
    ["cfg(all())", true],
    ["cfg(any())", false],
    ['cfg(any(windows, target_os = "a, (b)"))', true],
    ["cfg(not(any(unix, windows)))", false],
    ["cfg(all(unix, not(windows),))", true],
  ])("%s is %s", (expression, holds) => {
    expect(cfgHolds(expression, ["unix", 'target_os="a, (b)"'])).toBe(holds);
  });
});

describe("a build script", () => {
  const script = (directives: string) => `//! Copies a number.
#![allow(unused)]
fn main() {
    let here = std::env::current_dir().unwrap();
    assert_eq!(here.to_str(), std::env::var("CARGO_MANIFEST_DIR").ok().as_deref());
    assert_eq!(here.to_str(), Some(env!("CARGO_MANIFEST_DIR")));
    std::fs::copy("../data/n.txt", std::env::var("OUT_DIR").unwrap() + "/n.rs").unwrap();
    println!("cargo:rustc-env=FROM_SCRIPT={}", here.display());
    ${directives}
}`;
  const project = (directives: string, n: number) =>
    folder(
      {
        "app/Cargo.toml": manifest("app"),
        "app/build.rs": script(directives),
        "app/src/lib.rs": library(
          'assert_eq!(env!("FROM_SCRIPT"), env!("CARGO_MANIFEST_DIR")); include!(concat!(env!("OUT_DIR"), "/n.rs"))',
        ),
        "app/dist/old.txt": "",
        "data/n.txt": String(n),
      },
      `Zoë's "apps"`,
    );
  const WATCH =
    'println!("cargo::rerun-if-changed=../data/n.txt"); print!("cargo:rerun-if-env-changed=SHOP");';

  test("runs in the real folder, and again when what it watches changes", async () => {
    const root = project(WATCH, 1);
    const first = await build(join(root, "app"));
    expect(first.answer()).toBe(1);
    expect(first.inputs.files).toEqual(
      ["app/build.rs", "app/src/lib.rs", "data/n.txt"].map((path) => join(root, path)),
    );
    expect(first.inputs.env).toContain("SHOP");
    writeFiles(root, { "data/n.txt": "2" });
    expect((await build(join(root, "app"))).answer()).toBe(2);
  });

  test("runs again for a look-alike project", async () => {
    const roots = [project(WATCH, 3), project(WATCH, 4)];
    for (const at of [0, 1, 0]) expect((await build(join(roots[at]!, "app"))).answer()).toBe(at + 3);
  });

  test("that watches nothing depends on its package, but not on build output", async () => {
    const root = project("", 1);
    writeFiles(root, { "app/.env": "", "app/.pax/build/site.txt": "" });
    const { files, listings } = (await build(join(root, "app"))).inputs;
    const inApp = (...paths: string[]) => paths.map((path) => join(root, "app", path));
    expect(files).toEqual(inApp(".env", "Cargo.toml", "build.rs", "src/lib.rs"));
    expect(listings).toEqual(inApp(".", "src"));
  });
});

test("the inputs are the files and variables that rustc read, and no template that it did not", async () => {
  const source = library(
    'include_str!("shown.pax").len() as u32 + option_env!("SHOP_NAME").map_or(0, str::len) as u32',
    'pub const DATA: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data.json"));',
  );
  const directory = folder(
    app(0, { "src/lib.rs": source, "src/shown.pax": "<A/>", "src/lib.pax": "", "data.json": "{}" }),
  );
  const { inputs } = await build(directory);
  expect(inputs).toEqual({
    files: ["data.json", "src/lib.rs", "src/shown.pax"].map((path) => join(directory, path)),
    folders: [],
    listings: [],
    engineEnv: ["ENGINE_FLAVOUR"],
    env: ["SHOP_NAME"],
  });
  process.env["SHOP_NAME"] = "abc";
  expect((await build(directory)).answer()).toBe(7);
});

describe("Pax's macro crate is replaced, and our runtime uses the app's engine,", () => {
  async function expectOneEngine(source: string) {
    const text = manifest("app").replace('"0.39.1"', source);
    const directory = folder(app("paxc_runtime::checked(engine::checked(6))", { "Cargo.toml": text }));
    const built = await build(directory, {
      bindings: { ...BINDINGS, externs: { engine: "pax-engine@0.39.1" } },
    });
    expect(built.answer()).toBe(6);
    expect(built.rebuilt.filter((name) => name === "pax_engine")).toHaveLength(1);
    const { graph, sources } = await resolve(directory);
    expect(sources.read(graph.crates["pax-kit@0.39.1"]!.entry)).toContain("pub use pax_engine");
  }

  test("in a checkout of Pax", async () => {
    await expectOneEngine(`{ path = "${folder(standInCheckout)}/pax-kit" }`);
  });

  test("when Pax comes from git", async () => {
    const cwd = folder(standInCheckout);
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd });
    git("init", "--quiet", "--initial-branch=next");
    git("add", ".");
    git("commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message=Pax");
    await expectOneEngine(`{ git = "${pathToFileURL(cwd)}", branch = "next" }`);
  });
});
