import type {
  Attribute,
  Branch,
  Element,
  ForHeader,
  SettingsEntry,
  Template,
  TemplateItem,
  TimelineBlock,
  TimelineTarget,
} from "../tree/index.ts";
import { braceBlock, lines, type PrintItem } from "./layout.ts";
import { printEntries, printEntry, printExpression, printValue, spaced } from "./values.ts";

/** Text that parses to the same tree, comments included. The tree must be free of syntax errors. */
export function print(tree: Template): string {
  return tree.items.map((item) => `${printItem(item, "")}\n`).join("");
}

function printItem(item: TemplateItem, indent: string): string {
  switch (item.kind) {
    case "comment":
      return item.text;
    case "element":
      return printElement(item, indent);
    case "if":
      return printBranches(item.branches, indent, printItem);
    case "for":
      return `for ${item.header ? printLoopHeader(item.header, indent) : ""}${braceBlock(item.body, indent, printItem)}`;
    case "slot":
      return `slot(${item.index ? printExpression(item.index, indent) : ""})`;
    case "settings":
      return `@settings ${braceBlock(item.entries, indent, printSettingsEntry)}`;
    case "timeline":
      return `@timeline ${item.name ? `${item.name.text} ` : ""}${braceBlock(item.entries, indent, printTimelineEntry)}`;
  }
}

function printElement({ name, attributes, children }: Element, indent: string): string {
  const tag = [name.text, ...attributes.map((attribute) => printAttribute(attribute, indent))].join(" ");
  return children ? `<${tag}>${lines(children, indent, printItem)}</${name.text}>` : `<${tag}/>`;
}

function printAttribute(attribute: Attribute, indent: string): string {
  const name = attribute.name.text;
  switch (attribute.kind) {
    case "property":
      return `${name}=${printValue(attribute.value, indent)}`;
    case "bind":
      return `${name}=bind:${printValue(attribute.target)}`;
    case "event":
      return `@${name}=${printValue(attribute.handler)}`;
    case "transition":
      return `@${name}=${printValue(attribute.timeline, indent)}`;
  }
}

function printBranches<Item>(
  branches: readonly Branch<Item>[],
  indent: string,
  print: PrintItem<Item>,
): string {
  return branches
    .map(
      ({ condition, body }) =>
        (condition ? `if ${spaced(condition, indent)}` : "") + braceBlock(body, indent, print),
    )
    .join(" else ");
}

function printLoopHeader({ item, index, source, key }: ForHeader, indent: string): string {
  const names = index ? `(${item.text}, ${index.text})` : item.text;
  return `${names} in ${spaced(source, indent)}${key ? `key ${spaced(key, indent)}` : ""}`;
}

function printSettingsEntry(entry: SettingsEntry, indent: string): string {
  switch (entry.kind) {
    case "comment":
      return entry.text;
    case "event":
      return `@${entry.name.text}: ${printValue(entry.handler)},`;
    case "rule":
      return `${printTarget(entry.selector)} ${printValue(entry.body, indent)}`;
    case "settings-if":
      return printBranches(entry.branches, indent, printSettingsEntry);
  }
}

function printTimelineEntry(entry: TimelineBlock["entries"][number], indent: string): string {
  return entry.kind === "target"
    ? `${printTarget(entry.target)} ${printEntries(entry.entries, indent)}`
    : printEntry(entry, indent);
}

function printTarget(target: TimelineTarget["target"]): string {
  return target.kind === "self" ? target.text : target.sigil + target.name.text;
}
