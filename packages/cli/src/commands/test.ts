import { wantsColor } from "@paxc/terminal";
import { testProject } from "@paxc/ui-test";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { only, filter, update, expressions, format = "pretty" } = invocation.flags;
  const stream = format === "pretty" ? process.stdout : process.stderr;
  const tests = {
    only,
    filter,
    update,
    expressions,
    color: wantsColor(stream),
    onLine: (line: string) => print(line, stream),
  };
  return conclude(
    await compiling(invocation, (options) => testProject({ ...options, ...tests })),
    invocation.flags,
  );
}
