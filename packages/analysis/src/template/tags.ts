import { entryOf } from "@paxc/rust";
import { childrenOf, type Template, type TemplateItem, type Word } from "@paxc/syntax";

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
