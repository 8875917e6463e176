import { painter, UsageError } from "@paxc/diagnostics";
import { realPathOf, statIfPresent } from "@paxc/system";
import { wantsColor } from "@paxc/terminal";
import { APPLE_TRIPLES, macArchitecture, WASM_TRIPLE, type ToolCheck } from "@paxc/toolchain";
import type { Invocation } from "./command-table.ts";
import { targetOf } from "./compiling.ts";
import { EXIT } from "./failure.ts";
import { print } from "./print.ts";

/** The folder whose toolchain is meant. It need not hold a project. */
export function checkedFolder({ operand = "." }: Invocation): string {
  if (!statIfPresent(operand)?.isDirectory()) throw new UsageError(`there is no folder ${operand}`);
  return realPathOf(operand);
}

/** Those that the target's debug and release builds use by default. */
export function triplesOf({ flags }: Invocation): string[] {
  const { macosx, iphoneos, iphonesimulator } = APPLE_TRIPLES;
  switch (targetOf(flags)) {
    case "web":
      return [WASM_TRIPLE];
    case "macos":
      return Object.values(macosx);
    default:
      return [iphoneos.arm64!, iphonesimulator[macArchitecture()]!];
  }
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
