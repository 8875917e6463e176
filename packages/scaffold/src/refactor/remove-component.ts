import type { MovableTree } from "@paxc/task-inputs";
import { editFile } from "../edit-text.ts";
import { mountsOf } from "./component-tests.ts";
import { companionsOf, removeCompanion } from "./find-companions.ts";
import { requireOwnModule, type Component } from "./find-component.ts";
import { removeImports, removeModule } from "./imports.ts";
import { removeScreenshots, screenshotsOfEntry } from "./saved-screenshots.ts";
import { editSources, rustName, sourcesOf } from "./sources.ts";
import { settleUses } from "./uses.ts";

/** Removes a component's module, template, preview, test and imports. Gives the uses that are left. */
export function removeComponent(tree: MovableTree, component: Component, force = false): string[] {
  const { name, crate, file, users } = component;
  const module = requireOwnModule(tree, component);
  const files = [file, ...module.templates];
  const companions = companionsOf(tree, component);
  const going = [...files, ...companions.map(({ path }) => path)];
  const paths = users.flatMap((user) => sourcesOf(tree, user)).filter((path) => !going.includes(path));
  const pattern = String.raw`\b${module.name}::`;
  const left = settleUses(tree, { subject: `\`${name}\``, paths, components: [name], pattern, force });

  for (const path of files) tree.remove(path);
  for (const companion of companions) removeCompanion(tree, companion, crate);
  removeScreenshots(tree, screenshotsOfEntry(crate, "component", name));
  editFile(tree, module.parent, (text) => removeModule(text, module.name));
  for (const user of users) {
    const isInModule = (path: readonly string[]) =>
      path.includes(module.name) && (user === crate || path[0] === rustName(crate.name));
    editSources(tree, user, (text) =>
      removeImports(text, (path) => path.at(-1) === name || isInModule(path)),
    );
  }
  return [...left, ...users.flatMap((user) => mountsOf(tree, user, [name]))];
}
