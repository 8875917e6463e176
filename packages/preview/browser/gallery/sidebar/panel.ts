import type { Catalogue } from "../../../src/protocol.ts";
import { create, div, setText, span } from "../dom.ts";
import { icon } from "../icons.ts";
import type { Router } from "../router.ts";
import { handleArrows, placeTabStop } from "./keys.ts";
import { search } from "./search.ts";
import { treeFiller } from "./tree.ts";

export interface Sidebar {
  readonly element: HTMLElement;
  readonly field: HTMLInputElement;
  render(catalogue: Catalogue | undefined): void;
}

/** `onChoice` is called when an entry is chosen, even the open one. */
export function createSidebar(router: Router, onChoice: () => void): Sidebar {
  const crate = span("crate");
  const field = create("input", {
    type: "search",
    ariaLabel: "Search",
    ariaKeyShortcuts: "/",
    placeholder: "Search",
    spellcheck: false,
    autocapitalize: "off",
    oninput: draw,
    onkeydown: openBest,
  });
  const list = create("nav", { ariaLabel: "Previews" });
  const nothing = create("p", { className: "hint", ariaLive: "polite" });
  const element = create(
    "aside",
    { className: "sidebar" },
    div("brand", span("logo", icon("logo")), div("grow", crate, span("product", "Pax previews"))),
    div("search", icon("search"), field, create("kbd", { ariaHidden: "true" }, "/")),
    nothing,
    list,
  );
  const fill = treeFiller(list, router);
  let catalogue: Catalogue | undefined;
  let drawnFor: string | undefined;
  let revealed: Element | null = null;

  function openBest({ key, isComposing }: KeyboardEvent): void {
    if (key !== "Enter" || isComposing) return;
    const { best } = search(catalogue?.entries ?? [], field.value);
    if (!best) return;
    router.open(best.name);
    onChoice();
  }

  function draw(): void {
    const matches = search(catalogue?.entries ?? [], field.value);
    fill(matches);
    setText(nothing, field.value && matches.entries.length === 0 ? "Nothing matches." : "");
    const open = list.querySelector("[aria-current]");
    // Only once for each entry, since the user may then scroll away or fold its group.
    if (revealed !== (revealed = open) && open) {
      for (let at = open.closest("details"); at; at = at.parentElement!.closest("details")) at.open = true;
      open.scrollIntoView({ block: "nearest" });
    }
    placeTabStop(list);
  }

  handleArrows(field, list);
  list.addEventListener("click", ({ target }) => (target as Element).closest("a") && onChoice());
  return {
    element,
    field,
    render(next) {
      // Typing in a control changes nothing here, and the list may be long.
      const { name, size, background } = router.address;
      const view = JSON.stringify([name, size, background]);
      if (next === catalogue && view === drawnFor) return;
      [catalogue, drawnFor] = [next, view];
      setText(crate, next?.crate ?? "");
      draw();
    },
  };
}
