// What `cargo test` builds and runs, paxc does too.
import { describe, expect, test } from "@jest/globals";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { compileTests } from "../src/index.ts";
import { app, manifest, plain, useSandbox, writeFiles, type Files } from "./support/sandbox.ts";

const { folder, resolve } = useSandbox();

async function outputOf(cwd: string): Promise<string> {
  const commands = await compileTests(await resolve(cwd, { forTests: true }), {
    harnessArgs: ["--show-output"],
  });
  return commands.map(({ program, args, ...options }) => spawnSync(program, args, options).stdout).join("");
}

/** Each test that ran, as `name ok` or `name FAILED`. */
async function resultsOf(files: Files, crate = "."): Promise<string[]> {
  const lines = (await outputOf(join(folder(files), crate))).matchAll(/^test (.+) \.\.\. (\w+)$/gm);
  return [...lines].map(([, name, result]) => `${name} ${result}`).sort();
}

test("tests get cargo's profile, and the environment that `cargo test` gives them", async () => {
  const test = `#[test]
fn shows() {
    let names = ["CARGO_MANIFEST_DIR", "CARGO_PKG_NAME", "CARGO_PKG_VERSION", "WORD", "FROM_SCRIPT", "CARGO_TARGET_DIR"];
    println!("saw {:?} {}", names.map(|it| std::env::var(it).ok()), cfg!(debug_assertions));
}`;
  const files = {
    "Cargo.toml": plain("app", "[profile.test]\ndebug-assertions = false\n[dependencies]\n"),
    ".cargo/config.toml": '[env]\nWORD = "configured"',
    "build.rs": 'fn main() { println!("cargo:rustc-env=FROM_SCRIPT=scripted") }',
    "src/lib.rs": "",
    "tests/shows.rs": test,
  };
  const cwd = folder(files);
  const saw = (output: string) => /saw .*/.exec(output)?.[0];
  const { cargo } = (await resolve(folder(app(1)))).toolchain;
  const expected = saw(
    execFileSync(cargo, ["test", "--quiet", "--", "--nocapture"], { cwd, encoding: "utf8" }),
  );
  expect(expected).toMatch(/"configured".*false/);

  writeFiles(cwd, { "Cargo.toml": `${files["Cargo.toml"]}pax-kit = "0.39.1"` });
  expect(saw(await outputOf(cwd))).toBe(expected);
});

describe("a dev-dependency", () => {
  test("is there even if it is also an optional one, and brings its own default features", async () => {
    const dependencies = `numbers = { version = "1", optional = true }
extras = { path = "extras", default-features = false }
[dev-dependencies]\nnumbers = "1"\nextras = { path = "extras" }`;
    const results = await resultsOf({
      "Cargo.toml": manifest("app", dependencies),
      "src/lib.rs":
        '#[test] fn sees() { assert!(numbers::N > 0 && extras::ON && !cfg!(feature = "numbers")) }',
      "extras/Cargo.toml": plain("extras", '[features]\ndefault = ["on"]\non = []'),
      "extras/src/lib.rs": 'pub const ON: bool = cfg!(feature = "on");',
    });
    expect(results).toEqual(["sees ok"]);
  });

  test("may depend on the tested crate, or be that crate with another feature", async () => {
    const dependencies = `[dev-dependencies]
helpers = { path = "helpers" }\napp = { path = ".", features = ["samples"] }`;
    const results = await resultsOf({
      "Cargo.toml": manifest("app", dependencies, "samples = []"),
      "src/lib.rs": '#[cfg(feature = "samples")] pub struct Sample;',
      "tests/cycle.rs": "#[test] fn shares() { let app::Sample = helpers::sample(); }",
      "helpers/Cargo.toml": plain("helpers", '[dependencies]\napp = { path = ".." }'),
      "helpers/src/lib.rs": "pub fn sample() -> app::Sample { app::Sample }",
    });
    expect(results).toEqual(["shares ok"]);
  });

  test("does not follow a build dependency to the host's side", async () => {
    const dependencies = '[build-dependencies]\nnumbers = "1"\n[dev-dependencies]\nlog = "0.4"';
    const results = await resultsOf({
      "Cargo.toml": manifest("app", dependencies),
      "build.rs": "fn main() { assert!(numbers::N > 0) }",
      "src/lib.rs": "#[test] fn logs() { pax_kit::warn(); assert_eq!(log::records(), 1) }",
    });
    expect(results).toEqual(["logs ok"]);
  });
});

