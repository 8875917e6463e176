// The engine says which settings compete for a property. This finds each in the templates as they are now.
import type { ComponentSource } from "@paxc/analysis";
import type { Rule, Setting, SettingsEntry, Track, Value } from "@paxc/syntax";
import type { Property, TwoWayBinding } from "@paxc/syntax";
import type { Address, Explanation, Layer, Origin, Properties } from "./protocol.ts";
import type { SourceMap, WrittenNode } from "./source-map.ts";

type Written = Property | TwoWayBinding | Setting | Track;
type Contender = Omit<Origin, "overrides">;

const NOWHERE = { form: null, text: null, selector: null, theme: null, source: null } as const;

export function explain(map: SourceMap, address: Address, { own, common, layers }: Properties): Explanation {
  const node = map.nodeAt(address);
  const component = map.components.get(address.type);
  const originOf = (name: string): Origin => {
    const column = Object.hasOwn(layers, name) ? layers[name]! : [];
    const [winner, ...overrides] = contenders(map, node, name, column).reverse();
    if (winner) return { ...winner, overrides };
    return { ...NOWHERE, kind: "default", source: map.placeOfDeclaration(address.type, name), overrides };
  };
  return {
    source: map.placeOfNode(address),
    template: component ? map.placeIn(component, component.range) : null,
    origins: Object.fromEntries(Object.keys({ ...common, ...own }).map((name) => [name, originOf(name)])),
  };
}

/** Those that apply now, the weakest first. */
function contenders(map: SourceMap, node: WrittenNode | undefined, name: string, column: readonly Layer[]) {
  const seen = new Map<string, number>();
  const found = new Map<Written | Layer, Contender>();
  for (const layer of column) {
    const { selector, theme, isTimeline } = layer;
    // Rules that share a selector reach the engine in the order in which they are written.
    const group = `${theme} ${selector}`;
    const turn = seen.get(group) ?? 0;
    seen.set(group, turn + 1);
    if (!layer.applies) continue;

    const author = theme === null ? node?.component : map.components.get(theme);
    const settings = selector === null ? attributesOf(node, name) : settingsOf(author, selector, name);
    const track = isTimeline && turn >= settings.length ? trackOf(author, selector, name) : undefined;
    const written = track ?? settings[turn % settings.length];
    const isOfTimeline = written ? written.kind === "track" : isTimeline;
    const kind = isOfTimeline ? "timeline" : theme ? "theme" : selector ? "rule" : "attribute";
    const span = written && ("value" in written ? written.value.span : written.span);
    found.set(written ?? layer, {
      kind,
      form: written ? formOf(written) : isTimeline ? "timeline" : null,
      text: (author && span && author.source.text.slice(span.start, span.end)) ?? null,
      selector,
      theme: theme?.split("::").at(-1) ?? null,
      source: author && written ? map.placeIn(author, written.name.span) : null,
    });
  }
  return [...found.values()];
}

/** `scale` sets `scale_x` too, and loses to it wherever it stands. */
function thoseThatSet<Item extends Written>(name: string, items: readonly Item[]): Item[] {
  const bothAxes = /^(anchor|scale|skew)_[xy]$/.exec(name)?.[1];
  return [bothAxes, name].flatMap((wanted) => items.filter((it) => it.name.text === wanted));
}

function attributesOf(node: WrittenNode | undefined, name: string): Written[] {
  const attributes = node?.syntax.kind === "element" ? node.syntax.attributes : [];
  return thoseThatSet(
    name,
    attributes.filter((it) => it.kind === "property" || it.kind === "bind"),
  );
}

function settingsOf(author: ComponentSource | undefined, selector: string, name: string): Written[] {
  const entries = author?.tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : [])) ?? [];
  return rulesIn(entries)
    .filter((rule) => rule.selector.sigil + rule.selector.name.text === selector)
    .flatMap(({ body }) =>
      thoseThatSet(
        name,
        body.entries.filter((it) => it.kind === "setting"),
      ),
    );
}

function rulesIn(entries: readonly SettingsEntry[]): Rule[] {
  return entries.flatMap((entry) => {
    if (entry.kind === "settings-if") return entry.branches.flatMap(({ body }) => rulesIn(body));
    return entry.kind === "rule" ? [entry] : [];
  });
}

function trackOf(
  author: ComponentSource | undefined,
  selector: string | null,
  name: string,
): Track | undefined {
  const targets = author?.tree.items.flatMap((item) => (item.kind === "timeline" ? item.entries : [])) ?? [];
  const tracks = targets
    .filter((entry) => entry.kind === "target")
    .filter(({ target }) => target.kind === "selector" && target.sigil + target.name.text === selector)
    .flatMap(({ entries }) => entries.filter((it) => it.kind === "track"));
  return thoseThatSet(name, tracks).at(-1);
}

function formOf(written: Written): Origin["form"] {
  if (written.kind === "bind") return "binding";
  if (written.kind === "track" || written.value.kind === "inline-timeline") return "timeline";
  // An id is a bare name too, but names no property.
  const isName = written.name.text === "id" && written.value.kind === "reference";
  return !isName && holdsExpression(written.value) ? "expression" : "literal";
}

function holdsExpression(value: Value): boolean {
  if (value.kind === "list") return value.items.some(holdsExpression);
  if (value.kind === "object")
    return value.entries.some((entry) => entry.kind === "setting" && holdsExpression(entry.value));
  return value.kind === "braced" || value.kind === "reference";
}
