import { statIfPresent, type Change } from "@paxc/system";

/**
 * Tells what a project's build scripts write from what its user does. A script may rewrite a source on every run,
 * with the time in it, and each build would then set off another.
 */
export class ScriptWrites {
  readonly #held = new Map<string, Change>();
  /** The steps in a row during which each file has changed. */
  readonly #steps = new Map<string, Set<unknown>>();

  /** A file has changed during a step that may run scripts. `step` is another value for each run of a step. */
  hold(change: Change, step: unknown): void {
    this.#held.set(change.path, change);
    this.#steps.set(change.path, (this.#steps.get(change.path) ?? new Set()).add(step));
  }

  /** A file has changed at any other time. */
  clear({ path }: Change): void {
    this.#steps.delete(path);
  }

  /**
   * The changes that were held, less those to a file that changes with every run and was last written before a
   * script ended. rustc starts after that, so it has seen such a file as it is.
   */
  release(scriptsEndedAt: number): Change[] {
    const isScripts = ({ path }: Change) =>
      (this.#steps.get(path)?.size ?? 0) > 1 && (statIfPresent(path)?.ctimeMs ?? 0) <= scriptsEndedAt;
    const changes = [...this.#held.values()].filter((it) => !isScripts(it));
    this.#held.clear();
    return changes;
  }
}
