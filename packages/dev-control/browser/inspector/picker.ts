// Picking by pointing. A pane of glass over the app takes the pointer, so the app receives none of it.
import type { Inspection } from "../inspection.ts";
import { create } from "./dom.ts";
import { iconButton } from "./icons.ts";

export interface Picker {
  readonly glass: HTMLElement;
  readonly button: HTMLButtonElement;
  isOn(): boolean;
  turn(isOn: boolean): void;
}

export function createPicker(
  app: Inspection,
  hover: (node: number | undefined) => void,
  choose: (node: number) => void,
): Picker {
  const glass = create("div", { className: "glass" });
  const isOn = (): boolean => !glass.hidden;
  const button = iconButton("pick", "Pick an element", "Alt+Shift+C", () => turn(!isOn()));

  const nodeAt = ({ clientX, clientY }: MouseEvent): number | undefined => app.pick([clientX, clientY]);

  function turn(on: boolean): void {
    glass.hidden = !on;
    button.ariaPressed = String(on);
    hover(undefined);
  }

  glass.onpointermove = glass.onpointerdown = (event) => hover(nodeAt(event));
  glass.onpointerleave = () => hover(undefined);
  // The focus stays in the panel.
  glass.onmousedown = (event) => event.preventDefault();
  glass.onclick = (event) => {
    const node = nodeAt(event);
    if (node === undefined) return;
    turn(false);
    choose(node);
  };
  glass.addEventListener("wheel", scrollBeneath, { passive: true });
  turn(false);
  return { glass, button, isOn, turn };
}

/** Lets the wheel reach what is out of view in a `Scroller`. The browser scrolls the page itself. */
function scrollBeneath({ clientX, clientY, deltaX, deltaY }: WheelEvent): void {
  for (const element of document.elementsFromPoint(clientX, clientY)) {
    if (!/auto|scroll/.test(getComputedStyle(element).overflow)) continue;
    const { scrollLeft, scrollTop } = element;
    element.scrollBy({ left: deltaX, top: deltaY, behavior: "instant" });
    if (element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop) return;
  }
}
