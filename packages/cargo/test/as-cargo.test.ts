// Ways of cargo's that a generated workspace could easily lose.
import { describe, expect, test } from "@jest/globals";
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runBuildScripts } from "../src/index.ts";
import { app, library, manifest, plain, saying, useSandbox, writeFiles } from "./support/sandbox.ts";

const { folder, resolve, build } = useSandbox();

const macro = (expression: string) => `#[proc_macro]
pub fn text(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    format!("{:?}", ${expression}).parse().unwrap()
}`;
const PROC_MACRO = "[lib]\nproc-macro = true";

describe("rustc and macros", () => {
  test("run in the root of the user's workspace, and name files from there", async () => {
    const root = folder({
      "Cargo.toml": '[workspace]\nmembers = ["apps/shop", "reader"]',
      "word.txt": "root",
      "reader/Cargo.toml": plain("reader", PROC_MACRO),
      "reader/src/lib.rs": macro('std::fs::read_to_string("word.txt").unwrap()'),
      "apps/shop/Cargo.toml": manifest("shop", 'reader = { path = "../../reader" }'),
      "apps/shop/src/lib.rs": library(saying("reader::text!()", "file!()")),
    });
    expect((await build(join(root, "apps/shop"))).text()).toBe("root apps/shop/src/lib.rs");
  });

  test("see none of paxc's own variables", async () => {
    const isOurs =
      'name.starts_with("PAXC_S") || ["PAXC_PLAN", "RUSTC_WRAPPER", "CARGO_TARGET_DIR"].contains(&&**name)';
    const directory = folder({
      "Cargo.toml": manifest("app", 'spy = { path = "spy" }'),
      "src/lib.rs": library(saying("spy::text!()")),
      "spy/Cargo.toml": plain("spy", PROC_MACRO),
      "spy/src/lib.rs": macro(
        `format!("{:?}", std::env::vars().filter(|(name, _)| ${isOurs}).collect::<Vec<_>>())`,
      ),
    });
    expect((await build(directory)).text()).toBe("[]");
  });

  test('take `crate-type = ["proc-macro"]` for a macro crate', async () => {
    const directory = folder({
      "Cargo.toml": manifest("app", 'words = { path = "words" }'),
      "src/lib.rs": library(saying("words::text!()")),
      "words/Cargo.toml": plain("words", '[lib]\ncrate-type = ["proc-macro"]'),
      "words/src/lib.rs": macro('"expanded"'),
    });
    expect((await build(directory)).text()).toBe("expanded");
  });

  test("compile a library that is named like a build script", async () => {
    const directory = folder({
      "Cargo.toml": manifest("app", 'build-script-tools = { path = "tools" }'),
      "src/lib.rs": library("build_script_tools::N"),
      "tools/Cargo.toml": plain("build-script-tools"),
      "tools/src/lib.rs": "pub const N: u32 = 19;",
    });
    expect((await build(directory)).answer()).toBe(19);
  });
});

