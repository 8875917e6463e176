import { expect, test } from "@jest/globals";
import { editSource } from "@paxc/rust";
import { execa } from "execa";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { rustEnv } from "../../e2e/support/rust.ts";
import { CRATES, tunedWorkspace } from "./copies.ts";

/** These look inside the table that `property-graph` replaces. graphs/src/stand_ins.rs stands in for them. */
const INSPECT_THE_TABLE = [
  "test_replacement_reuses_dependency_storage_without_reusing_binding_state",
  "test_replacement_preserves_dependency_connection_order_and_shared_target",
  "disconnect_temporary_and_duplicate_dependencies_preserves_other_edge_order",
  "test_cleanup",
  "test_recursive_props",
];

test("Pax's own tests pass on the tuned copy of each changed crate", async () => {
  const cwd = tunedWorkspace("tests");
  const file = join(cwd, "pax-runtime-api/src/properties/tests.rs");
  writeFileSync(file, editSource(readFileSync(file, "utf8"), { remove: INSPECT_THE_TABLE }));

  const { all, failed } = await execa("cargo", ["test", "--workspace", "--tests", "--no-fail-fast"], {
    cwd,
    env: { ...rustEnv, CARGO_TARGET_DIR: devCache("tuned-engine", "target"), RUSTFLAGS: "--cap-lints=allow" },
    all: true,
    reject: false,
  });
  expect(failed ? all : "").toBe("");
  for (const name of CRATES) {
    const result = new RegExp(
      `unittests .*/${name.replaceAll("-", "_")}-[^]*?test result: ok\\. (\\d+) passed`,
    );
    expect([name, Number(result.exec(all)?.[1]) > 0]).toEqual([name, true]);
  }
}, 1_800_000);
