import { expect, test } from "@jest/globals";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DiskTree, listFiles, Repository, type ReadableTree } from "../src/index.ts";
import { locked, manifest, memoryTree, PAX, RUNNABLE, team, type Files } from "./memory-tree.ts";

function inputsOf(tree: ReadableTree, directory = "apps/shop") {
  const workspace = new Repository(tree);
  return workspace.inputsOf(workspace.crates.at(directory)!);
}

/** The first step of the shop's build that reads a file. */
function readerOf(path: string, files: Files): string {
  const tree = memoryTree({ ...team(), ...files, [path]: "" });
  const inputs = inputsOf(tree);
  return (
    (["declarations", "build"] as const).find((step) => listFiles(tree, inputs[step].files).includes(path)) ??
    "none"
  );
}

const rust = (code: string) => ({ "apps/shop/src/lib.rs": RUNNABLE + code });

test.each<[string, string, Files]>([
  ["apps/shop/src/deep/card.pax", "declarations", {}],
  ["libs/money/src/rates.rs", "declarations", {}],
  [".cargo/config.toml", "declarations", {}],
  ["tools/wrap", "declarations", { ".cargo/config.toml": '[build]\nrustc-wrapper = "tools/wrap"' }],
  ["apps/rust-toolchain.toml", "declarations", {}],
  ["apps/shop/views/a.pax", "declarations", rust('#[file("views/a.pax")]')],
  ["apps/shop/assets/a.svg", "declarations", rust('#[cfg_attr(unix, svg("assets/a.svg"))]')],
  [
    "shared/b.rs",
    "declarations",
    { ...rust('#[path = "../../../shared/a.rs"] mod a;'), "shared/a.rs": "mod b;" },
  ],
  [
    "shared/b.txt",
    "build",
    { ...rust('include!("../../../shared/a.rs");'), "shared/a.rs": 'include_str!("b.txt")' },
  ],
  ["apps/shop/assets/a.png", "build", {}],
  ["libs/ui/assets/a.png", "build", {}],
  ["apps/shop/public/docs/a.md", "build", {}],
  ["apps/shop/interfaces/web/index.html", "build", {}],
  ["apps/shop/locales/en.ftl", "build", {}],
  ["apps/shop/README.md", "build", rust('#![doc = include_str!("../README.md")]')],
  ["data/a.bin", "build", rust('include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/a.bin"))')],
  ["data/a.txt", "build", rust('include_str!(\n  r#"../../../data/a.txt"#\n)')],
  ["apps/shop/docs/a.md", "build", rust('include_str!(concat!("../docs/", $name))')],
  ["proto/a.proto", "build", { "libs/money/build.rs": 'println!("cargo:rerun-if-changed=../../proto");' }],
  [
    "icon.png",
    "build",
    { "apps/shop/Cargo.toml": manifest("shop", PAX, '[package.metadata.pax]\nicon = "../../icon.png"') },
  ],
  ["schema/1.sql", "build", rust('sqlx::migrate!("../../schema")')],
  ["proto/a.proto", "build", { "libs/money/build.rs": 'Path::new("../..").join("proto")' }],
  ["proto/a.proto", "none", { "libs/money/build.rs": 'Path::new("proto")' }],
  ["target/debug/a", "none", { "libs/money/build.rs": 'root.parent().join("target")' }],
  ["libs/other/a.txt", "none", { "libs/money/build.rs": 'root.parent().join("libs")' }],
  ["apps/shop/README.md", "none", {}],
  ["apps/shop/tests/a.rs", "none", {}],
  ["apps/shop/previews/deep/a.pax", "none", {}],
  ["libs/ui/previews/a.pax", "none", {}],
  ["apps/shop/previews/a.pax", "declarations", rust('#[file("previews/a.pax")]')],
  ["apps/shop/previews/a.pax", "build", { "apps/shop/build.rs": "" }],
  ["apps/shop/previews/a.png", "build", {}],
  ["apps/shop/dist/web/index.html", "none", {}],
  ["apps/shop/tool/src/main.rs", "none", { "apps/shop/tool/Cargo.toml": manifest("tool") }],
  ["libs/ui/public/robots.txt", "none", {}],
  ["apps/solo/src/more.rs", "none", {}],
  [
    "apps/solo/src/more.rs",
    "none",
    { "apps/shop/Cargo.toml": manifest("shop", `${PAX}\n[dev-dependencies]\nsolo.path = "../solo"`) },
  ],
])("%s is read by: %s", (path, reader, files) => {
  expect(readerOf(path, files)).toBe(reader);
});

test("a crate patched in by path is an input of the apps that use it, however indirectly", () => {
  const files = {
    ...team(),
    "vendor/libc/Cargo.toml": manifest("libc"),
    "vendor/libc/src/lib.rs": "",
  } as Files;
  files["Cargo.toml"] += '[patch.crates-io]\nlibc = { path = "vendor/libc" }\n';
  const tree = memoryTree(files);
  const reads = (app: string) =>
    listFiles(tree, inputsOf(tree, app).build.files).includes("vendor/libc/src/lib.rs");
  expect([reads("apps/solo"), reads("apps/shop")]).toEqual([true, false]);
});

test("what a symbolic link leads to is an input", () => {
  const tree = new DiskTree(mkdtempSync(join(tmpdir(), "paxc-test-")));
  for (const [path, text] of Object.entries({ ...team(), "brand/logo.png": "" })) tree.write(path, text);
  tree.save();
  symlinkSync("../../brand", join(tree.root, "apps/shop/assets"));
  symlinkSync("..", join(tree.root, "brand/loop"));
  expect(listFiles(tree, inputsOf(tree).build.files)).toContain("brand/logo.png");
  rmSync(tree.root, { recursive: true });
});

