// The search box. Labels are read in slices, so that typing stays smooth in a large app, and are kept while it has text.
import type { Label } from "../../../../inspect/src/protocol.ts";
import type { Inspection } from "../../inspection.ts";
import { create, div, setText } from "../dom.ts";
import { icon } from "../icons.ts";
import type { Tree } from "./model.ts";
import { matcherOf } from "./query.ts";

const SLICE = 400;

export interface SearchHooks {
  onChange(): void;
  onLeave(): void;
}

export interface Search {
  readonly element: HTMLElement;
  isMatch(node: number): boolean;
  /** Follows the app: reads the labels of new nodes, and one slice of the others again. */
  refresh(): void;
  /** Says which of the matches is selected. */
  count(): void;
  focus(): void;
  isInUse(): boolean;
  clear(): void;
}

export function createSearch(app: Inspection, tree: Tree, hooks: SearchHooks, signal: AbortSignal): Search {
  const placeholder = "Find by type, #id, .class or text";
  const input = create("input", {
    type: "search",
    ariaLabel: placeholder,
    placeholder,
    spellcheck: false,
    autocapitalize: "off",
  });
  const status = create("output");
  const labels = new Map<number, Label | null>();
  let matches = new Set<number>();
  let timer: number | undefined;
  let nextToReread = 0;
  /** From a keystroke until the first match has been selected. */
  let isSeeking = false;
  const query = (): string => input.value.trim();

  function read(nodes: readonly number[]): void {
    app.labels(nodes).forEach((label, at) => labels.set(nodes[at]!, label));
  }

  function scan(unread: number[] = [...tree.outline.keys()].filter((node) => !labels.has(node))): void {
    clearTimeout(timer);
    if (query() && unread.length > 0) read(unread.splice(0, SLICE));
    timer = query() && unread.length > 0 ? setTimeout(() => scan(unread)) : undefined;
    if (timer === undefined) match();
    count();
  }

  function match(): void {
    const isMatch = matcherOf(query());
    if (!query()) labels.clear();
    matches = new Set();
    for (const node of tree.outline.keys()) {
      const label = labels.get(node);
      if (label && isMatch(label)) matches.add(node);
    }
    const [first] = matches;
    if (isSeeking && first !== undefined) tree.select(first);
    else hooks.onChange();
    isSeeking = false;
  }

  function count(): void {
    const place = [...matches].indexOf(tree.selected?.node ?? -1) + 1;
    const total = matches.size === 1 ? "1 match" : `${matches.size || "No"} matches`;
    const result = place > 0 ? `${place} of ${matches.size}` : total;
    setText(status, !query() ? "" : isSeeking ? "Searching…" : result);
  }

  /** Selects the nearest match after the selection, or before it, going round at the end. */
  function step(isBackwards: boolean): void {
    const nodes = [...tree.outline.keys()];
    if (isBackwards) nodes.reverse();
    const from = nodes.indexOf(tree.selected?.node ?? -1);
    const next = nodes.find((it, at) => at > from && matches.has(it)) ?? nodes.find((it) => matches.has(it));
    if (next !== undefined) tree.select(next);
  }

  input.oninput = () => {
    isSeeking = true;
    scan();
  };
  input.onkeydown = (event) => {
    if (event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") step(event.shiftKey);
    else hooks.onLeave();
  };
  signal.addEventListener("abort", () => clearTimeout(timer));

  return {
    element: div("search", icon("search"), input, status),
    isMatch: (node) => matches.has(node),
    refresh() {
      if (!query() || timer !== undefined) return;
      for (const node of labels.keys()) if (!tree.outline.has(node)) labels.delete(node);
      if (nextToReread >= labels.size) nextToReread = 0;
      read([...labels.keys()].slice(nextToReread, (nextToReread += SLICE)));
      scan();
    },
    count,
    focus: () => (input.focus(), input.select()),
    isInUse: () => input.value !== "" && input.matches(":focus"),
    clear: () => ((input.value = ""), scan()),
  };
}
