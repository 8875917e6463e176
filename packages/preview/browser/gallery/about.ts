// An entry's doc comment, its events, and its links to other entries.
import type { Entry } from "../../src/protocol.ts";
import { code, create, div, filler, panel } from "./dom.ts";
import { prose } from "./prose.ts";
import type { Router } from "./router.ts";

export interface About {
  readonly element: HTMLElement;
  render(entry: Entry, entries: readonly Entry[]): void;
}

function fact(term: string, items: readonly Node[]): HTMLElement[] {
  if (items.length === 0) return [];
  const list = create("ul", { className: "chips" }, ...items.map((item) => create("li", {}, item)));
  return [create("dt", {}, term), create("dd", {}, list)];
}

export function createAbout(router: Router): About {
  const docs = div("prose");
  const facts = create("dl", { className: "facts" });
  const element = panel("about", "About", [], div("panel-body", docs, facts));
  const links = (names: readonly string[]) => names.map((name) => router.link(name, name));
  const showDocs = filler(docs, prose);
  const showFacts = filler<Record<"events" | "uses" | "examples" | "parents" | "view", readonly string[]>>(
    facts,
    ({ events, uses, examples, parents }) => [
      ...fact(
        "Sends",
        events.map((name) => code(`@${name}`)),
      ),
      ...fact("Examples", links(examples)),
      ...fact("Uses", links(uses)),
      ...fact("Used by", links(parents)),
    ],
  );
  return {
    element,
    render({ name, docs: text, events, uses }, entries) {
      const users = entries.filter((other) => other.name !== name && other.uses.includes(name));
      const named = (kind: Entry["kind"]) => users.filter((it) => it.kind === kind).map((it) => it.name);
      // The links carry these.
      const view = [router.address.size, router.address.background];
      showDocs(text);
      showFacts({ events, uses, examples: named("example"), parents: named("component"), view });
      element.hidden = !docs.hasChildNodes() && !facts.hasChildNodes();
    },
  };
}
