import { readCacheFile, writeCacheFile } from "@paxc/system";
import { join } from "@paxc/system/path";
import { digest } from "./files.ts";

/** What was made from some bytes, cached between builds. */
export class CachedFile {
  readonly #path: string | undefined;

  /** Without a folder, nothing is cached. */
  constructor(folder: string | undefined, kind: string, input: Uint8Array) {
    this.#path = folder && join(folder, `${kind}-${digest(input)}`);
  }

  read(): Buffer | undefined {
    const file = this.#path ? readCacheFile(this.#path) : "missing";
    return typeof file === "string" ? undefined : file.body;
  }

  write(content: Uint8Array): void {
    if (this.#path) writeCacheFile(this.#path, null, content);
  }
}
