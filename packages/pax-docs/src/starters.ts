import { registryCrate } from "@paxc/cargo";
import { didYouMean, ToolError, UsageError } from "@paxc/diagnostics";
import { EXPECTED_ENGINE } from "@paxc/pax";
import { readBytes } from "@paxc/system";
import { join } from "@paxc/system/path";
import { gunzipSync } from "node:zlib";

/** The files of an example that a project can start from, by their paths in its crate. */
export type Starter = ReadonlyMap<string, Buffer>;

const ARCHIVE = "files/new-project/bundled-examples.paxbundle";
const SIGNATURE = "PAXBUNDLE1\n";

/** From the pax-compiler crate, which is fetched as a build in `directory` would fetch it. */
export async function loadStarter(name: string, directory: string, signal?: AbortSignal): Promise<Starter> {
  const archive = join(await registryCrate("pax-compiler", EXPECTED_ENGINE, directory, signal), ARCHIVE);
  const examples = readStarters(archive, readBytes(archive));
  const example = examples.get(name);
  if (example) return example;
  const hint = didYouMean(name, examples.keys()) ?? `Pax has ${[...examples.keys()].join(", ")}`;
  throw new UsageError(`there is no example \`${name}\`; ${hint}`);
}

/** Each top folder of the archive is an example. */
export function readStarters(path: string, compressed: Uint8Array): Map<string, Starter> {
  const examples = new Map<string, Map<string, Buffer>>();
  try {
    for (const [entry, content] of entriesOf(gunzipSync(compressed))) {
      const [, name, file] = /^([^/]+)\/(.+)$/.exec(entry) ?? [];
      if (!name || !file || file.split(/[\\/]/).includes("..")) throw new Error(`it holds the path ${entry}`);
      examples.set(name, (examples.get(name) ?? new Map()).set(file, content));
    }
  } catch (error) {
    throw new ToolError(`cannot read the examples in ${path}: ${(error as Error).message}`);
  }
  return examples;
}

/**
 * After the signature come a catalogue, behind its length, and a count of files. A file has the lengths of its path
 * and of its content, its mode, and then the path and the content. Numbers are big-endian.
 */
function* entriesOf(archive: Buffer): Generator<[path: string, content: Buffer]> {
  let offset = 0;
  const take = (length: number): Buffer => {
    if (offset + length > archive.length) throw new Error("it is cut short");
    return archive.subarray(offset, (offset += length));
  };
  if (take(SIGNATURE.length).toString() !== SIGNATURE) throw new Error("its format is unknown");
  take(take(4).readUInt32BE());
  for (let left = take(4).readUInt32BE(); left > 0; left--) {
    const header = take(16);
    yield [take(header.readUInt32BE(0)).toString(), take(Number(header.readBigUInt64BE(4)))];
  }
}
