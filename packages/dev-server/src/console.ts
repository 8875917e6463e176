import type { BuildEvent, BuildResult } from "@paxc/build";
import { painter, printable, type Diagnostic, type Tone } from "@paxc/diagnostics";
import { renderDiagnostics, terminalReporter, wantsColor } from "@paxc/terminal";
import type { Reporter, ReporterOptions } from "@paxc/terminal";
import type { Effect } from "./effect.ts";

/** The steps of a template edit. They are over in a moment, so they are not announced. */
const QUICK = new Set(["cartridge", "site", "package"]);
const ERASE_LINE = "\r\x1b[K";

/** What the dev server prints: the first build as `paxc build` would, and then a line for each edit. */
export class Console {
  readonly #options: ReporterOptions;
  readonly #stream: NonNullable<ReporterOptions["stream"]>;
  #reporter: Reporter | undefined;
  #isFirst = true;
  #began = 0;
  #hasAnnounced = false;
  #printed = "[]";

  constructor(options: ReporterOptions) {
    this.#options = options;
    this.#stream = options.stream ?? process.stderr;
  }

  get #isFull(): boolean {
    return this.#isFirst || Boolean(this.#options.verbose || this.#options.timings);
  }

  begin(): void {
    this.close();
    this.#reporter = terminalReporter(this.#options);
    this.#began = performance.now();
    this.#hasAnnounced = false;
  }

  onEvent(event: BuildEvent): void {
    if (!this.#isFull && "step" in event && QUICK.has(event.step)) return;
    this.#reporter?.onEvent(event);
    this.#hasAnnounced ||= event.kind === "started";
  }

  /** `effect` is undefined if the build changed nothing in the page. */
  async finish(result: BuildResult, effect: Effect | undefined, files: readonly string[]): Promise<void> {
    const diagnostics = JSON.stringify(result.diagnostics);
    const gist = JSON.stringify(result.diagnostics.map(({ file, message }) => [file, message]));
    // A warning is not repeated only because an edit has moved it.
    const isNews = this.#printed !== (this.#printed = result.success ? gist : diagnostics);
    if (this.#isFull || (isNews && !result.success)) await this.#reporter?.finish(result);
    else if (isNews) this.diagnose(result.diagnostics);
    this.close();
    // A step that was announced must not be the last word.
    const last = effect ?? (result.success && this.#hasAnnounced ? { verb: "Checked" } : undefined);
    if (last && !this.#isFirst) this.tell(last, files, this.#began);
    this.#isFirst = false;
  }

  /** `began` is by `performance.now`. */
  tell(
    { verb, reason, remounted = [] }: Omit<Effect, "verb"> & { readonly verb: string },
    files: readonly string[],
    began: number,
  ): void {
    const elapsed = performance.now() - began;
    const [first = "the app", ...others] = files;
    const time = elapsed < 1000 ? `${Math.round(elapsed)} ms` : `${(elapsed / 1000).toFixed(1)} s`;
    const subject = `${first}${others.length ? ` and ${others.length} more` : ""}`;
    const anew = remounted.length > 0 ? `, and mounted \`${remounted.join("`, `")}\` anew` : "";
    this.say("success", verb, `${subject} in ${time}${reason ? `, since ${reason}` : anew}`);
  }

  diagnose(diagnostics: readonly Diagnostic[]): void {
    this.close();
    const texts = renderDiagnostics(diagnostics, this.#options.directory, wantsColor(this.#stream));
    for (const text of texts) this.#stream.write(`${text}\n\n`);
  }

  say(tone: Tone, verb: string, text: string): void {
    const lines = text.split("\n").map((line) => printable(line));
    const color = wantsColor(this.#stream);
    // An app may print while a build's progress is drawn, which is then drawn again below.
    const erase = color && this.#stream.isTTY ? ERASE_LINE : "";
    this.#stream.write(`${erase}${painter(color)(tone, verb.padStart(12))} ${lines.join("\n")}\n`);
  }

  /** `text` has been made printable. */
  write(text: string): void {
    this.#stream.write(text);
  }

  /** Stops showing progress. */
  close(): void {
    this.#reporter?.close();
  }
}
