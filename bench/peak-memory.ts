import { readFileSync } from "node:fs";
import { join } from "node:path";
import { devCache } from "../e2e/support/dev-cache.ts";
import type { Command } from "../e2e/support/peer.ts";
import type { Sample } from "./measure.ts";

/** Runs a command of Node's, and adds the peak of its memory as `bytes`. */
export async function withPeakMemory(
  command: Command,
  run: (command: Command) => Promise<Sample>,
): Promise<Sample> {
  const report = join(devCache("bench"), "peak-memory");
  const hook = `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`;
  const args = ["--import", `data:text/javascript,${encodeURIComponent(hook)}`, ...command.args];
  const sample = await run({ ...command, args });
  return { ...sample, bytes: Number(readFileSync(report, "utf8")) * 1024 };
}
