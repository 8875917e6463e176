import { UsageError } from "@paxc/diagnostics";
import type { ReadableTree, Tree } from "@paxc/task-inputs";
import { applyEdits, modify, parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { isDeepStrictEqual } from "node:util";

/** Reads JSON with comments. A missing file is an empty object. */
export function readJson(tree: ReadableTree, path: string): unknown {
  const text = (tree.read(path) ?? "{}").replace(/^\uFEFF/, " ");
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first === undefined) return value;
  const line = text.slice(0, first.offset).split("\n").length;
  throw new UsageError(`${path}:${line}: this is not JSON (${printParseErrorCode(first.error)}).`);
}

/** Sets one value, or removes it if undefined, and keeps the file's comments and indentation. */
export function setJson(tree: Tree, path: string, keys: readonly (string | number)[], value: unknown): void {
  const current = keys.reduce(
    (found, key) => (found as Record<string, unknown> | undefined)?.[key],
    readJson(tree, path),
  );
  if (isDeepStrictEqual(current, value)) return;
  const text = tree.read(path) ?? "{}\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent !== "\t", tabSize: indent.length };
  tree.write(path, applyEdits(text, modify(text, [...keys], value, { formattingOptions })));
}
