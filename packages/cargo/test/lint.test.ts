// What `cargo clippy` finds, paxc does too.
import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { join } from "node:path";
import { lintAllTargets, lintForWeb } from "../src/index.ts";
import { app, BINDINGS, manifest, plain, useSandbox, writeFiles } from "./support/sandbox.ts";

const { folder, resolve } = useSandbox();

const NEEDLESS = "pub fn one() -> u32 { return 1; }\n";

/** Each finding as `severity file lint`. */
async function named(attempt: Promise<Diagnostic[]>): Promise<string[]> {
  const findings = await attempt.catch((error) => {
    if (error instanceof ProjectError) return error.diagnostics;
    throw error;
  });
  const lintOf = (rendered = "") =>
    /index\.html#(\w+)|\[(E\d+)\]|\((\w+)\)\]/.exec(rendered)?.slice(1).join("");
  return findings.map(({ severity, file, rendered }) => `${severity} ${file} ${lintOf(rendered)}`).sort();
}

const findingsIn = async (directory: string, hasTemplates = false) =>
  named(lintAllTargets(await resolve(directory, { forTests: true }), { hasTemplates }));

test("every target is linted, and a finding is given once and repeated while it stands", async () => {
  const unwanted = "fn main() { let _ = 1 == 1; }";
  const cwd = folder({
    "Cargo.toml": plain("domain", '[lints.clippy]\neq_op = "warn"'),
    "src/lib.rs": NEEDLESS,
    ...Object.fromEntries(
      ["src/main.rs", "examples/a.rs", "benches/b.rs", "tests/c.rs", "build.rs"].map((it) => [it, unwanted]),
    ),
  });
  const expected = [
    ...["benches/b.rs", "build.rs", "examples/a.rs"].map((file) => `warning ${file} eq_op`),
    "warning src/lib.rs needless_return",
    ...["src/main.rs", "tests/c.rs"].map((file) => `warning ${file} eq_op`),
  ];
  expect(await findingsIn(cwd)).toEqual(expected);
  expect(await findingsIn(cwd)).toEqual(expected);
});

test("the workspace's `[lints]` and a new clippy.toml apply, and a dependency's warnings are left to it", async () => {
  const root = folder({
    "Cargo.toml": '[workspace]\nresolver = "2"\nmembers = ["a", "b"]\n[workspace.lints.clippy]\nall = "deny"',
    "a/Cargo.toml": plain("a", '[lints]\nworkspace = true\n[dependencies]\nb = { path = "../b" }'),
    "a/src/lib.rs": "pub fn two() -> u32 { let spare = b::one(); spare + 1 }",
    "b/Cargo.toml": plain("b", "[lints]\nworkspace = true"),
    "b/src/lib.rs": `${NEEDLESS}fn unused() {}`,
  });
  expect(await findingsIn(join(root, "a"))).toEqual([]);
  expect(await findingsIn(join(root, "b"))).toContain("error src/lib.rs needless_return");
  writeFiles(root, { "clippy.toml": 'disallowed-names = ["spare"]' });
  expect(await findingsIn(join(root, "a"))).toEqual(["error src/lib.rs disallowed_names"]);
});

test("a denied lint that is excused does not hide the findings in other targets", async () => {
  const cwd = folder({
    "Cargo.toml": plain("a"),
    "src/lib.rs": "#![deny(dead_code)]\nfn handler() {}",
    "examples/b.rs": "fn main() { let _ = 1 == 1; }",
  });
  expect(await findingsIn(cwd, true)).toEqual(["error examples/b.rs eq_op"]);
});

test("nor its own findings there, unless they are allowed", async () => {
  const dependencies = '[dependencies]\npaxc_added = { path = "added" }';
  const cwd = folder({
    "Cargo.toml": plain("a", `[lints.rust]\nunused_crate_dependencies = "deny"\n${dependencies}`),
    "src/lib.rs": "",
    "examples/allowed.rs": "#![allow(unused_crate_dependencies)]\nfn main() {}",
    "examples/denied.rs": "fn main() {}",
    "added/Cargo.toml": plain("paxc_added"),
    "added/src/lib.rs": "",
  });
  expect(await findingsIn(cwd)).toEqual([expect.stringMatching(/^error examples\/denied.rs/)]);
});

test("a dependency that does not compile fails the lint", async () => {
  const cwd = folder({
    "Cargo.toml": plain("a", '[dependencies]\nb = { path = "b" }'),
    "src/lib.rs": "",
    "b/Cargo.toml": plain("b"),
    "b/src/lib.rs": 'pub fn f() -> u32 { "x" }',
  });
  expect(await findingsIn(cwd)).toEqual(["error b/src/lib.rs E0308"]);
});

test("an app is linted with its bindings, which use its code and are not judged themselves", async () => {
  const cwd = folder({
    "Cargo.toml": manifest(
      "app",
      "",
      '[lints.rust]\ndead_code = "deny"\n[lints.clippy]\nneedless_return = "deny"',
    ),
    "src/lib.rs": "pax_kit::runnable!();\nfn answer() -> u32 { pax_kit::checked(1) }\n",
  });
  const bindings = { ...BINDINGS, app: BINDINGS.app.replace("crate::answer()", "return crate::answer();") };
  const lint = async () => named(lintForWeb(await resolve(cwd), { bindings }));
  expect(await lint()).toEqual([]);
  expect(await findingsIn(cwd, true)).toEqual([]);
  writeFiles(cwd, app(`return 1;`, { "Cargo.toml": manifest("app") }));
  expect(await lint()).toEqual(["warning src/lib.rs needless_return"]);
});
