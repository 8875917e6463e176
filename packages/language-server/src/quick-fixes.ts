import type { Diagnostic } from "@paxc/diagnostics";
import type { Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOfPlace } from "./positions.ts";
import type { Snapshot } from "./projects.ts";

export interface Fix {
  readonly title: string;
  readonly edits: TextEdit[];
  readonly isPreferred: boolean;
}

/** The diagnostic's own fixes, and for a warning a comment that allows it, where one does. */
export function fixesFor(
  snapshot: Snapshot,
  document: TextDocument,
  { diagnostic, range }: { readonly diagnostic: Diagnostic; readonly range: Range },
  current: readonly Diagnostic[],
): Fix[] {
  const { file, severity, code } = diagnostic;
  const resolves = (edit: TextEdit) => {
    const after = snapshot.diagnostics({ [file]: TextDocument.applyEdits(document, [edit]) });
    const remains = after.some(
      (it) => it.file === file && it.line === diagnostic.line && it.column === diagnostic.column,
    );
    return after.length < current.length && !remains;
  };
  const fixes = (diagnostic.fixes ?? [])
    .filter(({ edits }) => edits.every((edit) => edit.file === file))
    .map(({ title, edits }, rank) => ({
      title,
      edits: edits.map((edit) => ({ range: rangeOfPlace(document, edit), newText: edit.text })),
      isPreferred: rank === 0,
    }));
  if (severity === "error") return fixes;

  // A comment is not allowed among attributes, so it goes above the tag's first line.
  for (let line = range.start.line; line >= Math.max(range.start.line - 8, 0); line--) {
    const start = { line, character: 0 };
    const text = document.getText({ start, end: { line: line + 1, character: 0 } });
    if (line < range.start.line && !/^\s*<[A-Z]/.test(text)) continue;
    const edit = {
      range: { start, end: start },
      newText: `${/^[ \t]*/.exec(text)![0]}// paxc-allow: ${code}\n`,
    };
    if (resolves(edit))
      return [...fixes, { title: `Allow \`${code}\` here`, edits: [edit], isPreferred: false }];
  }
  return fixes;
}
