// A pointer for a person's own tab. A script's events have no default actions, so those are done here.
import type { Point } from "../src/messages.ts";
import { FOCUSABLE, moveFocus } from "./keyboard.ts";
import { mountElement } from "./running-app.ts";

const BUBBLING = { bubbles: true, cancelable: true, composed: true, view: window };

/** The inspector may lie over the app. */
function elementAt([x, y]: Point): Element {
  return document.elementsFromPoint(x, y).find((it) => document.body.contains(it)) ?? mountElement();
}

export function click(point: Point): void {
  const target = elementAt(point);
  const send = (type: string, buttons = 0): boolean => {
    const details = { ...BUBBLING, clientX: point[0], clientY: point[1], buttons, detail: 1 };
    if (type !== "click")
      target.dispatchEvent(new PointerEvent(`pointer${type}`, { ...details, pointerType: "mouse" }));
    return target.dispatchEvent(new MouseEvent(type === "click" ? type : `mouse${type}`, details));
  };
  send("move");
  if (send("down", 1)) moveFocus(target.closest<HTMLElement>(FOCUSABLE) ?? mountElement());
  send("up");
  send("click");
}

export function scroll(point: Point, [left, top]: Point): void {
  const target = elementAt(point);
  const details = { ...BUBBLING, clientX: point[0], clientY: point[1], deltaX: left, deltaY: top };
  if (!target.dispatchEvent(new WheelEvent("wheel", details))) return;
  const by = { left, top, behavior: "instant" } as const;
  for (let outer: Element | null = target; outer; outer = outer.parentElement) {
    if (!/auto|scroll/.test(getComputedStyle(outer).overflow)) continue;
    const { scrollLeft, scrollTop } = outer;
    outer.scrollBy(by);
    if (outer.scrollLeft !== scrollLeft || outer.scrollTop !== scrollTop) return;
  }
  scrollBy(by);
}
