import type { Span } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";

export interface Edit extends Span {
  readonly text: string;
}

/** An edit that lies inside another is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, from] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.end <= from && edit.start < from) continue;
    result += text.slice(from, Math.max(from, edit.start)) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from);
}

/** Takes the whole line, if nothing else is on it but a comment that starts with `comment`. */
export function removalOf(text: string, { start, end }: Span, comment: string): Edit {
  const lineStart = text.slice(0, start).lastIndexOf("\n") + 1;
  const rest = new RegExp(`^[ \\t]*(?:${comment}.*)?(?:\\r?\\n|$)`).exec(text.slice(end));
  const isAlone = rest && text.slice(lineStart, start).trim() === "";
  return isAlone ? { start: lineStart, end: end + rest[0].length, text: "" } : { start, end, text: "" };
}

/** Writes the file only if it exists and `edit` changes it. A byte order mark stays, and `edit` does not see it. */
export function editFile(tree: Tree, path: string, edit: (text: string) => string): void {
  const before = tree.read(path);
  if (before === undefined) return;
  const mark = before.startsWith("\uFEFF") ? "\uFEFF" : "";
  const after = mark + edit(before.slice(mark.length));
  if (after !== before) tree.write(path, after);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
