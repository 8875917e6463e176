import { entryOf } from "@paxc/rust";
import type { Template, TemplateItem, Word } from "@paxc/syntax";

const known = new WeakMap<Template, readonly Word[]>();

/** The first use of each tag, in the order of the text. `Router` is among them, as Pax resolves it too. */
export function tagsOf(tree: Template): readonly Word[] {
  return entryOf(known, tree, () => findTags(tree));
}

function findTags(tree: Template): Word[] {
  const tags = new Map<string, Word>();
  const visit = (item: TemplateItem): void => {
    if (item.kind === "element" && !tags.has(item.name.text)) tags.set(item.name.text, item.name);
    childrenOf(item).forEach(visit);
  };
  tree.items.forEach(visit);
  return [...tags.values()];
}

function childrenOf(item: TemplateItem): readonly TemplateItem[] {
  switch (item.kind) {
    case "element":
      return item.children ?? [];
    case "if":
      return item.branches.flatMap((branch) => branch.body);
    case "for":
      return item.body;
    case "slot":
    case "comment":
    case "settings":
    case "timeline":
      return [];
  }
}
