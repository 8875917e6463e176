import type { PaxManifest } from "@paxc/pax";
import { Components } from "./components.ts";
import type { ListPatch, TemplatePatch } from "./patch.ts";

/** The manifest less what a page that runs `before` does not read to apply these patches. Decoding is much of a swap. */
export function partNeededBy(
  patches: readonly TemplatePatch[],
  before: PaxManifest,
  manifest: PaxManifest,
): PaxManifest {
  const components = Components.of(manifest);
  const used = new Set<string>();
  const owners = new Map(patches.map((patch) => [patch.component, builtBy(patch)]));
  for (const { type_id } of components.all) {
    const built = owners.get(type_id._type_id);
    if (built)
      components.usedBy(
        components.allElements(type_id).filter(({ id }) => built.includes(id)),
        used,
      );
  }
  const isNeeded = (key: string) => {
    const definition = manifest.components[key];
    return (
      !definition?.template ||
      used.has(definition.type_id._type_id) ||
      owners.has(definition.type_id._type_id)
    );
  };
  const needed = Object.entries(manifest.components).filter(([key]) => isNeeded(key));
  // A type's entry has the page register its helpers, once.
  const types = Object.entries(manifest.type_table).filter(
    ([key]) => isNeeded(key) || !(key in before.type_table),
  );
  return { ...manifest, components: Object.fromEntries(needed), type_table: Object.fromEntries(types) };
}

function builtBy({ items }: ListPatch): number[] {
  return items.flatMap(({ node, from, rebind, children }) => [
    ...(from === undefined || rebind ? [node] : []),
    ...(children ? builtBy(children) : []),
  ]);
}
