// Indentation is passed down and never added to finished text, as strings and comments may span lines.

export type PrintItem<Item> = (item: Item, indent: string, index: number) => string;

export function indented(indent: string): string {
  return `${indent}    `;
}

/** Each item on a line of its own, one level in, and then the start of the closing line. */
export function lines<Item>(items: readonly Item[], indent: string, print: PrintItem<Item>): string {
  if (items.length === 0) return "";
  const inner = indented(indent);
  return `${items.map((item, index) => `\n${inner}${print(item, inner, index)}`).join("")}\n${indent}`;
}

export function braceBlock<Item>(items: readonly Item[], indent: string, print: PrintItem<Item>): string {
  return `{${lines(items, indent, print)}}`;
}
