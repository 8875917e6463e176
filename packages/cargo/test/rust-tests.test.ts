// What `cargo test` builds and runs, paxc does too.
import { describe, expect, test } from "@jest/globals";
import { execFileSync, spawnSync } from "node:child_process";
import { compileTests } from "../src/index.ts";
import { app, manifest, plain, useSandbox, writeFiles, type Files } from "./support/sandbox.ts";

const { folder, resolve } = useSandbox();

async function outputOf(cwd: string): Promise<string> {
  const commands = await compileTests(await resolve(cwd, { forTests: true }), {});
  return commands
    .map(({ program, args, env }) => spawnSync(program, [...args, "--show-output"], { cwd, env }).stdout)
    .join("");
}

/** Each test that ran, as `name ok` or `name FAILED`. */
async function resultsOf(files: Files): Promise<string[]> {
  const lines = (await outputOf(folder(files))).matchAll(/^test (\S+) \.\.\. (\w+)$/gm);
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
