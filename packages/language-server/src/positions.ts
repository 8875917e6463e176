// The protocol counts a line's UTF-16 units from 0. Diagnostics count its characters from 1.
import type { Place, Span } from "@paxc/diagnostics";
import { realPathOf } from "@paxc/system";
import { basename, dirname, join, portable } from "@paxc/system/path";
import { fileURLToPath } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

/** For turning offsets in a text into positions. */
export const documentOf = (text: string): TextDocument => TextDocument.create("", "pax", 0, text);

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function rangeOfPlace(document: TextDocument, { line, column, endLine, endColumn }: Place): Range {
  const position = (line: number, column: number): Position => {
    const text = document.getText({ start: { line: line - 1, character: 0 }, end: { line, character: 0 } });
    return { line: line - 1, character: [...text].slice(0, column - 1).join("").length };
  };
  return { start: position(line, column), end: position(endLine, endColumn) };
}

/** With links resolved, as the compiler's paths are. The file need not have been saved yet. */
export function pathOf(uri: string): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  let path: string;
  try {
    path = portable(fileURLToPath(uri));
  } catch {
    // It names another host, and so no file that can be read here.
    return undefined;
  }
  try {
    return join(realPathOf(dirname(path)), basename(path));
  } catch {
    return path;
  }
}
