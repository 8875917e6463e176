import { placeOf, startOf, type Place } from "@paxc/diagnostics";
import { getStaticTOMLValue, parseTOML, type AST } from "toml-eslint-parser";
import type { MetadataKey } from "./report.ts";

/** Finds where Cargo.toml sets a key, or failing that the nearest table above it. */
export function locateMetadata(text: string): (key: MetadataKey) => Place {
  const ranges = rangesByKey(text);
  return (key) => {
    for (const path = ["package", "metadata", "pax", ...key]; path.length > 0; path.pop()) {
      const range = ranges.get(JSON.stringify(path));
      if (range) return placeOf({ path: "Cargo.toml", text }, { start: range[0], end: range[1] });
    }
    return startOf("Cargo.toml");
  };
}

function rangesByKey(text: string): Map<string, AST.Range> {
  const ranges = new Map<string, AST.Range>();
  const visit = (node: AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLContentNode, above: MetadataKey): void => {
    if (node.type === "TOMLTable") {
      ranges.set(JSON.stringify(node.resolvedKey), node.key.range);
      for (const pair of node.body) visit(pair, node.resolvedKey);
    } else if (node.type === "TOMLKeyValue") {
      const path = [...above, ...getStaticTOMLValue(node.key)];
      ranges.set(JSON.stringify(path), node.range);
      visit(node.value, path);
    } else if (node.type === "TOMLInlineTable") {
      for (const pair of node.body) visit(pair, above);
    } else if (node.type === "TOMLArray") {
      node.elements.forEach((item, index) => ranges.set(JSON.stringify([...above, index]), item.range));
    }
  };
  for (const node of parseTOML(text, { tomlVersion: "1.1" }).body[0].body) visit(node, []);
  return ranges;
}
