import { runNative, type DevOptions } from "@paxc/dev-server";
import { appOptions } from "../app-options.ts";
import type { Invocation } from "../command-table.ts";
import { printForTools, targetOf } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

/** `paxc run` for a native app, which lasts until the app ends. */
export async function launchApp(invocation: Invocation, follow: DevOptions["follow"]): Promise<number> {
  const { flags, operand: directory = ".", signal } = invocation;
  const { features, engine, allow, jobs, poll, verbose, timings } = flags;
  const endedWell = await runNative({
    ...{ directory, signal, follow, features, engine, allow, jobs, poll, verbose, timings },
    ...appOptions(flags),
    target: targetOf(flags),
    profile: flags.release && "release",
    denyWarnings: flags["deny-warnings"] ?? false,
    onBuilt: ({ diagnostics }) => printForTools(diagnostics, invocation),
    onOutput: (line) => print(line),
  });
  return endedWell ? EXIT.success : EXIT.project;
}
