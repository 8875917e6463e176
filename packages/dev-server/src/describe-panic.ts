import { diagnose, formatDiagnostic, printable, type Diagnostic } from "@paxc/diagnostics";
import type { Frame } from "@paxc/hot-patch";
import { renderDiagnostics } from "@paxc/terminal";
import type { Panic } from "./messages.ts";
import type { OwnFiles } from "./own-files.ts";

const FRAMES_SHOWN = 20;

export interface PanicDescription {
  readonly diagnostic: Diagnostic;
  /** The user's frames as text, to follow the diagnostic. Empty if none is known. */
  readonly trace: string;
  /** Both, for the page. */
  readonly text: string;
}

/** `frames` are the user's, with their files as they are to be shown. */
export function describePanic(panic: Panic, frames: readonly Frame[], files: OwnFiles): PanicDescription {
  const own = files.find(panic.file);
  // A panic inside a library is shown at the user's call that led there.
  const caller = own === undefined ? frames[0] : undefined;
  const { file, line, column } = caller ?? { ...panic, file: own ?? panic.file };
  const place = { file, line, column, endLine: line, endColumn: column + 1 };
  const details = caller && { hint: `it was raised at ${panic.file}:${panic.line}:${panic.column}` };
  const diagnostic = diagnose("app-panicked", place, panic.message.replace(/\s*\n\s*/g, "; "), details);
  const trace = traceOf(frames);
  const withTrace = (text: string) => (trace ? `${text}\n\n${trace}` : text);
  if (own !== undefined || caller)
    return {
      diagnostic,
      trace,
      text: withTrace(renderDiagnostics([diagnostic], files.directory, false).join("")),
    };
  const rendered = formatDiagnostic(diagnostic);
  return { diagnostic: { ...diagnostic, rendered }, trace, text: withTrace(rendered) };
}

function traceOf(frames: readonly Frame[]): string {
  const lines = frames
    .slice(0, FRAMES_SHOWN)
    .map(({ name, file, line, column }) => printable(`  at ${name} (${file}:${line}:${column})`));
  if (frames.length > FRAMES_SHOWN) lines.push(`  and ${frames.length - FRAMES_SHOWN} more`);
  return lines.join("\n");
}
