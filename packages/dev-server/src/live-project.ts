import type { AppOptions, BuildEvent, BuildResult, StepName } from "@paxc/build";
import { diagnose, formatDiagnostic, ToolError } from "@paxc/diagnostics";
import { LiveBuilder, normalizeBasePath } from "@paxc/platform-web";
import { ancestorsOf, exists, realPathOf, Watcher, withForwardSlashes, type Change } from "@paxc/system";
import { renderDiagnostics, type ReporterOptions } from "@paxc/terminal";
import { relative, resolve } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { Console } from "./console.ts";
import { LiveSite } from "./live-site.ts";
import type { Panic } from "./messages.ts";
import { Pages } from "./pages.ts";
import type { Site } from "./respond.ts";
import { Schedule } from "./schedule.ts";

export interface LiveOptions extends Omit<AppOptions, "onEvent">, ReporterOptions {
  /** Which edits are followed: templates and static files (`pax`), Rust and manifests (`logic`), all or none. */
  readonly follow?: "all" | "pax" | "logic" | "off" | undefined;
  /** Goes on even if the first build meets wrong usage or a missing tool, for a server that has other work. */
  readonly survivesFirstBuild?: boolean;
  /** Ends the following. */
  readonly signal: AbortSignal;
  onBuilt?(result: BuildResult): void;
}

const LOGIC = /\.rs$|[\\/]Cargo\.(?:toml|lock)$/;
/** What may be an input even though no build has read it yet. */
const SOURCE = /\.(?:rs|pax|svg|toml)$|[\\/](?:assets|public|interfaces)[\\/]/;
/** A failure waits this long for the rest of a save, or of a change to several files. */
const GRACE_MS = 40;

const ACTIVITIES: Partial<Record<StepName, string>> = {
  resolve: "Resolving crates",
  cargo: "Compiling Rust",
  "wasm-bindgen": "Binding the wasm",
};

/** Builds an app after each edit, and tells its pages. */
export class LiveProject {
  readonly pages = new Pages((panic) => this.#describe(panic));
  readonly #options: LiveOptions;
  readonly #directory: string;
  readonly #console: Console;
  readonly #site: LiveSite;
  readonly #builder = new LiveBuilder();
  readonly #schedule = new Schedule();
  readonly #watcher = new Watcher(
    (change) => this.#onChange(change),
    ({ message }) => this.warn("Warning", `some edits may go unseen: ${message}`),
  );
  readonly #edited = new Set<string>();
  #inputs: ReadonlySet<string> = new Set();
  /** Set while cargo or wasm-bindgen runs. */
  #abandon: (() => void) | undefined;
  /** The last build has failed for a reason that no edit need cure, such as a missing tool. */
  #isStuck = false;

