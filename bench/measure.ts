import { execa } from "execa";
import type { Command } from "../e2e/support/peer.ts";

export type Figure = "wall" | "cpu" | "p95" | "bytes";

/** Times are in seconds. */
export interface Sample extends Partial<Record<Figure, number>> {
  /** What the app does in place of giving a figure, such as "panics". */
  readonly fault?: string;
  /** The most that the time may be, where it is judged by another of the same tool's. */
  readonly limit?: number;
}

/** Node cannot read the CPU time of its children, but the shell can. */
const TIMED = '"$@" 3>&-; status=$?; times >&3; exit $status';

/** Times a command with all that it starts. Throws what it printed if it ends with another status. */
export async function measure(
  { file, args, env }: Command,
  input = "",
  status = 0,
): Promise<Sample & { stdout: string }> {
  const start = performance.now();
  const { exitCode, stdout, stderr, stdio } = await execa("bash", ["-c", TIMED, "bash", file, ...args], {
    env,
    input,
    reject: false,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  const wall = (performance.now() - start) / 1000;
  if (exitCode !== status) throw new Error(`${file} ${args.join(" ")} failed:\n${stderr.slice(-4000)}`);
  // The last two figures are the children's user and system times.
  const times = [
    ...String(stdio[3])
      .replaceAll(",", ".")
      .matchAll(/(\d+)m([\d.]+)s/g),
  ].slice(-2);
  const cpu = times.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { wall, cpu, stdout };
}

/** The median of each figure over several runs. */
export async function medianOf(runs: number, run: () => Promise<Sample>): Promise<Sample> {
  const samples: Sample[] = [];
  while (samples.length < runs) samples.push(await run());
  return medianOfSamples(samples);
}

export function medianOfSamples(samples: readonly Sample[]): Sample {
  const runs = samples.length;
  const median: Sample = {};
  for (const figure of ["wall", "cpu", "bytes"] as const) {
    const sorted = samples.flatMap((sample) => sample[figure] ?? []).sort((a, b) => a - b);
    if (sorted.length > 0) median[figure] = (sorted[(runs - 1) >> 1]! + sorted[runs >> 1]!) / 2;
  }
  return median;
}

/** The median and the 95th percentile of many times. */
export function spreadOf(seconds: readonly number[]): Sample {
  const sorted = seconds.toSorted((a, b) => a - b);
  const wall = (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
  return { wall, p95: sorted[Math.ceil(sorted.length * 0.95) - 1]! };
}
