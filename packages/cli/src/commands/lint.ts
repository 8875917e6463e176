import { lintProject } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

export async function run(invocation: Invocation): Promise<number> {
  return conclude(await compiling(invocation, lintProject), invocation.flags);
}
