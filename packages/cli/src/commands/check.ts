import { checkProject, SourceWatcher, type CheckResult } from "@paxc/build";
import { resolve } from "@paxc/system/path";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";
import { EXIT } from "../failure.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  return flags.watch ? watch(invocation) : conclude(await check(invocation), flags);
}

function check(invocation: Invocation): Promise<CheckResult> {
  return compiling(invocation, (options) => checkProject({ ...options, fix: invocation.flags.fix }));
}

async function watch(invocation: Invocation): Promise<number> {
  const { operand = ".", signal } = invocation;
  const watcher = new SourceWatcher();
  const folders = new Set([resolve(operand)]);
  const files = new Set<string>();
  try {
    // Watching starts first, so that an edit made during a check is not missed.
    watcher.cover([...folders], []);
    while (!signal.aborted) {
      const { crateFolders, cargoFiles } = await check(invocation);
      for (const folder of crateFolders) folders.add(folder);
      for (const file of cargoFiles) files.add(file);
      watcher.cover([...folders], [...files]);
      process.stderr.write("    Watching for edits until Ctrl-C\n");
      await watcher.nextChange(signal);
    }
    return EXIT.success;
  } finally {
    watcher.close();
  }
}
