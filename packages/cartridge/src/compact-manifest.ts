import type { PaxManifest } from "@paxc/pax";

const LOCATIONS = new Set([
  "token_location",
  "source_location",
  "template_source_file_path",
  "raw_comment_string",
]);

/**
 * The manifest less what only tools read: places, comments, and all of the types but which of them have their
 * helpers registered. `isCalled` tells that by a type's name.
 */
export function compactManifest(manifest: PaxManifest, isCalled: (name: string) => boolean): PaxManifest {
  const components = Object.entries(manifest.components).filter(
    ([, { is_struct_only_component, settings }]) => !is_struct_only_component || settings,
  );
  const types = Object.entries(manifest.type_table)
    .filter(([, { type_id }]) => isCalled(type_id._type_id.split("::").at(-1)!))
    .map(([key, { type_id }]) => [key, { type_id, inner_iterable_type_id: null, property_definitions: [] }]);
  return {
    ...manifest,
    components: Object.fromEntries(components.map(([key, it]) => [key, bare({ ...it, module_path: "" })])),
    type_table: Object.fromEntries(types),
    assets_dirs: [],
  };
}

function bare<Part>(part: Part): Part {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.filter((item) => typeof item?.Comment !== "string").map(bare) as Part;
  const entries = Object.entries(part).map(([key, value]) => [key, LOCATIONS.has(key) ? null : bare(value)]);
  return Object.fromEntries(entries);
}
