import { written, type FileSet } from "@paxc/platform-shared";
import { readBytes } from "@paxc/system";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

const COMPRESSIBLE = /\.(?:wasm|bin|m?js|css|html|json|svg|txt|xml|ttf|otf)$/i;
/** Anything smaller fits in one packet either way. */
const LEAST_BYTES = 1024;

const ENCODINGS = {
  gz: (bytes: Uint8Array) => promisify(gzip)(bytes, { level: constants.Z_BEST_COMPRESSION }),
  br: (bytes: Uint8Array) => promisify(brotliCompress)(bytes),
};

/** Adds `NAME.gz` and `NAME.br`, unless the project has files of those names. */
export async function addCompressed(files: FileSet): Promise<void> {
  const work = files.sorted().flatMap((file) => {
    if (!COMPRESSIBLE.test(file.path)) return [];
    const bytes = file.kind === "bytes" ? file.bytes : readBytes(file.source);
    return Object.entries(ENCODINGS).map(async ([extension, compress]) => {
      const path = `${file.path}.${extension}`;
      if (bytes.length < LEAST_BYTES || files.obstacleTo(path)) return;
      const small = await compress(bytes);
      if (small.length < bytes.length) files.set(written(path, small));
    });
  });
  await Promise.all(work);
}
