import { KeyPlaces } from "@paxc/cargo-model";
import { diagnose, startOf, type Code, type Diagnostic, type Place } from "@paxc/diagnostics";
import { join, relative } from "@paxc/system/path";
import type { Disk } from "./disk.ts";

/** Keys and array indexes, from `[package.metadata.pax]` down. */
export type MetadataKey = readonly (string | number)[];

export function spellKey(key: MetadataKey): string {
  return `\`${["package.metadata.pax", ...key].join(".")}\``;
}

interface MetadataFault {
  readonly code: Code;
  readonly key: MetadataKey;
  readonly message: string;
  readonly hint: string | undefined;
  readonly since: number | undefined;
}

/** Collects a plan's diagnostics. */
export class Report {
  readonly #projectFolder: string;
  readonly #placed: Diagnostic[] = [];
  readonly #inMetadata: MetadataFault[] = [];

  constructor(projectFolder: string) {
    this.#projectFolder = projectFolder;
  }

  /** A path as diagnostics spell it. */
  nameOf(path: string): string {
    return relative(this.#projectFolder, path);
  }

  /** `since` is the edition of checks that brought a warning, if it is not the first. */
  at(code: Code, place: Place, message: string, hint?: string, since?: number): void {
    const diagnostic = diagnose(code, place, message, hint === undefined ? {} : { hint });
    this.#placed.push(since === undefined ? diagnostic : { ...diagnostic, since });
  }

  atFile(code: Code, path: string, message: string, hint?: string): void {
    this.at(code, startOf(this.nameOf(path)), message, hint);
  }

  atMetadata(code: Code, key: MetadataKey, message: string, hint?: string, since?: number): void {
    this.#inMetadata.push({ code, key, message, hint, since });
  }

  async finish(disk: Disk): Promise<Diagnostic[]> {
    if (this.#inMetadata.length > 0) {
      const text = disk.read(join(this.#projectFolder, "Cargo.toml")).toString();
      const places = new KeyPlaces({ path: "Cargo.toml", text });
      for (const { code, key, message, hint, since } of this.#inMetadata.splice(0)) {
        this.at(code, places.entry(["package", "metadata", "pax", ...key]), message, hint, since);
      }
    }
    return this.#placed;
  }
}
