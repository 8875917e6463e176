import { UsageError } from "@paxc/diagnostics";
import { cachePath, isInside, keyOf, realPathOf, statIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";

export interface Destination {
  /** Absolute, with no link in it. */
  readonly folder: string;
  /** All that is in it may be replaced, whoever wrote it. */
  readonly isExclusive: boolean;
  /** The same for all builds that write there. */
  readonly key: string;
  readonly lock: string;
}

const INPUT_FOLDERS = ["assets", "public", "interfaces"];

/** The folder that `out` names, or else `fallback` under the project's `.pax`. */
export function destinationOf(directory: string, out: string | undefined, fallback: string): Destination {
  const standard = join(directory, ".pax", fallback);
  const folder = realPathOf(out ?? standard);
  if (isInside(folder, directory)) {
    throw new UsageError(`the output folder ${folder} holds the project itself; choose another`);
  }
  const input = INPUT_FOLDERS.find((name) => isInside(realPathOf(join(directory, name)), folder));
  if (input) throw new UsageError(`the output cannot go in ${input}/, which every build copies`);
  if (statIfPresent(folder)?.isDirectory() === false) {
    throw new UsageError(`the output is a folder, but ${folder} is a file`);
  }
  const key = keyOf(folder);
  // pax-cli owns the standard folder outright too. One that links elsewhere may hold anything.
  return { folder, isExclusive: folder === standard, key, lock: cachePath("locks", `output-${key}`) };
}
