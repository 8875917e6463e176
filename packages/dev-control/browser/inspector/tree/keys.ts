// The keys of ARIA's tree pattern. The selection follows the focus.
import type { Tree } from "./model.ts";
import type { Entry } from "./outline.ts";

/** What a key does in a tree that shows `page` rows at once, if it does anything. */
export function actionOfKey(
  { key, altKey, ctrlKey, metaKey }: KeyboardEvent,
  tree: Tree,
  page: number,
  openSource: (node: number) => void,
): (() => void) | undefined {
  const { selected, rows } = tree;
  if (!selected || ctrlKey || metaKey) return undefined;
  const goTo = (entry: Entry | undefined) => (): void => entry && tree.select(entry.node);
  const moveBy = (count: number): (() => void) =>
    goTo(rows[Math.min(Math.max(rows.indexOf(selected) + count, 0), rows.length - 1)]);
  const expand = (isExpanded: boolean, deeply: boolean) => (): void =>
    tree.setExpanded(selected, isExpanded, { deeply });
  const isExpanded = tree.isExpanded(selected);

  switch (key) {
    case "ArrowDown":
      return moveBy(1);
    case "ArrowUp":
      return moveBy(-1);
    case "PageDown":
      return moveBy(page);
    case "PageUp":
      return moveBy(-page);
    case "Home":
      return goTo(rows[0]);
    case "End":
      return goTo(rows.at(-1));
    case "ArrowRight":
      return isExpanded && !altKey ? goTo(selected.children[0]) : expand(true, altKey);
    case "ArrowLeft":
      return isExpanded ? expand(false, altKey) : goTo(selected.parent);
    case "*":
      return expand(true, true);
    case "Enter":
      return () => openSource(selected.node);
    default:
      return undefined;
  }
}
