import { endsInPosition, printValue } from "../print/values.ts";
import type * as Tree from "../tree/index.ts";
import { block, braces, fill, verbatim } from "./page.ts";
import type { ValueFormatter } from "./values.ts";

/** Elements, settings and timelines each stand together, with an empty line between. Nothing changes its order. */
export function formatItems(items: readonly Tree.TemplateItem[], values: ValueFormatter): string {
  const groups = items.map(({ kind }): string =>
    kind === "settings" || kind === "timeline" ? kind : "nodes",
  );
  // Below the elements, a comment is about what follows it.
  const firstBlock = groups.findIndex((group) => group !== "nodes");
  for (let at = items.length - 2; firstBlock >= 0 && at > firstBlock; at--) {
    if (items[at]!.kind === "comment") groups[at] = groups[at + 1]!;
  }
  const gap = (at: number) => (at === 0 ? "" : groups[at] === groups[at - 1] ? "\n" : "\n\n");
  return items.map((item, at) => gap(at) + formatItem(item, values)).join("");
}

type Item = Tree.TemplateItem | Tree.SettingsEntry | Tree.TimelineBlock["entries"][number];

function formatItem(item: Item, values: ValueFormatter): string {
  const all = (items: readonly Item[]) => items.map((inner) => formatItem(inner, values));
  const before = (node: Tree.Expression) => values.expression(node) + (endsInPosition(node) ? "" : " ");
  switch (item.kind) {
    case "comment":
      return verbatim(item.text);
    case "element": {
      const [name, attributes] = [item.name.text, formatAttributes(item.attributes, values)];
      if (!item.children) return `<${name} ${attributes}/>`;
      return block(`<${name}${attributes && ` ${attributes}`}>`, all(item.children), `</${name}>`);
    }
    case "if":
    case "settings-if":
      return item.branches
        .map(({ condition, body }) => (condition ? `if ${before(condition)}` : "") + braces(all(body)))
        .join(" else ");
    case "for": {
      const { item: name, index, source, key } = item.header!;
      const names = index ? `(${name.text}, ${index.text})` : name.text;
      return `for ${names} in ${before(source)}${key ? `key ${before(key)}` : ""}${braces(all(item.body))}`;
    }
    case "slot":
      return `slot(${item.index ? values.expression(item.index) : ""})`;
    case "settings":
      return `@settings ${braces(all(item.entries))}`;
    case "event":
      return `@${item.name.text}: ${printValue(item.handler)}`;
    case "rule":
      return `${item.selector.sigil}${item.selector.name.text} ${values.value(item.body)}`;
    case "timeline":
      return `@timeline ${item.name ? `${item.name.text} ` : ""}${braces(all(item.entries))}`;
    case "target": {
      const { target } = item;
      return `${target.kind === "self" ? target.text : target.sigil + target.name.text} ${values.entries(item.entries)}`;
    }
    case "setting":
      return values.entry(item);
  }
}

const isClass = (attribute: Tree.Attribute) =>
  attribute.kind === "property" && attribute.name.text === "class";

/** `class` goes first, which changes nothing: it is no property. */
export function inOrder(attributes: readonly Tree.Attribute[]): Tree.Attribute[] {
  return attributes.toSorted((a, b) => Number(isClass(b)) - Number(isClass(a)));
}

function formatAttributes(attributes: readonly Tree.Attribute[], values: ValueFormatter): string {
  const format = (attribute: Tree.Attribute): string => {
    const name = attribute.name.text;
    switch (attribute.kind) {
      case "property": {
        const { value } = attribute;
        const isClassList = isClass(attribute) && value.kind === "list";
        return `${name}=${isClassList ? `[${value.items.map((it) => values.value(it)).join(", ")}]` : values.value(value)}`;
      }
      case "bind":
        return `${name}=bind:${printValue(attribute.target)}`;
      case "event":
        return `@${name}=${printValue(attribute.handler)}`;
      case "transition":
        return `@${name}=${values.value(attribute.timeline)}`;
    }
  };
  return fill(inOrder(attributes).map(format));
}
