import { afterAll, afterEach, expect, jest, test } from "@jest/globals";
import { chmodSync } from "node:fs";
import { type Files, removeScratch, scratchProject } from "../../../e2e/support/projects.ts";
import { findRustAnalyzer } from "../src/rust-analyzer.ts";
import type { Toolchain } from "../src/rust.ts";

const [PROGRAM, SOURCES] = ["bin/rust-analyzer", "lib/rustlib/src/rust/library/core/src/lib.rs"];

afterEach(() => void jest.restoreAllMocks());
afterAll(removeScratch);

function findAmong(files: Files) {
  const { directory, path } = scratchProject(files, { base: null });
  if (PROGRAM in files) chmodSync(path(PROGRAM), 0o755);
  jest.replaceProperty(process, "env", { ...process.env, PATH: path("bin"), CARGO_HOME: directory });
  return findRustAnalyzer({ sysroot: directory, version: "1.95.0" } as Toolchain);
}

test("the toolchain's own is found", async () => {
  const { program } = await findAmong({ [PROGRAM]: "#!/bin/sh\n", [SOURCES]: "" });
  expect(program).toContain(PROGRAM);
});

test.each([
  ["it is missing", { [SOURCES]: "" }, "not installed"],
  ["only rustup's proxy is there", { [PROGRAM]: "#!/bin/sh\nexit 1\n", [SOURCES]: "" }, "not installed"],
  ["the library's sources are missing", { [PROGRAM]: "#!/bin/sh\n" }, "sources"],
])("the error says how to install it if %s", async (_, files, message) => {
  await expect(findAmong(files)).rejects.toMatchObject({
    message: expect.stringContaining(message),
    remedy: "rustup component add rust-analyzer rust-src",
  });
});
