import { expect, jest, test } from "@jest/globals";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

// In place of a Mac's variable, which its shell would drop.
jest.unstable_mockModule("../../toolchain/src/library-path.ts", () => ({
  libraryPathOf: () => ({ LOADER_PATH: "the toolchain's" }),
}));
const { app, library, useSandbox, writeFiles } = await import("./support/sandbox.ts");

const { folder, build } = useSandbox();

test("the loader's path reaches rustc through our wrapper, whether cargo runs or is skipped", async () => {
  const directory = folder(
    app(1, {
      ".cargo/config.toml": '[build]\nrustc-wrapper = "tools/wrap"',
      "tools/wrap": '#!/bin/sh\n[ "$CARGO_CRATE_NAME" = app ] && echo "$LOADER_PATH" >"$0.log"\nexec "$@"',
    }),
  );
  const log = join(directory, "tools/wrap.log");
  chmodSync(join(directory, "tools/wrap"), 0o755);
  for (const isReplay of [false, true]) {
    writeFiles(directory, { "src/lib.rs": library(Number(isReplay)) });
    const { skippedCargo = false } = await build(directory, { link: async () => false });
    expect([skippedCargo, readFileSync(log, "utf8")]).toEqual([isReplay, "the toolchain's\n"]);
    rmSync(log);
  }
});
