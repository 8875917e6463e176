import type { BuildResult, StepReport } from "@paxc/build";

const BAR_WIDTH = 30;

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A row for each step, with a bar that shows when it ran. */
export function formatTimings(steps: readonly StepReport[]): string[] {
  const total = Math.max(1, ...steps.map(({ start, duration }) => start + duration));
  const cells = (milliseconds: number) => Math.round((milliseconds / total) * BAR_WIDTH);
  return steps.map(({ step, outcome, start, duration }) => {
    const bar = " ".repeat(cells(start)) + "#".repeat(cells(start + duration) - cells(start));
    return `${step.padStart(12)} ${outcome.padEnd(6)} ${formatDuration(duration).padStart(10)}  ${bar}`.trimEnd();
  });
}

/** A row for each part of at least a five-hundredth, one for the rest, and the total. */
export function formatSizes(sizes: NonNullable<BuildResult["sizes"]>): string[] {
  const sum = (parts: typeof sizes) => parts.reduce((total, { bytes }) => total + bytes, 0);
  const total = sum(sizes);
  const small = sizes.filter(({ bytes }) => bytes * 500 < total);
  const rest = small.length > 0 ? [{ name: counted(small.length, "other"), bytes: sum(small) }] : [];
  return [...sizes.slice(0, sizes.length - small.length), ...rest, { name: "in all", bytes: total }].map(
    ({ name, bytes }) => {
      const [kilobytes, share] = [bytes / 1000, (bytes / total) * 100].map((it) => it.toFixed(1));
      return `${kilobytes!.padStart(9)} kB ${share!.padStart(6)}%  ${name}`;
    },
  );
}

/** `NO_COLOR` wins over `FORCE_COLOR`, which task runners set when they pass a terminal's output along. */
export function wantsColor(stream: { readonly isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}
