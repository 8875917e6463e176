// Sends the server what the app prints and logs, and whatever else reaches the page's console.
import type { DevHooks } from "../../platform-web/browser/pax.ts";
import { Allowance } from "../src/allowance.ts";
import { LEVELS, LONGEST_OUTPUT, type Level, type Output } from "../src/messages.ts";

/** From the hook, through the glue and the engine's module, to the caller of `print!`. */
const PRINT_FRAMES = 12;
const SOURCES_KEPT = 500;
const SKIPPED_EVERY_MS = 2000;

export interface OutputListener {
  onOutput(output: Omit<Output, "program">): void;
  onSkipped(count: number): void;
}

/** The stack from here, with more frames than a browser gives by itself. */
export function stackOf(frames: number): string {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", frames);
  const { stack = "" } = new Error();
  Reflect.set(Error, "stackTraceLimit", limit);
  return stack;
}

/** Gives the hooks that the wasm calls. The console itself still gets every message, whatever is skipped. */
export function watchOutput(
  listener: OutputListener,
): Required<Pick<DevHooks, "printed" | "logLevel" | "logged">> {
  const pass = throttled(listener);
  let isOwn = false;
  let unfinished: { text: string; readonly stack: string } | undefined;

  function echo(level: Level, text: string): void {
    isOwn = true;
    try {
      console[level](text);
    } finally {
      isOwn = false;
    }
  }

  function finishLine(): void {
    if (!unfinished) return;
    const { stack, text: printed } = unfinished;
    const text = printed.replace(/\n$/, "");
    unfinished = undefined;
    echo("log", text);
    pass({ level: "log", text, stack });
  }

  for (const level of LEVELS) {
    const original = console[level];
    console[level] = (...values: unknown[]) => {
      original.apply(console, values);
      if (!isOwn) pass({ level, text: textOf(values) });
    };
  }
  const uncaught = (cause: unknown) => pass({ level: "error", text: `Uncaught ${textOf([cause])}` });
  addEventListener("error", ({ message, error }) => uncaught(error ?? message));
  addEventListener("unhandledrejection", ({ reason }) => uncaught(reason));

  return {
    printed(text) {
      (unfinished ??= { text: "", stack: stackOf(PRINT_FRAMES) }).text += text;
      // A line may be printed in parts. It waits for the rest until the app's turn is over.
      if (text.endsWith("\n")) finishLine();
      else queueMicrotask(finishLine);
    },
    logLevel: () => new URLSearchParams(location.search).get("pax_log") ?? "",
    logged(level, text, file, line) {
      finishLine();
      echo(level, text);
      pass({ level, text, ...(line > 0 && { place: { file, line } }) });
    },
  };
}

/** Each source has an allowance of its own, so that one which prints in every frame does not drown the rest. */
function throttled({ onOutput, onSkipped }: OutputListener): OutputListener["onOutput"] {
  const all = new Allowance(500, 10);
  const sources = new Map<string, Allowance>();
  let skipped = 0;
  const reportSkipped = () => {
    onSkipped(skipped);
    skipped = 0;
  };
  return (output) => {
    const { text, stack, place } = output;
    const source = stack ?? `${place?.file}:${place?.line} ${text.slice(0, 100).replace(/[-\d.]+/g, "")}`;
    if (sources.size > SOURCES_KEPT) sources.clear();
    if (!sources.has(source)) sources.set(source, new Allowance(100, 0.5));
    if (sources.get(source)!.take() && all.take())
      onOutput({
        ...output,
        text: text.length > LONGEST_OUTPUT ? `${text.slice(0, LONGEST_OUTPUT - 1)}…` : text,
      });
    else if (skipped++ === 0) setTimeout(reportSkipped, SKIPPED_EVERY_MS);
  };
}

function textOf(values: readonly unknown[]): string {
  const [first] = values;
  // Each `%c` takes a style from the values that follow.
  const styles = typeof first === "string" && values.length > 1 ? first.split("%c") : [];
  const shown = styles.length > 1 ? [styles.join(""), ...values.slice(styles.length)] : values;
  return shown.map(describe).join(" ");
}

function describe(value: unknown): string {
  try {
    return typeof value !== "object" || value instanceof Error ? String(value) : JSON.stringify(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}
