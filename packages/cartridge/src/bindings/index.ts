import type { Declarations, PaxType, PaxTypes, ProjectInput } from "@paxc/analysis";
import { type ComponentDefinition, type PaxManifest, typeIdKey } from "@paxc/pax";
import { type Crate, entryOf } from "@paxc/rust";
import type { Bindings, Profile } from "../cartridge.ts";
import { path, type Rust, stringLiteral } from "../rust/text.ts";
import render from "./app.hbs";
import { canBind, describe, plainHandlersOf } from "./describe.ts";
import { handlersNamedBy } from "./handlers.ts";
import { bindLibrary, type BoundLibrary, tableKey } from "./library.ts";
import { describeRoots, includingRoot } from "./roots.ts";
import { isSafeToPrebind, type Need, needsOf } from "./selection.ts";
import { includingType, type Stage, stageToRust } from "./stage.ts";
import { Tables } from "./tables.ts";
import { PathResolver } from "./path-resolver.ts";

/**
 * Bindings for a program that is interpreted. A release build binds what its program reaches. A debug build binds all
 * that a template could come to use, so its bindings follow Rust declarations alone; the program adds only what
 * might not have compiled. A gallery's have a `stage` as one more root, and may be a library's.
 */
export function emitBindings(
  input: ProjectInput,
  declarations: Declarations,
  manifest: PaxManifest,
  profile: Profile,
  stage?: Stage,
): Bindings {
  const named = Object.values(manifest.components).map(
    (it) => `${it.type_id._type_id} ${namedBy(it).join()}`,
  );
  const key = JSON.stringify([profile, stage, named]);
  const { types } = declarations;
  if (last.get(types)?.key !== key)
    last.set(types, { key, bindings: bind(input, declarations, manifest, profile, stage) });
  return last.get(types)!.bindings;
}

/** The types last as long as the Rust is unchanged, and of a program only its components and their handlers matter. */
const last = new WeakMap<PaxTypes, { readonly key: string; readonly bindings: Bindings }>();
const knownHandlers = new WeakMap<ComponentDefinition, string[]>();
const namedBy = (definition: ComponentDefinition) =>
  entryOf(knownHandlers, definition, () => handlersNamedBy(definition));

function bind(
  input: ProjectInput,
  declarations: Declarations,
  manifest: PaxManifest,
  profile: Profile,
  stage: Stage | undefined,
): Bindings {
  const { graph, sources } = input;
  const { symbols, types, roots } = declarations;
  const isDebug = profile === "debug";
  const after = roots.length === 0 ? includingType(declarations) : undefined;
  const isWholeCrate = roots.length === 0 && !after;
  const paths = new PathResolver(
    roots.length > 0 ? includingRoot(roots).module : (after?.module ?? symbols.crate(graph.root).root),
  );
  const crates = cratesOf(input, types);
  const libraries = new Map(
    crates
      .filter((crate) => crate.checksum !== undefined)
      .map((crate) => [crate.id, bindLibrary(crate, types, input)]),
  );

  const definitionOf = (type: PaxType) => manifest.components[typeIdKey(type.typeId)];
  const declared = crates.flatMap((crate) => types.inCrate(crate.id));
  const reached = needsOf(declared.filter(definitionOf)).filter(({ type }) => canBind(type, paths));
  const prebound = isDebug ? needsOf(declared).filter((need) => isSafeToPrebind(need, paths)) : [];

  const tables = new Tables();
  // A library that the bindings do not name would trip `unused_crate_dependencies`.
  const linked = new Set(isDebug ? libraries.values() : []);
  for (const { kind, type } of distinct([...prebound, ...reached])) {
    const definition = kind === "component" ? definitionOf(type) : undefined;
    const named = definition ? namedBy(definition) : [];
    const library = libraries.get(type.crate.id);
    const shared = library?.tables[tableKey(kind, type)];
    if (library && shared && named.every((name) => shared.handlers.includes(name))) {
      linked.add(library);
      if (!isDebug) tables.list(kind, pathInto(library, shared.name));
    } else {
      const handlers = isDebug ? [...named, ...plainHandlersOf(type, paths)] : named;
      tables.define(describe(kind, type, paths, handlers), type.name);
    }
  }

  const own = roots.length > 0 ? describeRoots(declarations, sources) : undefined;
  const stageRoot = stage && { name: stringLiteral(stage.id._type_id), create: path(["create_stage"]) };
  const app = render({
    includedAt: own?.includedAt,
    includedAfter: after?.heading,
    roots: [...(own?.roots ?? []), ...(stageRoot ? [stageRoot] : [])],
    stage: stage && stageToRust(stage),
    shared: [
      ...(stage ? [path(["STAGE_BINDINGS"])] : []),
      path(["paxc_runtime", "ENGINE_BINDINGS"]),
      ...(isDebug ? [...libraries.values()].map((library) => pathInto(library, "BINDINGS")) : []),
    ],
    tables: tables.toRust({ isPublic: false }).trimEnd(),
  });
  const used = [...libraries.values()].filter((library) => linked.has(library));
  return {
    app,
    externs: paths.externs,
    libraries: used.map((it) => it.bindings),
    ...(isWholeCrate && { isWholeCrate }),
  };
}

/** What a debug build of any app would link beside a library of components. */
export function sharedBindings(input: ProjectInput, { types }: Declarations): Bindings {
  const downloaded = cratesOf(input, types).filter((crate) => crate.checksum !== undefined);
  return {
    app: "",
    externs: {},
    libraries: downloaded.map((crate) => bindLibrary(crate, types, input).bindings),
  };
}

export function cratesOf({ graph }: ProjectInput, types: PaxTypes): Crate[] {
  return [graph.crates[graph.root]!, ...types.libraries()];
}

function distinct(needs: readonly Need[]): Iterable<Need> {
  return new Map(needs.map((need) => [tableKey(need.kind, need.type), need])).values();
}

function pathInto({ bindings }: BoundLibrary, name: string): Rust {
  return path(["", bindings.packageName.replaceAll("-", "_"), name]);
}
