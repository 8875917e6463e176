import { formatDiagnostic, type Diagnostic } from "@paxc/diagnostics";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

/** Renders diagnostics beside the lines that they name, as those are on disk. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  directory: string,
  color: boolean,
): string[] {
  const texts = new Map<string, string | undefined>();
  const read = (path: string) => {
    try {
      if (!texts.has(path)) texts.set(path, new TextDecoder().decode(readFileSync(resolve(directory, path))));
    } catch {
      // The message still names the place.
      texts.set(path, undefined);
    }
    return texts.get(path);
  };
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { sources: { read }, color }));
}
