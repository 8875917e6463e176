import { type Edges, edgesOf, hasArea } from "../../dev-control/browser/reveal.ts";
import { app, mountElement, obstacle } from "../../dev-control/browser/running-app.ts";
import { findTexts, type FoundElement, type Hooks } from "../src/in-page.ts";
import type { Address, Match } from "../src/page-api.ts";

/** A match, followed as it moves. */
export interface Target {
  /** The engine's node. HTML from outside the app has none, and a panicked engine is not asked. */
  readonly node: number | undefined;
  edges(): Edges | undefined;
}

const withId = (id: string): FoundElement[] => (globalThis.paxcDev as unknown as Hooks).find!(id);

const edgesIn = ([left, top, right, bottom]: FoundElement): Edges => ({ left, top, right, bottom });

const elementOf = (place: Element | Range): Element =>
  place instanceof Range ? place.startContainer.parentElement! : place;

export function find(id: string | undefined): Match[] {
  const places: (Element | Range)[] = [];
  return (id === undefined ? findTexts(places) : withId(id)).map((found, index) => {
    const [x, y, right, bottom, text] = found;
    const place = places[index];
    return {
      address: { id, index },
      box: { x, y, width: right - x, height: bottom - y },
      text,
      isVisible:
        hasArea(edgesIn(found)) && (!place || getComputedStyle(elementOf(place)).visibility === "visible"),
    };
  });
}

export function targetAt({ id, index }: Address): Target | undefined {
  return id === undefined ? textAt(index) : elementAt(id, index);
}

function textAt(index: number): Target | undefined {
  const places: (Element | Range)[] = [];
  findTexts(places);
  const place = places[index];
  if (!place) return undefined;
  const element = elementOf(place);
  const owner = obstacle() ? undefined : element.closest("[pax_id]")?.getAttribute("pax_id");
  return {
    node: owner ? Number(owner) : undefined,
    edges: () => (element.isConnected ? place.getBoundingClientRect() : undefined),
  };
}

function elementAt(id: string, index: number): Target | undefined {
  const found = withId(id)[index];
  if (!found) return undefined;
  // The two searches may differ in their order, where slots are filled, so the node is known by its place.
  const { left, top } = mountElement().getBoundingClientRect();
  const isThere = (node: number) => {
    const edges = edgesOf(node);
    const distances = edges && [edges.left - left, edges.top - top, edges.right - left, edges.bottom - top];
    return distances?.every((distance, side) => Math.abs(distance - (found[side] as number)) < 0.01);
  };
  const nodes = obstacle() ? [] : [...app().paxc_select("id", id)];
  const node = [...nodes.slice(index, index + 1), ...nodes].find(isThere);
  return { node, edges: () => (node === undefined ? edgesIn(found) : edgesOf(node)) };
}
