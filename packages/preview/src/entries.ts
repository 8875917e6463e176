import { type ComponentSource, type PaxType, PREVIEWS_FOLDER } from "@paxc/analysis";
import type { Entry } from "./protocol.ts";

/** Each type's name in the gallery, sorted. A component that shares its name goes by its path. */
export function nameEntries(
  components: readonly PaxType[],
  examples: readonly PaxType[],
): Map<PaxType, string> {
  const shortName = ({ name, isPreview }: PaxType) =>
    isPreview ? name.slice(PREVIEWS_FOLDER.length + 1, -".pax".length) : name;
  const all = [...components, ...examples];
  const counts = new Map<string, number>();
  for (const type of all) counts.set(shortName(type), (counts.get(shortName(type)) ?? 0) + 1);
  const named = all.map((type) => {
    const isShared = !type.isPreview && counts.get(type.name)! > 1;
    return [type, isShared ? type.typeId._type_id : shortName(type)] as const;
  });
  return new Map(named.sort(([, left], [, right]) => (left < right ? -1 : 1)));
}

/** A component's doc comment, or the comments that open a preview. */
export function docsOf(type: PaxType, source: ComponentSource | undefined): string {
  if (!type.isPreview) return type.symbol.declaration.docs ?? "";
  const opening = /^(?:[ \t]*\/\/.*\n)+/.exec(source?.source.text ?? "")?.[0] ?? "";
  return opening.replace(/^[ \t]*\/\/+ ?/gm, "").trimEnd();
}

export function sourceOf({ source, range }: ComponentSource): Entry["source"] {
  return { file: source.path, text: source.text.slice(range.start, range.end) };
}
