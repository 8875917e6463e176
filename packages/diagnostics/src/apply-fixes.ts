import type { Edit, Fix } from "./fixes.ts";
import type { Position, SourceFile } from "./source.ts";

const compare = (a: Position, b: Position) => a.line - b.line || a.column - b.column;
const endOf = ({ endLine, endColumn }: Edit): Position => ({ line: endLine, column: endColumn });

/** Those that can be made together. Of two that touch, the later waits until the text has been checked again. */
export function compatibleFixes(fixes: readonly Fix[]): Fix[] {
  const edits = fixes
    .flatMap((fix) => fix.edits.map((edit) => ({ fix, edit })))
    .sort((a, b) => a.edit.file.localeCompare(b.edit.file, "en") || compare(a.edit, b.edit));
  const postponed = new Set<Fix>();
  let last: (typeof edits)[number] | undefined;
  for (const next of edits) {
    if (postponed.has(next.fix)) continue;
    const touches = last?.edit.file === next.edit.file && compare(next.edit, endOf(last.edit)) <= 0;
    if (touches && last!.fix !== next.fix) postponed.add(next.fix);
    else last = next;
  }
  return fixes.filter((fix) => !postponed.has(fix));
}

/** A file's text after edits that do not overlap. The text may have any line ends, and keeps them. */
export function applyEdits({ path, text }: SourceFile, edits: readonly Edit[]): string {
  // A lone carriage return ends no line in Rust or TOML.
  const lineEnds = [...text.matchAll(/\.(?:rs|toml)$/.test(path) ? /\r?\n/g : /\r\n?|\n/g)];
  const lineStarts = [0, ...lineEnds.map((end) => end.index + end[0].length)];
  // Edits are taken in order, so one pass serves all those of a long line.
  let cursor = { line: 1, column: 1, offset: 0 };
  const offsetOf = ({ line, column }: Position): number => {
    if (line !== cursor.line) cursor = { line, column: 1, offset: lineStarts[line - 1] ?? text.length };
    for (; cursor.column < column; cursor.column++)
      cursor.offset += text.codePointAt(cursor.offset)! > 0xffff ? 2 : 1;
    return cursor.offset;
  };
  let [result, done] = ["", 0];
  for (const edit of [...edits].sort(compare)) {
    result += text.slice(done, offsetOf(edit)) + edit.text.replaceAll("\n", lineEnds[0]?.[0] ?? "\n");
    done = offsetOf(endOf(edit));
  }
  return result + text.slice(done);
}
