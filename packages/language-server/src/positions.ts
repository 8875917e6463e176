// The protocol counts a line's UTF-16 units from 0. Diagnostics count its characters from 1.
import { CharacterIndex, type Place, type Span } from "@paxc/diagnostics";
import { realPathOf } from "@paxc/system";
import { basename, dirname, join, portable } from "@paxc/system/path";
import { fileURLToPath } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

/** A diagnostic and its notes lie in a few files, and the next is likely to lie in the same. */
const RECENT_TEXTS = 4;
let recent: TextDocument[] = [];

/** For turning offsets in a text into positions. It is shared, and so must not be updated. */
export function documentOf(text: string): TextDocument {
  const document = recent.find((it) => it.getText() === text) ?? TextDocument.create("", "pax", 0, text);
  recent = [document, ...recent.filter((it) => it !== document)].slice(0, RECENT_TEXTS);
  return document;
}

const indexes = new WeakMap<TextDocument, { text: string; characters: CharacterIndex }>();

function charactersOf(document: TextDocument): CharacterIndex {
  const text = document.getText();
  if (indexes.get(document)?.text !== text)
    indexes.set(document, { text, characters: new CharacterIndex(text) });
  return indexes.get(document)!.characters;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function rangeOfPlace(document: TextDocument, { line, column, endLine, endColumn }: Place): Range {
  const characters = charactersOf(document);
  const position = (line: number, column: number): Position => {
    const start = document.offsetAt({ line: line - 1, character: 0 });
    const offset = characters.offsetAfter(characters.countBefore(start) + column - 1);
    return { line: line - 1, character: Math.min(offset, document.offsetAt({ line, character: 0 })) - start };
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
