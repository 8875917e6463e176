import type { LinkRequest } from "@paxc/cargo";
import { CannotSplit, isWasm, Library, ObjectFile, readArchive, type AppInputs } from "@paxc/linker";
import { readBytes, readIfPresent, statIfPresent } from "@paxc/system";
import { basename } from "@paxc/system/path";

/** Reads what there is to link. What has not changed since its last use is given again as it is. */
export class InputCache {
  #objects: readonly ObjectFile[] = [];
  #libraries = new Map<string, Library>();
  #count = 0;

  read({ objects, ownLibraries, otherLibraries, exports }: LinkRequest): AppInputs {
    const contents = [
      ...objects.map((path) => readIfPresent(path)),
      ...ownLibraries.flatMap((path) => [...readArchive(readBytes(path)).members.values()]),
    ];
    const known = new Map(this.#objects.map((it) => [it.bytes.length, [] as ObjectFile[]]));
    for (const object of this.#objects) known.get(object.bytes.length)!.push(object);
    this.#objects = contents.map((bytes) => {
      if (!bytes || !isWasm(bytes)) throw new CannotSplit("one of its objects is missing, or is not wasm");
      const same = known.get(bytes.length)?.find((it) => it.bytes.equals(bytes));
      // A copy, so that a member does not hold all its archive in memory.
      const isPart = bytes.length < bytes.buffer.byteLength;
      return same ?? new ObjectFile(isPart ? Buffer.from(bytes) : bytes, `own ${this.#count++}`);
    });

    const libraries = otherLibraries.map((path) => {
      const stats = statIfPresent(path);
      const key = `${path} ${stats?.size} ${stats?.mtimeMs}`;
      return [key, this.#libraries.get(key) ?? new Library(readBytes(path), basename(path))] as const;
    });
    this.#libraries = new Map(libraries);
    return { objects: this.#objects, libraries: [...this.#libraries.values()], exports };
  }
}