describe("cargo's configuration", () => {
  test("is followed through `include`, for variables and for the reader's cfg", async () => {
    const shared = (word: string) => ({
      ".cargo/shared.toml": `[env]\nWORD = "${word}"\n[build]\nrustflags = ["--cfg", "flagged"]`,
    });
    const files = { ".cargo/config.toml": 'include = ["shared.toml"]', ...shared("one") };
    const directory = folder(app(saying('env!("WORD")', "cfg!(flagged)"), files));
    expect((await build(directory)).text()).toBe("one true");
    const before = await resolve(directory);
    expect(before.graph.cfg).toContain("flagged");
    writeFiles(directory, shared("two"));
    expect((await resolve(directory)).buildKey).not.toBe(before.buildKey);
    expect((await build(directory)).text()).toBe("two true");
  });

  test("may choose the compiler", async () => {
    const directory = folder(app(1));
    const { rustc } = (await resolve(directory)).toolchain;
    writeFiles(directory, {
      ".cargo/config.toml": '[build]\nrustc = "tools/rustc"',
      "tools/rustc": `#!/bin/sh\necho "$CARGO_CRATE_NAME" >>"$0.log"\nexec "${rustc}" "$@"`,
    });
    chmodSync(join(directory, "tools/rustc"), 0o755);
    expect((await build(directory)).answer()).toBe(1);
    expect(readFileSync(join(directory, "tools/rustc.log"), "utf8").split("\n")).toContain("app");
  });

  test.each([
    ["rustc-wrapper", '"$@"'],
    ["rustc", '"$COMPILER" "$@"'],
  ])("keeps apart two projects whose `%s` scripts share a name", async (key, command) => {
    process.env["COMPILER"] = (await resolve(folder(app(1)))).toolchain.rustc;
    for (const flags of ["--cfg flagged", ""]) {
      const directory = folder(
        app(saying("pax_kit::FLAGGED"), {
          ".cargo/config.toml": `[build]\n${key} = "tools/script"`,
          "tools/script": `#!/bin/sh\nexec ${command} ${flags}`,
        }),
      );
      chmodSync(join(directory, "tools/script"), 0o755);
      expect((await build(directory)).text()).toBe(`${flags !== ""}`);
    }
  });

  // An older cargo ignores the setting, and so does paxc then.
  test("may move the lock file, which is never written", async () => {
    const config = '[resolver]\nlockfile-path = "locks/Cargo.lock"';
    const directory = folder(app(1, { ".cargo/config.toml": config, "locks/Cargo.lock": "version = 4\n" }));
    expect((await build(directory)).answer()).toBe(1);
    expect(readFileSync(join(directory, "locks/Cargo.lock"), "utf8")).toBe("version = 4\n");
    expect(existsSync(join(directory, "Cargo.lock"))).toBe(false);
  });
});

// Cargo 1.99 began to honour this. Where an older one refuses it, paxc keeps the defaults.
test("a member turns off the default features that it inherits where cargo lets it", async () => {
  const root = folder({
    "Cargo.toml":
      '[workspace]\nmembers = ["app", "user"]\nresolver = "3"\n[workspace.dependencies]\nextras = { path = "extras" }',
    "extras/Cargo.toml": plain("extras", '[features]\ndefault = ["on"]\non = []'),
    "extras/src/lib.rs": 'pub const ON: u32 = cfg!(feature = "on") as u32;',
    "user/Cargo.toml": plain(
      "user",
      "[dependencies]\nextras = { workspace = true, default-features = false }",
    ).replace("2021", "2024"),
    "user/src/lib.rs": "pub use extras::ON;",
    "app/Cargo.toml": manifest("app", 'user = { path = "../user" }'),
    "app/src/lib.rs": library("user::ON"),
  });
  const { cargo } = (await resolve(folder(app(1)))).toolchain;
  const tree = spawnSync(cargo, ["tree", "--package=user", "--format={p} [{f}]"], {
    cwd: root,
    encoding: "utf8",
  });
  const expected = tree.status === 0 ? Number(tree.stdout.includes("[default,on]")) : 1;
  rmSync(join(root, "Cargo.lock"), { force: true });
  expect((await build(join(root, "app"))).answer()).toBe(expected);
});

test("a profile's overrides may match the packages that ours do", async () => {
  const profiles = `[profile.release]\nstrip = true\n[profile.release.package.app]\nopt-level = 1
[profile.dev.package."web-sys@0.3.0"]\nopt-level = 1`;
  const directory = folder(app(21, { "Cargo.toml": manifest("app", "", profiles) }));
  for (const profile of ["debug", "release"] as const)
    expect((await build(directory, { profile })).answer()).toBe(21);
});

test("in a project with no lock file, a patch applies whatever was resolved before", async () => {
  const patched = {
    "Cargo.toml": manifest("app", 'log = "0.4"', '[patch.crates-io]\nlog = { path = "fork" }'),
    "fork/Cargo.toml": '[package]\nname = "log"\nversion = "0.4.9"\n[features]\nstd = []',
    "fork/src/lib.rs": "pub fn record() {}\npub fn records() -> u32 { 49 }",
  };
  const directory = folder(app("log::records()", { "Cargo.toml": manifest("app", 'log = "0.4"') }));
  expect((await build(directory)).answer()).toBe(0);
  expect((await build(writeFiles(directory, patched))).answer()).toBe(49);
  expect((await build(folder(app("log::records()", patched)))).answer()).toBe(49);
});

