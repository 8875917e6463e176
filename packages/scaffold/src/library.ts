import { stringAt } from "@paxc/cargo-model";
import { resolveIn, type Crate, type Tree } from "@paxc/task-inputs";
import { join, relative } from "node:path/posix";
import { editToml } from "./cargo-workspace.ts";
import { componentFiles } from "./component.ts";
import { addToHeader } from "./edit-rust.ts";
import { tomlString } from "./edit-toml.ts";
import { findProject, type KnownProjects } from "./known-projects.ts";
import { namesOf, refusal } from "./names.ts";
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
  const dependents = new Set(users.map((user) => findProject(known, user).crate));
  for (const { name, dependencies } of dependents) {
    if (dependencies.some((each) => each.name.replaceAll("_", "-") === kebab)) {
      throw refusal(request.name, "a library", `${name} already depends on a crate of that name`);
    }
  }
  // Named after the library, so that two libraries can be used side by side.
  const card = namesOf(`${kebab}-card`, "a component");
  writeCrate(tree, library, request, {
    "Cargo.toml": cargoToml({ name: kebab, paxKit: library.paxKit }),
    "src/lib.rs": `pub mod ${card.snake};\npub use ${card.snake}::${card.pascal};\n`,
    ...componentFiles(card, "src", [{ name: "title", type: "String" }], false),
  });
  for (const crate of dependents) {
    const path = tomlString(relative(`/${crate.directory}`, `/${library.directory}`));
    editToml(tree, join(crate.directory, "Cargo.toml"), (document) =>
      document.addEntry("dependencies", kebab, `{ path = ${path} }`),
    );
    importInto(tree, crate, `pub use ${snake}::${card.pascal};`);
  }
  return { ...library, component: card.pascal };
}

function importInto(tree: Tree, { directory, table }: Crate, line: string): void {
  const root = resolveIn(directory, stringAt(table, "lib", "path") ?? "src/lib.rs");
  const text = tree.read(root);
  if (text !== undefined) tree.write(root, addToHeader(text, [line]));
}
