import { expect, test } from "@jest/globals";
import { listFiles, Repository } from "@paxc/task-inputs";
import { parse } from "smol-toml";
import { memoryTree, type Files } from "../../task-inputs/test/memory-tree.ts";
import { addApp, addExampleApp, svgComponentName } from "../src/index.ts";

const REQUEST = { name: "shop", parent: "apps" };

test("a new app's AGENTS.md is no input of its builds", () => {
  const files: Files = {};
  addApp(memoryTree(files), REQUEST, new Map());
  expect(files["apps/shop/AGENTS.md"]).toContain("paxc check");
  const tree = memoryTree(files);
  const repository = new Repository(tree);
  const { declarations, build } = repository.inputsOf(repository.crates.at("apps/shop")!);
  const read = [declarations, build].flatMap((inputs) => listFiles(tree, inputs.files));
  expect(read).toContain("apps/shop/src/lib.pax");
  expect(read).not.toContain("apps/shop/AGENTS.md");
});

test("an example gives its sources, assets and dependencies, and the workspace its pax-kit", () => {
  const example = Object.entries({
    "Cargo.toml": `[package.metadata.pax]\ntitle = "Dots"\nicon = "assets/a.png"\n[profile.dev]\nopt-level = 1
      [dependencies]\npax-kit = { path = "../kit" }\nrand = { version = "0.8", features = ["a", "b"] }`,
    "README.md": "",
    "src/lib.pax": "<Dot/>",
    "assets/a.png": "\xff",
  }).map(([path, text]) => [path, Buffer.from(text, "latin1")] as const);
  const files: Files = { "Cargo.toml": '[workspace.dependencies]\npax-kit = "0.39"\n' };
  const { assets } = addExampleApp(memoryTree(files), REQUEST, new Map(), new Map(example));

  expect([...assets]).toEqual([["apps/shop/assets/a.png", Buffer.of(0xff)]]);
  expect(
    Object.keys(files)
      .filter((path) => path.startsWith("apps/"))
      .sort(),
  ).toEqual(["AGENTS.md", "Cargo.toml", "src/lib.pax", "src/main.rs"].map((path) => `apps/shop/${path}`));
  const manifest = parse(files["apps/shop/Cargo.toml"]!);
  expect(manifest).toMatchObject({
    package: { name: "shop", metadata: { pax: { title: "Shop", icon: "assets/a.png" } } },
    dependencies: { "pax-kit": { workspace: true }, rand: { version: "0.8", features: ["a", "b"] } },
  });
  expect(manifest).not.toHaveProperty("profile");
});

test.each([
  ["art/café sign.svg", "CafeSign"],
  ["myHTML-logo.v2.SVG", "MyHTMLLogoV2"],
  ["3d.svg", "Svg3d"],
  ["path.svg", "SvgPath"],
  ["商店.svg", "Svg"],
])("the drawing %s makes the component %s", (file, name) => {
  expect(svgComponentName(file, undefined)).toBe(name);
});
