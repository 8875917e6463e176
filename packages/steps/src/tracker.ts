import { changedBefore, stampOf, statIfPresent, streamDigest } from "@paxc/system";
import { observe, UNKNOWN_DIGEST, type Observation } from "./observation.ts";

type InputKind = "file" | "folder" | "link";

const keyOf = (kind: Observation["kind"], path: string) => `${kind} ${path}`;

/** Collects what a running step reads and writes, which becomes its fingerprint. */
export class Tracker {
  readonly #startedAt = Date.now();
  readonly #before: Map<string, Observation>;
  readonly #seen = new Map<string, Observation>();

  /** `before` holds what is known to have been true as the step began. */
  constructor(before: readonly Observation[] = []) {
    this.#before = new Map(before.map((known) => [keyOf(known.kind, known.path), known]));
  }

  get observations(): Observation[] {
    return [...this.#seen.values()];
  }

  /** Depends on a path as it is now. Gives its digest, or null if it is not there. */
  willRead(kind: InputKind, path: string): string | null {
    return this.#note(observe(kind, path, this.#before.get(keyOf(kind, path)))).digest;
  }

  /** Depends on a path that the step itself read, and found to have this digest. */
  saw(kind: InputKind, path: string, digest: string | undefined): void {
    const stats = statIfPresent(path);
    const wasStill = stats && digest !== undefined && changedBefore(stats, this.#startedAt);
    this.#note({ kind, path, digest: digest ?? null, stamp: wasStill ? stampOf(stats) : null });
  }

  /**
   * Depends on a path that a tool has read at some time since the step began. If it changed in that time,
   * nobody knows which content the tool saw, and the step will run again.
   */
  wasRead(kind: InputKind, path: string): string | null {
    const before = this.#seen.get(keyOf(kind, path)) ?? this.#before.get(keyOf(kind, path));
    const now = observe(kind, path, before);
    const stats = now.digest === null ? undefined : statIfPresent(path);
    // Equal digests alone prove little: the tool may have seen an edit that has since been undone.
    const wasStill = stats ? now === before || changedBefore(stats, this.#startedAt) : !before?.digest;
    this.#note(wasStill ? now : { ...now, digest: UNKNOWN_DIGEST, stamp: null });
    return now.digest;
  }

  /** Has the step run again if a file that it has just written is lost or altered. Gives its digest. */
  wrote(path: string, digest: string = streamDigest(path)): string {
    const stats = statIfPresent(path);
    const stamp = stats ? stampOf(stats) : null;
    this.#seen.set(keyOf("output", path), { kind: "output", path, digest, stamp });
    return digest;
  }

  /** Whether a file is still as this step first found it, if the step depends on it at all. */
  isUnchanged(path: string): boolean {
    const seen = this.#seen.get(keyOf("file", path));
    return seen === undefined || observe("file", path, seen).digest === seen.digest;
  }

  /** Whether a file that this step wrote on its last run is still there, with this content. */
  stillHas(path: string, digest: string): boolean {
    return this.#before.get(keyOf("output", path))?.digest === digest;
  }

  #note(observation: Observation): Observation {
    const key = keyOf(observation.kind, observation.path);
    const earlier = this.#seen.get(key);
    const isTorn = earlier !== undefined && earlier.digest !== observation.digest;
    this.#seen.set(key, isTorn ? { ...observation, digest: UNKNOWN_DIGEST, stamp: null } : observation);
    return observation;
  }
}
