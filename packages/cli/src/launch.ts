// Runs the bundled command line through V8's code cache: parsing it afresh takes longer than a small build.
import { cachePath, digestOf, readIfPresent, writeFileAtomic } from "@paxc/toolchain";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** Defined by the bundler: the command line's file, whose name holds a digest of its content. */
declare const PAXC_CLI_FILE: string;

interface CodeCache {
  /** V8 compiles a function when it is first called, so a cache holds only the code of the work that made it. */
  readonly work: readonly string[];
  readonly data: Buffer;
}

const cacheFile = cachePath("code", `${PAXC_CLI_FILE}-${process.version}-${process.arch}`);

/** V8 does not check the data itself, and would crash on damage. */
function readCache(): CodeCache | undefined {
  const bytes = readIfPresent(cacheFile);
  if (!bytes) return undefined;
  const headerEnd = bytes.indexOf("\n");
  const [digest, ...work] = bytes.toString("latin1", 0, headerEnd).split(" ");
  const data = bytes.subarray(headerEnd + 1);
  return digest === digestOf(data) ? { work, data } : undefined;
}

function writeCache({ work, data }: CodeCache): void {
  writeFileAtomic(cacheFile, Buffer.concat([Buffer.from(`${[digestOf(data), ...work].join(" ")}\n`), data]));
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

async function launch(): Promise<void> {
  // First, since V8 rejects a code cache that was made under other flags.
  delayOptimisation();
  const filename = join(__dirname, PAXC_CLI_FILE);
  const cache = optionally(readCache);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: cache?.data });
  const cli: typeof import("./index.ts") = script.runInThisContext()(require, filename, __dirname);

  process.exitCode = await cli.main(process.argv.slice(2));

  const covered = cache && !script.cachedDataRejected ? cache.work : [];
  const work = [...new Set([...covered, ...cli.workDone])];
  if (work.length > covered.length) optionally(() => writeCache({ work, data: script.createCachedData() }));
}

void launch();
