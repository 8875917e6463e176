import { keyOf, readRecord, stampOf, statIfPresent, writeRecord } from "@paxc/system";
import { randomUUID } from "node:crypto";
import type { LinkedPackage } from "./build-plan.ts";

interface PackageHistory {
  readonly nonce: string;
  /** The stamp of each file that it is known to read, when cargo last looked. */
  readonly stamps: Readonly<Record<string, string | null>>;
}

interface History {
  readonly lastRun: number;
  readonly packages: Readonly<Record<string, PackageHistory>>;
}

/**
 * Cargo takes a package to be fresh if no source is newer than its last build. In a shared target folder that
 * goes wrong twice: another project may have a package of the same name, and a file may be replaced by an older
 * one. Either way the link to the sources gets a new name, which cargo does notice, though no hash depends on it.
 */
export class SourceHistory {
  readonly #record: string;
  readonly #packages = new Map<string, PackageHistory>();

  /** `record` is the file for one project, target and profile. */
  constructor(record: string, packages: readonly LinkedPackage[]) {
    this.#record = record;
    const history = readRecord<History>(record);
    for (const { directory } of packages) {
      const known = history?.packages[directory];
      const files = Object.keys(known?.stamps ?? {});
      const isBackdated = (path: string): boolean =>
        (stampOf(path) ?? null) !== known!.stamps[path] &&
        (statIfPresent(path)?.mtimeMs ?? Infinity) <= history!.lastRun;
      const nonce = known && !files.some(isBackdated) ? known.nonce : randomUUID();
      this.#packages.set(directory, { nonce, stamps: stampsOf(files) });
    }
    this.save();
  }

  linkNameOf = ({ directory, linked }: LinkedPackage): string =>
    `sources-${keyOf(this.#packages.get(directory)!.nonce, linked)}`;

  /** A file that was known before the build keeps its stamp from then, in case it changed meanwhile. */
  noteInputs({ directory }: LinkedPackage, files: readonly string[]): void {
    const { nonce, stamps } = this.#packages.get(directory)!;
    this.#packages.set(directory, { nonce, stamps: { ...stampsOf(files), ...stamps } });
  }

  save(): void {
    writeRecord(this.#record, { lastRun: Date.now(), packages: Object.fromEntries(this.#packages) });
  }
}

function stampsOf(files: readonly string[]): PackageHistory["stamps"] {
  return Object.fromEntries(files.map((path) => [path, stampOf(path) ?? null]));
}
