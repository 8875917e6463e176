import { readRecord, stampOf, writeRecord } from "@paxc/system";
import { randomUUID } from "node:crypto";
import { treeOf } from "./package-files.ts";

interface Group {
  readonly nonce: string;
  /** The stamp of each file and folder that it is known to read, when cargo last looked. */
  readonly stamps: Readonly<Record<string, string | null>>;
}

/**
 * Cargo takes a unit to be fresh if no source is newer than its last build. That misses a file that is replaced by
 * an older one, as by a restore or a link that now leads elsewhere. So each group of units has a nonce, which
 * changes whenever a file that they read has been touched in any way, and cargo is made to depend on that.
 */
export class SourceHistory {
  readonly #record: string;
  readonly #groups = new Map<string, Group>();
  /** Stands for every group that has not changed yet. A lost record thus makes all of them stale. */
  readonly #first: string;

  constructor(record: string) {
    this.#record = record;
    const known = readRecord<{ first: string; groups: Record<string, Group> }>(record);
    this.#first = known?.first ?? randomUUID();
    for (const [name, { nonce, stamps }] of Object.entries(known?.groups ?? {})) {
      const now = stampsOf(Object.keys(stamps));
      const isSame = Object.keys(now).every((path) => now[path] === stamps[path]);
      this.#groups.set(name, { nonce: isSame ? nonce : randomUUID(), stamps: now });
    }
    this.save();
  }

  nonceOf(group: string): string {
    return this.#groups.get(group)?.nonce ?? this.#first;
  }

  /** A path that was known before the build keeps its stamp from then, in case it changed meanwhile. */
  noteInputs(group: string, paths: readonly string[]): void {
    const before = this.#groups.get(group)?.stamps ?? {};
    const all = paths.flatMap((path) => [path, ...Object.values(treeOf(path)).flat()]);
    const stamps = all.map((path) => [path, path in before ? before[path] : (stampOf(path) ?? null)]);
    this.#groups.set(group, { nonce: this.nonceOf(group), stamps: Object.fromEntries(stamps) });
  }

  save(): void {
    writeRecord(this.#record, { first: this.#first, groups: Object.fromEntries(this.#groups) });
  }
}

function stampsOf(paths: readonly string[]): Group["stamps"] {
  return Object.fromEntries(paths.map((path) => [path, stampOf(path) ?? null]));
}
