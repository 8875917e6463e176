import { join } from "node:path/posix";
import type { Diagnostic } from "../diagnostic.ts";

const escapeMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** A workflow command that annotates the place. `directory` leads from the repository's root to the project. */
export function formatGithubAnnotation(diagnostic: Diagnostic, directory = "."): string {
  const { code, severity, file, line, column, endLine, endColumn, message, hint } = diagnostic;
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file: join(directory, file), line, endLine, ...columns, title: code })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(",");
  return `::${severity} ${properties}::${escapeMessage(hint ? `${message}\nhint: ${hint}` : message)}`;
}
