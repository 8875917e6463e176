import { distinct, hasErrors, type Diagnostic } from "@paxc/diagnostics";
import { compareTypeIds, DEFAULT_ENGINE_PATH } from "@paxc/pax";
import { once } from "@paxc/pax/language";
import { Symbols, type Sources } from "@paxc/rust";
import { join } from "node:path/posix";
import type { Analysis, ComponentSource, Declarations, PaxType, ProjectInput } from "./analysis.ts";
import { defineComponent, expressionsIn, lowerComponent, manifestFor } from "./assemble/components.ts";
import { Names } from "./assemble/names.ts";
import { reach } from "./assemble/reach.ts";
import { TypeTableBuilder } from "./assemble/type-table.ts";
import { PaxTypeIndex } from "./declare/pax-types.ts";
import { previewsOf } from "./declare/previews.ts";
import { RustReporter } from "./declare/reporter.ts";
import { findRoots } from "./declare/roots.ts";

/** Reads a project's Rust, and none of its templates. */
export function declarationsOf(input: ProjectInput): Declarations {
  const { symbols, types, names, roots, diagnostics } = declare(input);
  return {
    symbols,
    types,
    names,
    roots,
    diagnostics: withRustFaults(symbols, types.inCrate(input.graph.root), diagnostics),
  };
}

/** Whatever these add enters the manifests too. */
export interface AnalyseOptions {
  /** Adds the crate's other components, of which an editor also wants to hear. */
  readonly includeUnused?: boolean;
  /** Adds the crate's previews. */
  readonly withPreviews?: boolean;
  /** Chooses the types to start from, in place of the roots or a library's own types. */
  readonly from?: (declarations: Omit<Declarations, "diagnostics">) => readonly PaxType[];
}

/** Reads a project's Rust and the templates that its roots reach, and gives each root's manifest. */
export function analyse(input: ProjectInput, options: AnalyseOptions = {}): Analysis {
  const { includeUnused, withPreviews, from } = options;
  const { graph, sources } = input;
  const { symbols, types, names, roots, reporter, diagnostics: found } = declare(input);
  const own = types.inCrate(graph.root);

  const table = new TypeTableBuilder(types, names);
  const starts = [
    ...(from?.({ symbols, types, names, roots }) ?? (roots.length > 0 ? roots.map(({ type }) => type) : own)),
    ...(includeUnused ? own : []),
    ...(withPreviews ? previewsOf(input, { symbols, types }) : []),
  ];
  const templates = reach(starts, { ...input, reporter, names, table, diagnostics: found });
  const reached = [...templates.keys()];
  const components = new Map<PaxType, ComponentSource>();
  for (const [type, template] of templates) {
    if (!template) continue;
    const { source, tree, tags } = template;
    const lowered = lowerComponent(type, template, table);
    components.set(type, { type, source, range: tree.span, tree, tags, lowered });
  }

  // Retained declarations hold an earlier, equal graph, so crates are told apart by folder and not by identity.
  const crates = [...reached.map(({ crate }) => crate), graph.crates[graph.root]!];
  const program = {
    components: reached
      .map((type) => defineComponent(type, components.get(type)?.lowered))
      .sort((first, second) => compareTypeIds(first.type_id, second.type_id)),
    typeTable: table.finish(),
    assetFolders: [...new Set(crates.map(({ directory }) => join(directory, "assets")))].filter((folder) =>
      sources.list(folder),
    ),
    engineImportPath: roots[0]?.type.engineImportPath ?? DEFAULT_ENGINE_PATH,
  };

  for (const { lowered } of components.values()) for (const it of lowered.diagnostics) found.push(it);
  const expressions = once(() => expressionsIn([...components.values()]));
  const diagnostics = withRustFaults(symbols, new Set([...own, ...reached]), found);
  return {
    diagnostics,
    symbols,
    types,
    names,
    roots,
    manifests: new Map(
      hasErrors(diagnostics) ? [] : roots.map(({ entry, type }) => [entry, manifestFor(type, program)]),
    ),
    program,
    reached,
    components: [...components.values()],
    assetFolders: program.assetFolders,
    get expressions() {
      return expressions();
    },
  };
}

function declare(input: ProjectInput) {
  const read = (sources: Sources) => readDeclarations({ ...input, sources });
  const declared = input.memo.retain?.(input.graph, input.sources, read) ?? read(input.sources);
  return { ...declared, diagnostics: [...declared.diagnostics] };
}

function readDeclarations({ graph, sources, memo }: ProjectInput) {
  const symbols = new Symbols(graph, sources, memo);
  const reporter = new RustReporter(sources);
  const types = new PaxTypeIndex(symbols, reporter);
  return { symbols, reporter, types, names: new Names(types), ...findRoots(symbols, types, reporter) };
}

/** A Rust file that is missing or cut short hides its declarations, so nothing that follows from it is told. */
function withRustFaults(
  symbols: Symbols,
  types: Iterable<PaxType>,
  others: readonly Diagnostic[],
): Diagnostic[] {
  const unread = symbols.diagnostics();
  const all = [...[...types].flatMap((type) => type.diagnostics), ...others];
  const kept =
    unread.length > 0
      ? all.filter(({ code }) => code !== "unknown-component" && code !== "invalid-root")
      : all;
  // Two components may share a template, and so its faults.
  return distinct([...unread, ...kept]);
}
