import { UsageError } from "@paxc/diagnostics";
import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import { applyEdits, removalOf, type Edit } from "./edit-text.ts";

/** Edits a TOML file, and leaves every other character in place. */
export class TomlDocument {
  readonly #path: string;
  readonly #newline: string;
  #text: string;

  constructor(path: string, text: string) {
    this.#path = path;
    this.#text = text;
    this.#newline = text.includes("\r\n") ? "\r\n" : "\n";
    this.#parse();
  }

  get text(): string {
    return this.#text;
  }

  /** Adds `key = value` to a table, which is created if need be. `value` is TOML. */
  addEntry(table: string, key: string, value: string): void {
    const top = this.#parse();
    const entry = `${key} = ${value}`;
    const section = top.find((node) => node.type === "TOMLTable" && node.resolvedKey.join(".") === table);
    // An inline table is closed, so all that lies under it must be added inside it.
    const holder = [...entriesOf(top)].findLast(
      ([key, { value }]) => value.type === "TOMLInlineTable" && `${table}.`.startsWith(`${key}.`),
    );
    const inline = holder?.[1].value;
    // Dotted keys may make the table from within any table above.
    const dotted = itemsOf(top).findLast(
      ({ node, keys }) =>
        node.type === "TOMLKeyValue" &&
        node.parent.type !== "TOMLInlineTable" &&
        keys.join(".").startsWith(`${table}.`) &&
        keys.length - partsOf(node).length < table.split(".").length,
    );
    if (section) this.#insertLine(section.range[1], entry);
    else if (dotted) {
      const depth = dotted.keys.length - partsOf(dotted.node).length;
      this.#insertLine(dotted.node.range[1], `${table.split(".").slice(depth).join(".")}.${entry}`);
    } else if (inline?.type === "TOMLInlineTable")
      this.#appendInline(inline, inline.body.at(-1), `${table}.${entry}`.slice(holder![0].length + 1));
    else {
      const gap = this.#text.trim() === "" ? "" : this.#text.endsWith("\n") ? "\n" : "\n\n";
      this.#insert(this.#text.length, `${gap}[${table}]\n${entry}\n`);
    }
  }

