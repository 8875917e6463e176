import { afterAll, expect, test } from "@jest/globals";
import { execaSync } from "execa";
import { join } from "node:path";
import { paxc, repository } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { wasmRustFolder } from "../support/rust.ts";
import { BUILD_TIMEOUT_MS, cargoToml, lockFile } from "../web/support.ts";

afterAll(removeScratch);

/** serde's derives, which every `#[pax]` type has, allow these. So no crate can forbid them, under pax-cli either. */
const ALLOWED_BY_SERDE = [
  "deprecated",
  "non_camel_case_types",
  "non_upper_case_globals",
  "unused_attributes",
  "unused_qualifications",
];

function everyLint() {
  const { stdout } = execaSync(join(wasmRustFolder(), "rustc"), ["-W", "help"]);
  const names = [...stdout.matchAll(/^ *([a-z\d-]+) {2}(?:allow|warn|deny) /gm)];
  return names.map(([, name]) => name!.replaceAll("-", "_"));
}

// Compiled expressions give the bindings of a release, and need no release build of the engine.
test.each(["interpreted", "compiled"])(
  "no lint of rustc's fires on generated code, with %s expressions",
  async (expressions) => {
    // The list has unstable lints too, which count as unknown.
    const spared = [...ALLOWED_BY_SERDE, "warnings", "unknown_lints"];
    const forbidden = everyLint().filter((name) => !spared.includes(name));
    expect(forbidden).toEqual(expect.arrayContaining(["missing_docs", "unused_crate_dependencies"]));
    const levels = `#![allow(unknown_lints)]\n#![deny(warnings, ${ALLOWED_BY_SERDE})]\n#![forbid(${forbidden})]\n`;
    const project = scratchProject(
      { "Cargo.toml": cargoToml("lints"), ...lockFile, "src/lib.rs": (text) => levels + text },
      { base: join(repository, "e2e/cartridge/lints") },
    );
    const { status, stderr } = await paxc(["build", project.directory, "--expressions", expressions]);
    expect(stderr).not.toMatch(/\b(warning|error)/);
    expect(status).toBe(0);
  },
  BUILD_TIMEOUT_MS,
);
