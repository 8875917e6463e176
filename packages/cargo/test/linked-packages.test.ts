// A path dependency that is reached through a symbolic link. Cargo goes by the link's own place.
import { expect, test } from "@jest/globals";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { library, manifest, plain, saying, useSandbox, type Files } from "./support/sandbox.ts";

const { folder, resolve, build } = useSandbox();

const number = (path: string, n: number): Files => ({
  [`${path}/Cargo.toml`]: plain("base"),
  [`${path}/src/lib.rs`]: `pub const N: u32 = ${n};`,
});

/** `ours/theme` leads to `theirs/theme`, which takes `base` as `dependency` says. Gives the tree's root. */
function linked(dependency: string, files: Files, more = ""): string {
  const root = folder({
    "ours/app/Cargo.toml": manifest("app", `theme = { path = "../theme" }\n${more}`),
    "ours/app/src/lib.rs": library(saying("theme::N", "theme::FILE", "theme::FOLDER")),
    "theirs/theme/Cargo.toml": plain("theme", `[dependencies]\nbase = ${dependency}`),
    "theirs/theme/src/lib.rs": `pub use base::N;
pub const FILE: &str = file!();\npub const FOLDER: &str = env!("CARGO_MANIFEST_DIR");`,
    ...files,
  });
  symlinkSync("../theirs/theme", join(root, "ours/theme"));
  return root;
}

const textOf = async (root: string) => (await build(join(root, "ours/app"))).text().replace(root, "");

test.each(['{ path = "../base" }', "{ workspace = true }"])(
  "it finds its workspace and its dependencies beside the link: %s",
  async (dependency) => {
    const workspace = (member: string) =>
      `[workspace]\nmembers = ["${member}"]\n[workspace.dependencies]\nbase = { path = "base" }`;
    const root = linked(dependency, {
      ...{ "ours/Cargo.toml": workspace("app"), "theirs/Cargo.toml": workspace("theme") },
      ...{ ...number("ours/base", 1), ...number("theirs/base", 2) },
    });
    expect(await textOf(root)).toBe("1 theme/src/lib.rs /ours/theme");
  },
);

test("its templates are read where the link leads, as the system reads them", async () => {
  const root = linked('{ path = "../base" }', number("ours/base", 1));
  const { graph } = await resolve(join(root, "ours/app"));
  expect(graph.crates["theme@0.1.0"]).toMatchObject({
    directory: "../../theirs/theme",
    entry: "../../theirs/theme/src/lib.rs",
  });
});

// Cargo refuses these two, and the first release built them.

test("what it lacks beside the link is found where the link leads", async () => {
  expect(await textOf(linked('{ path = "../base" }', number("theirs/base", 2)))).toMatch(/^2 /);
});

test("it is one package under both of its names", async () => {
  const user = {
    "ours/user/Cargo.toml": plain("user", '[dependencies]\ntheme = { path = "../../theirs/theme" }'),
    "ours/user/src/lib.rs": "",
  };
  const files = { ...number("ours/base", 1), ...number("theirs/base", 2), ...user };
  expect(await textOf(linked('{ path = "../base" }', files, 'user = { path = "../user" }'))).toMatch(/^1 /);
});
