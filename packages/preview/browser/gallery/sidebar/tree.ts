// The entries' links, in groups that fold. Elements are kept, so a new catalogue disturbs neither folds nor focus.
import type { Entry } from "../../../src/protocol.ts";
import { addressOfEntry, hrefOf } from "../address.ts";
import { arrange, create, div, keepingFocus, setText, span } from "../dom.ts";
import { icon } from "../icons.ts";
import type { Router } from "../router.ts";
import type { Matches } from "./search.ts";

const TITLES = { component: "Components", example: "Examples" } as const;

interface Group {
  readonly element: HTMLDetailsElement;
  readonly count: HTMLElement;
  readonly items: HTMLElement;
}

function createGroup(className: string, ...label: Node[]): Group {
  const [count, items] = [span("count"), div("items")];
  const summary = create("summary", { tabIndex: -1 }, icon("chevron"), ...label, count);
  return { element: create("details", { className, open: true }, summary, items), count, items };
}

function kept<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  if (!values.has(key)) values.set(key, make());
  return values.get(key)!;
}

/** Gives a function that fills `parent` with the entries that match. */
export function treeFiller(parent: HTMLElement, router: Router): (matches: Matches) => void {
  const links = new Map<string, HTMLAnchorElement>();
  const groups = new Map<string, Group>();

  function createLink({ name, kind }: Entry): HTMLAnchorElement {
    const link = router.link(name, icon(kind), span("grow", name.slice(name.lastIndexOf("/") + 1)));
    return Object.assign(link, { className: "entry", ariaLabel: name, tabIndex: -1 });
  }

  function drawLink(entry: Entry, best: Entry | undefined): HTMLElement {
    const link = kept(links, `${entry.kind} ${entry.name}`, () => createLink(entry));
    const isBroken = entry.errors.length > 0;
    link.href = hrefOf(addressOfEntry(router.address, entry.name));
    link.ariaCurrent = entry.name === router.address.name ? "page" : null;
    link.title = isBroken ? `${entry.name} has errors` : entry.name;
    link.classList.toggle("best", entry === best);
    link.classList.toggle("broken", isBroken);
    if (!isBroken) link.querySelector(".icon-warning")?.remove();
    else if (!link.querySelector(".icon-warning")) link.append(icon("warning"));
    return link;
  }

  /** `path` is the folder that all the entries are in, with its last slash. */
  function fill(group: Group, entries: readonly Entry[], path: string, best: Entry | undefined): HTMLElement {
    const folders = new Map<string, Entry[]>();
    const files: HTMLElement[] = [];
    for (const entry of entries) {
      const slash = entry.name.indexOf("/", path.length);
      if (slash < 0) files.push(drawLink(entry, best));
      else kept(folders, entry.name.slice(path.length, slash), () => []).push(entry);
    }
    const inner = [...folders].map(([name, within]) => {
      const folder = `${path}${name}/`;
      const make = () => createGroup("folder", icon("folder"), span("grow", name));
      return fill(kept(groups, `${within[0]!.kind} ${folder}`, make), within, folder, best);
    });
    arrange(group.items, [...inner, ...files]);
    setText(group.count, String(entries.length));
    // A fold must not hide what a search has found.
    if (best) group.element.open = true;
    return group.element;
  }

  return ({ entries, best }) =>
    keepingFocus(() => {
      const sections = (["component", "example"] as const).flatMap((kind) => {
        const within = entries.filter((entry) => entry.kind === kind);
        const group = kept(groups, kind, () => createGroup("section", span("grow", TITLES[kind])));
        return within.length > 0 ? [fill(group, within, "", best)] : [];
      });
      arrange(parent, sections);
    });
}
