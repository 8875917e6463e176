import type { MovableTree } from "@paxc/task-inputs";
import { snakeCase } from "change-case";
import { basename, dirname, extname, join } from "node:path/posix";
import { componentNames } from "../component.ts";
import { applyEdits, editFile } from "../edit-text.ts";
import { refusal } from "../names.ts";
import { replaceInTests, tagPattern, tagScopePattern } from "./component-tests.ts";
import { companionsOf, moveCompanion } from "./find-companions.ts";
import { ownModuleOf, type Component, type OwnModule } from "./find-component.ts";
import { moveFolder } from "./move-project.ts";
import { moveScreenshots, screenshotsOfEntry } from "./saved-screenshots.ts";
import { editSources, placesOf, replaceInCode, rustName, sourcesOf, templatesNamedBy } from "./sources.ts";
import { typePattern } from "./uses.ts";

/** Renames a component in Rust, templates and tests, and its module and files if they are named after it. */
export function renameComponent(tree: MovableTree, component: Component, typed: string): void {
  const { name, crate, users } = component;
  const { pascal, snake } = componentNames(typed);
  const [taken] = placesOf(
    tree,
    users.flatMap((user) => sourcesOf(tree, user)),
    new RegExp(typePattern([pascal]), "g"),
  );
  if (taken) throw refusal(typed, "a component", `${taken} already uses \`${pascal}\``);

  const module = ownModuleOf(tree, component);
  const companions = companionsOf(tree, component);
  for (const user of users) {
    editSources(tree, user, (text) => replaceInCode(text, new RegExp(typePattern([name]), "g"), pascal));
    replaceInTests(tree, user, tagPattern([name]), pascal);
  }
  for (const companion of companions) moveCompanion(tree, companion, crate, crate, pascal);
  // A crate that exports it again may show it in its own gallery.
  for (const user of users)
    moveScreenshots(
      tree,
      screenshotsOfEntry(user, "component", name),
      screenshotsOfEntry(user, "component", pascal),
    );
  if (module?.name === snakeCase(name)) renameModule(tree, component, module, snake);
}

function renameModule(
  tree: MovableTree,
  { crate, file, users }: Component,
  { name, templates }: OwnModule,
  snake: string,
): void {
  const renamed = (path: string) => join(dirname(path), snake + extname(path));
  const files = [file, ...templates.filter((path) => basename(path, extname(path)) === name)];
  const inTheWay = files.map(renamed).find((path) => tree.read(path) !== undefined);
  if (inTheWay) throw refusal(snake, "a module", `${inTheWay} already exists`);

  const inPath = (first: string) =>
    String.raw`(?<=\b(?:${first})::(?:[\w:]*::|[\w:]*\{[\w\s:,*]*)?)\b${name}\b(?=\s*(?:::|[;,}]|as\b))`;
  for (const user of users) {
    const own = String.raw`(?<=\bmod\s+)${name}\b|(?<![\w:.])${name}(?=::)|${inPath("crate|self|super")}|`;
    const pattern = new RegExp((user === crate ? own : "") + inPath(rustName(crate.name)), "g");
    editSources(tree, user, (text) => replaceInCode(text, pattern, snake));
    replaceInTests(tree, user, tagScopePattern(name), snake);
  }
  editFile(tree, file, (text) => {
    const named = templatesNamedBy(tree, crate, text).filter(({ path }) => files.includes(path));
    return applyEdits(
      text,
      named.map(({ start, end }) => ({ start, end, text: renamed(text.slice(start, end)) })),
    );
  });
  for (const path of files) tree.move(path, renamed(path));
  const children = join(dirname(file), name);
  if (tree.entries(children).length > 0) moveFolder(tree, children, join(dirname(file), snake), []);
}
