// Runs the bundled script through V8's code cache: parsing it afresh takes longer than a small build.
import { cachePath, readCacheFile, readText, writeCacheFile } from "@paxc/system";
import { join } from "@paxc/system/path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** Defined by the bundler: the script's file, whose name holds a digest of its content. */
declare const PAXC_CLI_FILE: string;

interface CodeCache {
  /** V8 compiles a function when it is first called, so a cache holds only the code of the work that made it. */
  readonly work: readonly string[];
  readonly data: Buffer;
}

/** V8 does not check the data itself, and would crash on damage. */
function readCache(cacheFile: string): CodeCache | undefined {
  const file = readCacheFile<string[]>(cacheFile);
  return typeof file === "string" ? undefined : { work: file.head, data: file.body };
}

/** The code cache only saves time. A command that needs the cache folder will report what is wrong with it. */
function optionally<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * A rebuild ends before most optimised code can repay its making, which took a quarter of its CPU time. So only
 * what is really hot is optimised. Later V8s have no such flag, and would print a complaint.
 */
function delayOptimisation(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=3000000");
}

/** Gives `use` the script's exports, and then saves whatever V8 compiled for work that it had not done before. */
export async function withScript<Exports extends { readonly workDone: ReadonlySet<string> }, Result>(
  use: (exports: Exports) => Promise<Result>,
  { staysRunning = false } = {},
): Promise<Result> {
  // First, since a code cache holds only for the flags that it was made under.
  if (!staysRunning) delayOptimisation();
  const filename = join(__dirname, PAXC_CLI_FILE);
  const cacheFile = cachePath(
    "code",
    `${PAXC_CLI_FILE}-${process.version}-${process.arch}-${cachedDataVersionTag()}`,
  );
  const cache = optionally(() => readCache(cacheFile));
  const script = new Script(readText(filename, "latin1"), { filename, cachedData: cache?.data });
  const exports: Exports = script.runInThisContext()(require, filename, __dirname);

  const result = await use(exports);

  const covered = cache && !script.cachedDataRejected ? cache.work : [];
  const work = [...new Set([...covered, ...exports.workDone])];
  if (work.length > covered.length) {
    optionally(() => writeCacheFile(cacheFile, work, script.createCachedData()));
  }
  return result;
}
