// Tells the errors that spoil only some previews from those that stop the whole gallery.
import type { Analysis, PaxType } from "@paxc/analysis";
import { type Diagnostic, placeOf } from "@paxc/diagnostics";
import { entryOf, type Sources } from "@paxc/rust";
import { join } from "node:path/posix";

export interface Faults {
  /** For each type that cannot be shown: its own errors, and those of all that it holds. */
  readonly broken: ReadonlyMap<PaxType, ReadonlySet<Diagnostic>>;
  /** The errors that belong to some component. */
  readonly contained: ReadonlySet<Diagnostic>;
}

export function containFaults(errors: readonly Diagnostic[], analysis: Analysis, sources: Sources): Faults {
  const broken = new Map<PaxType, Set<Diagnostic>>();
  const contained = new Set<Diagnostic>();
  if (errors.length === 0) return { broken, contained };

  const users = new Map<PaxType, PaxType[]>();
  for (const { type, tags } of analysis.components)
    for (const held of tags.values()) entryOf(users, held, () => []).push(type);
  const owned = linesByFile(analysis, sources, new Set(errors.map(({ file }) => file)));
  for (const error of errors) {
    const owners = (owned.get(error.file) ?? []).filter(
      ({ first, last }) => first <= error.line && error.line <= last,
    );
    const spoilt = new Set(owners.map(({ type }) => type));
    for (const type of spoilt) {
      contained.add(error);
      entryOf(broken, type, () => new Set()).add(error);
      for (const user of users.get(type) ?? []) spoilt.add(user);
    }
  }
  return { broken, contained };
}

interface Lines {
  readonly type: PaxType;
  readonly first: number;
  readonly last: number;
}

/** The lines of each component's template and fields. */
function linesByFile(
  { reached, components }: Analysis,
  sources: Sources,
  files: ReadonlySet<string>,
): Map<string, Lines[]> {
  const owned = new Map<string, Lines[]>();
  const add = (file: string, lines: Lines) => entryOf(owned, file, () => []).push(lines);
  const whole = { first: 0, last: Infinity };
  for (const type of reached)
    if (type.isPreview) add(join(type.crate.directory, type.name), { type, ...whole });
  for (const { type, source, range } of components) {
    const { file } = type.module;
    if (source.path !== file) add(source.path, { type, ...whole });
    if (!files.has(file)) continue;
    const rust = { path: file, text: sources.read(file) ?? "" };
    for (const span of [
      ...(source.path === file ? [range] : []),
      ...type.fields.flatMap((it) => [it.span, it.type]),
    ]) {
      const { line, endLine } = placeOf(rust, span);
      add(file, { type, first: line, last: endLine });
    }
  }
  return owned;
}
