import { expect, test } from "@jest/globals";
import { execa } from "execa";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { stringify } from "smol-toml";
import { PAX_VERSION } from "../corpus/index.ts";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { writeFiles } from "../../e2e/support/files.ts";
import { rustEnv } from "../../e2e/support/rust.ts";
import { tunedCopies } from "./copies.ts";

const API = "pax-runtime-api";

test("the tuned property graph does what the stock one does, under the same random operations", async () => {
  const cwd = tunedCopies("graphs", [API]);
  cpSync(fileURLToPath(new URL("./graphs", import.meta.url)), cwd, { recursive: true });
  const manifest = {
    package: { name: "graphs", version: "0.0.0", edition: "2021" },
    dependencies: { stock: { package: API, version: `=${PAX_VERSION}` }, tuned: { package: API, path: API } },
    workspace: { exclude: [API] },
    profile: { test: { debug: false } },
  };
  writeFiles(cwd, { "Cargo.toml": stringify(manifest) });

  const { all, failed } = await execa("cargo", ["test", "--lib"], {
    cwd,
    env: { ...rustEnv, CARGO_TARGET_DIR: devCache("tuned-engine", "target"), RUSTFLAGS: "--cap-lints=allow" },
    all: true,
    reject: false,
  });
  expect(failed ? all : "").toBe("");
  expect(all).toContain("test both_graphs_agree ... ok");
});
