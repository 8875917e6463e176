import { declarationAt, referencesTo } from "./navigation.ts";
import type { Indexed } from "./names/index-workspace.ts";
import { keyAt } from "./names/name-index.ts";
import type { Place } from "./workspace/workspace.ts";

export interface References {
  readonly declaration?: Place | undefined;
  readonly uses: readonly Place[];
}

/** The uses of the name at an offset, in every crate. Those in Rust code are left to the editor's rust-analyzer. */
export function referencesAt(indexed: Indexed, path: string, offset: number): References {
  const mention = indexed.index.mentionAt(path, offset);
  const named = mention && indexed.index.namedBy(mention);
  if (!named) return bySpelling(indexed, path, offset);
  const uses = named.mentions.filter(({ isDeclaration, isDownloaded }) => !isDeclaration && !isDownloaded);
  return { declaration: named.declaration, uses };
}

/** For what the index lacks: variants, helpers, and names in a part of a template that does not parse. */
function bySpelling({ views }: Indexed, path: string, offset: number): References {
  const found = views.flatMap((view) => {
    const declaration = declarationAt(view.snapshot, view.snapshot.input.sources.virtualPath(path), offset);
    const uses = declaration ? referencesTo(view.snapshot, declaration) : [];
    return uses.length > 0 ? view.placeOf(declaration!) : [];
  })[0];
  if (!found) return { uses: [] };
  const uses = views.flatMap((view) => {
    const file = view.snapshot.input.sources.virtualPath(found.path);
    return referencesTo(view.snapshot, { file, span: found.span }).map((use) => view.placeOf(use));
  });
  return { declaration: found, uses: [...new Map(uses.map((use) => [keyAt(use), use])).values()] };
}
