import type { Template, Word } from "@paxc/syntax";

/** By a node's kind, its keys that hold a name which refers to something declared elsewhere. */
const USES: Readonly<Record<string, readonly string[]>> = {
  property: ["name"],
  bind: ["name"],
  event: ["name"],
  reference: ["name"],
  variable: ["name"],
  member: ["name"],
  setting: ["name"],
  field: ["name"],
  track: ["name"],
  selector: ["name"],
  keyframe: ["easing"],
  call: ["path"],
  enum: ["path"],
  object: ["type"],
};

/** Every use of a name in a template, but for tags and `id`s, which declare theirs. */
export function namesIn(tree: Template): Word[] {
  const words: Word[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as { kind?: string; name?: Word } & Record<string, unknown>;
    for (const key of USES[node.kind ?? ""] ?? []) words.push(...([node[key] ?? []].flat() as Word[]));
    if (node.kind !== "property" || node.name!.text !== "id") Object.values(node).forEach(visit);
  };
  visit(tree);
  return words;
}
