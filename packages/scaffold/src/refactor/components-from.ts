// Which of a crate's components another crate has, as opposed to others of the same names.
import { stringAt } from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import type { Crate, ReadableTree } from "@paxc/task-inputs";
import type { KnownProjects, NamedProject } from "../known-projects.ts";
import { typesDeclaredIn } from "./find-component.ts";
import { codeBesideImports, importsIn } from "./imports.ts";
import { cratePattern, entriesOf } from "./rename-project.ts";
import { rustName, sourcesOf, withDependents } from "./sources.ts";

/** The names by which one crate's Rust knows another. */
export function externsOf(user: Crate, crate: Crate): string[] {
  return entriesOf(user)
    .filter(({ packageName }) => packageName === crate.name)
    .map(({ key }) =>
      key === crate.name ? (stringAt(crate.table, "lib", "name") ?? rustName(key)) : rustName(key),
    );
}

/** For each crate that depends on a project, the project's components that it takes, directly or through others. */
export function componentsFrom(
  tree: ReadableTree,
  known: KnownProjects,
  { name: project, crate }: NamedProject,
): Map<Crate, string[]> {
  const users = withDependents(known, crate).slice(1);
  const names = typesDeclaredIn(tree, crate).flatMap(({ name, isPax }) => (isPax ? name : []));
  const taken = new Map<Crate, string[]>(users.map((user) => [user, []]));
  const scopes = new Map(users.map((user) => [user, scopeOf(tree, user)]));

  for (const name of new Set(names)) {
    // A set's loop also visits what is added to it, so the name is followed through any number of crates.
    const suppliers = new Set([crate]);
    for (const supplier of suppliers) {
      for (const [user, { own, imports, code }] of scopes) {
        const externs = externsOf(user, supplier);
        const paths = imports.filter(([root]) => externs.includes(root!));
        const isNamed =
          paths.some((path) => path.at(-1) === name) ||
          externs.some((it) =>
            new RegExp(String.raw`(?:${cratePattern(it)})(?:::\w+)*::${name}\b`).test(code),
          );
        // A glob or a module may bring it in, unless the name is taken from elsewhere.
        const mayBring = paths.some((path) => /^[*a-z]/.test(path.at(-1)!));
        if (!own.includes(name) && (isNamed || (mayBring && !importsAnother(user, name, suppliers))))
          suppliers.add(user);
      }
    }
    for (const user of users.filter((it) => suppliers.has(it))) {
      if (importsAnother(user, name, suppliers)) {
        throw new UsageError(
          `\`${project}\` cannot be removed: \`${user.name}\` imports both its \`${name}\` and another. Rename one of them first.`,
        );
      }
      taken.get(user)!.push(name);
    }
  }
  return taken;

  function importsAnother(user: Crate, name: string, suppliers: ReadonlySet<Crate>): boolean {
    const ours = [...suppliers].flatMap((supplier) => externsOf(user, supplier));
    const others = entriesOf(user)
      .map(({ key }) => rustName(key))
      .filter((extern) => !ours.includes(extern));
    return scopes.get(user)!.imports.some((path) => path.at(-1) === name && others.includes(path[0]!));
  }
}

interface Scope {
  readonly own: readonly string[];
  readonly imports: readonly (readonly string[])[];
  readonly code: string;
}

function scopeOf(tree: ReadableTree, crate: Crate): Scope {
  const texts = sourcesOf(tree, crate).map((path) => tree.read(path)!);
  return {
    own: typesDeclaredIn(tree, crate).map(({ name }) => name),
    imports: texts.flatMap(importsIn),
    code: texts.map(codeBesideImports).join("\n"),
  };
}
