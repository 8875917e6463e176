import type { AppOptions, BuildEvent, BuildResult, StepName } from "@paxc/build";
import type { FollowedBuild, ResolutionListener } from "@paxc/build";
import { ToolError } from "@paxc/diagnostics";
import { exists, realPathOf, Watcher, type Change } from "@paxc/system";
import type { ReporterOptions } from "@paxc/terminal";
import { relative, resolve } from "@paxc/system/path";
import { setTimeout as sleep } from "node:timers/promises";
import { Console } from "./console.ts";
import type { Effect } from "./effect.ts";
import type { Status } from "./messages.ts";
import { Schedule } from "./schedule.ts";
import { ScriptWrites } from "./script-writes.ts";

export interface FollowOptions extends Omit<AppOptions, "onEvent">, ReporterOptions {
  /** Which edits are followed: templates and static files (`pax`), Rust and manifests (`logic`), all or none. */
  readonly follow?: "all" | "pax" | "logic" | "off" | undefined;
  /** Looks at the files again and again, for a file system that sends no events. */
  readonly poll?: boolean | undefined;
  /** Goes on even if the first build meets wrong usage or a missing tool, for a server that has other work. */
  readonly survivesFirstBuild?: boolean;
  /** Ends the following. */
  readonly signal: AbortSignal;
  onBuilt?(result: BuildResult): void;
}

/** A platform's part in following edits: how it builds, and what it does to the running app. */
export interface Follower<Result extends FollowedBuild> {
  build(options: AppOptions, listener: ResolutionListener): Promise<Result>;
  /**
   * Has the app take the templates without waiting for the Rust, and calls `onUpdated` if there were new ones.
   * With `only`, it takes all other files to be unchanged.
   */
  updateTemplates?(
    onUpdated: (effect: Effect | undefined) => void,
    only?: readonly string[],
  ): Promise<unknown>;
  /** Says what a build has done to the app. It is not told of a failure that a newer edit may have cured. */
  conclude(result: Result): Effect | undefined | Promise<Effect | undefined>;
  /** For the app to display. */
  show?(status: Partial<Pick<Status, "errors" | "progress">>): void;
  /** A build is over, however it ended. */
  settle?(): void;
}

const LOGIC = /\.rs$|[\\/]Cargo\.(?:toml|lock)$/;
/** An edit to these may be the cure for a build script that hangs. */
const SCRIPTS_OWN = /[\\/](?:build\.rs|Cargo\.toml)$/;
const TEMPLATE = /\.(?:pax|svg)$/;
/** What may be an input even though no build has read it yet. */
const SOURCE = /\.(?:rs|pax|svg|toml)$|[\\/](?:assets|public|interfaces)[\\/]/;
/** A failure waits this long for the rest of a save, or of a change to several files. */
const GRACE_MS = 40;
const POLL_MS = 100;
/** Templates that were saved with Rust wait this long for it, so that pages change once if it is quick. */
const TOGETHER_MS = 1000;
const SETTLING_MS = 5;

/** The steps that may take long. */
const ACTIVITIES: Partial<Record<StepName, string>> = {
  resolve: "Resolving crates",
  scripts: "Running build scripts",
  cargo: "Compiling Rust",
  "wasm-bindgen": "Binding the wasm",
};

/** Watches a project, builds it after each edit, and prints what came of that. */
export class EditLoop<Result extends FollowedBuild> {
  readonly directory: string;
  readonly console: Console;
  readonly #options: FollowOptions;
  readonly #follower: Follower<Result>;
  readonly #watcher: Watcher;
  readonly #schedule = new Schedule();
  readonly #scriptWrites = new ScriptWrites();
  readonly #edited = new Set<string>();
  #inputs: ReadonlySet<string> = new Set();
  #hasBuildScripts = false;
  #isBuilding = false;
  /** Set while one of the steps that may take long runs. */
  #slow: { readonly step: StepName; abandon(): void } | undefined;
  #templatesDue: NodeJS.Timeout | undefined;
  #onBuildEnd: (() => void)[] = [];
  #isStuck = false;

