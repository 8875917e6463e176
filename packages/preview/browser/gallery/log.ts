// The events that a preview has sent, and its warnings.
import type { SentEvent } from "../../src/protocol.ts";
import { create, div, panel, setIdle, setText, span } from "./dom.ts";
import { icon } from "./icons.ts";

const MOST_LINES = 200;
const LONGEST_TEXT = 2000;
/** In pixels. A reader who has scrolled further up than this is left there. */
const NEAR_END = 24;

export interface Log {
  readonly element: HTMLElement;
  addEvent(event: SentEvent): void;
  addWarning(message: string): void;
  clear(): void;
}

const shortened = (text: string) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

export function createLog(): Log {
  const lines = create("div", { className: "panel-body", role: "log", ariaLabel: "Events", tabIndex: 0 });
  const hint = create("p", { className: "hint" }, "Events and warnings appear here as you use the preview.");
  const clearButton = create("button", { className: "quiet", onclick: clear }, "Clear");
  const element = panel("log", "Events", [clearButton], lines);
  // The log has the name.
  element.ariaLabel = null;
  element.append(hint);
  let last: { key: string; count: number; time: HTMLElement; repeats: HTMLElement } | undefined;
  let isScrollPlanned = false;

  function clear(): void {
    lines.replaceChildren();
    last = undefined;
    setIdle(clearButton, true);
  }

  /** Measures once a frame, since a preview may warn many times in each. */
  function followEnd(): void {
    if (isScrollPlanned) return;
    isScrollPlanned = true;
    const isAtEnd = lines.scrollHeight - lines.scrollTop - lines.clientHeight < NEAR_END;
    requestAnimationFrame(() => {
      isScrollPlanned = false;
      if (isAtEnd) lines.scrollTop = lines.scrollHeight;
    });
  }

  function add(kind: "event" | "warning", key: string, ...content: (Node | string)[]): void {
    followEnd();
    if (last?.key !== key) {
      last = { key, count: 0, time: create("time"), repeats: span("repeats") };
      lines.append(div(`log-line ${kind}`, last.time, " ", span("grow", ...content), " ", last.repeats));
      if (lines.childElementCount > MOST_LINES) lines.firstElementChild?.remove();
    }
    setText(last.time, new Date().toTimeString().slice(0, "00:00:00".length));
    if (++last.count > 1) setText(last.repeats, `×${last.count}`);
    setIdle(clearButton, false);
  }

  clear();
  return {
    element,
    clear,
    addEvent({ name, value }) {
      const detail = value === undefined ? [] : [" ", span("value", shortened(value))];
      add("event", JSON.stringify([name, value]), span("event-name", `@${name}`), ...detail);
    },
    addWarning(message) {
      const mark = create("span", { role: "img", ariaLabel: "Warning" }, icon("warning"));
      add("warning", JSON.stringify(message), mark, shortened(message));
    },
  };
}
