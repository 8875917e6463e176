import { diagnose, startOf, type Diagnostic, type Place } from "@paxc/diagnostics";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import { normalize } from "node:path/posix";
import type { RustcMessage, RustcSpan } from "./cargo-messages.ts";
import { GENERATED_FILES } from "./rustc-wrapper.ts";

export interface RustcContext {
  /** Whether the crate being compiled is on the user's disk. */
  readonly isUsers: boolean;
  /** Where to put an error that has no place in the user's files. */
  readonly fallbackFile: string;
  /** rustc gives spans the user's paths itself, but not those in a sentence, nor any with `=` in it. */
  readonly withUsersPaths: (text: string) => string;
}

/** Undefined for a summary, and for a warning that the user can do nothing about. */
export function fromRustc(message: RustcMessage, context: RustcContext): Diagnostic | undefined {
  const isError = message.level.startsWith("error");
  if (!isError && message.level !== "warning") return undefined;
  if (/^aborting due to|^\d+ warnings? emitted/.test(message.message)) return undefined;

  const primary = message.spans.find((span) => span.is_primary);
  const span = primary && usersSpan(primary);
  const isInBindings = primary?.file_name.startsWith(GENERATED_FILES);
  if (!isError && (!context.isUsers || !span || isInBindings)) return undefined;

  const { withUsersPaths } = context;
  const hint = message.children.find(({ level }) => level === "help")?.message;
  const label = primary?.label && !message.message.includes(primary.label) ? `: ${primary.label}` : "";
  return diagnose(
    isError ? "rustc-error" : "rustc-warning",
    span ? placeOfSpan(span, context) : startOf(context.fallbackFile),
    withUsersPaths(message.message + label),
    {
      ...(hint ? { hint: withUsersPaths(hint) } : {}),
      ...(message.rendered ? { rendered: withUsersPaths(message.rendered).trimEnd() } : {}),
    },
  );
}

/** Code that a macro wrote is placed at the user's call of the macro. */
function usersSpan(span: RustcSpan): RustcSpan | undefined {
  const isForeign = [DOWNLOADED_CRATES, GENERATED_FILES, "/", "<"].some((start) =>
    span.file_name.startsWith(start),
  );
  if (!isForeign) return span;
  return span.expansion ? usersSpan(span.expansion.span) : undefined;
}

function placeOfSpan(span: RustcSpan, { withUsersPaths }: RustcContext): Place {
  return {
    file: normalize(withUsersPaths(span.file_name)),
    line: span.line_start,
    column: span.column_start,
    endLine: span.line_end,
    endColumn: span.column_end,
  };
}
