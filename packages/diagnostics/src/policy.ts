import type { Diagnostic } from "./diagnostic.ts";

export interface WarningPolicy {
  /** Codes of warnings to drop. An error is never dropped. */
  readonly allow?: readonly string[];
  readonly denyWarnings?: boolean;
}

/**
 * Drops allowed warnings and turns denied ones into errors. Another tool's warnings are never denied: it has
 * its own switches, and a build must pass whenever a check that runs no such tool does.
 */
export function applyPolicy(
  diagnostics: readonly Diagnostic[],
  { allow = [], denyWarnings = false }: WarningPolicy,
): Diagnostic[] {
  return diagnostics
    .filter(({ severity, code }) => severity === "error" || !allow.includes(code))
    .map((diagnostic) =>
      denyWarnings && diagnostic.severity === "warning" && diagnostic.rendered === undefined
        ? { ...diagnostic, severity: "error", denied: true }
        : diagnostic,
    );
}
