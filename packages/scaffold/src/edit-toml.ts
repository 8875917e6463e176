import { UsageError } from "@paxc/diagnostics";
import { ParseError, parseTOML, type AST } from "toml-eslint-parser";

/** Adds to a TOML file, and leaves every character that it had in place. */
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
    const inline = entriesOf(top).get(table)?.value;
    const dotted = top.findLast(
      (node) => node.type === "TOMLKeyValue" && keyOf(node).startsWith(`${table}.`),
    );
    if (section) this.#insertLine(section.range[1], entry);
    else if (dotted) this.#insertLine(dotted.range[1], `${table}.${entry}`);
    else if (inline?.type === "TOMLInlineTable") this.#appendInline(inline, inline.body.at(-1), entry);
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

function keyOf({ key }: AST.TOMLKeyValue): string {
  return key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value)).join(".");
}

/** Every entry by its whole dotted key, however it is spelled. */
function entriesOf(nodes: AST.TOMLTopLevelTable["body"], prefix = ""): Map<string, AST.TOMLKeyValue> {
  return new Map(
    nodes.flatMap((node) => {
      if (node.type === "TOMLTable") return [...entriesOf(node.body, `${node.resolvedKey.join(".")}.`)];
      const key = prefix + keyOf(node);
      const nested = node.value.type === "TOMLInlineTable" ? entriesOf(node.value.body, `${key}.`) : [];
      return [[key, node] as const, ...nested];
    }),
  );
}
