import { expect, test } from "@jest/globals";
import { declaredNames, findFiles, projectNames, Repository } from "../src/index.ts";
import { manifest, memoryTree, PAX, team, type Files } from "./memory-tree.ts";

function graphOf(files: Files): string[] {
  const tree = memoryTree(files);
  const workspace = new Repository(tree);
  const projects = workspace.projects(findFiles(tree, ["Cargo.toml"]));
  const declared = declaredNames(tree, findFiles(tree, ["project.json", "package.json"]));
  const names = projectNames(
    projects.map(({ crate }) => crate),
    declared,
  );
  return projects.map(({ kind, crate }) =>
    [kind, names.get(crate), ...workspace.crates.neighbours(crate).map((other) => names.get(other))].join(
      " ",
    ),
  );
}

const TEAM = ["app shop ui", "app solo", "crate money", "library ui money"];

test("renamed, inherited and per-platform dependencies are followed", () => {
  expect(graphOf(team())).toEqual(TEAM);
});

test("a Cargo workspace with no Pax crate is left to others", () => {
  expect(graphOf({ ...team(), "server/Cargo.toml": `${manifest("server")}[workspace]` })).toEqual(TEAM);
});

test("a host of a separate UI package is an app, and a cdylib that others use is not", () => {
  const files = {
    "host/Cargo.toml": manifest(
      "host",
      'ui = { path = "../ui" }',
      '[package.metadata.pax.cartridge]\npackage = "ui"',
    ),
    "ui/Cargo.toml": manifest("ui", PAX, '[lib]\ncrate-type = ["cdylib"]'),
  };
  expect(graphOf(files)).toEqual(["app host ui", "library ui"]);
  expect(graphOf({ "ui/Cargo.toml": files["ui/Cargo.toml"] })).toEqual(["app ui"]);
});

test("a host has an edge to its UI package, even if it does not depend on it", () => {
  const files = {
    "Cargo.toml": '[workspace]\nmembers = ["host", "screens"]',
    "host/Cargo.toml": manifest("host", "", '[package.metadata.pax.cartridge]\npackage = "ui"'),
    "screens/Cargo.toml": manifest("ui", PAX),
  };
  expect(graphOf(files)).toEqual(["app host ui", "library ui"]);
});

test("crates of one name, or of another project's, go by their folders; a declared name wins", () => {
  const files = {
    "a/ui/Cargo.toml": manifest("ui", PAX),
    "b/ui/Cargo.toml": manifest("ui", PAX),
    "c/Cargo.toml": manifest("ui", PAX),
    "c/project.json": '{ "name": "chosen" }',
    "site/Cargo.toml": manifest("site", PAX),
    "web/project.json": '{ "name": "site" }',
  };
  expect(graphOf(files)).toEqual(["library a-ui", "library b-ui", "library chosen", "library site-crate"]);
});

test.each([
  ["apps/shop/Cargo.toml", `${manifest("shop", PAX)}[oops`],
  ["apps/shop/Cargo.toml", `${manifest("shop", `${PAX}\nui = 3\nx = { path = 4 }`)}[lib]\npath = []`],
  ["Cargo.toml", "[workspace]\nmembers = ["],
  ["Cargo.lock", "<<<<<<< HEAD"],
])("a broken %s leaves every project in place", (path, text) => {
  const withoutEdges = (lines: string[]) => lines.map((line) => line.split(" ", 2).join(" "));
  expect(withoutEdges(graphOf({ ...team(), [path]: text }))).toEqual(withoutEdges(TEAM));
});
