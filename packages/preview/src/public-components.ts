import { type Declarations, isComponent, type PaxType } from "@paxc/analysis";
import { entryOf, type Module } from "@paxc/rust";

type Rust = Pick<Declarations, "symbols" | "types" | "roots">;

/**
 * The components that other crates can name through this one, among them those that it exports by name from
 * elsewhere. Nothing imports an app, so there `pub` is enough.
 */
export function publicComponents(rust: Rust): readonly PaxType[] {
  return entryOf(known, rust.types, () => findPublic(rust));
}

/** The types last as long as the Rust is unchanged. */
const known = new WeakMap<Rust["types"], readonly PaxType[]>();

function findPublic({ symbols, types, roots }: Rust): PaxType[] {
  const { root } = symbols.crate(symbols.graph.root);
  const { resolver } = types;
  const isPublic = ({ symbol }: PaxType) => symbol.declaration.visibility === "public";
  const isInSight = (type: PaxType) => types.rustPath(type, root.crate.id) !== undefined;
  const found = new Set(
    roots.length > 0 ? types.inCrate(root.crate.id).filter(isPublic).filter(isInSight) : [],
  );
  const modules = new Set<Module>([root]);
  const membersOf = resolver.memberLister(undefined);
  for (const module of modules) {
    for (const [name, target] of membersOf(module)) {
      if (target.kind === "module" && target.crate === root.crate) modules.add(target);
      const type = target.kind === "type" ? types.of(target) : undefined;
      // `pub use pax_kit::*` is not meant to put all of pax-std on show.
      if (type && (type.crate === root.crate || resolver.importsNamed(module, name).length > 0))
        found.add(type);
    }
  }
  return [...found].filter((type) => isComponent(type) && type.generics.length === 0);
}
