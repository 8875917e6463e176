import { expect, test } from "@jest/globals";
import { mayHaveTests } from "../src/find-rust-tests.ts";
import { at, write } from "../../steps/test/scratch.ts";

test.each([
  ["src/assets/mod.rs", "#[test] fn fails() { panic!() }", true],
  ["src/target/mod.rs", "#[cfg(all(unix, test))] mod checks {}", true],
  ["src/dist/public/mod.rs", "#[tokio::test] async fn waits() {}", true],
  ["tests/laws.rs", "#[quickcheck] fn holds() -> bool { true }", true],
  ["src/lib.rs", '#[path = "../../shared.rs"] mod shared;', true],
  ["Cargo.toml", '[dev-dependencies]\nproptest = "1"', true],
  ["src/lib.rs", "/// ```\n/// run();\n/// ```\npub fn run() {}", true],
  ["src/lib.rs", "//! Use:\n//!\n//!     run();", true],
  ["src/lib.rs", "/** Use:\n * ~~~no_run\n * run();\n * ~~~\n */", true],
  ["src/lib.rs", '#![doc = include_str!("../README.md")]', true],
  ["src/lib.rs", "/// ```text\n///     a\n/// ```\n/// ```pax\n/// <A/>\n/// ```\npub fn run() {}", false],
  ["src/lib.rs", "/// Runs `it`.\n// ```\npub fn run() {}", false],
  ["src/lib.rs", "pub fn latest() {}", false],
  ["assets/sample.rs", "#[test] fn shown_to_readers() {}", false],
])("%s with `%s`: %s", (path, text, expected) => {
  write("app/Cargo.toml", '[package]\nname = "app"');
  write(`app/${path}`, text);
  expect(mayHaveTests(at("app"))).toBe(expected);
});