test("a crate behind a link is its real project, and brings the dependencies that lie beside the link", () => {
  const tree = new DiskTree(mkdtempSync(join(tmpdir(), "paxc-test-")));
  const files = {
    "app/Cargo.toml": manifest("app", `${PAX}\ntheme.path = "../theme"`),
    "themes/dark/Cargo.toml": manifest("theme", 'base.path = "../base"'),
    ...{ "base/Cargo.toml": manifest("base"), "themes/base/Cargo.toml": manifest("base") },
  };
  for (const [path, text] of Object.entries(files)) tree.write(path, text);
  tree.save();
  symlinkSync("themes/dark", join(tree.root, "theme"));
  const { crates } = new Repository(tree);
  expect(crates.neighbours(crates.at("app")!)).toEqual([crates.at("themes/dark"), crates.at("base")]);
  rmSync(tree.root, { recursive: true });
});

test("what a declared test or executable includes is an input of the tests", () => {
  const tree = memoryTree({
    ...team(),
    "apps/shop/Cargo.toml": manifest("shop", `${PAX}\n[[test]]\nname = "a"\npath = "checks/a.rs"`),
    "apps/shop/checks/a.rs": 'include_str!("../../../rates.csv")',
    "rates.csv": "",
  });
  const repository = new Repository(tree);
  const { build } = repository.inputsOf(repository.crates.at("apps/shop")!, "test");
  expect(listFiles(tree, build.files)).toContain("rates.csv");
});

test("variables that the Rust reads are inputs, but not cargo's own", () => {
  const { variables } = inputsOf(
    memoryTree({ ...team(), ...rust('env!("API_URL"); env!("CARGO_PKG_NAME")') }),
  ).build;
  expect(variables).toContain("API_URL");
  expect(variables).not.toContain("CARGO_PKG_NAME");
});

test.each<[string, string, string, string[]]>([
  ["Cargo.lock", "0.2.1", "0.2.2", ["solo"]],
  ["Cargo.lock", "0.39.1", "0.39.2", ["shop", "solo"]],
  ["Cargo.lock", "[[package]]", `${locked("other", "1.0.0")}[[package]]`, []],
  ["Cargo.toml", '"libs/*"', '"libs/*", "tools/*"', []],
  ["Cargo.toml", '"2021"', '"2024"', ["shop"]],
  ["Cargo.toml", '"0.8"', '{ version = "0.8", features = ["small_rng"] }', ["solo"]],
  [
    "Cargo.toml",
    "[workspace.package]",
    "[profile.release]\nlto = false\n[workspace.package]",
    ["shop", "solo"],
  ],
])("in %s, %j to %j changes the digest of %j", (path, from, to, apps) => {
  const edited = memoryTree({ ...team(), [path]: team()[path]!.replace(from, to) });
  const changed = (app: string) =>
    inputsOf(edited, `apps/${app}`).digest !== inputsOf(memoryTree(team()), `apps/${app}`).digest;
  expect(["shop", "solo"].filter(changed)).toEqual(apps);
});

test.each<[string | undefined, Files]>([
  [undefined, { "libs/money/Cargo.toml": manifest("money", 'rand = ">=0.7, <0.9"\nlibc = "0.*"') }],
  ["Cargo.lock does not pin rand", { "libs/money/Cargo.toml": manifest("money", 'rand = "0.8.6"') }],
  [
    "Cargo.lock does not pin rand",
    { "libs/money/Cargo.toml": manifest("money", 'rand.git = "https://example.com/r"') },
  ],
  ["Cargo.lock does not pin pax-kit", { "Cargo.lock": "" }],
  ["libs/money/Cargo.toml is not valid TOML", { "libs/money/Cargo.toml": "[package]\nname =" }],
  [
    "Cargo.lock takes pax-kit from a folder that no file of the workspace names",
    { "Cargo.lock": team()["Cargo.lock"]!.replace(/(name = "pax-kit"\n.*\n)source.*\n/, "$1") },
  ],
  [
    ".cargo/more.toml is not valid TOML",
    { ".cargo/config.toml": 'include = ["more.toml"]', ".cargo/more.toml": "[" },
  ],
  ["../a.txt is outside the workspace", { ...rust('include_str!("../../../../a.txt")'), "../a.txt": "" }],
])("the reason not to cache is: %s", (reason, files) => {
  expect(inputsOf(memoryTree({ ...team(), ...files })).uncacheableReason?.message).toBe(reason);
});

test("the digest follows the names of served files, but not their contents", () => {
  const digestWith = (files: Files) => inputsOf(memoryTree({ ...team(), ...files })).digest;
  const logo = digestWith({ "libs/ui/assets/logo.png": "old" });
  expect(digestWith({ "libs/ui/assets/logo.png": "new" })).toBe(logo);
  expect(digestWith({ "libs/ui/assets/mark.png": "old" })).not.toBe(logo);
  expect(digestWith({ "apps/shop/public/robots.txt": "" })).not.toBe(digestWith({}));
});

test("the lock file is the one that cargo's configuration names", () => {
  const { "Cargo.lock": lock, ...files } = team();
  const config = '[resolver]\nlockfile-path = "locks/Cargo.lock"';
  const moved = (text: string) =>
    inputsOf(memoryTree({ ...files, ".cargo/config.toml": config, "locks/Cargo.lock": text }));
  expect(moved(lock!)).toMatchObject({ lockfile: "locks/Cargo.lock", uncacheableReason: undefined });
  expect(moved(lock!.replace("0.39.1", "0.39.2")).digest).not.toBe(moved(lock!).digest);
});
