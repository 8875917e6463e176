import { expect, test } from "@jest/globals";
import { editSource } from "@paxc/rust";
import { execa } from "execa";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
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

/** It draws an unmounted image, and panics in the same place on the crates as published. */
const FAILS_AS_PUBLISHED = "late_completion_after_unmount_keeps_the_cache_without_scheduling_stale_nodes";

test("Pax's own tests pass on the tuned copy of each changed crate", async () => {
  const cwd = tunedWorkspace("tests");
  const file = join(cwd, "pax-runtime-api/src/properties/tests.rs");
  writeFileSync(file, editSource(readFileSync(file, "utf8"), { remove: INSPECT_THE_TABLE }));
  // Publishing has dropped this dependency, since it had no version.
  appendFileSync(
    join(cwd, "pax-chassis-web/Cargo.toml"),
    '\n[dev-dependencies.pax-std]\npath = "../pax-std"\n',
  );

  const args = ["test", "--workspace", "--tests", "--no-fail-fast", "--", "--skip", FAILS_AS_PUBLISHED];
  const { all, failed } = await execa("cargo", args, {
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
