import { wantsColor } from "@paxc/build";
import { painter, UsageError } from "@paxc/diagnostics";
import { statIfPresent, type ToolCheck } from "@paxc/toolchain";
import { realpathSync } from "node:fs";
import type { Invocation } from "./command-table.ts";
import { EXIT } from "./failure.ts";
import { print } from "./print.ts";

/** The folder whose toolchain is meant. It need not hold a project. */
export function checkedFolder({ operand = ".", flags: { target = "web" } }: Invocation): string {
  if (target !== "web")
    throw new UsageError(`building for ${target} is not supported yet, so it needs no tools`);
  if (!statIfPresent(operand)?.isDirectory()) throw new UsageError(`there is no folder ${operand}`);
  return realpathSync(operand);
}

/** Prints the state of each tool, and gives the exit status. */
export function printChecks(checks: readonly ToolCheck[]): number {
  const paint = painter(wantsColor(process.stdout));
  for (const { tool, ok, detail, remedy } of checks) {
    print(`${ok ? paint("success", "ok     ") : paint("error", "missing")} ${tool}: ${detail}`);
    if (!ok && remedy) print(`        run: ${remedy}`);
  }
  return checks.every(({ ok }) => ok) ? EXIT.success : EXIT.tool;
}