  /** Adds a string to an array, which is created if need be. */
  addItem(table: string, key: string, item: string): void {
    const array = entriesOf(this.#parse()).get(`${table}.${key}`)?.value;
    const quoted = tomlString(item);
    if (array === undefined) return this.addEntry(table, key, `[${quoted}]`);
    if (array.type !== "TOMLArray")
      throw new UsageError(`${this.#path}: \`${table}.${key}\` must be an array.`);
    const last = array.elements.at(-1);
    const end = last?.range[1] ?? array.range[0] + 1;
    const tail = this.#text.slice(end, array.range[1] - 1);
    // It gets a line of its own only where the closing bracket has one.
    if (!/\n[ \t]*$/.test(tail)) return this.#appendInline(array, last, quoted);
    const indent = last && /^[ \t]*/.exec(this.#text.slice(last.range[0] - last.loc.start.column))?.[0];
    const hasComma = !last || tail.replace(/#.*/g, "").includes(",");
    this.#insertLine(array.range[1] - 1, `${indent || "    "}${quoted}${hasComma ? "," : ""}`, "before");
    if (!hasComma) this.#insert(end, ",");
  }

  /** `change` gives a string's new value, or null to take it out of its array. */
  mapStrings(change: (value: string, keys: readonly string[]) => string | null): void {
    const visit = (node: AST.TOMLContentNode, keys: string[]): Edit[] => {
      if (node.type === "TOMLArray") return node.elements.flatMap((element) => visit(element, keys));
      if (node.type !== "TOMLValue" || node.kind !== "string") return [];
      const value = change(node.value, keys);
      if (value === node.value) return [];
      return [
        value === null
          ? this.#removal(node)
          : { start: node.range[0], end: node.range[1], text: tomlString(value) },
      ];
    };
    this.#apply(
      itemsOf(this.#parse()).flatMap(({ node, keys }) =>
        node.type === "TOMLKeyValue" ? visit(node.value, keys) : [],
      ),
    );
  }

  /** `change` is given the keys that lead to each part of each key, and gives that part's new name. */
  renameKeys(change: (keys: readonly string[]) => string | undefined): void {
    const edits = itemsOf(this.#parse()).flatMap(({ node, keys }) =>
      node.key.keys.flatMap(({ range: [start, end] }, at, parts) => {
        const text = change(keys.slice(0, keys.length - parts.length + at + 1));
        return text === undefined ? [] : { start, end, text };
      }),
    );
    this.#apply(edits);
  }

  /** Removes the entries and tables that lie at or under the keys for which `isUnwanted` holds. */
  remove(isUnwanted: (keys: readonly string[]) => boolean): void {
    const isUnder = (keys: string[]) => keys.some((_, at) => isUnwanted(keys.slice(0, at + 1)));
    this.#apply(
      itemsOf(this.#parse()).flatMap(({ node, keys }) => (isUnder(keys) ? this.#removal(node) : [])),
    );
  }

  /** With its comma, and with its line if it has one to itself. */
  #removal({ range: [start, end] }: AST.TOMLNode): Edit {
    const after = /^[ \t]*,[ \t]*/.exec(this.#text.slice(end))?.[0] ?? "";
    const before = after === "" ? (/,[ \t]*$/.exec(this.#text.slice(0, start))?.[0] ?? "") : "";
    return removalOf(this.#text, { start: start - before.length, end: end + after.length }, "#");
  }

  #apply(edits: readonly Edit[]): void {
    this.#text = applyEdits(this.#text, edits);
  }

  #appendInline(list: AST.TOMLNode, last: AST.TOMLNode | undefined, item: string): void {
    this.#insert(last?.range[1] ?? list.range[0] + 1, last ? `, ${item}` : item);
  }

  /** Adds a line after, or before, the one that holds `offset`. */
  #insertLine(offset: number, line: string, side: "before" | "after" = "after"): void {
    if (side === "before") return this.#insert(this.#text.lastIndexOf("\n", offset) + 1, `${line}\n`);
    this.#insert(offset + this.#text.slice(offset).search(/\r?\n|$/), `\n${line}`);
  }

  #insert(offset: number, text: string): void {
    this.#text =
      this.#text.slice(0, offset) + text.replaceAll("\n", this.#newline) + this.#text.slice(offset);
  }

  #parse(): AST.TOMLTopLevelTable["body"] {
    try {
      return parseTOML(this.#text.replace(/^\uFEFF/, " "), { tomlVersion: "1.1" }).body[0].body;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      throw new UsageError(`${this.#path}:${error.lineNumber}:${error.column + 1}: ${error.message}`);
    }
  }
}

/** JSON's escapes are all TOML's too. */
export function tomlString(text: string): string {
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}

function partsOf({ key }: AST.TOMLKeyValue | AST.TOMLTable): string[] {
  return key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
}

interface Item {
  readonly node: AST.TOMLKeyValue | AST.TOMLTable;
  /** Its whole key, however it is spelled. */
  readonly keys: string[];
}

/** Every table and entry, each before those that it holds. */
function itemsOf(nodes: AST.TOMLTopLevelTable["body"], above: readonly string[] = []): Item[] {
  return nodes.flatMap((node) => {
    const keys = [...above, ...partsOf(node)];
    const body =
      node.type === "TOMLTable" ? node.body : node.value.type === "TOMLInlineTable" ? node.value.body : [];
    return [{ node, keys }, ...itemsOf(body, keys)];
  });
}

function entriesOf(nodes: AST.TOMLTopLevelTable["body"]): Map<string, AST.TOMLKeyValue> {
  return new Map(
    itemsOf(nodes).flatMap(({ node, keys }) =>
      node.type === "TOMLKeyValue" ? [[keys.join("."), node] as const] : [],
    ),
  );
}
