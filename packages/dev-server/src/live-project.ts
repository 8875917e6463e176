import { LiveBuilder, normalizeBasePath, type LiveApp, type LiveResult } from "@paxc/platform-web";
import { exists } from "@paxc/system";
import { renderDiagnostics } from "@paxc/terminal";
import { setImmediate as nextTurn } from "node:timers/promises";
import { AppReports } from "./app-reports.ts";
import { EditLoop, type FollowOptions } from "./edit-loop.ts";
import type { Effect } from "./effect.ts";
import { SOCKET_PATH } from "./inject.ts";
import { LiveSite } from "./live-site.ts";
import { LogBook } from "./log-book.ts";
import { OwnFiles } from "./own-files.ts";
import { Pages } from "./pages.ts";
import type { Site } from "./respond.ts";

export interface LiveOptions extends FollowOptions {
  /** False has pages load again for every Rust edit. */
  readonly patch?: boolean | undefined;
}

/** Builds an app after each edit, and tells its pages. */
export class LiveProject {
  readonly pages: Pages;
  readonly logs = new LogBook();
  readonly #loop: EditLoop<LiveResult>;
  readonly #site: LiveSite;
  readonly #builder: LiveBuilder;
  /** Set while a site that was deleted is built again. */
  #restoring: Promise<void> | undefined;

  constructor(options: LiveOptions) {
    const { profile, expressions, patch = true } = options;
    const basePath = options.basePath === undefined ? undefined : normalizeBasePath(options.basePath);
    const canSwap = profile !== "release" && expressions !== "compiled";
    const onCompiled = (app: LiveApp) => this.#offer(app);
    this.#builder = new LiveBuilder({ patches: patch, socketPath: SOCKET_PATH });
    this.#loop = new EditLoop(
      { ...options, basePath },
      {
        build: (given, { onResolved }) => this.#builder.build(given, { onResolved, onCompiled }),
        updateTemplates: async (onUpdated, only) =>
          canSwap &&
          this.#builder.updateTemplates({ onCompiled }, (it) => onUpdated(this.#site.conclude(it)), only),
        conclude: (result) => this.#conclude(result),
        show: (status) => this.pages.update(status),
        settle: () => this.#site.settle(),
      },
    );
    const { console, directory } = this.#loop;
    const reports = new AppReports({
      console,
      logs: this.logs,
      files: new OwnFiles(directory, () => this.#loop.inputs),
      appOf: (program) => this.#site.appOf(program),
    });
    this.pages = new Pages(reports);
    this.#site = new LiveSite(this.pages, canSwap);
    this.pages.onLateReload = (reason) => console.say("success", "Reloaded", `a page, since ${reason}`);
  }

  /** The last good build. */
  get app(): LiveApp | undefined {
    return this.#site.app;
  }

  /** Builds at once with a file that this process has just written, and waits for the end of that build. */
  rebuildWith(path: string): Promise<void> {
    return this.#loop.rebuildWith(path);
  }

  /** Waits until the edits that have been noticed are built. */
  settled(): Promise<void> {
    return this.#loop.settled();
  }

  /** The last good build. If its files have been deleted, as by `paxc clean`, it is built again first. */
  async current(): Promise<Site | undefined> {
    const site = await this.#site.current();
    if (site && !exists(site.folder)) {
      this.#site.lose();
      this.#restoring = this.#loop.nextBuildEnd();
      this.#loop.buildAgain();
    }
    await this.#restoring;
    return this.#site.current();
  }

  /** Runs until the signal aborts. Only a first build's wrong usage or tool can end it sooner. */
  async follow(afterBuild: (site: Site | undefined) => void): Promise<void> {
    try {
      await this.#loop.follow(async () => afterBuild(await this.#site.current()));
    } finally {
      await this.#builder.close();
    }
  }

  /** Builds again if the last build was stopped by something other than the project's own errors. */
  retry(): void {
    if (this.#loop.isStuck) this.#loop.buildAgain();
  }

  warn(verb: string, text: string): void {
    this.#loop.console.say("warning", verb, text);
  }

  async #offer(app: LiveApp): Promise<void> {
    await this.#site.offer(app);
    await nextTurn();
  }

  #conclude({ written, diagnostics }: LiveResult): Effect | undefined {
    const hadErrors = this.pages.status.errors.length > 0;
    const effect =
      written && (this.#site.conclude(written) ?? (hadErrors ? ({ verb: "Updated" } as const) : undefined));
    // A gallery that has been written shows each of its errors in the previews that it spoils.
    const errors = written ? [] : diagnostics.filter(({ severity }) => severity === "error");
    this.pages.update({
      errors: renderDiagnostics(errors, this.#loop.directory, false),
      progress: undefined,
    });
    return effect;
  }
}
