// Cargo's ways, with the real engine. Cases that would rebuild the engine, such as RUSTFLAGS and root profiles,
// are in packages/cargo/test, on stand-in crates.
import { describe, expect, jest, test } from "@jest/globals";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { SITE } from "../build/support.ts";
import { paxc, paxcOk, type PaxcOptions } from "../support/paxc.ts";
import { scratchFolder, snapshotOf } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, STYLE, useBrowser } from "../web/support.ts";
import { project, showing } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();

const FEATURES = `[features]
default = ["standalone", "designtime"]
standalone = ["pax-kit/host"]
designtime = ["pax-kit/designtime"]`;

async function textsOfSite(directory: string): Promise<string[]> {
  const app = await browser.app(await browser.serve(join(directory, SITE)), { fixedClock: true });
  await app.step(3);
  expect(app.errors).toEqual([]);
  return (await app.texts()).sort();
}

async function builtTexts(directory: string, options?: PaxcOptions): Promise<string[]> {
  await paxcOk(["build", directory], options);
  return textsOfSite(directory);
}

describe("an unchanged project builds", () => {
  test("as a workspace member with inherited settings and a patch, leaving every file as it was", async () => {
    const root = project({
      "Cargo.toml": `[workspace]
members = ["apps/shop"]
[workspace.package]
version = "2.5.0"
edition = "2021"
[workspace.dependencies]
pax-kit = "0.39.1"
[patch.crates-io]
itoa = { path = "forks/itoa" }
[profile.dev.package.shop]
debug-assertions = false`,
      "forks/itoa/Cargo.toml": '[package]\nname = "itoa"\nversion = "0.1.99"',
      "forks/itoa/src/lib.rs": 'pub const FORK: &str = "forked";',
      "apps/shop/Cargo.toml": `[package]
name = "shop"
version.workspace = true
edition.workspace = true
[dependencies]
pax-kit.workspace = true
itoa = "0.1"
${FEATURES}`,
      ...showing(
        'format!("{} {} {}", env!("CARGO_PKG_VERSION"), itoa::FORK, cfg!(debug_assertions))',
        "apps/shop",
      ),
    });
    const before = snapshotOf(root.directory);
    expect(await builtTexts(root.path("apps/shop"))).toEqual(["2.5.0 forked false"]);
    expect(snapshotOf(root.directory, ["apps/shop/.pax"])).toEqual(before);
  });

  test("with renamed crates, under an awkward path, with a target folder and a wasm-bindgen of the user's", async () => {
    const manifest = cargoToml("my-app")
      .replace("[lib]", '[lib]\nname = "ui"')
      .replace('pax-kit = "0.39.1"', 'kit = { package = "pax-kit", version = "0.39.1" }');
    const app = project(
      {
        "Cargo.toml": manifest,
        ".cargo/config.toml": '[build]\ntarget-dir = "out"',
        ...showing("module_path!()"),
      },
      `Zoë's "shop" $1`,
    );
    app.write({ "src/lib.rs": (text) => text.replaceAll("pax_kit::", "kit::") });
    const tools = scratchFolder();
    writeFileSync(join(tools, "wasm-bindgen"), '#!/bin/sh\necho "wasm-bindgen 0.2.92"', { mode: 0o755 });
    const env = { CARGO_TARGET_DIR: app.path("elsewhere"), PATH: tools + delimiter + process.env["PATH"] };
    expect(await builtTexts(app.directory, { env })).toEqual(["ui"]);
    expect(["out", "elsewhere", "target"].filter((name) => existsSync(app.path(name)))).toEqual([]);
  });

  test("when it depends on another runnable app, whose defaults are on", async () => {
    const root = project({
      "Cargo.toml": '[workspace]\nmembers = ["outer", "inner"]',
      "outer/Cargo.toml": cargoToml("outer", `inner = { path = "../inner" }\n${FEATURES}`),
      "inner/Cargo.toml": cargoToml("inner", FEATURES),
      ...showing('"outer"', "outer", { rust: "use inner::Inner;", template: "<Inner y=40px/>" }),
      ...showing('"inner"', "inner"),
    });
    root.write({ "inner/src/lib.rs": (text) => text.replaceAll("App", "Inner") });
    expect(await builtTexts(root.path("outer"))).toEqual(["inner", "outer"]);
  });

  test("with its own default features and a build script, and follows what they and include_str! read", async () => {
    const said = [
      'cfg!(feature = "own")',
      'cfg!(feature = "standalone")',
      'include_str!(concat!(env!("OUT_DIR"), "/word"))',
      'include_str!("lib.pax").len()',
      'env!("CARGO_MANIFEST_DIR")',
    ];
    const app = project({
      "Cargo.toml": cargoToml(
        "app",
        `${FEATURES.replace('["standalone"', '["own", "standalone"')}\nown = []`,
      ),
      "build.rs": `fn main() {
    println!("cargo::rerun-if-changed=word.txt");
    std::fs::copy("word.txt", std::env::var("OUT_DIR").unwrap() + "/word").unwrap();
}`,
      "word.txt": "one",
      ...showing(`format!("{} {} {} {} {}", ${said.join(", ")})`),
    });
    const expected = () => [
      `true false ${app.read("word.txt")} ${app.read("src/lib.pax").length} ${app.directory}`,
    ];
    expect(await builtTexts(app.directory)).toEqual(expected());
    app.write({ "word.txt": "two" });
    expect(await builtTexts(app.directory)).toEqual(expected());
    app.write({ "src/lib.pax": (text) => `${text}\n\n` });
    expect(await builtTexts(app.directory)).toEqual(expected());
  });
});

