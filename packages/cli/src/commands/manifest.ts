import { writeManifest } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { compiling } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { out: outFile, entry } = invocation.flags;
  const pretty = outFile === undefined && process.stdout.isTTY;
  const { success, json } = await compiling(
    invocation,
    (options) => writeManifest({ ...options, outFile, entry, pretty }),
    outFile === undefined ? process.stderr : process.stdout,
  );
  if (json !== undefined) print(json);
  return success ? EXIT.success : EXIT.project;
}
