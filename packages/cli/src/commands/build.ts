import { buildApp } from "@paxc/api";
import { appOptions } from "../app-options.ts";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

export async function run(invocation: Invocation): Promise<number> {
  const result = await compiling(invocation, (options) =>
    buildApp({ ...options, ...appOptions(invocation.flags) }),
  );
  return conclude(result, invocation.flags);
}
