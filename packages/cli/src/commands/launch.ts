import { buildToRun } from "@paxc/api";
import { appOptions } from "../app-options.ts";
import type { Invocation } from "../command-table.ts";
import { compiling } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

/** `paxc run` for a native app, which lasts until the app ends. */
export async function launchApp(invocation: Invocation): Promise<number> {
  const { flags, signal } = invocation;
  const { launch } = await compiling(invocation, (options) =>
    buildToRun({ ...options, ...appOptions(flags), denyWarnings: flags["deny-warnings"] ?? false }),
  );
  signal.throwIfAborted();
  return (await launch?.((line) => print(line))) ? EXIT.success : EXIT.project;
}