  constructor(options: LiveOptions) {
    const { directory, basePath, profile, expressions } = options;
    this.#options = {
      ...options,
      basePath: basePath === undefined ? undefined : normalizeBasePath(basePath),
    };
    this.#directory = realPathOf(directory);
    this.#console = new Console({ ...options, directory: this.#directory });
    this.#site = new LiveSite(
      this.pages,
      this.#directory,
      profile !== "release" && expressions !== "compiled",
    );
  }

  /** The last good build. */
  current(): Promise<Site | undefined> {
    return this.#site.current();
  }

  /** Runs until the signal aborts. Only a first build's wrong usage or tool can end it sooner. */
  async follow(afterBuild: (site: Site | undefined) => void): Promise<void> {
    const { signal } = this.#options;
    signal.addEventListener("abort", () => this.#schedule.release());
    try {
      for (let isFirst = true; !signal.aborted; isFirst = false) {
        await this.#build().catch((error: Error) => this.#survive(error, isFirst));
        afterBuild(await this.#site.current());
        if (!signal.aborted) await this.#schedule.next();
      }
    } finally {
      this.#console.close();
      this.#watcher.close();
    }
  }

  /** Builds again if the last build was stopped by something other than the project's own errors. */
  retry(): void {
    if (this.#isStuck) this.#schedule.release();
  }

  warn(verb: string, text: string): void {
    this.#console.say("warning", verb, text);
  }

  #onChange(change: Change): void {
    const { path, isMove, isRepeat } = change;
    const { follow = "all" } = this.#options;
    if (!isMove && !this.#inputs.has(path) && !SOURCE.test(path)) return;
    if (follow !== "all" && follow !== (LOGIC.test(path) ? "logic" : "pax")) return;
    // A build script may write the same file on every run.
    if (isRepeat && this.#abandon) return;
    if (/\.rs$|Cargo\.toml$/.test(path) && !change.mayBeHalfSaved) this.#abandon?.();
    this.#edited.add(path);
    this.#schedule.note(change);
  }

  async #build(): Promise<void> {
    this.#isStuck = false;
    const began = Date.now();
    const control = new AbortController();
    const stop = () => control.abort();
    const cover = (paths: Iterable<string>) => {
      if (this.#options.follow !== "off") this.#watcher.cover(paths, began);
    };
    const onEvent = (event: BuildEvent) => {
      this.#console.onEvent(event);
      if (!("step" in event)) return;
      const activity = ACTIVITIES[event.step];
      if (event.kind === "finished") this.#abandon = undefined;
      else if (activity) {
        if (event.step !== "resolve") this.#abandon = stop;
        this.pages.update({
          progress: event.kind === "progress" ? `${activity}: ${event.message}` : activity,
        });
      }
    };

    if (exists(resolve(this.#directory, "Cargo.toml"))) cover([this.#directory]);
    this.#options.signal.addEventListener("abort", stop);
    this.#console.begin();
    try {
      const result = await this.#builder.build(
        { ...this.#options, signal: control.signal, onEvent },
        {
          onResolved: (folders, files) => cover([...folders, ...files]),
          onCompiled: async (app) => {
            this.#site.offer(app);
            await nextTurn();
          },
        },
      );
      this.#inputs = result.success ? result.inputs : new Set([...this.#inputs, ...result.inputs]);
      cover([...result.inputs, ...result.diagnostics.map(({ file }) => resolve(this.#directory, file))]);
      if (!result.success) await sleep(GRACE_MS);
      if (!result.success && this.#schedule.hasNews) return;

      const verb = this.#site.conclude(result);
      const files = [...this.#edited].map((path) => relative(this.#directory, path));
      if (!this.#schedule.hasNews) this.#edited.clear();
      await this.#console.finish(result, verb && { verb, files });
      this.#options.onBuilt?.(result);
    } catch (error) {
      if (!control.signal.aborted) throw error;
    } finally {
      this.#options.signal.removeEventListener("abort", stop);
      this.#abandon = undefined;
      this.#site.settle();
      this.#console.close();
    }
  }

  #survive(error: Error, isFirst: boolean): void {
    if (isFirst && !this.#options.survivesFirstBuild) throw error;
    this.#isStuck = true;
    const remedy = error instanceof ToolError && error.remedy ? `\n  to fix it, run: ${error.remedy}` : "";
    this.#console.say("error", "Failed", error.message + remedy);
    this.#site.fail([`error: ${error.message}${remedy}`]);
  }

  #describe({ message, file: named, line, column }: Panic): string {
    // rustc names a file from the root of the Cargo workspace. The page may name any, so only what the build read is opened.
    const path = ancestorsOf(this.#directory)
      .map((folder) => resolve(folder, named))
      .findLast((it) => this.#inputs.has(it));
    const file = path === undefined ? named : withForwardSlashes(relative(this.#directory, path));
    const place = { file, line, column, endLine: line, endColumn: column + 1 };
    const diagnostic = diagnose("app-panicked", place, message.replace(/\s*\n\s*/g, "; "));
    if (path === undefined) {
      const rendered = formatDiagnostic(diagnostic);
      this.#console.diagnose([{ ...diagnostic, rendered }]);
      return rendered;
    }
    this.#console.diagnose([diagnostic]);
    return renderDiagnostics([diagnostic], this.#directory, false).join("");
  }
}
