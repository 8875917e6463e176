import { readIfPresent, writeFileAtomic } from "@paxc/system";
import { join } from "node:path";
import { digest } from "./files.ts";

/** What was made from some bytes, kept between builds. It starts with its own digest, so damage is noticed. */
export class KeptFile {
  readonly #path: string | undefined;

  /** Without a folder, nothing is kept. */
  constructor(folder: string | undefined, kind: string, input: Uint8Array) {
    this.#path = folder && join(folder, `${kind}-${digest(input)}`);
  }

  read(): Buffer | undefined {
    const stored = this.#path === undefined ? undefined : readIfPresent(this.#path);
    if (!stored) return undefined;
    const start = stored.indexOf("\n") + 1;
    const content = stored.subarray(start);
    return stored.toString("latin1", 0, start) === `${digest(content)}\n` ? content : undefined;
  }

  write(content: Uint8Array): void {
    if (this.#path)
      writeFileAtomic(this.#path, Buffer.concat([Buffer.from(`${digest(content)}\n`), content]));
  }
}