test("what a build script writes or sets is there for the first check and the first build", async () => {
  const fresh = () =>
    project({
      "build.rs": `use std::fs::{create_dir_all, write};
fn main() {
    for folder in ["assets", "public"] { create_dir_all(folder).unwrap(); }
    write("assets/dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>").unwrap();
    write("public/version.txt", "1").unwrap();
    write("src/made.rs", r#"use pax_kit::*; #[pax] #[inlined(<Text text="made" ${STYLE}/>)] pub struct Made {}"#).unwrap();
    println!("cargo:rustc-cfg=scripted");
    println!("cargo:rustc-check-cfg=cfg(scripted)");
    println!("cargo:rerun-if-changed=build.rs");
}`,
      ...showing('"own"', ".", {
        rust: "#[cfg(scripted)]\nmod made;\nuse made::Made;",
        template: "<Made y=40px/>",
      }),
    });
  await paxcOk(["check", fresh().directory]);
  const app = fresh();
  expect(await builtTexts(app.directory)).toEqual(["made", "own"]);
  expect([app.read(`${SITE}/version.txt`), existsSync(app.path(SITE, "assets/dot.svg"))]).toEqual([
    "1",
    true,
  ]);
});

test("a check goes on if a build script fails, but not if one is killed, which may not happen again", async () => {
  const checkWith = async (body: string) => {
    const app = project({ "build.rs": `fn main() { ${body} }`, ...showing("1") });
    return (await paxc(["check", app.directory])).status;
  };
  expect(await checkWith('panic!("no schema")')).toBe(0);
  const killItself = 'extern "C" { fn raise(signal: i32) -> i32; } unsafe { raise(9) };';
  expect(await checkWith(killItself)).toBe(3);
});

describe("in a shared cache", () => {
  test("two apps with one crate name, built at once, each get their own wasm", async () => {
    const apps = ["first", "second"].map((word) => project(showing(`"${word}"`)));
    await Promise.all(apps.map(({ directory }) => paxcOk(["build", directory])));
    expect(await textsOfSite(apps[0]!.directory)).toEqual(["first"]);
    expect(await textsOfSite(apps[1]!.directory)).toEqual(["second"]);
  });

  test("a warm machine builds a new checkout offline, to the same bytes", async () => {
    const [here, there] = [project(showing("file!()")), project(showing("file!()"), "some/where else")];
    expect(await builtTexts(here.directory)).toEqual(["src/lib.rs"]);
    await paxcOk(["build", there.directory], { env: { CARGO_NET_OFFLINE: "true" } });
    expect(snapshotOf(there.path(SITE))).toEqual(snapshotOf(here.path(SITE)));
  });
});

describe("a build fails with the cause", () => {
  test("when the wasm needs a symbol that nothing defines", async () => {
    const rust = '#[link(wasm_import_module = "env")]\nextern "C" { fn getpid() -> i32; }';
    const app = project(showing("unsafe { getpid() }", ".", { rust, template: "" }));
    const { status, stderr } = await paxc(["build", app.directory]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("the app calls `getpid`")]);
    expect(existsSync(app.path(SITE))).toBe(false);
  });

  test.each([
    [
      "a version that does not exist",
      cargoToml("app", 'kurbo = "=0.11.999"'),
      /Cargo\.toml:11[^]*kurbo = "=0\.11\.999"|kurbo = "=0\.11\.999"[^]*Cargo\.toml:11/,
    ],
    ["another Pax", cargoToml("app").replace("0.39.1", "0.38.3"), /uses Pax 0\.38\.3/],
  ])("when it asks for %s", async (_, manifest, cause) => {
    const { status, stderr } = await paxc([
      "build",
      project({ "Cargo.toml": manifest, ...showing("1") }).directory,
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  });

  test("when the registry cannot be reached", async () => {
    // A registry of our own, on loopback, that hangs up on everyone.
    const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    await once(server, "listening");
    browser.keep({ close: async () => void server.close() });
    const { port } = server.address() as AddressInfo;
    const config = `[source.crates-io]\nreplace-with = "down"\n[source.down]\nregistry = "sparse+http://127.0.0.1:${port}/"`;
    const app = project({ ".cargo/config.toml": config, ...showing("1") });
    const env = {
      CARGO_HOME: scratchFolder(),
      CARGO_NET_OFFLINE: undefined,
      NO_PROXY: "127.0.0.1",
      no_proxy: "127.0.0.1",
    };
    const { status, stderr } = await paxc(["build", app.directory], { env });
    expect([status, stderr]).toEqual([3, expect.stringContaining("cargo cannot reach the network")]);
  });
});
