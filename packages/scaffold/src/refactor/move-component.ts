import { PREVIEWS_FOLDER } from "@paxc/analysis";
import { tableAt, valueAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { exists, isWithin, type Crate, type MovableTree, type Tree } from "@paxc/task-inputs";
import { basename, dirname, join } from "node:path/posix";
import { editToml } from "../cargo-workspace.ts";
import { addPathDependency, pathBetween } from "../dependencies.ts";
import { addToHeader, codeOf } from "../edit-rust.ts";
import { applyEdits, editFile } from "../edit-text.ts";
import type { KnownProjects } from "../known-projects.ts";
import { mountsOf, tagPattern } from "./component-tests.ts";
import { companionPath, companionsOf, moveCompanion, type Companion } from "./find-companions.ts";
import { requireOwnModule, typesDeclaredIn, type Component } from "./find-component.ts";
import { codeBesideImports, importsIn, removeImports, removeModule } from "./imports.ts";
import { cratePattern } from "./rename-project.ts";
import { moveScreenshots, screenshotsOfEntry } from "./saved-screenshots.ts";
import {
  editSources,
  placesOf,
  replaceInCode,
  rustName,
  sourcesOf,
  templatesNamedBy,
  withDependents,
} from "./sources.ts";
import { typePattern } from "./uses.ts";

/**
 * Moves a component's module to another Pax crate, with its template, preview, test, assets and dependencies. Gives the
 * preview or test that had to stay, and the other tests that have lost it.
 */
export function moveComponent(
  tree: MovableTree,
  known: KnownProjects,
  component: Component,
  destination: Crate,
): string[] {
  const { name, crate, file, users } = component;
  const refuse = (reason: string) =>
    new UsageError(`\`${name}\` cannot be moved to ${destination.name}: ${reason}.`);
  if (destination === crate) throw refuse("it is there already");
  const module = requireOwnModule(tree, component);
  const files = [file, ...module.templates];
  const placeOf = (path: string) => join(dirname(destination.library), basename(path));
  const inTheWay = files.map(placeOf).find((path) => tree.read(path) !== undefined);
  if (inTheWay) throw refuse(`${inTheWay} already exists`);
  if (typesDeclaredIn(tree, destination).some((type) => type.name === name))
    throw refuse("that has a type of this name");

  // It can use what stays behind only if it moves to a dependent, and be used from there only if it does not.
  const movesUp = withDependents(known, crate).includes(destination);
  const staying = typesDeclaredIn(tree, crate)
    .filter((type) => type.file !== file)
    .map((type) => type.name);
  const needs = placesOf(
    tree,
    files,
    new RegExp(String.raw`\b(?:crate|super)::|${typePattern(staying)}`, "g"),
  );
  if (needs.length > 0 && !movesUp)
    throw refuse(`it uses other parts of ${crate.name}, at ${needs.join(", ")}; move those first`);
  const companions = companionsOf(tree, component);
  const carried = companions.filter((companion) => isPortable(tree, companion, component, destination));
  const going = [...files, ...carried.map(({ path }) => path)];
  const cutOff = users.filter((user) => !withDependents(known, destination).includes(user) || user === crate);
  const paths = cutOff.flatMap((user) => sourcesOf(tree, user)).filter((path) => !going.includes(path));
  const uses = placesOf(tree, paths, new RegExp(typePattern([name]), "g"), codeBesideImports);
  if (movesUp && uses.length > 0)
    throw refuse(`that depends on ${crate.name}, and it is used at ${uses.join(", ")}`);

  copyDependencies(tree, component, destination);
  moveAssets(tree, component, going, destination);
  editFile(tree, file, (text) => {
    const inSource = dirname(destination.library) === join(destination.directory, "src");
    const named = templatesNamedBy(tree, crate, text).map(({ path, start, end }) => {
      const target = files.includes(path) ? placeOf(path) : path;
      return {
        start,
        end,
        text: pathBetween(inSource ? dirname(destination.library) : destination.directory, target),
      };
    });
    const moved = replaceInCode(applyEdits(text, named), /\b(?:crate|super)(?=::)/g, rustName(crate.name));
    return replaceInCode(moved, new RegExp(cratePattern(rustName(destination.name)), "g"), "crate");
  });
  for (const path of files) tree.move(path, placeOf(path));
  for (const companion of carried) moveCompanion(tree, companion, crate, destination, name);

  if (movesUp) {
    // Otherwise its old crate still exports it, and so still shows it.
    moveScreenshots(
      tree,
      screenshotsOfEntry(crate, "component", name),
      screenshotsOfEntry(destination, "component", name),
    );
    editFile(tree, module.parent, (text) => removeModule(text, module.name));
    for (const user of users) followUp(tree, user, component, module.name, destination);
  } else {
    // Every path to it keeps working.
    const item = new RegExp(String.raw`\bmod\s+${module.name}(?=\s*;)`, "g");
    editFile(tree, module.parent, (text) =>
      replaceInCode(text, item, `use ${rustName(destination.name)}::${module.name}`),
    );
    if (!crate.dependencies.some(({ directory }) => directory === destination.directory))
      addPathDependency(tree, crate, destination);
  }
  editFile(tree, destination.library, (text) =>
    addToHeader(text, [`pub mod ${module.name};`, `pub use ${module.name}::${name};`]),
  );
  return movesUp
    ? cutOff.flatMap((user) => mountsOf(tree, user, [name]))
    : companions.filter((it) => !carried.includes(it)).map(({ path }) => path);
}

/** Its place is free, and it needs nothing else of its crate: no other type, no import, and no script beside it. */
function isPortable(
  tree: Tree,
  companion: Companion,
  { name, crate }: Component,
  destination: Crate,
): boolean {
  if (tree.read(companionPath(companion, destination, name)) !== undefined) return false;
  const namesIn = (owner: Crate) => [
    ...typesDeclaredIn(tree, owner).map((type) => type.name),
    ...importsIn(tree.read(owner.library) ?? "").flatMap((path) => path.at(-1)!.match(/^[A-Z]\w*$/) ?? []),
  ];
  const offered = [name, ...namesIn(destination)];
  const lost = namesIn(crate).filter((it) => !offered.includes(it));
  const text = tree.read(companion.path)!;
  return companion.kind === "preview"
    ? !new RegExp(typePattern(lost)).test(codeOf(text))
    : !tagPattern(lost).test(text) && !/["']\.\.?\//.test(text);
}

/** Its old crate no longer has it, so each import of it goes, and comes back from its new one where it is used. */
function followUp(
  tree: Tree,
  user: Crate,
  { name, crate }: Component,
  module: string,
  destination: Crate,
): void {
  const owner = user === destination ? "crate" : rustName(destination.name);
  const oldPath = new RegExp(
    String.raw`\b${rustName(crate.name)}(?:::\w+)*?(?=::(?:${module}::)?${name}\b)`,
    "g",
  );
  const previews = sourcesOf(tree, user).filter((path) =>
    isWithin(path, join(user.directory, PREVIEWS_FOLDER)),
  );
  editSources(tree, user, (text, path) => {
    const without = removeImports(
      text,
      (names) => names.at(-1) === name || (user === crate && names.includes(module)),
    );
    const followed = replaceInCode(without, oldPath, owner);
    // A template sees the imports of its component's module, and a preview those of the root.
    const templates = () => [
      ...templatesNamedBy(tree, user, text).map((it) => it.path),
      ...(path === user.library ? previews : []),
    ];
    const isUsed =
      without !== text &&
      [without, ...templates().map((it) => tree.read(it)!)].some((it) =>
        new RegExp(typePattern([name])).test(codeOf(it)),
      );
    return isUsed && path !== destination.library
      ? addToHeader(followed, [`use ${owner}::${name};`])
      : followed;
  });
}

/** Those that its Rust names and that the destination lacks. */
function copyDependencies(tree: Tree, { crate, file }: Component, destination: Crate): void {
  const code = codeOf(tree.read(file)!);
  for (const [key, written] of Object.entries(tableAt(crate.table, "dependencies"))) {
    const isNamed = new RegExp(cratePattern(rustName(key))).test(code);
    if (!isNamed || key === destination.name || valueAt(destination.table, "dependencies", key)) continue;
    const path = valueAt(written, "path");
    const spec =
      typeof path === "string"
        ? { ...tableAt(written), path: pathBetween(destination.directory, join(crate.directory, path)) }
        : written;
    const inline =
      typeof spec === "string"
        ? JSON.stringify(spec)
        : `{ ${Object.entries(tableAt(spec))
            .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
            .join(", ")} }`;
    editToml(tree, join(destination.directory, "Cargo.toml"), (document) =>
      document.addEntry("dependencies", key, inline),
    );
  }
}

/** Those that nothing else in its crate names. */
function moveAssets(
  tree: MovableTree,
  { crate }: Component,
  files: readonly string[],
  destination: Crate,
): void {
  const namedBy = (paths: readonly string[]) =>
    new Set(paths.flatMap((path) => tree.read(path)!.match(/(?<=")assets\/[^"\n]+(?=")/g) ?? []));
  const shared = namedBy([
    ...sourcesOf(tree, crate).filter((path) => !files.includes(path)),
    join(crate.directory, "Cargo.toml"),
  ]);
  for (const asset of namedBy(files)) {
    const [from, to] = [join(crate.directory, asset), join(destination.directory, asset)];
    if (!shared.has(asset) && tree.read(from) !== undefined && !exists(tree, to)) tree.move(from, to);
  }
}
