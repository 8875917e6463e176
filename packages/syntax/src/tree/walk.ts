import type { TemplateItem, TemplateNode } from "./nodes.ts";

export function childrenOf(node: TemplateItem): readonly TemplateNode[] {
  switch (node.kind) {
    case "element":
      return node.children ?? [];
    case "if":
      return node.branches.flatMap(({ body }) => body);
    case "for":
      return node.body;
    case "slot":
    case "comment":
    case "settings":
    case "timeline":
      return [];
  }
}

/** In the order of the source. */
export function descendantsOf(nodes: readonly TemplateItem[], found: TemplateItem[] = []): TemplateItem[] {
  for (const node of nodes) {
    found.push(node);
    descendantsOf(childrenOf(node), found);
  }
  return found;
}
