import type { PaxManifest } from "@paxc/pax";
import { Components } from "./components.ts";
import { allOf } from "./elements.ts";
import type { ListPatch, TemplatePatch } from "./patch.ts";

/** The manifest less the templates that a page does not read to apply these patches. Decoding is much of a swap. */
export function partNeededBy(patches: readonly TemplatePatch[], manifest: PaxManifest): PaxManifest {
  const components = new Components(manifest);
  const used = new Set<string>();
  const owners = new Map(patches.map((patch) => [patch.component, builtBy(patch)]));
  for (const { type_id } of components.all) {
    const built = owners.get(type_id._type_id);
    if (built)
      components.usedBy(
        allOf(components.elements(type_id)).filter(({ id }) => built.includes(id)),
        used,
      );
  }
  const needed = Object.entries(manifest.components).filter(
    ([, { type_id, template }]) => !template || used.has(type_id._type_id) || owners.has(type_id._type_id),
  );
  return { ...manifest, components: Object.fromEntries(needed) };
}

function builtBy({ items }: ListPatch): number[] {
  return items.flatMap(({ node, from, rebind, children }) => [
    ...(from === undefined || rebind ? [node] : []),
    ...(children ? builtBy(children) : []),
  ]);
}
