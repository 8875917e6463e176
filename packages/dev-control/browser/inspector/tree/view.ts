// The tree on screen. Only the rows in view exist, and only their labels are asked for.
import type { Label } from "../../../../inspect/src/protocol.ts";
import type { Inspection } from "../../inspection.ts";
import { arrange, create, filler, span } from "../dom.ts";
import { clipped, nameOf } from "../names.ts";
import { actionOfKey } from "./keys.ts";
import type { Tree } from "./model.ts";
import type { Entry } from "./outline.ts";

const INDENT = 12;
const SPARE_ROWS = 6;
/** The width that even the deepest row has for its label. Beyond that, the tree scrolls sideways. */
const LABEL_WIDTH = 220;

export interface TreeHooks {
  hover(node: number | undefined): void;
  isMatch(node: number): boolean;
  openSource(node: number): void;
}

export interface TreeView {
  readonly element: HTMLElement;
  draw(): void;
}

interface Row {
  readonly element: HTMLElement;
  readonly fill: (label: Label) => void;
}

export function createTreeView(app: Inspection, tree: Tree, hooks: TreeHooks, signal: AbortSignal): TreeView {
  const rowHeight = matchMedia("(pointer: coarse)").matches ? 28 : 20;
  const content = create("div", { className: "rows", role: "none" });
  // The focus stays here and not on a row, since a row is removed when it is scrolled away.
  const element = create(
    "div",
    { className: "tree", role: "tree", ariaLabel: "Nodes", tabIndex: 0 },
    content,
  );
  element.style.setProperty("--row", `${rowHeight}px`);
  let rows = new Map<number, Row>();
  let selectionsShown = 0;

  function createRow(node: number): Row {
    const [twisty, label] = [span("twisty"), span("label")];
    const row = create("div", { className: "row", role: "treeitem", id: `node-${node}` }, twisty, label);
    const toggle = ({ altKey }: MouseEvent): void => {
      const entry = tree.outline.get(node);
      if (entry) tree.setExpanded(entry, !tree.isExpanded(entry), { deeply: altKey });
    };
    const isToggle = ({ target }: MouseEvent): boolean => target === twisty && row.ariaExpanded !== null;
    row.onclick = (event) => (isToggle(event) ? toggle(event) : tree.select(node));
    row.ondblclick = (event) => isToggle(event) || toggle(event);
    row.onpointermove = ({ pointerType }) => pointerType === "touch" || hooks.hover(node);
    const fill = filler(label, (it: Label) => [
      nameOf(it),
      ...(it.text ? [" ", span("text", `“${clipped(it.text, 120)}”`)] : []),
    ]);
    return { element: row, fill };
  }

  function describe(row: HTMLElement, entry: Entry, index: number): void {
    row.style.top = `${index * rowHeight}px`;
    row.style.paddingLeft = `${(entry.level - 1) * INDENT + 4}px`;
    row.ariaLevel = String(entry.level);
    row.ariaPosInSet = String(entry.position);
    row.ariaSetSize = String(entry.parent?.children.length ?? 1);
    row.ariaExpanded = entry.children.length > 0 ? String(tree.isExpanded(entry)) : null;
    row.ariaSelected = String(entry === tree.selected);
    row.classList.toggle("internal", entry.isInternal);
    row.classList.toggle("match", hooks.isMatch(entry.node));
  }

  /** A step to the next row scrolls by a row, whereas a jump puts the row in the middle. */
  function scrollTo(index: number): void {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = element;
    const top = index * rowHeight;
    const nearest = Math.min(Math.max(scrollTop, top + rowHeight - clientHeight), top);
    const isJump = Math.abs(nearest - scrollTop) > 2 * rowHeight;
    element.scrollTop = isJump ? top - (clientHeight - rowHeight) / 2 : nearest;
    const left = (tree.rows[index]!.level - 1) * INDENT;
    element.scrollLeft = Math.min(Math.max(scrollLeft, left + LABEL_WIDTH - clientWidth), left);
  }

  function draw(): void {
    if (signal.aborted) return;
    const deepest = tree.rows.reduce((most, { level }) => Math.max(most, level), 1);
    content.style.height = `${tree.rows.length * rowHeight}px`;
    content.style.minWidth = `${(deepest - 1) * INDENT + LABEL_WIDTH}px`;
    const selected = tree.selected ? tree.rows.indexOf(tree.selected) : -1;
    if (selectionsShown !== (selectionsShown = tree.selections) && selected >= 0) scrollTo(selected);

    const first = Math.max(Math.floor(element.scrollTop / rowHeight) - SPARE_ROWS, 0);
    const count = Math.ceil(element.clientHeight / rowHeight) + 2 * SPARE_ROWS;
    const indices = tree.rows.slice(first, first + count).map((_, at) => first + at);
    // The selected row always exists, for assistive technology to read.
    if (selected >= 0 && !indices.includes(selected))
      indices[selected < first ? "unshift" : "push"](selected);
    const labels = app.labels(indices.map((index) => tree.rows[index]!.node));
    rows = new Map(
      indices.map((index, at) => {
        const [entry, label] = [tree.rows[index]!, labels[at]];
        const row = rows.get(entry.node) ?? createRow(entry.node);
        describe(row.element, entry, index);
        if (label) row.fill(label);
        return [entry.node, row];
      }),
    );
    arrange(
      content,
      Array.from(rows.values(), (row) => row.element),
    );
    const active = tree.selected ? `node-${tree.selected.node}` : "";
    if (element.getAttribute("aria-activedescendant") !== active)
      element.setAttribute("aria-activedescendant", active);
  }

  element.onscroll = draw;
  element.onpointerleave = () => hooks.hover(undefined);
  element.onkeydown = (event) => {
    const page = Math.max(Math.floor(element.clientHeight / rowHeight) - 1, 1);
    const action = actionOfKey(event, tree, page, hooks.openSource);
    if (!action) return;
    event.preventDefault();
    hooks.hover(undefined);
    action();
  };
  const observer = new ResizeObserver(draw);
  observer.observe(element, { box: "border-box" });
  signal.addEventListener("abort", () => observer.disconnect());
  return { element, draw };
}
