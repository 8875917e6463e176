// The list is one stop for Tab, however long it is. Arrows move within it, and between it and the search field.

const ITEMS = "a, summary";

function visibleItems(list: HTMLElement): HTMLElement[] {
  const isFolded = (item: HTMLElement) =>
    (item.matches("summary") ? item.parentElement?.parentElement : item)?.closest("details:not([open])");
  return [...list.querySelectorAll<HTMLElement>(ITEMS)].filter((item) => !isFolded(item));
}

/** Puts the stop on the item that has the focus, or else on the open entry. */
export function placeTabStop(list: HTMLElement): void {
  const items = visibleItems(list);
  const stop =
    items.find((item) => item === document.activeElement) ??
    items.find((item) => item.ariaCurrent) ??
    items[0];
  for (const item of list.querySelectorAll<HTMLElement>(ITEMS)) {
    const index = item === stop ? 0 : -1;
    if (item.tabIndex !== index) item.tabIndex = index;
  }
}

/** Folds or unfolds a group, and gives what should have the focus then. */
function moveSideways(item: HTMLElement, isInwards: boolean): HTMLElement {
  const group = item.closest("details")!;
  if (!item.matches("summary")) return isInwards ? item : group.querySelector("summary")!;
  group.open = isInwards;
  return item;
}

export function handleArrows(field: HTMLInputElement, list: HTMLElement): void {
  field.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const links = visibleItems(list).filter((item) => item.matches("a"));
    links.at(event.key === "ArrowDown" ? 0 : -1)?.focus();
  });

  list.addEventListener("keydown", (event) => {
    const items = visibleItems(list);
    const item = event.target as HTMLElement;
    // Alt with an arrow is Back or Forward.
    if (!items.includes(item) || event.altKey || event.metaKey || event.ctrlKey) return;
    // Up and down pass over open groups' headings, so that each press reaches an entry.
    const stops = items.filter((it) => it === item || !it.matches("[open] > summary"));
    const at = stops.indexOf(item);
    const moves: Record<string, () => HTMLElement | undefined> = {
      ArrowDown: () => stops[at + 1],
      ArrowUp: () => stops[at - 1] ?? field,
      ArrowLeft: () => moveSideways(item, false),
      ArrowRight: () => moveSideways(item, true),
      Home: () => stops[0],
      End: () => stops.at(-1),
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    moves[event.key]!()?.focus();
  });
  list.addEventListener("focusin", () => placeTabStop(list));
}
