import { plainName, type Import } from "../declarations.ts";
import { entryOf } from "../entry-of.ts";
import type { Module } from "../symbol.ts";
import { commonAncestor, isVisible } from "./visibility.ts";

export interface Glob {
  readonly import: Import;
  readonly module: Module;
}

/** A module that a chain of globs leads to. */
export interface Offer {
  readonly module: Module;
  /** It sees just what every module on the chain sees, and so limits what the chain brings. */
  readonly viewer: Module | undefined;
  /** The offers whose globs name this one. The start has none. */
  readonly through: Offer[];
}

/** For each name, the modules that declare or import it, nearest first. */
export type Offers = ReadonlyMap<string, readonly Offer[]>;

export function collectOffers(
  start: Module,
  viewer: Module | undefined,
  globsOf: (module: Module) => readonly Glob[],
): Offers {
  const table = new Map<string, Offer[]>();
  const first: Offer = { module: start, viewer, through: [] };
  const known = new Map([[start, new Map([[viewer, first]])]]);
  const queue = new Set([first]);
  for (const offer of queue) {
    const { module } = offer;
    const { imports } = module.body;
    const imported = imports.flatMap(({ name }) => (name ? [plainName(name)] : []));
    for (const name of [...module.types.keys(), ...module.children.keys(), ...imported]) {
      entryOf(table, name, () => []).push(offer);
    }
    const isOffered = ({ name, visibility }: Import): boolean =>
      !name && isVisible(visibility, module, offer.viewer);
    // Resolving a glob may read a crate, so it is done only if one could be followed.
    for (const glob of imports.some(isOffered) ? globsOf(module) : []) {
      if (!isOffered(glob.import)) continue;
      const viewer = commonAncestor(glob.module, offer.viewer);
      const offers = entryOf(known, glob.module, () => new Map());
      const next = entryOf(offers, viewer, () => ({ module: glob.module, viewer, through: [] }));
      if (next !== first) next.through.push(offer);
      queue.add(next);
    }
  }
  return table;
}

/** Whether every chain to an offer passes a module that has its own meaning for the name, even a private one. */
export function isShadowed(offer: Offer, bindsName: (module: Module) => boolean): boolean {
  const open = new Set([offer]);
  for (const { through } of open) {
    if (through.length === 0) return false;
    for (const before of through) if (!bindsName(before.module)) open.add(before);
  }
  return true;
}
