import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { explaining } from "./errors.ts";
import { dirname } from "./path.ts";
import { makeFolder } from "./write.ts";

const CHUNK_BYTES = 2 ** 18;

/** For files too large to hold in memory. The caller may keep each chunk. */
export function* readChunks(path: string): Generator<Buffer> {
  const descriptor = explaining(path, () => openSync(path, "r"));
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = explaining(path, () => readSync(descriptor, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Reads parts of a large file, each into a buffer of its own. The file stays open until the process ends. */
export function partsOf(path: string): (start: number, length: number) => Uint8Array {
  const descriptor = explaining(path, () => openSync(path, "r"));
  return (start, length) => {
    const part = new Uint8Array(length);
    explaining(path, () => readSync(descriptor, part, 0, length, start));
    return part;
  };
}

export interface ChunkWriter {
  write(chunk: Uint8Array): void;
  close(): void;
}

/** Creates a file, which must not exist, to be written in chunks. Missing folders are created. */
export function createChunkWriter(path: string): ChunkWriter {
  makeFolder(dirname(path));
  const descriptor = explaining(path, () => openSync(path, "wx"));
  return {
    write: (chunk) => explaining(path, () => writeFileSync(descriptor, chunk)),
    close: () => closeSync(descriptor),
  };
}

/** As {@link createChunkWriter}, with all the chunks from one source. */
export async function writeChunks(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const writer = createChunkWriter(path);
  try {
    for await (const chunk of chunks) writer.write(chunk);
  } finally {
    writer.close();
  }
}
