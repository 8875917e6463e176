import { attributeOf } from "../declarations.ts";
import { entryOf } from "../entry-of.ts";
import type { CrateSymbols, Impl, Method, TypeSymbol } from "../symbol.ts";
import type { Resolver } from "./resolver.ts";
import { resolveType } from "./types.ts";

/** A crate's inherent or trait `impl`s, by the type that each is for. */
export function implsByType(
  resolver: Resolver,
  { modules }: CrateSymbols,
  kind: "inherent" | "trait",
): Map<TypeSymbol, Impl[]> {
  const impls = new Map<TypeSymbol, Impl[]>();
  for (const module of modules) {
    for (const declaration of module.body.impls) {
      if ((declaration.trait ? "trait" : "inherent") !== kind) continue;
      const type = resolveType(resolver, module, declaration.selfType.text);
      if (type.kind === "path" && type.target?.kind === "type") {
        entryOf(impls, type.target, () => []).push({ module, declaration });
      }
    }
  }
  return impls;
}

export function methodsIn({ module, declaration: impl }: Impl): Method[] {
  const hasHelpers = attributeOf(impl, "helpers") !== undefined;
  return impl.functions.map((method) => ({
    ...method,
    module,
    impl,
    isHelper: hasHelpers && method.visibility === "public" && !method.receiver,
  }));
}
