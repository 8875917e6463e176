// The inspector in the page. While it is closed, there is only its button and a listener for its shortcuts.
import type { Inspection } from "./inspection.ts";
import { iconButton } from "./inspector/icons.ts";
import { openPanel, type Panel } from "./inspector/panel.ts";
import { loadSettings } from "./inspector/settings.ts";
import { STYLE } from "./inspector/styles/index.ts";

/** Not `mouseup` or `mousemove`, which the app needs in order to end a drag that has strayed over the panel. */
const PRIVATE_EVENTS = [
  ...["keydown", "keyup", "keypress", "beforeinput", "input", "copy", "cut", "paste"],
  ...["pointerdown", "mousedown", "click", "dblclick", "contextmenu", "wheel", "touchstart", "touchmove"],
];

export function mountInspector(inspection: Inspection): void {
  const host = document.createElement("paxc-inspector");
  const shadow = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  shadow.adoptedStyleSheets = [sheet];
  for (const type of PRIVATE_EVENTS) {
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  const settings = loadSettings();
  const launcher = iconButton("inspect", "Open the inspector", "Alt+Shift+I", () => open().focus());
  launcher.classList.add("launcher");
  let panel: Panel | undefined;
  let lastFocused: Element | null = null;

  function open(): Panel {
    if (panel) return panel;
    lastFocused = document.activeElement;
    launcher.remove();
    settings.change({ isOpen: true });
    return (panel = openPanel(shadow, inspection, settings, close));
  }

  function close(): void {
    const hadFocus = document.activeElement === host;
    panel?.close();
    panel = undefined;
    settings.change({ isOpen: false });
    shadow.append(launcher);
    const target = lastFocused === host ? launcher : lastFocused;
    if (hadFocus && target instanceof HTMLElement) target.focus({ preventScroll: true });
  }

  /** By `code`, since Alt changes the character on a Mac. */
  function actionOf({ code, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): (() => void) | undefined {
    if (!altKey || !shiftKey || ctrlKey || metaKey) return undefined;
    if (code === "KeyI") return panel ? close : () => open().focus();
    return code === "KeyC" ? () => open().togglePicking() : undefined;
  }

  // The focus may be back in the app by the time that a key of ours is released.
  let heldKey: string | undefined;
  function onKeyDown(event: KeyboardEvent): void {
    const isEscape = event.key === "Escape" && !event.isComposing;
    const action = isEscape ? panel?.escapeAction(event.target === host) : actionOf(event);
    heldKey = action && event.code;
    if (!action) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) action();
  }
  addEventListener("keydown", onKeyDown, true);
  addEventListener("keyup", (event) => event.code === heldKey && event.stopImmediatePropagation(), true);

  shadow.append(launcher);
  document.documentElement.append(host);
  if (settings.now.isOpen) open();
}
