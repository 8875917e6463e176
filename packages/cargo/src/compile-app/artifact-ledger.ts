import { digestOfFile, readRecord, remove, stampOf, writeRecord } from "@paxc/system";
import { basename, dirname } from "@paxc/system/path";
import type { Artifact } from "../wrapper/cargo-messages.ts";

interface Entry {
  readonly stamp: string | undefined;
  readonly digest: string | undefined;
}

/**
 * Cargo trusts any output that exists, so a damaged one would fail every later build, of every app. This keeps
 * the digest of each. It is checked only if the stamp differs, as it does after a cache is restored from an archive.
 */
export class ArtifactLedger {
  readonly #record: string;
  readonly #entries: Map<string, Entry>;
  #isChanged = false;

  constructor(record: string) {
    this.#record = record;
    this.#entries = new Map(readRecord<[string, Entry][]>(record));
  }

  /** Cargo then builds them again. Gives whether there were any. */
  removeDamaged(): boolean {
    const count = this.#entries.size;
    for (const [path, { stamp, digest }] of this.#entries) {
      if (stampOf(path) === stamp) continue;
      if (this.#enter(path).digest === digest) continue;
      this.#entries.delete(path);
      // Cargo would restore a build script from the other name that it has for the same file.
      remove(basename(path).startsWith("build-script-") ? dirname(path) : path);
    }
    return this.#entries.size < count;
  }

  add(artifacts: readonly Artifact[]): void {
    for (const { filenames, fresh } of artifacts) {
      for (const path of filenames) if (!fresh || !this.#entries.has(path)) this.#enter(path);
    }
    if (this.#isChanged) writeRecord(this.#record, [...this.#entries]);
  }

  #enter(path: string): Entry {
    const entry = { stamp: stampOf(path), digest: digestOfFile(path) };
    this.#entries.set(path, entry);
    this.#isChanged = true;
    return entry;
  }
}
