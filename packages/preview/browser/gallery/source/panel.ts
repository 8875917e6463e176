import type { Entry } from "../../../src/protocol.ts";
import { create, filler, panel, setText, span } from "../dom.ts";
import { iconButton } from "../icons.ts";
import { highlight } from "./highlight.ts";

/** In characters. Colouring more, as in a template made from an SVG, would hold up the page. */
const LONGEST_COLOURED = 100_000;

export interface SourcePanel {
  readonly element: HTMLElement;
  render(entry: Entry): void;
}

function drawSource(text: string | undefined): HTMLElement[] {
  if (text === undefined) return [create("p", { className: "hint" }, "A primitive has no template.")];
  const listing = create("pre", { className: "listing" });
  for (const tokens of highlight(text)) {
    // The style sheet numbers the lines, so that a copy holds only the source.
    const line = span("line");
    for (const { text: part, kind } of tokens)
      line.append(kind && text.length <= LONGEST_COLOURED ? span(`token-${kind}`, part) : part);
    line.append("\n");
    line.normalize();
    listing.append(line);
  }
  return [listing];
}

export function createSourcePanel(): SourcePanel {
  const file = span("file");
  const body = create("div", { className: "panel-body", tabIndex: 0 });
  const fold = iconButton("chevron", "Show the template", () => setOpen(Boolean(body.hidden)));
  const element = panel("source", "Source", [file, fold], body);
  const showText = filler(body, drawSource);
  let shown: string | undefined;

  function setOpen(isOpen: boolean): void {
    body.hidden = !isOpen;
    fold.ariaExpanded = String(isOpen);
    element.classList.toggle("folded", !isOpen);
  }

  setOpen(true);
  return {
    element,
    render({ name, source }) {
      setText(file, source?.file ?? "");
      showText(source?.text);
      if (shown !== (shown = name)) body.scrollTo(0, 0);
    },
  };
}