test("executables are tested and can be run, but for the one that starts Pax's host", async () => {
  const results = await resultsOf({
    "Cargo.toml": manifest("app"),
    "build.rs": 'fn main() { println!("cargo:rustc-link-arg-bin=app=--unknown") }',
    "src/lib.rs": 'pub const WORD: &str = "made";',
    "src/main.rs": "fn main() { pax_kit::init!().run() }",
    "src/bin/tool.rs": 'fn main() { print!("{}", app::WORD) }\n#[test] fn own() { panic!() }',
    "tests/tool.rs": `#[test] fn runs() {
    assert_eq!(std::process::Command::new(env!("CARGO_BIN_EXE_tool")).output().unwrap().stdout, b"made");
}`,
  });
  expect(results).toEqual(["own FAILED", "runs ok"]);
});

describe("doc tests", () => {
  const documented = (...lines: string[]) => lines.map((line) => `//! ${line}\n`).join("");

  test("run against the engine, in the package's folder, with its variables and dev-dependencies", async () => {
    const results = await resultsOf(
      {
        "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = ["app"]',
        "app/Cargo.toml": manifest("app", '[dev-dependencies]\nnumbers = "1"'),
        "app/data.txt": "",
        "app/src/lib.rs":
          documented("```", "assert_eq!(pax_kit::checked(app::N), numbers::N);", "```") +
          documented("```", 'assert!(std::path::Path::new("data.txt").exists());') +
          documented(
            'assert!(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("data.txt").exists());',
            "```",
          ) +
          documented("```", "assert_eq!(app::N, 0);", "```") +
          "pub const N: u32 = 2;",
      },
      "app",
    );
    expect(results).toEqual([
      "app/src/lib.rs - (line 1) ok",
      "app/src/lib.rs - (line 4) ok",
      "app/src/lib.rs - (line 8) FAILED",
    ]);
  });

  test("are left out of a library that Rust cannot link, as under cargo", async () => {
    const results = await resultsOf({
      "Cargo.toml": manifest("app").replace(', "rlib"', ""),
      "src/lib.rs": `${documented("```", "not Rust", "```")}#[test] fn unit() {}`,
    });
    expect(results).toEqual(["unit ok"]);
  });
});

describe("a crate that does not use Pax", () => {
  test("is tested with no engine", async () => {
    const files = {
      "Cargo.toml": plain("domain", '[dependencies]\nnumbers = "1"'),
      "src/lib.rs":
        "/// ```\n/// assert_eq!(domain::n(), 2);\n/// ```\npub fn n() -> u32 { numbers::N }\n#[test] fn unit() { panic!() }",
    };
    expect(await resultsOf(files)).toEqual(["src/lib.rs - n (line 1) ok", "unit FAILED"]);
    expect((await resolve(folder(files), { forTests: true })).plan().lock).not.toContain("pax-engine");
  });

  test("may be an executable alone", async () => {
    const files = { "Cargo.toml": plain("tool"), "src/main.rs": "fn main() {}\n#[test] fn own() {}" };
    expect(await resultsOf(files)).toEqual(["own ok"]);
  });

  test("may be a macro", async () => {
    const results = await resultsOf({
      "Cargo.toml": plain(
        "twice",
        '[lib]\nproc-macro = true\n[dependencies]\nnumbers = "1"\n[dev-dependencies]\nlog = "0.4"',
      ),
      "src/lib.rs": `/// \`\`\`\n/// assert_eq!(twice::n!(), 2);\n/// \`\`\`
#[proc_macro] pub fn n(_: proc_macro::TokenStream) -> proc_macro::TokenStream { numbers::N.to_string().parse().unwrap() }`,
      "tests/used.rs": "#[test] fn expands() { assert_eq!(twice::n!() + log::records(), 2) }",
    });
    expect(results).toEqual(["expands ok", "src/lib.rs - n (line 1) ok"]);
  });

  test("gets the store's engine if one of its dependencies does", async () => {
    const files = {
      "Cargo.toml": plain("server", '[dependencies]\nui = { path = "ui" }'),
      "src/lib.rs": "#[test] fn shares() { assert_eq!(ui::checked(1), 1) }",
      "ui/Cargo.toml": manifest("ui"),
      "ui/src/lib.rs": "pub use pax_kit::checked;",
    };
    expect(await resultsOf(files)).toEqual(["shares ok"]);
    expect((await resolve(folder(files), { forTests: true })).plan().lock).toContain("paxc-runtime");
  });
});
