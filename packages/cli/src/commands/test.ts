import { wantsColor } from "@paxc/terminal";
import { testProject, watchTests } from "@paxc/ui-test";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import type { Flags, FlagsOf, TEST_OPTIONS } from "../options.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation<Flags & FlagsOf<typeof TEST_OPTIONS>>): Promise<number> {
  const { flags, operand: directory = ".", signal } = invocation;
  const {
    only,
    filter,
    update,
    proxy,
    headed,
    debug,
    trace,
    junit,
    shard,
    expressions,
    format = "pretty",
  } = flags;
  const stream = format === "pretty" ? process.stdout : process.stderr;
  const tests = {
    ...{ only, filter, update, proxy, headed, debug, trace, junit, shard, expressions },
    color: wantsColor(stream),
    onLine: (line: string) => print(line, stream),
  };
  const runOnce = () => compiling(invocation, (options) => testProject({ ...options, ...tests }));
  if (!flags.watch) return conclude(await runOnce(), flags);
  await watchTests({ directory, junit, signal }, runOnce);
  return EXIT.success;
}
