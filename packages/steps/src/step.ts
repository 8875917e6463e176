import type { Diagnostic } from "@paxc/diagnostics";
import type { StepName } from "./events.ts";
import type { Observation } from "./observation.ts";
import type { Tracker } from "./tracker.ts";

/** One unit of a build. It is skipped while its settings and all that it read or wrote are unchanged. */
export interface Step<Summary, Detail = undefined> {
  readonly name: StepName;
  /** The file that remembers its last run. */
  readonly record: string;
  /** Its inputs other than files, by names that read well before "changed". */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Whether the change to an input, given as the last run saw it, is no reason to run. The record is left alone. */
  readonly canIgnore?: ((input: Observation) => boolean) | undefined;
  /** Imports the code that it needs, so that a build with nothing to do loads none of it. */
  run(context: StepContext): Promise<StepOutput<Summary, Detail>>;
}

export interface StepContext {
  readonly disk: Tracker;
  readonly signal: AbortSignal;
  progress(message: string): void;
  /** Depends on environment variables, beside `settings`. */
  dependOnEnvironment(names: Iterable<string>): void;
}

export interface StepOutput<Summary, Detail> {
  /** Small JSON data, read by every build: what later steps need to tell whether they are fresh. */
  readonly summary: Summary;
  /** The bulk, as cloneable data. It is decoded only if a later step runs. */
  readonly detail?: Detail;
  /** A quicker way to a digest of the detail than encoding it, for when it stays in memory. */
  readonly digestOfDetail?: () => string;
  /** Warnings, which are replayed when the step is skipped. Errors are thrown, as a `ProjectError`. */
  readonly diagnostics?: readonly Diagnostic[];
}

export interface StepResult<Summary, Detail = undefined> {
  readonly summary: Summary;
  /** Of the detail. */
  readonly digest: string;
  /** The paths that it depends on, as its last run saw them. */
  readonly inputs: readonly Observation[];
  detail(): Detail;
}
