import { writeCartridge } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { out, expressions } = invocation.flags;
  const result = await compiling(invocation, (options) => writeCartridge({ ...options, out, expressions }));
  return conclude(result, invocation.flags);
}
