import { ENGINE_PACKAGE, STD_PACKAGE } from "@paxc/pax";
import { entryOf, type Crate, type CrateGraph, type CrateId } from "@paxc/rust";

/**
 * The crates that can declare or re-export a `#[pax]` type: the root, and all that depend on the engine.
 * No other is read to make a manifest, which spares it the engine's own sources.
 */
export function paxCrates({ root, crates }: CrateGraph): Set<Crate> {
  const dependents = new Map<CrateId, Crate[]>();
  const all = Object.values(crates);
  for (const crate of all) {
    for (const id of Object.values(crate.dependencies)) entryOf(dependents, id, () => []).push(crate);
  }
  const engines = all.filter(({ packageName }) => packageName === ENGINE_PACKAGE);
  // A graph made by hand may leave the engine out.
  if (engines.length === 0) return new Set(all);
  const found = new Set([crates[root]!, ...engines]);
  for (const { id } of found) {
    for (const dependent of dependents.get(id) ?? []) if (!dependent.isProcMacro) found.add(dependent);
  }
  for (const engine of engines) found.delete(engine);
  return found;
}

/** The first segment of each crate's paths in a manifest: the name that the root crate knows it by, if any. */
export function manifestNames({ root, crates }: CrateGraph, wanted: Iterable<Crate>): Map<Crate, string> {
  const { dependencies } = crates[root]!;
  const aliases = new Map(Object.entries(dependencies).map(([alias, id]) => [id, alias]));
  const names = new Map<Crate, string>();
  const taken = new Set(aliases.values());
  for (const crate of [...wanted].sort((first, second) => (first.id < second.id ? -1 : 1))) {
    let name =
      crate.id === root ? "crate" : crate.packageName === STD_PACKAGE ? crate.libName : aliases.get(crate.id);
    if (name === undefined) {
      // Two versions of one library must not share ids.
      for (name = crate.libName; taken.has(name);) name += "_";
      taken.add(name);
    }
    names.set(crate, name);
  }
  return names;
}