  constructor(options: FollowOptions, follower: Follower<Result>) {
    this.#options = options;
    this.#follower = follower;
    this.directory = realPathOf(options.directory);
    this.console = new Console({ ...options, directory: this.directory });
    this.#watcher = new Watcher(
      (change) => this.#onChange(change),
      ({ message }) => this.console.say("warning", "Warning", `some edits may go unseen: ${message}`),
      options.poll ? { pollMs: POLL_MS } : {},
    );
  }

  /** The files that the last builds have read. */
  get inputs(): ReadonlySet<string> {
    return this.#inputs;
  }

  /** The last build has failed for a reason that no edit need cure, such as a missing tool. */
  get isStuck(): boolean {
    return this.#isStuck;
  }

  /** Builds at once with a file that this process has just written, and waits for the end of that build. */
  async rebuildWith(path: string): Promise<void> {
    if (this.#isBuilding) await this.nextBuildEnd();
    const ended = this.nextBuildEnd();
    this.#note({ path, mayBeHalfSaved: false });
    await ended;
  }

  /** Waits until the edits that have been noticed are built. */
  async settled(): Promise<void> {
    // The build in flight and the next have seen them all. A file that keeps changing would go on for ever.
    for (let left = 2; left > 0 && (this.#isBuilding || this.#schedule.hasNews); left--)
      await this.nextBuildEnd();
  }

  nextBuildEnd(): Promise<void> {
    return new Promise((resolve) => this.#onBuildEnd.push(resolve));
  }

  /** Builds even if nothing has been edited. */
  buildAgain(): void {
    this.#schedule.release();
  }

  /** Runs until the signal aborts. Only a first build's wrong usage or tool can end it sooner. */
  async follow(afterBuild: () => void | Promise<void>): Promise<void> {
    const { signal } = this.#options;
    signal.addEventListener("abort", () => this.#schedule.release());
    try {
      for (let isFirst = true; !signal.aborted; isFirst = false) {
        this.#isBuilding = true;
        await this.#build().catch((error: Error) => this.#survive(error, isFirst));
        this.#isBuilding = false;
        for (const resolve of this.#onBuildEnd.splice(0)) resolve();
        await afterBuild();
        if (!signal.aborted) await this.#schedule.next();
      }
    } finally {
      this.console.close();
      this.#watcher.close();
    }
  }

  #onChange(change: Change): void {
    const { path, isMove, isRepeat, mayBeHalfSaved } = change;
    const { follow = "all" } = this.#options;
    if (follow !== "all" && follow !== (LOGIC.test(path) ? "logic" : "pax")) return;
    if (!this.#inputs.has(path) && !SOURCE.test(path)) return void (isMove && this.#schedule.noteDoubtful());
    const slow = this.#slow;
    if (slow && TEMPLATE.test(path) && !mayBeHalfSaved) this.#updateTemplatesIn(SETTLING_MS, [path]);
    if (slow && slow.step !== "resolve") {
      // A build script or a macro may write the same file on every run.
      if (isRepeat) return;
      if (this.#hasBuildScripts && !SCRIPTS_OWN.test(path)) return this.#scriptWrites.hold(change, slow);
      if (/\.rs$|Cargo\.toml$/.test(path) && !mayBeHalfSaved) slow.abandon();
    }
    this.#scriptWrites.clear(change);
    this.#note(change);
  }

  #note(change: Pick<Change, "path" | "mayBeHalfSaved">): void {
    this.#edited.add(change.path);
    this.#schedule.note(change);
  }

  #updateTemplatesIn(delay: number, paths: readonly string[]): void {
    clearTimeout(this.#templatesDue);
    this.#templatesDue = setTimeout(() => this.#slow && void this.#updateTemplates(paths), delay);
  }

  async #updateTemplates(paths: readonly string[], { readsOnlyThose = false } = {}): Promise<void> {
    const began = performance.now();
    const onUpdated = (effect: Effect | undefined) => {
      if (effect) this.console.tell(effect, this.#shown(paths), began);
      for (const path of paths) this.#edited.delete(path);
    };
    await this.#follower.updateTemplates?.(onUpdated, readsOnlyThose ? paths : undefined);
  }

  #editedTemplates(): string[] {
    return [...this.#edited].filter((path) => TEMPLATE.test(path));
  }

  #shown(paths: Iterable<string>): string[] {
    return [...paths].map((path) => relative(this.directory, path));
  }

  async #build(): Promise<void> {
    this.#isStuck = false;
    const began = Date.now();
    const control = new AbortController();
    const abandon = () => control.abort();
    const cover = (paths: Iterable<string>) => {
      if (this.#options.follow !== "off") this.#watcher.cover(paths, began);
    };
    let isOver = false;
    let scriptsEndedAt = 0;

    if (exists(resolve(this.directory, "Cargo.toml"))) cover([this.directory]);
    this.#options.signal.addEventListener("abort", abandon);
    this.console.begin();
    try {
      // A gallery has many files. Its pages need not wait while the build looks at them all.
      const templates = this.#options.gallery ? this.#editedTemplates() : [];
      if (templates.length > 0 && templates.length === this.#edited.size)
        await this.#updateTemplates(templates, { readsOnlyThose: true });
      const result = await this.#follower.build(
        {
          ...this.#options,
          signal: control.signal,
          onEvent: (event) => isOver || this.#onEvent(event, abandon),
        },
        {
          onResolved: (folders, files, hasBuildScripts) => {
            this.#hasBuildScripts = hasBuildScripts;
            cover([...folders, ...files]);
          },
        },
      );
      ({ scriptsEndedAt } = result);
      this.#inputs = result.success ? result.inputs : new Set([...this.#inputs, ...result.inputs]);
      cover([...result.inputs, ...result.diagnostics.map(({ file }) => resolve(this.directory, file))]);
      await this.#conclude(result);
    } catch (error) {
      if (!control.signal.aborted) throw error;
    } finally {
      isOver = true;
      this.#options.signal.removeEventListener("abort", abandon);
      this.#slow = undefined;
      for (const change of this.#scriptWrites.release(scriptsEndedAt)) this.#note(change);
      this.#follower.settle?.();
      this.console.close();
    }
  }

  #onEvent(event: BuildEvent, abandon: () => void): void {
    this.console.onEvent(event);
    const activity = "step" in event && ACTIVITIES[event.step];
    if (!activity) return;
    if (event.kind === "finished") return void (this.#slow = undefined);
    if (event.kind === "started") {
      this.#slow = { step: event.step, abandon };
      const templates = this.#editedTemplates();
      const isWithRust = [...this.#edited].some((path) => LOGIC.test(path));
      if (templates.length > 0) this.#updateTemplatesIn(isWithRust ? TOGETHER_MS : SETTLING_MS, templates);
    }
    this.#follower.show?.({
      progress: event.kind === "progress" ? `${activity}: ${event.message}` : activity,
    });
  }

  async #conclude(result: Result): Promise<void> {
    if (!result.success) {
      await sleep(GRACE_MS);
      if (this.#schedule.hasNews) return;
      if (this.#editedTemplates().length > 0) await this.#updateTemplates(this.#editedTemplates());
    }
    const effect = await this.#follower.conclude(result);
    const files = this.#shown(this.#edited);
    if (!this.#schedule.hasNews) this.#edited.clear();
    await this.console.finish(result, effect, files);
    this.#options.onBuilt?.(result);
  }

  #survive(error: Error, isFirst: boolean): void {
    if (isFirst && !this.#options.survivesFirstBuild) throw error;
    this.#isStuck = true;
    const remedy = error instanceof ToolError && error.remedy ? `\n  to fix it, run: ${error.remedy}` : "";
    this.console.say("error", "Failed", error.message + remedy);
    this.#follower.show?.({ errors: [`error: ${error.message}${remedy}`], progress: undefined });
  }
}
