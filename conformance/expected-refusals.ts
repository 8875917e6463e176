export interface Refusal {
  /** Pax's compiler, as the oracle runs it, or a whole pax-cli build. */
  readonly by: "oracle" | "pax-cli";
  readonly message: string;
}

/**
 * The projects that Pax itself cannot build, by name. `message` is a part of its error, so that a failed download
 * does not pass for the known refusal. Pax 0.39.1 builds them all, given the corpus's stand-ins for missing files.
 */
export const EXPECTED_REFUSALS: Readonly<Record<string, Refusal>> = {};
