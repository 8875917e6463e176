// Decides whether a conformance run passes, so that it cannot by comparing too little.
import type { Refusal } from "./expected-refusals.ts";

export type Outcome = { passed: string[] } | { fault: string } | { refusal: Refusal };

const COMPILED_SHARE = 0.95;

/** Turns a refusal that is not the expected one, or the lack of an expected one, into a fault. */
export function checkRefusal(
  outcome: Outcome,
  expected: Refusal | undefined,
  phases: readonly string[],
): Outcome {
  if ("refusal" in outcome) {
    const { by, message } = outcome.refusal;
    const isExpected = expected?.by === by && message.includes(expected.message);
    return isExpected
      ? outcome
      : { fault: `${by} refuses it, which expected-refusals.ts does not list:\n${message}` };
  }
  // Only the pixel phase runs pax-cli.
  const wasAsked = expected?.by === "oracle" || phases.includes("pixels");
  if (expected && wasAsked && "passed" in outcome) {
    return { fault: `${expected.by} no longer refuses it. Remove it from expected-refusals.ts.` };
  }
  return outcome;
}

export interface Run {
  readonly outcomes: readonly Outcome[];
  /** The phases that must each have compared something. */
  readonly requiredPhases: readonly string[];
  /** Given when the expression phase ran on every project. */
  readonly expressions?: { readonly all: number; readonly compiled: number };
}

/** What is wrong with a run as a whole, beside the faults of its projects. */
export function runFaults({ outcomes, requiredPhases, expressions }: Run): string[] {
  const passed = outcomes.flatMap((outcome) => ("passed" in outcome ? outcome.passed : []));
  if (passed.length === 0) return ["no project conforms"];
  const faults = requiredPhases
    .filter((phase) => !passed.includes(phase))
    .map((phase) => `no project passed the phase "${phase}"`);
  if (expressions && (expressions.all === 0 || expressions.compiled < expressions.all * COMPILED_SHARE)) {
    faults.push(`under ${COMPILED_SHARE * 100}% of the expressions are compiled`);
  }
  return faults;
}
