import { buildApp } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

export async function run(invocation: Invocation): Promise<number> {
  const {
    out,
    entry,
    profiling,
    expressions,
    precompress,
    "base-path": basePath,
    "size-report": sizeReport,
  } = invocation.flags;
  const result = await compiling(invocation, (options) =>
    buildApp({ ...options, out, entry, profiling, expressions, basePath, precompress, sizeReport }),
  );
  return conclude(result, invocation.flags);
}
