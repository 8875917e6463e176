import fc from "fast-check";

export const MODULES = ["", "a", "b", "c", "a::d", "a::e", "b::f", "g", "h", "i", "j", "k"];
export const NAMES = ["A", "B", "C"];

const module = fc.constantFrom(...MODULES);
const visibility = fc.constantFrom("pub", "pub", "pub(crate)", "pub(super)", "");

/** Where an item stands, and how far it is seen. */
export interface Placed {
  readonly module: string;
  readonly visibility: string;
}

export interface GlobCrate {
  readonly types: readonly (Placed & { readonly name: string })[];
  readonly globs: readonly (Placed & { readonly from: string })[];
}

/** Crates whose modules declare a few clashing names, and import one another by glob. */
export const globCrates: fc.Arbitrary<GlobCrate> = fc
  .record({
    types: fc.uniqueArray(fc.record({ module, visibility, name: fc.constantFrom(...NAMES) }), {
      selector: ({ module, name }) => `${module} ${name}`,
      maxLength: 8,
    }),
    globs: fc.array(fc.record({ module, visibility, from: module }), { maxLength: 30, size: "max" }),
    hub: fc.option(fc.record({ module, visibility })),
  })
  .map(({ types, globs, hub }) => ({
    types,
    globs: [...globs, ...(hub ? MODULES.slice(2).map((from) => ({ ...hub, from })) : [])],
  }));

export const parentOf = (module: string) => module.replace(/(?:^|::)\w+$/, "");

export function textOf(crate: GlobCrate, module = ""): string {
  const here = <Item extends Placed>(items: readonly Item[]) => items.filter((it) => it.module === module);
  const seen = ({ visibility }: Placed) => (!module && visibility === "pub(super)" ? "" : visibility);
  return [
    ...here(crate.types).map((it) => `${seen(it)} struct ${it.name};`),
    ...here(crate.globs).map((it) => `${seen(it)} use crate::${it.from && `${it.from}::`}*;`),
    ...MODULES.filter((child) => child && parentOf(child) === module).map(
      (child) => `pub mod ${child.at(-1)} { ${textOf(crate, child)} }`,
    ),
  ].join("\n");
}
