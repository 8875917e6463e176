import type { CrateGraph, Memo, Sources } from "@paxc/rust";
import { RecordedSources } from "./recorded-sources.ts";

/** Work on the user's own files, which change. The rest is on downloaded crates, of which there are only so many. */
const OWN = new Set(["template", "rust-file"]);

/** A memo for a process that compiles one project many times. It does not grow with the number of edits. */
export class RecentMemo {
  readonly #lasting = new Map<string, unknown>();
  #current = new Map<string, unknown>();
  #previous = new Map<string, unknown>();
  #retained:
    { readonly graph: string; readonly sources: RecordedSources; readonly value: unknown } | undefined;

  /** For one compilation. Work on the user's files lasts until a compilation has not used it, and stays off `disk`. */
  over(disk: Memo): Memo {
    let hasBegun = false;
    return {
      remember: <T>(kind: string, parts: readonly string[], compute: () => T): T => {
        const key = [kind, ...parts].map((part) => `${part.length}:${part}`).join("");
        if (!OWN.has(kind)) {
          if (!this.#lasting.has(key)) this.#lasting.set(key, disk.remember(kind, parts, compute));
          return this.#lasting.get(key) as T;
        }
        if (!hasBegun) [this.#previous, this.#current] = [this.#current, new Map()];
        hasBegun = true;
        if (!this.#current.has(key)) {
          this.#current.set(key, this.#previous.has(key) ? this.#previous.get(key) : compute());
        }
        return this.#current.get(key) as T;
      },
      retain: (graph, sources, compute) => this.#retain(graph, sources, compute),
    };
  }

  #retain<T>(crates: CrateGraph, now: Sources, compute: (sources: Sources) => T): T {
    const graph = JSON.stringify(crates);
    if (this.#retained?.graph !== graph || !this.#retained.sources.moveTo(now)) {
      const sources = new RecordedSources(now);
      this.#retained = { graph, sources, value: compute(sources) };
    }
    return this.#retained.value as T;
  }
}
