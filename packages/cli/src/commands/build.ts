import { buildApp } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { out, entry, profiling, expressions, "base-path": basePath } = invocation.flags;
  const result = await compiling(invocation, (options) =>
    buildApp({ ...options, out, entry, profiling, expressions, basePath }),
  );
  return conclude(result, invocation.flags);
}
