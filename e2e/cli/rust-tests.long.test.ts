import { afterAll, expect, test } from "@jest/globals";
import { paxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, lockFile } from "../web/support.ts";

afterAll(removeScratch);

test(
  "`paxc test` runs a crate's unit and integration tests in its folder, and fails when one does",
  async () => {
    const project = scratchProject({
      "Cargo.toml": cargoToml("chores"),
      ...lockFile,
      "src/main.rs": null,
      "src/lib.rs": (text) => `${text}\n#[test] fn halves() { assert_eq!(App::percent(0.5), "50%"); }`,
      "tests/files.rs": `#[test] fn reads() {
        assert_eq!(std::fs::read_to_string("tests/whole.txt").unwrap(), chores::App::percent(1.0));
      }`,
      "tests/whole.txt": "100%",
    });
    const run = (...flags: string[]) => paxc(["test", project.directory, "--only=rust", ...flags]);
    expect(await run()).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^(?=[^]*halves \.\.\. ok)(?=[^]*reads \.\.\. ok)/),
    });
    project.write({ "tests/whole.txt": "all" });
    expect(await run()).toMatchObject({ status: 1, stdout: expect.stringContaining("tests/files.rs:2") });
    expect(await run("--filter=halves")).toMatchObject({ status: 0 });
  },
  BUILD_TIMEOUT_MS,
);
