import type { CatalogueEntry, Severity } from "./catalogue/entry.ts";
import { catalogue, type Code } from "./catalogue/index.ts";
import type { Fix } from "./fixes.ts";
import type { Place } from "./source.ts";

/** A second place that explains the first, such as a declaration. */
export interface RelatedPlace extends Place {
  readonly message: string;
}

/** Plain data, in the shape that `--format json` prints. */
export interface Diagnostic extends Place {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  readonly related?: readonly RelatedPlace[];
  /** Alternatives, the likeliest first. */
  readonly fixes?: readonly Fix[];
  /** Where in the generated Rust rustc found it, if it did there. */
  readonly generated?: Place;
  /** Another tool's own rendering, which is shown in place of ours. */
  readonly rendered?: string;
  /** Set on a warning that counts as an error because warnings are denied. */
  readonly denied?: true;
  /** The edition of checks that brought this warning, if it is not the first. */
  readonly since?: number;
}

export type DiagnosticDetails = Pick<Diagnostic, "hint" | "related" | "fixes" | "generated" | "rendered">;

export function diagnose(
  code: Code,
  place: Place,
  message: string,
  details: DiagnosticDetails = {},
): Diagnostic {
  const { severity, since }: CatalogueEntry = catalogue[code];
  return { code, severity, ...place, message, ...details, ...(since && { since }) };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Without repeats, in the order of their first appearance. */
export function distinct<Data>(diagnostics: readonly Data[]): Data[] {
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}
