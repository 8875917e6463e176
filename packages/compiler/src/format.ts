import type { Diagnostic, SourceFile } from "@paxc/diagnostics";
import { inlinedTemplates } from "@paxc/rust";
import { formatTemplate } from "@paxc/syntax";

export interface FormatResult {
  /** The file as it was, if there are diagnostics. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Formats a `.pax` file, or the `#[inlined]` templates of a `.rs` file. It keeps the file's line ends. */
export function format({ path, text }: SourceFile): FormatResult {
  const isRust = path.endsWith(".rs");
  const spans = isRust
    ? [...inlinedTemplates(text)]
    : [{ start: text.startsWith("\uFEFF") ? 1 : 0, end: text.length }];
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const plain = (part: string) => part.replace(/\r\n?/g, "\n");
  const framed = (template: string) => (template === "" ? "" : `${isRust ? "\n" : ""}${template}\n`);

  const source = { path, text: plain(text) };
  const diagnostics: Diagnostic[] = [];
  let [result, from, plainEnd] = ["", 0, 0];
  for (const { start, end } of spans) {
    const [before, written] = [text.slice(from, start), text.slice(start, end)];
    const plainStart = plainEnd + plain(before).length;
    [from, plainEnd] = [end, plainStart + plain(written).length];
    const formatted = formatTemplate(source, { start: plainStart, end: plainEnd });
    diagnostics.push(...formatted.diagnostics);
    const staysAsItIs = formatted.text === undefined || plain(written) === framed(formatted.asPaxLeavesIt!);
    result += before + (staysAsItIs ? written : framed(formatted.text).replaceAll("\n", lineEnd));
  }
  return { text: diagnostics.length > 0 ? text : result + text.slice(from), diagnostics };
}
