// The inspector's ways of making DOM, and a few more. None parses markup, so what users wrote stays text.
import { create, div } from "../../../dev-control/browser/inspector/dom.ts";

export * from "../../../dev-control/browser/inspector/dom.ts";

export function code(text: string): HTMLElement {
  return create("code", {}, text);
}

/** A region, under a heading that has its name and then its tools. */
export function panel(className: string, name: string, tools: Node[], body: Node): HTMLElement {
  const heading = div("panel-heading", create("h2", {}, name), ...tools);
  return create("section", { className: `panel ${className}`, ariaLabel: name }, heading, body);
}

/** Unlike `disabled`, this lets a button keep the focus when pressing it has left it nothing to do. */
export function setIdle(button: HTMLButtonElement, isIdle: boolean): void {
  const value = String(isIdle);
  if (button.ariaDisabled !== value) button.ariaDisabled = value;
}

/** An element that is moved among its siblings loses the focus, though not its caret. */
export function keepingFocus(change: () => void): void {
  const focused = document.activeElement;
  change();
  if (focused instanceof HTMLElement && focused !== document.activeElement)
    focused.focus({ preventScroll: true });
}
