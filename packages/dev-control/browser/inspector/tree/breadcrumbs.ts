// The selected node's ancestors. They are not tab stops, since the Left key in the tree goes the same way.
import type { Label } from "../../../../inspect/src/protocol.ts";
import type { Inspection } from "../../inspection.ts";
import { create, filler } from "../dom.ts";
import { nameOf } from "../names.ts";
import type { Tree } from "./model.ts";
import { pathTo } from "./outline.ts";

type Crumb = readonly [node: number, label: Label];

export interface Breadcrumbs {
  readonly element: HTMLElement;
  draw(): void;
}

export function createBreadcrumbs(
  app: Inspection,
  tree: Tree,
  hover: (node: number | undefined) => void,
): Breadcrumbs {
  const list = create("div");
  const element = create("nav", { className: "breadcrumbs", ariaLabel: "Ancestors", tabIndex: -1 }, list);
  const buttonOf = ([node, label]: Crumb, isLast: boolean): HTMLElement => {
    const button = create("button", { tabIndex: -1, ariaCurrent: isLast ? "true" : null }, nameOf(label));
    button.onclick = () => {
      // The button is about to be replaced, and the focus would leave the panel with it.
      element.focus();
      tree.select(node);
    };
    button.onpointermove = ({ pointerType }) => pointerType === "touch" || hover(node);
    return button;
  };
  const fill = filler(list, (crumbs: Crumb[]) => crumbs.map((it) => buttonOf(it, it === crumbs.at(-1))));
  element.onpointerleave = () => hover(undefined);
  element.addEventListener("wheel", ({ deltaY }) => element.scrollBy(deltaY, 0), { passive: true });
  return {
    element,
    draw() {
      const nodes = pathTo(tree.selected).map(({ node }) => node);
      fill(
        app
          .labels(nodes)
          .flatMap((label, at): Crumb[] => (label ? [[nodes[at]!, { ...label, text: null }]] : [])),
      );
    },
  };
}
