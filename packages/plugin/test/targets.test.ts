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
  return inferTargets({ kind: "app", crate }, (forTests) => workspace.inputsOf(crate, { forTests }), {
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
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "test",
    "fmt",
  ]);
  expect(targets["build-web"]).toMatchObject({
    cache: true,
    dependsOn: [{ target: "lower" }],
    options: { cartridgePath: "out/c", outputPath: "{projectRoot}/dist/web" },
    defaultConfiguration: "production",
  });
});

test("Cargo.lock is an input of the first step that is on, or of all if Nx does not watch it", () => {
  expect(readersOfLock(targetsOf())).toEqual(["manifest", "check", "test"]);
  expect(readersOfLock(targetsOf({ targets: { manifest: false } }))).toEqual(["cartridge", "check", "test"]);
  expect(readersOfLock(targetsOf({}, {}, ["Cargo.toml"]))).toEqual([
    "manifest",
    "cartridge",
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "test",
  ]);
});

test("what targets share is listed once, and each reads its own step's files", () => {
  const { targets, namedInputs } = inferred();
  const expanded = (inputs) => inputs.flatMap((it) => (namedInputs![it] ? expanded(namedInputs![it]) : it));
  const readersOf = (glob: string) =>
    Object.keys(targets).filter((name) =>
      JSON.stringify(expanded(targets[name]!.inputs ?? [])).includes(glob),
    );
  expect(readersOf("apps/shop/src/**").length).toBe(7);
  expect(readersOf("apps/shop/assets/**")).toEqual([
    "build-web",
    "build-macos",
    "build-ios",
    "check",
    "test",
  ]);
  expect(readersOf("apps/shop/tests/**")).toEqual(["test"]);
  expect(JSON.stringify({ targets, namedInputs }).split("apps/shop/src/**").length - 1).toBe(1);
});

test("with the step before it off, a target starts from the sources", () => {
  const target = targetsOf({ targets: { cartridge: false } })["build-web"]!;
  expect([target.dependsOn, target.options.cartridgePath]).toEqual([undefined, undefined]);
});

test("the manifest and the cartridge are made for the platforms that are built", () => {
  const platformsOf = (targets) =>
    ["manifest", "cartridge"].map((name) => targetsOf({ targets })[name]!.options.platforms.join());
  expect(platformsOf({})).toEqual(["web,macos,ios", "web,macos,ios"]);
  expect(platformsOf({ "build-web": false, "build-ios": false })).toEqual(["macos", "macos"]);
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
