import type { BuildEvent, BuildResult } from "@paxc/build";

export interface ReporterOptions {
  /** The project's folder, where the files that diagnostics name are read. */
  readonly directory: string;
  /** Gives the reason for each step that runs, and names those that do not. */
  readonly verbose?: boolean;
  readonly timings?: boolean;
  /** Standard error by default. */
  readonly stream?: NodeJS.WritableStream & { readonly isTTY?: boolean; readonly columns?: number };
}

/** Prints progress and diagnostics as `paxc` does. Made by `terminalReporter`. */
export interface Reporter {
  readonly onEvent: (event: BuildEvent) => void;
  /** Prints the diagnostics, the timings if asked for, and a last line. */
  finish(result: BuildResult): Promise<void>;
  /** Stops showing progress. Call it however the build ends. */
  close(): void;
}
