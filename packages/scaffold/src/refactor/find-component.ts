import { didYouMean, UsageError } from "@paxc/diagnostics";
import type { Crate, ReadableTree } from "@paxc/task-inputs";
import { basename, dirname, join } from "node:path/posix";
import { codeOf } from "../edit-rust.ts";
import type { KnownProjects } from "../known-projects.ts";
import { namesOf } from "../names.ts";
import { importsIn, moduleItem } from "./imports.ts";
import { rustName, sourcesOf, templatesNamedBy, withDependents } from "./sources.ts";

export interface DeclaredType {
  readonly name: string;
  readonly file: string;
  readonly isPax: boolean;
}

export interface Component extends DeclaredType {
  readonly crate: Crate;
  /** The crates in which its name means it. */
  readonly users: readonly Crate[];
}

/** The module of a component that has a file to itself. */
export interface OwnModule {
  readonly name: string;
  /** The file that declares it. */
  readonly parent: string;
  /** Its template files, but for any that another component shares. */
  readonly templates: readonly string[];
}

export function typesDeclaredIn(tree: ReadableTree, crate: Crate): DeclaredType[] {
  return sourcesOf(tree, crate)
    .filter((file) => file.endsWith(".rs"))
    .flatMap((file) =>
      [
        ...codeOf(tree.read(file)!).matchAll(
          /(?<mark>#\[(?:\w+::)*pax\b[^]*?)?\b(?:struct|enum)\s+(?<name>\w+)/g,
        ),
      ].map(({ groups }) => ({
        name: groups!["name"]!,
        file,
        isPax: groups!["mark"] !== undefined,
      })),
    );
}

export function findComponent(
  tree: ReadableTree,
  known: KnownProjects,
  crate: Crate,
  typed: string,
): Component {
  const types = typesDeclaredIn(tree, crate);
  const name = types.some((type) => type.name === typed) ? typed : namesOf(typed, "a component").pascal;
  const [found, ...namesakes] = types.filter((type) => type.name === name);
  if (!found?.isPax) {
    const hint = didYouMean(
      name,
      types.filter(({ isPax }) => isPax).map((type) => type.name),
    );
    throw new UsageError(`${crate.name} has no component \`${name}\`${hint ? `; ${hint}` : "."}`);
  }
  const ambiguous = (other: DeclaredType) =>
    new UsageError(
      `${found.file} and ${other.file} both declare \`${name}\`, so its uses cannot be told apart.`,
    );
  if (namesakes[0]) throw ambiguous(namesakes[0]);

  const rivals = known.all
    .filter((it) => it.crate !== crate)
    .flatMap((it) =>
      typesDeclaredIn(tree, it.crate)
        .filter((type) => type.name === name)
        .map((type) => ({ ...type, seenBy: withDependents(known, it.crate) })),
    );
  const users = withDependents(known, crate).filter((user) => {
    const rival = user === crate ? undefined : rivals.find(({ seenBy }) => seenBy.includes(user));
    const imports = () => sourcesOf(tree, user).flatMap((path) => importsIn(tree.read(path)!));
    if (
      rival &&
      imports().some((path) => path[0] === rustName(crate.name) && [name, "*"].includes(path.at(-1)!))
    )
      throw ambiguous(rival);
    return !rival;
  });
  return { ...found, crate, users };
}

export function ownModuleOf(tree: ReadableTree, { crate, file }: Component): OwnModule | undefined {
  const name = basename(file, ".rs");
  const folder = dirname(file);
  const parent = [
    ...(folder === dirname(crate.library) ? [crate.library] : []),
    `${folder}.rs`,
    join(folder, "mod.rs"),
  ].find((path) => moduleItem(name).test(codeOf(tree.read(path) ?? "")));
  if (!parent) return undefined;
  const namedBy = (path: string) => templatesNamedBy(tree, crate, tree.read(path)!).map((it) => it.path);
  const shared = sourcesOf(tree, crate)
    .filter((path) => path !== file)
    .flatMap(namedBy);
  return { name, parent, templates: namedBy(file).filter((path) => !shared.includes(path)) };
}

/** For what takes the whole file along. */
export function requireOwnModule(tree: ReadableTree, component: Component): OwnModule {
  const { name, file, crate } = component;
  const module = ownModuleOf(tree, component);
  const neighbour = typesDeclaredIn(tree, crate).find(
    (type) => type.file === file && type.isPax && type.name !== name,
  );
  if (module && !neighbour && !moduleItem(String.raw`\w+`).test(codeOf(tree.read(file)!))) return module;
  throw new UsageError(
    `\`${name}\` shares ${file} with ${neighbour ? `\`${neighbour.name}\`` : "other modules"}. Give it a file of its own first.`,
  );
}
