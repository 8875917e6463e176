// A node's properties in three groups, each property with its origin.
import type { Explanation, Json, Origin, Properties } from "../../../../inspect/src/protocol.ts";
import { arrange, create, div, filler, setText, span } from "../dom.ts";
import { createField } from "./field.ts";
import { drawHistory, drawOrigin, type OpenPlace } from "./origin.ts";

type Origins = Explanation["origins"];
type Values = readonly (readonly [name: string, value: Json])[];

export interface PropertyList {
  readonly element: HTMLElement;
  update(properties: Properties, origins: Origins): void;
}

export function createPropertyList(isComponent: boolean, open: OpenPlace): PropertyList {
  const groups = {
    own: createGroup(isComponent ? "State" : "Properties", true, open),
    common: createGroup("Common properties", true, open),
    unset: createGroup("Not set", false, open),
  };
  return {
    element: div("groups", groups.own.element, groups.common.element, groups.unset.element),
    update({ own, common, layers }, origins) {
      const isWritten = (name: string): boolean =>
        Object.hasOwn(layers, name) && layers[name]!.some((it) => it.applies);
      // What a template sets comes first, and a component's private fields last.
      const rank = (name: string): number => (isWritten(name) ? 0 : name.startsWith("_") ? 2 : 1);
      const sorted = (values: Properties["own"]): Values =>
        Object.entries(values).sort(([a], [b]) => rank(a) - rank(b));
      const isSet = ([name, value]: Values[number]): boolean => value !== null || isWritten(name);
      groups.own.update(sorted(own), origins);
      groups.common.update(sorted(common).filter(isSet), origins);
      groups.unset.update(
        sorted(common).filter((it) => !isSet(it)),
        origins,
      );
    },
  };
}

interface Group {
  readonly element: HTMLElement;
  update(values: Values, origins: Origins): void;
}

function createGroup(title: string, isOpen: boolean, open: OpenPlace): Group {
  const [count, list] = [span("count"), create("div", { role: "list" })];
  const summary = create("summary", {}, span("twisty"), title, count);
  const element = create("details", { open: isOpen }, summary, list);
  let rows = new Map<string, Row>();
  return {
    element,
    update(values, origins) {
      element.hidden = values.length === 0;
      setText(count, String(values.length));
      rows = new Map(
        values.map(([name, value]) => {
          const row = rows.get(name) ?? createRow(name, open);
          row.update(value, Object.hasOwn(origins, name) ? origins[name] : undefined);
          return [name, row];
        }),
      );
      arrange(
        list,
        Array.from(rows.values(), (row) => row.element),
      );
    },
  };
}

interface Row {
  readonly element: HTMLElement;
  update(value: Json, origin: Origin | undefined): void;
}

function createRow(name: string, open: OpenPlace): Row {
  const field = createField(name);
  const [tags, history] = [div("origin"), div("history")];
  const fillTags = filler(tags, (origin?: Origin) => (origin ? drawOrigin(origin, open) : []));
  const fillHistory = filler(history, ([origin, shown]: [Origin | undefined, string]) =>
    origin ? drawHistory(origin, shown, open) : [],
  );
  const element = create("div", { className: "property", role: "listitem", ariaLabel: name });
  element.append(div("heading", field.line, tags), history, field.parts);
  return {
    element,
    update(value, origin) {
      field.update(value);
      fillTags(origin);
      // Only a literal can repeat its value. The others are left alone as their values change.
      fillHistory([origin, origin?.form === "literal" ? field.text() : ""]);
    },
  };
}
