// Where a value comes from, and links to places in the sources.
import type { Origin, SourcePlace } from "../../../../inspect/src/protocol.ts";
import { create, div, span } from "../dom.ts";
import { clipped } from "../names.ts";

export type OpenPlace = (place: SourcePlace) => void;
type Contender = Omit<Origin, "overrides">;

/** It shows the last `segments` of the path, and its tooltip has the whole. */
export function linkTo(place: SourcePlace, open: OpenPlace, segments = 1): HTMLElement {
  const path = place.file.split(/[\\/]/).filter((it) => it !== "..");
  const title = `Open ${place.file}:${place.line}:${place.column} in the editor`;
  const text = `${path.slice(-segments).join("/")}:${place.line}`;
  return create("button", { className: "link", title, onclick: () => open(place) }, text);
}

function kindOf({ kind, selector, theme }: Contender): string {
  switch (kind) {
    case "attribute":
    case "default":
      return kind;
    case "rule":
    case "timeline":
      return [kind, selector].join(" ").trim();
    case "theme":
      return [theme === "Theme" ? "" : kind, theme, selector].join(" ").trim();
  }
}

/** Tags for its kind and its form, and a link to its place. */
export function drawOrigin(origin: Contender, open: OpenPlace): HTMLElement[] {
  const { kind, form, source } = origin;
  const hasForm = form !== null && form !== "literal" && form !== kind;
  const kindTag = span(`tag ${kind}`, kindOf(origin));
  if (kind === "default") kindTag.title = "No template sets it. It has its default, or what Rust has set.";
  return [
    ...(hasForm && kind === "attribute" ? [] : [kindTag]),
    ...(hasForm ? [span(`tag ${form}`, form)] : []),
    ...(source ? [linkTo(source, open)] : []),
  ];
}

function writtenAs(name: "code" | "del", text: string): HTMLElement {
  return create(name, { title: clipped(text, 2000) }, clipped(text.replace(/\s*\n\s*/g, " "), 300));
}

/** The text as it is written, unless that only repeats `shown`, and the settings that lost. */
export function drawHistory({ text, overrides }: Origin, shown: string, open: OpenPlace): HTMLElement[] {
  const losers = overrides.map((it) =>
    div(
      "overridden",
      span("muted", "overrides"),
      writtenAs("del", it.text ?? ""),
      div("origin", ...drawOrigin(it, open)),
    ),
  );
  const isNews = text !== null && text !== shown && `"${text}"` !== shown;
  return isNews ? [div("written", span("muted", "written"), writtenAs("code", text)), ...losers] : losers;
}
