import { diagnose, formatDiagnostic, type Diagnostic } from "@paxc/diagnostics";
import { ancestorsOf, withForwardSlashes } from "@paxc/system";
import { renderDiagnostics } from "@paxc/terminal";
import { relative, resolve } from "node:path";
import type { Panic } from "./messages.ts";

/** For the terminal, and as text for the page. `inputs` are the files that the build has read. */
export function describePanic(
  { message, file: named, line, column }: Panic,
  directory: string,
  inputs: ReadonlySet<string>,
): { diagnostic: Diagnostic; text: string } {
  // rustc names a file from the root of the Cargo workspace. The page may name any, so only what the build read is opened.
  const path = ancestorsOf(directory)
    .map((folder) => resolve(folder, named))
    .findLast((it) => inputs.has(it));
  const file = path === undefined ? named : withForwardSlashes(relative(directory, path));
  const place = { file, line, column, endLine: line, endColumn: column + 1 };
  const diagnostic = diagnose("app-panicked", place, message.replace(/\s*\n\s*/g, "; "));
  if (path !== undefined)
    return { diagnostic, text: renderDiagnostics([diagnostic], directory, false).join("") };
  const text = formatDiagnostic(diagnostic);
  return { diagnostic: { ...diagnostic, rendered: text }, text };
}
