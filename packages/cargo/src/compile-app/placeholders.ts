// Cargo starts the wrapper once for each of the engine's units, only to be given empty outputs. That is a sixth of
// a new project's build, so its target folder starts with those of an earlier one. Cargo still checks every
// fingerprint, and the stamps in them name the role and the engine, so whatever does not apply is done again.
import {
  cachePath,
  copyFile,
  exists,
  listFilesUnder,
  readBytes,
  readRecord,
  remove,
  rename,
} from "@paxc/system";
import { setModified, writeFile, writeRecord } from "@paxc/system";
import { dirname, join, relative } from "@paxc/system/path";
import type { CargoMessage } from "../wrapper/cargo-messages.ts";
import { isLeftOut, type PlannedPackage } from "../wrapper/plan.ts";
import type { WrapperTool } from "../wrapper/wrapper-tool.ts";

/** Each file's path in the target folder, and its bytes in base 64, or null for a copy of the wrapper. */
type Files = readonly (readonly [path: string, content: string | null])[];

/** Cargo puts a unit's hash in the name of each of its files, or of a folder above. */
const UNIT_HASH = /\b[0-9a-f]{16}\b/g;
/** Cargo finds a unit fresh without these. */
const UNNEEDED = /(\.d|\.json|invoked\.timestamp|root-output)$/;

/** The files of the units that one engine stands for. */
export class Placeholders {
  readonly #record: string;
  readonly #tool: WrapperTool;

  constructor(engineId: string, tool: WrapperTool) {
    this.#record = cachePath("resolutions", `placeholders-${engineId}-${tool.id}`);
    this.#tool = tool;
  }

  /** Makes the folder `target`, unless it exists or no project has left any. */
  seed(target: string): void {
    const files = exists(target) ? undefined : readRecord<Files>(this.#record);
    if (!files) return;
    const [staged, time] = [`${target}.new`, Date.now() - 1000];
    remove(staged);
    for (const [path, content] of files) {
      if (content === null) copyFile(this.#tool.path, join(staged, path));
      else writeFile(join(staged, path), Buffer.from(content, "base64"));
      // An output that is older than its dependency's would be stale.
      setModified(join(staged, path), time);
    }
    rename(staged, target);
  }

  /** After a build that succeeded. The first project's are kept. */
  keep(target: string, packages: readonly PlannedPackage[], messages: readonly CargoMessage[]): void {
    if (exists(this.#record)) return;
    const leftOut = new Set(packages.filter(isLeftOut).map((planned) => planned.package));
    const artifacts = messages
      .filter((message) => message.reason === "compiler-artifact")
      .filter(({ manifest_path }) => leftOut.has(dirname(manifest_path)));
    const ids = new Set(artifacts.map(({ package_id }) => package_id));
    const runs = messages.flatMap((it) =>
      it.reason === "build-script-executed" && ids.has(it.package_id) ? it.out_dir : [],
    );
    const outputs = [...artifacts.flatMap(({ filenames }) => filenames), ...runs];
    const hashes = new Set(outputs.flatMap((path) => relative(target, path).match(UNIT_HASH) ?? []));

    const wrapper = readBytes(this.#tool.path);
    const files: Files = listFilesUnder(target)
      .filter((path) => !UNNEEDED.test(path) && path.match(UNIT_HASH)?.some((hash) => hashes.has(hash)))
      .map((path) => [path, readBytes(join(target, path))] as const)
      .map(([path, bytes]) => [path, bytes.equals(wrapper) ? null : bytes.toString("base64")]);
    writeRecord(this.#record, files);
  }
}
