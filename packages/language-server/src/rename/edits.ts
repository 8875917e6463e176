import { entryOf } from "@paxc/rust";
import type { Place, Workspace } from "../workspace/workspace.ts";

export interface Edit extends Place {
  readonly text: string;
}

/** By file, each in the order of its text. */
export function editsByFile(edits: readonly Edit[]): Map<string, Edit[]> {
  const byFile = new Map<string, Edit[]>();
  for (const edit of edits.toSorted((a, b) => a.path.localeCompare(b.path) || a.span.start - b.span.start))
    entryOf(byFile, edit.path, () => []).push(edit);
  return byFile;
}

export function applyEdits(workspace: Workspace, edits: readonly Edit[]): Workspace {
  const texts = new Map<string, string>();
  for (const [path, own] of editsByFile(edits)) {
    const apply = (whole: string, { span, text }: Edit) =>
      whole.slice(0, span.start) + text + whole.slice(span.end);
    texts.set(path, own.reduceRight(apply, workspace.read(path)!));
  }
  return workspace.withTexts(texts);
}

/** Where a place starts once the edits are made. */
export function startAfter(edits: readonly Edit[], { path, span }: Place): number {
  return edits
    .filter((edit) => edit.path === path && edit.span.start < span.start)
    .reduce((start, edit) => start + edit.text.length - (edit.span.end - edit.span.start), span.start);
}
