import type { Diagnostic, SourceFile, Span } from "@paxc/diagnostics";
import { Session, unlessHalted } from "./grammar/session.ts";
import { templateItems } from "./grammar/template.ts";
import type { Template } from "./tree/index.ts";

export interface Parsed {
  readonly tree: Template;
  readonly diagnostics: Diagnostic[];
}

/**
 * Parses a template. `range` is where it stands in a Rust file, between the parentheses of `#[inlined]`;
 * spans count from the start of the file either way.
 */
export function parse(source: SourceFile | string, range?: Span): Parsed {
  const file = typeof source === "string" ? { path: "template.pax", text: source } : source;
  const span = range
    ? trimmed(file.text, range)
    : { start: file.text.startsWith("\uFEFF") ? 1 : 0, end: file.text.length };
  const session = new Session(file, span);
  const items = unlessHalted(() => templateItems(session, span.start)) ?? [];
  const diagnostics = session.diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
  return { tree: { kind: "template", span, items }, diagnostics };
}

function trimmed(text: string, { start, end }: Span): Span {
  const rest = text.slice(start, end).trimStart();
  return { start: end - rest.length, end: end - rest.length + rest.trimEnd().length };
}
