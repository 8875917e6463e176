import type { Tone } from "@paxc/diagnostics";
import type { Frame } from "@paxc/hot-patch";
import type { LiveApp } from "@paxc/platform-web";
import { Allowance } from "./allowance.ts";
import type { Console } from "./console.ts";
import { describePanic } from "./describe-panic.ts";
import { describeFailedExpression, isExpressionFailure } from "./failed-expression.ts";
import type { LogBook } from "./log-book.ts";
import type { Level, Output, Panic } from "./messages.ts";
import type { OwnFiles } from "./own-files.ts";
import type { PageListener } from "./pages.ts";

/** The terminal does without `debug`, as a browser's console does by default. */
const HEADINGS: Partial<Record<Level, readonly [Tone, string]>> = {
  log: ["faint", "Log"],
  info: ["frame", "Info"],
  warn: ["warning", "Warning"],
  error: ["error", "Error"],
};

export interface ReportOptions {
  readonly console: Pick<Console, "say" | "diagnose" | "write">;
  readonly logs: LogBook;
  readonly files: OwnFiles;
  /** The build that a page names, while it is remembered. */
  appOf(program: string | undefined): LiveApp | undefined;
}

/** Tells the terminal and the log book what pages report of the running app, with the places in its sources. */
export class AppReports implements PageListener {
  readonly #options: ReportOptions;
  /** Each page holds itself back. This is for many pages at once. */
  readonly #allowance = new Allowance(1000, 30);
  /** By build, the places of the expressions that have been shown to fail. */
  readonly #failed = new WeakMap<LiveApp, Set<string>>();

  constructor(options: ReportOptions) {
    this.#options = options;
  }

  onPanic(panic: Panic): string {
    const { console, logs, files } = this.#options;
    const { diagnostic, trace, text } = describePanic(panic, this.#framesOf(panic), files);
    const { file, line, column } = diagnostic;
    console.diagnose([diagnostic]);
    if (trace) console.write(`${trace}\n\n`);
    logs.add("error", `panicked at ${file}:${line}:${column}:\n${panic.message}${trace && `\n${trace}`}`);
    return text;
  }

  onOutput(output: Output): void {
    if (!this.#allowance.take()) return;
    const { level, text, place, program } = output;
    const app = this.#options.appOf(program);
    const file = place && this.#options.files.find(place.file);
    if (app && place && file === undefined && isExpressionFailure(text)) {
      // The sources are read again for this, and may be gone.
      return void this.#showExpression(text, app).catch(() => this.#show(level, text));
    }
    const from = file === undefined ? this.#framesOf(output)[0] : { file, line: place!.line };
    // `dbg!` names its place itself.
    const isNamed = from && /^\[[^\]\n]+:(\d+):\d+\]/.exec(text)?.[1] === String(from.line);
    this.#show(level, text, from && !isNamed ? `${from.file}:${from.line}` : undefined);
  }

  onSkipped(count: number): void {
    if (!this.#allowance.take()) return;
    const text = `${count} ${count === 1 ? "message" : "messages"} that came too fast; the page's console has all`;
    this.#options.console.say("faint", "Skipped", text);
    this.#options.logs.add("warn", `skipped ${text}`);
  }

  #show(level: Level, text: string, place?: string): void {
    const message = place === undefined ? text : `[${place}] ${text}`;
    const heading = HEADINGS[level];
    this.#options.logs.add(level, message);
    if (heading) this.#options.console.say(...heading, message);
  }

  async #showExpression(warning: string, app: LiveApp): Promise<void> {
    const diagnostic = describeFailedExpression(warning, (await app.analyse()).analysis);
    if (!diagnostic) return this.#show("warn", warning);
    const { file, line, column } = diagnostic;
    this.#options.logs.add("warn", `[${file}:${line}] ${warning}`);
    const shown = this.#failed.get(app) ?? this.#failed.set(app, new Set()).get(app)!;
    if (shown.size < shown.add(`${file}:${line}:${column}`).size)
      this.#options.console.diagnose([diagnostic]);
  }

  #framesOf({ stack, program }: Pick<Output, "stack" | "program">): Frame[] {
    const frames = stack ? this.#options.appOf(program)?.lines?.framesIn(stack) : undefined;
    return (frames ?? []).flatMap((frame) => {
      const file = this.#options.files.find(frame.file);
      return file === undefined ? [] : { ...frame, file };
    });
  }
}
