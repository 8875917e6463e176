import { create, createSvg } from "./dom.ts";

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  logo: "M8 2.5 14 6 8 9.5 2 6zM2 9.8l6 3.5 6-3.5",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  search: "M7 2.75a4.25 4.25 0 1 0 0 8.5 4.25 4.25 0 0 0 0-8.5M10.2 10.2l3.3 3.3",
  chevron: "M6.5 4.5 10 8l-3.5 3.5",
  component: "M8 2l5.2 3v6L8 14l-5.2-3V5zM2.8 5 8 8l5.2-3M8 8v6",
  example: "M4 2h5l3.5 3.5V14H4zM9 2v3.5h3.5",
  folder: "M2 3.5h4L7.5 5H14v7.5H2z",
  warning: "M8 2.5l6 10.5H2zM8 6.8v2.6M8 11.2v.1",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  phone: "M6 2h4a1 1 0 0 1 1 1v10a1 1 0 0 1-1 1H6a1 1 0 0 1-1-1V3a1 1 0 0 1 1-1M7.6 12h.8",
  tablet: "M4 2h8a1 1 0 0 1 1 1v10a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1V3a1 1 0 0 1 1-1M7.3 12h1.4",
  desktop: "M3 3h10a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1H3a1 1 0 0 1-1-1V4a1 1 0 0 1 1-1M8 11v2.5M5.5 13.5h5",
  light:
    "M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8 1.8v1.2M8 13v1.2M1.8 8H3M13 8h1.2M3.6 3.6l.9.9M11.5 11.5l.9.9M3.6 12.4l.9-.9M11.5 4.5l.9-.9",
  dark: "M13.3 9.6A5.6 5.6 0 1 1 6.4 2.7a5 5 0 0 0 6.9 6.9",
  reload: "M13 9.3A5.1 5.1 0 1 1 12.4 5.3M13 2.5v3.2H9.8",
  reset: "M3 9.3A5.1 5.1 0 1 0 3.6 5.3M3 2.5v3.2h3.2",
  alone: "M7 3.5H3V13h9.5V9M9.5 2.5h4v4M13.5 2.5 7.5 8.5",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const attributes = { class: `icon icon-${name}`, viewBox: "0 0 16 16", "aria-hidden": "true" };
  return createSvg("svg", attributes, createSvg("path", { d: PATHS[name] }));
}

export function iconButton(name: IconName, label: string, onclick: () => void): HTMLButtonElement {
  return create("button", { className: "tool", ariaLabel: label, title: label, onclick }, icon(name));
}
