// In a narrow window the sidebar is a drawer, which a button opens. In any window, `/` leads to its search field.
import { create } from "../dom.ts";
import { iconButton } from "../icons.ts";
import type { Router } from "../router.ts";
import { createSidebar, type Sidebar } from "./panel.ts";

const TYPED_IN = "textarea, select, input:not([type=checkbox], [type=range], [type=color])";

export interface Drawer {
  readonly sidebar: Sidebar;
  /** Covers the rest of the page. */
  readonly scrim: HTMLElement;
  readonly button: HTMLElement;
}

export function createDrawer(router: Router): Drawer {
  const sidebar = createSidebar(router, close);
  const scrim = create("div", { className: "scrim", onclick: close });
  const button = iconButton("menu", "Browse", () => {
    setOpen(true);
    // Not the search field, which would bring up a phone's keyboard.
    (sidebar.element.querySelector<HTMLElement>("nav [tabindex='0']") ?? sidebar.field).focus();
  });
  button.classList.add("browse");

  function setOpen(isOpen: boolean): void {
    sidebar.element.classList.toggle("open", isOpen);
    button.ariaExpanded = String(isOpen);
  }

  function close(): void {
    if (button.ariaExpanded === "true") button.focus();
    setOpen(false);
  }

  addEventListener("keydown", (event) => {
    // The first Escape empties the search field.
    if (event.key === "Escape" && !(event.target === sidebar.field && sidebar.field.value)) close();
    if (event.key !== "/" || event.ctrlKey || event.metaKey) return;
    if (event.target instanceof Element && event.target.matches(TYPED_IN)) return;
    event.preventDefault();
    // The button is displayed only where there is a drawer.
    setOpen(button.offsetParent !== null);
    sidebar.field.focus();
    sidebar.field.select();
  });
  sidebar.element.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !sidebar.element.contains(relatedTarget)) setOpen(false);
  });

  setOpen(false);
  return { sidebar, scrim, button };
}