test.each([
  ['readme = "docs/about.md"\nlicense-file = "LICENSE"', "../../docs/about.md ../../LICENSE"],
  ['license-file = "apps/LICENSE"', "../../README.txt ../LICENSE"],
])("paths that a member inherits count from its own folder: %j", async (settings, expected) => {
  const inherits = "readme.workspace = true\nlicense-file.workspace = true\n[lib]";
  const root = folder({
    "Cargo.toml": `[workspace]\nmembers = ["apps/shop"]\n[workspace.package]\n${settings}`,
    "README.txt": "",
    "apps/shop/Cargo.toml": manifest("shop").replace("[lib]", inherits),
    "apps/shop/src/lib.rs": library(saying('env!("CARGO_PKG_README")', 'env!("CARGO_PKG_LICENSE_FILE")')),
  });
  expect((await build(join(root, "apps/shop"))).text()).toBe(expected);
});

describe("a path dependency", () => {
  test("is passed over if it has only an executable, and refused if it has no target", async () => {
    const files = {
      "Cargo.toml": manifest("app", 'tool = { path = "tool" }'),
      "tool/Cargo.toml": plain("tool"),
    };
    const withMain = { ...files, "tool/src/main.rs": 'compile_error!("it is never built");' };
    expect((await build(folder(app(1, withMain)))).answer()).toBe(1);
    await expect(build(folder(app(1, files)))).rejects.toThrow(/tool\/Cargo.toml[^]*no targets/);
  });

  test("is never taken for another of its name and version", async () => {
    const root = folder({
      "app/Cargo.toml": manifest("app", 'theme = { path = "../one" }\nuser = { path = "../user" }'),
      "app/src/lib.rs": library(1),
      "user/Cargo.toml": plain("user", '[dependencies]\ntheme = { path = "../two" }'),
      ...{ "one/Cargo.toml": plain("theme"), "two/Cargo.toml": plain("theme") },
      ...{ "user/src/lib.rs": "", "one/src/lib.rs": "", "two/src/lib.rs": "" },
    });
    await expect(build(join(root, "app"))).rejects.toThrow(/collision[^]*\/one[^]*\/two/);
  });
});

describe("build scripts", () => {
  test("may give linker arguments to targets that are not being built", async () => {
    const lines = ["bins", "bin=app", "tests", "examples", "benches"].map(
      (target) => `println!("cargo:rustc-link-arg-${target}=--unknown");`,
    );
    const others = ["src/main.rs", "tests/a.rs", "examples/a.rs", "benches/a.rs"];
    const files = Object.fromEntries(others.map((path) => [path, "fn main() {}"]));
    const directory = folder(app(1, { ...files, "build.rs": `fn main() { ${lines.join("")} }` }));
    expect((await build(directory)).answer()).toBe(1);
  });

  test("can run alone, before any source is read, and do not run again for the build", async () => {
    const script = `fn main() {
    std::fs::write("src/made.rs", "5").unwrap();
    std::fs::write("runs", std::fs::read_to_string("runs").unwrap_or_default() + "x").unwrap();
    println!("cargo:rustc-cfg=made=\\"yes\\"");
    println!("cargo:rerun-if-changed=build.rs");
}`;
    const directory = folder(app('include!("made.rs")', { "build.rs": script }));
    const { cfg, errors } = await runBuildScripts(await resolve(directory), {});
    expect([cfg, errors]).toEqual([{ [directory]: ['made="yes"'] }, []]);
    expect((await build(directory)).answer()).toBe(5);
    expect(readFileSync(join(directory, "runs"), "utf8")).toBe("x");
  });

  test("that name no input run again for a file that starts with a dot, or a new one", async () => {
    const script = `fn main() {
    let read = |name| std::fs::read_to_string(name).unwrap_or("-".into());
    println!("cargo:rustc-env=WORDS={} {}", read(".env"), read("new.txt"));
}`;
    const directory = folder(app(saying('env!("WORDS")'), { "build.rs": script, ".env": "a" }));
    expect((await build(directory)).text()).toBe("a -");
    expect((await build(writeFiles(directory, { ".env": "b" }))).text()).toBe("b -");
    expect((await build(writeFiles(directory, { "new.txt": "c" }))).text()).toBe("b c");
    expect((await build(directory)).rebuilt).toEqual([]);
  });
});
