import { plainName, type Import } from "../declarations.ts";
import { entryOf } from "../entry-of.ts";
import type { Module } from "../symbol.ts";
import { Reachability } from "./reachability.ts";
import { commonAncestor, isVisible } from "./visibility.ts";

export interface Glob {
  readonly import: Import;
  readonly module: Module;
}

/** A module as it is seen along a chain of globs. There is one object for each pair. */
export interface View {
  readonly module: Module;
  /** It sees just what every module on the chain sees, and so limits what the chain brings. */
  readonly viewer: Module | undefined;
}

export interface GlobSource {
  globsOf(module: Module): readonly Glob[];
  /** Grows whenever `globsOf` gives a list that is still being made. */
  unsettledReads(): number;
}

/** Among more modules that have one name, a search soon meets one, and costs less than asking after each. */
const MOST_HOLDERS = 32;

/**
 * Where globs lead. No module has a table of all that its globs bring, since those would together grow with
 * the square of a crate's size. A lookup starts from the few modules that have the name.
 */
export class GlobGraph {
  readonly #source: GlobSource;
  readonly #views = new Map<Module, Map<Module | undefined, View>>();
  readonly #edges = new Map<View, ReadonlySet<View>>();
  readonly #names = new Map<View, ReadonlyMap<string, boolean>>();
  readonly #reachability = new Reachability<View>();
  /** For each name, the views that offer it or may stand in its way. */
  readonly #holders = new Map<string, View[]>();

  constructor(source: GlobSource) {
    this.#source = source;
  }

  view(module: Module, from: Module | undefined): View {
    const viewer = commonAncestor(module, from);
    const views = entryOf(this.#views, module, () => new Map());
    return entryOf(views, viewer, () => ({ module, viewer }));
  }

  /** Where those globs lead that the viewer sees, in the order written. */
  next(view: View): ReadonlySet<View> {
    const known = this.#edges.get(view);
    if (known) return known;
    const { module, viewer } = view;
    const reads = this.#source.unsettledReads();
    const isOffered = ({ name, visibility }: Import) => !name && isVisible(visibility, module, viewer);
    // Resolving a glob may read a crate, so it is done only if one could be followed.
    const globs = module.body.imports.some(isOffered) ? this.#source.globsOf(module) : [];
    const edges = new Set(globs.flatMap((it) => (isOffered(it.import) ? this.view(it.module, viewer) : [])));
    if (reads === this.#source.unsettledReads()) this.#edges.set(view, edges);
    return edges;
  }

  /** What the module declares or imports by name, each with whether the viewer may see it. */
  namesAt(view: View): ReadonlyMap<string, boolean> {
    return entryOf(this.#names, view, () => {
      const { module, viewer } = view;
      const names = new Map<string, boolean>();
      for (const [name, { declaration }] of [...module.types, ...module.children])
        if (!names.has(name)) names.set(name, isVisible(declaration!.visibility, module, viewer));
      for (const { name, visibility } of module.body.imports) {
        if (name && !names.get(plainName(name)))
          names.set(plainName(name), isVisible(visibility, module, viewer));
      }
      return names;
    });
  }

  /** `start` and all that it leads to, nearest first, without passing through any that `isKnown`. */
  from(start: View, isKnown: (view: View) => boolean = () => false): Set<View> {
    const views = new Set(isKnown(start) ? [] : [start]);
    for (const view of views) for (const next of this.next(view)) if (!isKnown(next)) views.add(next);
    return views;
  }

  /** The one view from which the globs of `start` can bring a name. It is `unsure` where only a search can tell. */
  soleOffer(start: View, name: string): View | "none" | "unsure" {
    if (!this.#index(start)) return "unsure";
    const all = this.#holders.get(name) ?? [];
    if (all.length > MOST_HOLDERS) return "unsure";
    const holders = all.filter((view) => view !== start && this.#reachability.leads(start, view));
    const [offer, another] = holders.filter((view) => this.namesAt(view).get(name));
    if (!offer) return "none";
    if (another) return "unsure";
    // A module's own meaning for a name shadows what its globs bring, even if it is private.
    const mayShadow = (view: View) => view !== offer && this.#reachability.leads(view, offer);
    return this.next(start).has(offer) || !holders.some(mayShadow) ? offer : "unsure";
  }

  /** Fails while a module on the way is still resolving its globs. */
  #index(start: View): boolean {
    const isIndexed = (view: View) => this.#reachability.has(view);
    if (isIndexed(start)) return true;
    const views = new Set([start]);
    for (const view of views) {
      for (const next of this.next(view)) if (!isIndexed(next)) views.add(next);
      if (!this.#edges.has(view)) return false;
    }
    for (const view of this.#reachability.add(start, (it) => this.next(it))) {
      for (const [name, isOffered] of this.namesAt(view))
        if (isOffered || this.next(view).size > 0) entryOf(this.#holders, name, () => []).push(view);
    }
    return true;
  }
}
