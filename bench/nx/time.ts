import type { Command } from "../../e2e/support/peer.ts";
import type { Monorepo } from "../../e2e/nx/support/monorepo.ts";

/** Seconds that each run took, in order. */
export type Times = readonly number[];

/** Runs the commands once to warm up, then `runs` times. `prepare` goes before each, untimed. */
export async function timeIn(
  monorepo: Monorepo,
  runs: number,
  commands: readonly Command[],
  prepare?: () => void,
): Promise<Times> {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) {
    prepare?.();
    const start = performance.now();
    for (const { file, args, env } of commands) await monorepo.ok(file, args, env);
    times.push((performance.now() - start) / 1000);
  }
  return times.slice(1);
}

export function median(times: Times): number {
  const sorted = [...times].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
