import type { Diagnostic } from "./diagnostic.ts";

/** The edition of checks that new projects opt in to. */
export const LATEST_CHECKS = 2;

export interface WarningPolicy {
  /** Codes of warnings to drop. An error is never dropped. */
  readonly allow?: readonly string[];
  readonly denyWarnings?: boolean;
  /** The warnings of a later edition are shown, but never denied. 1 by default. */
  readonly checks?: number;
}

/**
 * Drops allowed warnings and turns denied ones into errors. Another tool's warnings are never denied: it has
 * its own switches, and a build must pass whenever a check that runs no such tool does.
 */
export function applyPolicy(
  diagnostics: readonly Diagnostic[],
  { allow = [], denyWarnings = false, checks = 1 }: WarningPolicy,
): Diagnostic[] {
  const isDeniable = ({ severity, rendered, since = 1 }: Diagnostic) =>
    severity === "warning" && rendered === undefined && since <= checks;
  return diagnostics
    .filter(({ severity, code }) => severity === "error" || !allow.includes(code))
    .map((diagnostic) =>
      denyWarnings && isDeniable(diagnostic)
        ? { ...diagnostic, severity: "error", denied: true }
        : diagnostic,
    );
}
