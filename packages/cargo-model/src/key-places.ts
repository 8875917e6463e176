import { placeOf, startOf, type Place, type SourceFile } from "@paxc/diagnostics";
import { getStaticTOMLValue, ParseError, parseTOML, type AST } from "toml-eslint-parser";

/** Keys and array indexes, from the top of a file down. */
export type KeyPath = readonly (string | number)[];

interface Located {
  readonly path: KeyPath;
  /** Its last key. An array's item has none. */
  readonly key?: AST.Range;
  /** The key with its value, the table's header, or the item. */
  readonly entry?: AST.Range;
  readonly string?: AST.TOMLStringValue;
}

/** Where a TOML file sets its keys. The parser that gives values is faster, but keeps no places. */
export class KeyPlaces {
  readonly #file: SourceFile;
  readonly #located: Located[] = [];

  constructor(file: SourceFile) {
    this.#file = file;
    try {
      for (const node of parseTOML(file.text, { tomlVersion: "1.1" }).body[0].body) this.#visit(node, []);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
  }

  /** The key with its value, or failing that the nearest table above it. */
  entry(path: KeyPath): Place {
    return this.#place(this.#nearest(path, ({ entry }) => entry));
  }

  /** The key alone, or an array's item, or failing that the nearest key above it. */
  key(path: KeyPath): Place {
    return this.#place(this.#nearest(path, ({ key, entry, string }) => key ?? rangeOf(string) ?? entry));
  }

  /** The first use of `word` as a key, or failing that as a value. */
  word(word: string): Place {
    const asKey = this.#located.find(({ path, key }) => key && path.at(-1) === word)?.key;
    return this.#place(asKey ?? rangeOf(this.#located.find(({ string }) => string?.value === word)?.string));
  }

  #nearest(path: KeyPath, choose: (located: Located) => AST.Range | undefined): AST.Range | undefined {
    const isHere = (other: KeyPath) =>
      other.length === path.length && other.every((it, at) => it === path[at]);
    const found = this.#located.filter((located) => isHere(located.path)).map(choose);
    return found.find(Boolean) ?? (path.length > 1 ? this.#nearest(path.slice(0, -1), choose) : undefined);
  }

  #place(range: AST.Range | undefined): Place {
    return range ? placeOf(this.#file, { start: range[0], end: range[1] }) : startOf(this.#file.path);
  }

  #visit(node: AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLContentNode, above: KeyPath): void {
    if (node.type === "TOMLTable") {
      this.#addKeys(node.key, []);
      this.#located.push({ path: node.resolvedKey, entry: node.key.range });
      for (const pair of node.body) this.#visit(pair, node.resolvedKey);
    } else if (node.type === "TOMLKeyValue") {
      const path = [...above, ...getStaticTOMLValue(node.key)];
      this.#addKeys(node.key, above);
      this.#located.push({ path, entry: node.range, string: stringIn(node.value) });
      this.#visit(node.value, path);
    } else if (node.type === "TOMLInlineTable") {
      for (const pair of node.body) this.#visit(pair, above);
    } else if (node.type === "TOMLArray") {
      node.elements.forEach((item, index) => {
        this.#located.push({ path: [...above, index], entry: item.range, string: stringIn(item) });
        this.#visit(item, [...above, index]);
      });
    }
  }

  #addKeys(dotted: AST.TOMLKey, above: KeyPath): void {
    const names = getStaticTOMLValue(dotted);
    dotted.keys.forEach(({ type, range: [start, end] }, at) => {
      const key: AST.Range = type === "TOMLQuoted" ? [start + 1, end - 1] : [start, end];
      this.#located.push({ path: [...above, ...names.slice(0, at + 1)], key });
    });
  }
}

function stringIn(node: AST.TOMLContentNode): AST.TOMLStringValue | undefined {
  return node.type === "TOMLValue" && node.kind === "string" ? node : undefined;
}

/** Without its quotes. */
function rangeOf(string: AST.TOMLStringValue | undefined): AST.Range | undefined {
  const quotes = string?.multiline ? 3 : 1;
  return string && [string.range[0] + quotes, string.range[1] - quotes];
}
