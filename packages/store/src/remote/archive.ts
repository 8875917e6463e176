import { createChunkWriter, listEntries, makeFolder, readChunks, writeChunks } from "@paxc/system";
import type { ChunkWriter } from "@paxc/system";
import { createHash } from "node:crypto";
import { join } from "@paxc/system/path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { constants, createBrotliCompress, createBrotliDecompress } from "node:zlib";
import { Header } from "tar/header";
import { Parser } from "tar/parse";
import type { ReadEntry } from "tar/read-entry";
import {
  ENTRY_FORMAT,
  RECORDS_FOLDER,
  type EntryIndex,
  type EntryKind,
  type IndexedFile,
} from "../entry-index.ts";

// An archive is a tar file under Brotli. Its first member is the index. The files follow in the index's order,
// named by their number, so that the index is the only source of paths.

const INDEX_MEMBER = "index.json";
const MAX_INDEX_BYTES = 2 ** 25;
const BLOCK = 512;
const chunkSize = 2 ** 18;

/** On Rust libraries, this is smaller than any level of gzip, and faster than gzip's default. */
const BROTLI = { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 24 };

interface ArchiveIndex extends EntryIndex {
  /** So that empty ones arrive too. */
  readonly folders: readonly string[];
}

/** Writes the entry in `folder` to the file `archive`. Throws if a file differs from the index. */
export async function pack(
  folder: string,
  index: EntryIndex,
  archive: string,
  signal?: AbortSignal,
): Promise<void> {
  const tar = Readable.from(tarOf(folder, index), { objectMode: false });
  await pipeline(
    tar,
    createBrotliCompress({ params: BROTLI, chunkSize }),
    (chunks) => writeChunks(archive, chunks),
    { signal },
  );
}

function* tarOf(folder: string, index: EntryIndex): Generator<Buffer> {
  const json = Buffer.from(JSON.stringify({ ...index, folders: foldersIn(folder) } satisfies ArchiveIndex));
  yield* member(INDEX_MEMBER, json.length, [json]);
  for (const [number, file] of index.files.entries()) {
    yield* member(String(number), file.size, verified(file, readChunks(join(folder, file.path))));
  }
  yield Buffer.alloc(2 * BLOCK);
}

function foldersIn(root: string, prefix = ""): string[] {
  return listEntries(join(root, prefix))
    .filter(({ name, kind }) => kind === "folder" && prefix + name !== RECORDS_FOLDER)
    .flatMap(({ name }) => [prefix + name, ...foldersIn(root, `${prefix}${name}/`)]);
}

function* member(path: string, size: number, chunks: Iterable<Buffer>): Generator<Buffer> {
  const header = Buffer.alloc(BLOCK);
  new Header({ path, size, type: "File", mode: 0o444, mtime: new Date(0) }).encode(header);
  yield header;
  yield* chunks;
  if (size % BLOCK !== 0) yield Buffer.alloc(BLOCK - (size % BLOCK));
}

/** Nx's servers never replace an artifact, so a damaged upload would stay for good. */
function* verified(file: IndexedFile, chunks: Iterable<Buffer>): Generator<Buffer> {
  const hash = createHash("sha256");
  for (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  if (hash.digest("hex") !== file.sha256) throw new Error(`the local copy of ${file.path} is damaged`);
}

interface Wanted {
  readonly kind: EntryKind;
  readonly name: string;
  readonly signal?: AbortSignal;
}

/** Fills the empty `folder` from the file `archive`. Throws unless that holds exactly the entry that is wanted. */
export async function unpack(archive: string, wanted: Wanted, folder: string): Promise<EntryIndex> {
  let index: ArchiveIndex | undefined;
  let complete = 0;
  let writer: ChunkWriter | undefined;

  function receiveIndex(entry: ReadEntry): void {
    if (entry.path !== INDEX_MEMBER || entry.size > MAX_INDEX_BYTES) throw new Error("it has no index");
    const chunks: Buffer[] = [];
    entry.on("end", () => (index = checkedIndex(Buffer.concat(chunks), wanted)));
    entry.on("data", (chunk) => chunks.push(chunk));
  }

  function receiveFile(entry: ReadEntry, file: IndexedFile | undefined): void {
    if (!file || entry.path !== String(complete) || entry.size !== file.size)
      throw new Error("its files differ from its index");
    const hash = createHash("sha256");
    const output = (writer = createChunkWriter(join(folder, file.path)));
    entry.on("end", () => {
      writer = undefined;
      output.close();
      if (hash.digest("hex") !== file.sha256)
        throw new Error(`${JSON.stringify(file.path)} has the wrong digest`);
      complete++;
    });
    entry.on("data", (chunk) => {
      hash.update(chunk);
      output.write(chunk);
    });
  }

  // The parser calls back from within `write`, so what these throw ends the pipeline.
  const parser = new Parser({
    onwarn: (_code, message) => {
      throw new Error(message);
    },
    onReadEntry: (entry) => {
      if (entry.type !== "File") throw new Error("it holds a link, or something else that is no file");
      if (index) receiveFile(entry, index.files[complete]);
      else receiveIndex(entry);
    },
  });
  const parse = async (chunks: AsyncIterable<Buffer>) => {
    let isFirst = true;
    for await (const chunk of chunks) {
      // Given anything but a tar file, the parser would look for a second layer of compression.
      if (isFirst && chunk[0] !== INDEX_MEMBER.charCodeAt(0)) throw new Error("it has no index");
      isFirst = false;
      parser.write(chunk);
    }
    parser.end();
  };
  try {
    await pipeline(
      Readable.from(readChunks(archive), { objectMode: false }),
      createBrotliDecompress({ chunkSize }),
      parse,
      { signal: wanted.signal },
    );
  } finally {
    writer?.close();
  }
  if (complete !== index?.files.length) throw new Error("it is incomplete");
  for (const path of index.folders) makeFolder(join(folder, path));
  return index;
}

function checkedIndex(json: Buffer, { kind, name }: Wanted): ArchiveIndex {
  const index = JSON.parse(json.toString()) as ArchiveIndex | null;
  if (index?.format !== ENTRY_FORMAT) throw new Error("it has another format");
  if (index.kind !== kind || index.name !== name) throw new Error("it holds another entry");
  if (typeof index.description !== "string" || ![index.files, index.folders].every(Array.isArray))
    throw new Error("its index is malformed");
  for (const path of [...index.folders, ...index.files.map((file) => file.path)]) {
    if (!isInsideEntry(path))
      throw new Error(`it names the path ${JSON.stringify(path)}, which is not allowed`);
  }
  return index;
}

/** Holds on every system: Windows also reads `\` and `:`, and some file systems ignore case. */
function isInsideEntry(path: unknown): boolean {
  if (typeof path !== "string" || /[\\:\0]/.test(path)) return false;
  const segments = path.split("/");
  return (
    segments[0]!.toLowerCase() !== RECORDS_FOLDER && segments.every((segment) => !/^[. ]*$/.test(segment))
  );
}
