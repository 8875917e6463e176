import { expect, test } from "@jest/globals";
import { Repository } from "@paxc/task-inputs";
import { readFileSync } from "node:fs";
import { memoryTree, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import { inferTargets } from "../src/infer-targets.ts";
import { enabledTargets, type PluginOptions } from "../src/options.ts";
import { TARGETS } from "../src/target-table.ts";

function inferred(options: PluginOptions = {}, files: Files = {}, watched = ["Cargo.toml", "Cargo.lock"]) {
  const workspace = new Repository(memoryTree({ ...team(), ...files }));
  const crate = workspace.crates.at("apps/shop")!;
  return inferTargets({ kind: "app", crate }, (purpose) => workspace.inputsOf(crate, purpose), {
    enabled: enabledTargets(options),
    installation: { fingerprint: "f", isExternalNode: true, keyScript: "key.js", hashesIgnoredFiles: true },
    watched: new Set(watched),
  });
}

const targetsOf = (...args: Parameters<typeof inferred>) => inferred(...args).targets;

const readersOfLock = (targets: ReturnType<typeof targetsOf>) =>
  Object.keys(targets).filter((name) => JSON.stringify(targets[name]!.inputs ?? []).includes("Cargo.lock"));

test("each target takes the output of the one before it, under its new name and path", () => {
  const targets = targetsOf({
    targets: { cartridge: { name: "lower", options: { cartridgePath: "out/c" } }, serve: false },
  });
  expect(Object.keys(targets)).toEqual([
    "manifest",
    "lower",
    "cartridge-apple",
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "lint",
    "test",
    "fmt",
    "preview",
    "build-preview",
  ]);
  expect(targets["build-web"]).toMatchObject({
    cache: true,
    dependsOn: [{ target: "lower" }],
    options: { cartridgePath: "out/c", outputPath: "{projectRoot}/dist/web" },
    defaultConfiguration: "production",
  });
});

test("Cargo.lock is an input of the first step that is on, or of all if Nx does not watch it", () => {
  expect(readersOfLock(targetsOf())).toEqual([
    "manifest",
    "cartridge-apple",
    "check",
    "lint",
    "test",
    "build-preview",
  ]);
  expect(readersOfLock(targetsOf({ targets: { manifest: false } }))).toEqual([
    "cartridge",
    "cartridge-apple",
    "check",
    "lint",
    "test",
    "build-preview",
  ]);
  expect(readersOfLock(targetsOf({}, {}, ["Cargo.toml"]))).toEqual([
    "manifest",
    "cartridge",
    "cartridge-apple",
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "lint",
    "test",
    "build-preview",
  ]);
});

test("what targets share is listed once, and each reads its own step's files", () => {
  const { targets, namedInputs } = inferred();
  const expanded = (inputs) => inputs.flatMap((it) => (namedInputs![it] ? expanded(namedInputs![it]) : it));
  const readersOf = (glob: string) =>
    Object.keys(targets).filter((name) =>
      JSON.stringify(expanded(targets[name]!.inputs ?? [])).includes(glob),
    );
  expect(readersOf("apps/shop/src/**").length).toBe(10);
  expect(readersOf("apps/shop/assets/**")).toEqual([
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "lint",
    "test",
    "build-preview",
  ]);
  expect(readersOf('"{workspaceRoot}/apps/shop/previews/**')).toEqual([
    "check",
    "lint",
    "test",
    "build-preview",
  ]);
  expect(readersOf("apps/shop/tests/**")).toEqual(["lint", "test"]);
  for (const glob of ["apps/shop/examples/**", "clippy.toml"]) expect(readersOf(glob)).toEqual(["lint"]);
  expect(readersOf('"env":"CI"')).toEqual(["test"]);
  expect(JSON.stringify({ targets, namedInputs }).split("apps/shop/src/**").length - 1).toBe(1);
});

test("with the step before it off, a target starts from the sources", () => {
  const target = targetsOf({ targets: { cartridge: false } })["build-web"]!;
  expect([target.dependsOn, target.options.cartridgePath]).toEqual([undefined, undefined]);
});

test("a web build does only web work, and each Apple build follows a stage that serves it", () => {
  const stagesBefore = (name: string, targets = {}): string[] => {
    const [{ target = "" } = {}] = targetsOf({ targets })[name]!.dependsOn ?? [];
    return target
      ? [...stagesBefore(target, targets), `${target} ${targetsOf({ targets })[target]!.options.platforms}`]
      : [];
  };
  expect(stagesBefore("build-web")).toEqual(["manifest web", "cartridge web"]);
  expect(stagesBefore("build-ios")).toEqual(["cartridge-apple macos,ios"]);
  expect(stagesBefore("build-ios", { cartridge: false })).toEqual([]);
  expect(stagesBefore("build-macos", { "build-web": false, "build-ios": false })).toEqual([
    "manifest macos",
    "cartridge macos",
  ]);
  const chosen = { options: { platforms: ["web", "macos"] } };
  expect(stagesBefore("build-macos", { manifest: chosen, cartridge: chosen })).toEqual([
    "manifest web,macos",
    "cartridge web,macos",
  ]);
});

test("Apple's stage has the settings of `cartridge`, but not its folder", () => {
  const cartridge = {
    options: { features: ["beta"], cartridgePath: "out/c" },
    defaultConfiguration: "development",
  };
  expect(targetsOf({ targets: { cartridge } })["cartridge-apple"]).toMatchObject({
    options: { features: ["beta"], cartridgePath: "{projectRoot}/dist/cartridge-apple" },
    defaultConfiguration: "development",
  });
});

test("a workspace that has named another target `lint` keeps it", () => {
  expect(targetsOf({ targets: { check: "lint" } })["lint"]!.executor).toBe("nx-pax:check");
  expect(targetsOf({ targets: { check: "lint", lint: "clippy" } })["clippy"]!.executor).toBe("nx-pax:lint");
});

test("a workspace that has named another target `preview` keeps it", () => {
  expect(targetsOf({ targets: { serve: "preview" } })["preview"]!.executor).toBe("nx-pax:serve");
  const renamed = targetsOf({ targets: { preview: "workshop", "build-preview": false } });
  expect(renamed["workshop"]).toMatchObject({ executor: "nx-pax:preview", continuous: true });
  expect(Object.keys(renamed).filter((name) => name.includes("preview"))).toEqual([]);
});

test("without a lock file nothing is cached", () => {
  expect(Object.values(targetsOf({}, { "Cargo.lock": "" })).filter(({ cache }) => cache)).toEqual([]);
});

test("wrong options are named", () => {
  expect(() => targetsOf({ targets: { build: false } })).toThrow("no target `build`");
  expect(() => targetsOf({ targets: { serve: "manifest" } })).toThrow("two of nx-pax's targets");
});

test("every target's executor exists, and its schema has the options that the plugin sets", () => {
  const json = (path: string) =>
    JSON.parse(readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8"));
  for (const [name, { options }] of Object.entries(targetsOf({}, { "Cargo.lock": "" }))) {
    const { properties } = json(json("executors.json").executors[TARGETS[name]!.executor].schema);
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(Object.keys(options)));
  }
});
