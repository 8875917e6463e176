import { create, createSvg } from "./dom.ts";

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  inspect: "M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5M9 3 7 13",
  pick: "M13.5 6V4A1.5 1.5 0 0 0 12 2.5H4A1.5 1.5 0 0 0 2.5 4v8A1.5 1.5 0 0 0 4 13.5h2M7.5 7.5l2.3 6.5 1.2-3 3-1.2z",
  layers: "M8 2.5 14 6 8 9.5 2 6zM2 9.8l6 3.5 6-3.5",
  dockRight: "M2.5 3.5h11v9h-11zM9.5 3.5v9",
  dockBottom: "M2.5 3.5h11v9h-11zM2.5 9.5h11",
  close: "M4 4l8 8M12 4l-8 8",
  search: "M7 2.75a4.25 4.25 0 1 0 0 8.5 4.25 4.25 0 0 0 0-8.5M10.2 10.2l3.3 3.3",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const attributes = { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" };
  return createSvg("svg", attributes, createSvg("path", { d: PATHS[name] }));
}

export function iconButton(
  name: IconName,
  label: string,
  shortcut: string | null,
  onclick: () => void,
): HTMLButtonElement {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return create(
    "button",
    { className: "tool", ariaLabel: label, ariaKeyShortcuts: shortcut, title, onclick },
    icon(name),
  );
}
