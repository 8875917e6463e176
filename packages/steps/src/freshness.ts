import type { Diagnostic } from "@paxc/diagnostics";
import { digestOf, shownPath } from "@paxc/system";
import { describeChange, observe, type Observation } from "./observation.ts";

/** Digests by name. Values are never stored, since a variable may hold a secret. */
export type Digests = Readonly<Record<string, string>>;

/** What is kept of a step's last successful run. */
export interface StepRecord<Summary> {
  readonly settings: Digests;
  readonly environment: Digests;
  readonly observations: readonly Observation[];
  readonly summary: Summary;
  readonly digest: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Freshness {
  /** Why the step must run; empty if it need not. */
  readonly reasons: readonly string[];
  /** The record's paths, as they are now. */
  readonly observations: readonly Observation[];
}

export function digestSettings(settings: Readonly<Record<string, unknown>>): Digests {
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, digestOf(JSON.stringify(value ?? null))]),
  );
}

export function digestEnvironment(names: Iterable<string>): Digests {
  return digestSettings(Object.fromEntries([...names].map((name) => [name, process.env[name]])));
}

function differing(before: Digests, now: Digests): string[] {
  return Object.keys({ ...before, ...now }).filter((name) => before[name] !== now[name]);
}

export function checkFreshness(
  record: StepRecord<unknown>,
  settings: Digests,
  directory: string,
  canIgnore?: (input: Observation) => boolean,
): Freshness {
  const environment = digestEnvironment(Object.keys(record.environment));
  const reasons = [
    ...differing(record.settings, settings).map((name) => `${name} changed`),
    ...differing(record.environment, environment).map((name) => `$${name} changed`),
  ];
  const observations = record.observations.map((before) => {
    const now = observe(before.kind, before.path, before);
    if (now.digest === before.digest) return now;
    if (before.kind !== "output" && canIgnore?.(before)) return before;
    reasons.push(`${shownPath(directory, before.path)} ${describeChange(before, now)}`);
    return now;
  });
  return { reasons, observations };
}
