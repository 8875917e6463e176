import { printable } from "@paxc/diagnostics";
import { formatDuration } from "./format.ts";
import type { ReporterOptions } from "./reporter.ts";

type Stream = NonNullable<ReporterOptions["stream"]>;

/** Shows that a step is still at work. */
export interface Progress {
  begin(step: string): void;
  update(step: string, message: string): void;
  /** Prints a line that stays. */
  print(line: string): void;
  end(): void;
}

const REDRAW_MS = 100;
/** A log gets news at most this often, and some sign of life at least that often. */
const NEWS_MS = 1_000;
const SILENCE_MS = 5_000;
const ERASE_LINE = "\r\x1b[K";

/** On a terminal, one line that is redrawn. Elsewhere, a line now and then. */
export function progressOn(stream: Stream): Progress {
  const isLive = stream.isTTY === true && process.env["TERM"] !== "dumb" && !process.env["NO_COLOR"];
  let current: { step: string; since: number; message: string; isNews: boolean } | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isDrawn = false;
  let lastPrinted = 0;

  const erase = () => {
    if (isDrawn) stream.write(ERASE_LINE);
    isDrawn = false;
  };
  const print = (line: string) => {
    erase();
    stream.write(`${line}\n`);
    lastPrinted = Date.now();
  };
  const tick = () => {
    if (!current) return;
    const elapsed = formatDuration(Date.now() - current.since);
    const line = `${current.step.padStart(12)} [${elapsed}] ${current.message || "still working"}`;
    if (isLive) {
      stream.write(ERASE_LINE + line.slice(0, (stream.columns || 80) - 1));
      isDrawn = true;
    } else if (Date.now() - lastPrinted >= (current.isNews ? NEWS_MS : SILENCE_MS)) {
      current.isNews = false;
      print(line);
    }
  };
  const end = () => {
    erase();
    clearInterval(timer);
    current = undefined;
  };
  const begin = (step: string) => {
    end();
    current = { step, since: Date.now(), message: "", isNews: false };
    timer = setInterval(tick, isLive ? REDRAW_MS : NEWS_MS).unref();
  };
  const update = (step: string, message: string) => {
    if (current?.step !== step) begin(step);
    const text = printable(message).replaceAll("\n", " ").trim();
    current!.isNews ||= text !== current!.message;
    current!.message = text;
  };
  return { begin, update, print, end };
}
