import { LATEST_CHECKS } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { companionFiles } from "./companions.ts";
import { componentFiles } from "./component.ts";
import { addPathDependency, futureDependents } from "./dependencies.ts";
import { addToHeader } from "./edit-rust.ts";
import { editFile } from "./edit-text.ts";
import type { KnownProjects } from "./known-projects.ts";
import { namesOf } from "./names.ts";
import { planCrate, writeCrate, type CrateRequest, type NewCrate } from "./new-crate.ts";
import cargoToml from "./templates/library/Cargo.toml.hbs";

export interface NewLibrary extends NewCrate {
  /** The name of its first component. */
  readonly component: string;
}

/** `users` name the projects that are to depend on it. */
export function addLibrary(
  tree: Tree,
  request: CrateRequest,
  users: readonly string[],
  known: KnownProjects,
): NewLibrary {
  const library = planCrate(tree, request, known.taken);
  const { kebab, snake } = library.names;
  const dependents = futureDependents(known, users, kebab);
  // Named after the library, so that two libraries can be used side by side.
  const card = namesOf(`${kebab}-card`, "a component");
  const properties = [{ name: "title", type: "String" }];
  writeCrate(tree, library, request, {
    "Cargo.toml": cargoToml({ name: kebab, paxKit: library.paxKit, checks: LATEST_CHECKS }),
    "src/lib.rs": `pub mod ${card.snake};\npub use ${card.snake}::${card.pascal};\n`,
    ...componentFiles(card, "src", properties, false),
    ...companionFiles(card, properties),
  });
  for (const crate of dependents) {
    addPathDependency(tree, crate, { name: kebab, directory: library.directory });
    editFile(tree, crate.library, (text) => addToHeader(text, [`pub use ${snake}::${card.pascal};`]));
  }
  return { ...library, component: card.pascal };
}
