// The pane that describes the selected node.
import type { Explanation, Label, SourcePlace } from "../../../../inspect/src/protocol.ts";
import type { Inspection, Point } from "../../inspection.ts";
import { create, div, filler, setText, span } from "../dom.ts";
import { reasonOf } from "../guarded.ts";
import { nameOf, rounded, sizeText } from "../names.ts";
import { linkTo, type OpenPlace } from "./origin.ts";
import { createPropertyList, type PropertyList } from "./property-list.ts";

const RETRY_MS = 2000;

export interface Details {
  readonly element: HTMLElement;
  /** Shows the node as it is now. */
  show(node: number | undefined): void;
}

export function createDetails(app: Inspection, open: OpenPlace, signal: AbortSignal): Details {
  const element = create("section", { className: "details", ariaLabel: "Details", tabIndex: 0 });
  let page: { readonly node: number; update(): void } | undefined;
  return {
    element,
    show(node) {
      if (node !== page?.node) {
        if (element.matches(":focus-within")) element.focus();
        element.replaceChildren();
        page = node === undefined ? undefined : { node, update: startPage(element, app, node, open, signal) };
      }
      page?.update();
    },
  };
}

/** Fills `parent` for one node, and gives the function that brings it up to date. */
function startPage(
  parent: HTMLElement,
  app: Inspection,
  node: number,
  open: OpenPlace,
  signal: AbortSignal,
): () => void {
  const [title, places, bounds] = [create("h2"), div("places"), span("mono")];
  const problem = create("p", { className: "problem", role: "status" });
  const boundsFact = fact("Bounds", bounds);
  const header = create("header", {}, title, div("facts", places, boundsFact), problem);
  const fillTitle = filler(title, (label: Label) => [
    nameOf(label),
    span("muted", label.type.includes("::") ? label.type : ""),
  ]);
  const fillPlaces = filler(places, ([source, template]: (SourcePlace | null | undefined)[]) => [
    ...(source ? [fact("Written at", linkTo(source, open, 4))] : []),
    ...(template ? [fact("Template", linkTo(template, open, 4))] : []),
  ]);
  parent.append(header);
  let list: PropertyList | undefined;
  let explanation: Explanation | undefined;
  let asked: string | undefined;
  let retryAt = Infinity;

  async function explain(question: string): Promise<void> {
    [asked, retryAt] = [question, Infinity];
    const answer = await app.explain(node).catch(reasonOf);
    if (asked !== question || signal.aborted || !header.isConnected) return;
    const hasFailed = typeof answer === "string";
    if (hasFailed) retryAt = performance.now() + RETRY_MS;
    explanation = hasFailed ? undefined : answer;
    setText(problem, hasFailed ? `Where its values come from is not known. ${answer}` : "");
    update();
  }

  function update(): void {
    const [[label], properties] = [app.labels([node]), app.properties(node)];
    if (!label || !properties) return;
    if (!list) parent.append((list = createPropertyList(label.isComponent, open)).element);
    const [corners, size] = [app.corners(node), app.size(node)];
    boundsFact.hidden = !corners || !size;
    if (corners && size) setText(bounds, boundsText(corners, size));
    fillTitle({ ...label, text: null });
    fillPlaces([explanation?.source, explanation?.template]);
    list.update(properties, explanation?.origins ?? {});
    // An origin changes with an edit, and when another class or `if` comes to apply.
    const question = JSON.stringify([app.revision(), properties.layers]);
    if (question !== asked || performance.now() > retryAt) void explain(question);
  }
  return update;
}

function fact(name: string, value: HTMLElement): HTMLElement {
  return div("fact", span("muted", name), " ", value);
}

/** The corners go from the top left, down and around, so the first and the last are the ends of the top edge. */
function boundsText([first, , , last]: readonly Point[], size: Point): string {
  if (!first || !last) return sizeText(size);
  const angle = rounded((Math.atan2(last[1] - first[1], last[0] - first[0]) * 180) / Math.PI);
  return `${sizeText(size)} at ${first.map(rounded).join(", ")}${angle === "0" ? "" : `, turned ${angle}°`}`;
}
