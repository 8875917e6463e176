import type { Diagnostic } from "./diagnostic.ts";

/** The project has errors, so a step cannot go on. Exit status 1. */
export class ProjectError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics
        .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`)
        .join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}

/** The command or its options are wrong. Exit status 2. */
export class UsageError extends Error {}

/** A tool is missing or unusable. Exit status 3. */
export class ToolError extends Error {
  /** The command that installs or repairs the tool. */
  readonly remedy: string | undefined;

  constructor(message: string, remedy?: string) {
    super(message);
    this.remedy = remedy;
  }
}
