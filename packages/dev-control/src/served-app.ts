import { SourceMap } from "@paxc/inspect";
import type { LiveApp } from "@paxc/platform-web";
import { setTimeout as sleep } from "node:timers/promises";
import { ChannelClosed } from "./channel.ts";
import { AppError, within } from "./failure.ts";
import { POLL_MS, type OpenPage, type OpenPages } from "./open-pages.ts";

/** What the dev server lets commands know and do. */
export interface ServedProject {
  /** The last good build, if there has been one. */
  build(): Promise<{ readonly app: LiveApp; readonly url: string; readonly program: string } | undefined>;
  /** Those of the last build. */
  errors(): readonly string[];
  logs(since: number, limit: number): LogPage;
  /** Waits until the edits that have been noticed are built. */
  settled(): Promise<void>;
  rebuildWith(path: string): Promise<void>;
  readonly isRelease: boolean;
}

export interface LogPage {
  readonly entries: readonly { readonly seq: number; readonly level: string; readonly message: string }[];
  readonly next_seq: number;
}

type Build = NonNullable<Awaited<ReturnType<ServedProject["build"]>>>;

const PATIENCE_MS = { build: 120_000, start: 60_000, answer: 30_000 } as const;
const maps = new WeakMap<LiveApp, Promise<SourceMap>>();

export function sourceMapOf(app: LiveApp): Promise<SourceMap> {
  if (!maps.has(app))
    maps.set(
      app,
      app.analyse().then(({ analysis, sources }) => new SourceMap(analysis, sources)),
    );
  return maps.get(app)!;
}

/** One command's view of the app. Every wait in it has an end. */
export class ServedApp {
  readonly project: ServedProject;
  readonly #pages: OpenPages;
  readonly #timeoutMs: number | undefined;

  constructor(project: ServedProject, pages: OpenPages, timeoutMs: number | undefined) {
    this.project = project;
    this.#pages = pages;
    this.#timeoutMs = timeoutMs;
  }

  get hasPages(): boolean {
    return this.#pages.areOpen;
  }

  wait<T>(kind: keyof typeof PATIENCE_MS, work: Promise<T>): Promise<T> {
    const awaited = { build: "the build", start: "the app to start", answer: "the page to answer" }[kind];
    return within(this.#timeoutMs ?? PATIENCE_MS[kind], work, awaited);
  }

  /** The last good one, once the edits so far have been built. */
  async build(): Promise<Build> {
    await this.wait("build", this.project.settled());
    const build = await this.wait("build", this.project.build());
    if (build) return build;
    throw new AppError(
      `the app has not been built, since it has errors:\n${this.project.errors().join("\n\n")}`,
    );
  }

  async sourceMap(): Promise<SourceMap> {
    return sourceMapOf((await this.build()).app);
  }

  /** A page, whatever the state of its app. */
  async anyPage(): Promise<OpenPage> {
    return this.#untilStarted((url, signal) => this.#pages.current(url, signal));
  }

  /** A page whose app has started, has taken the last good build, and has drawn all that was done to it. */
  async page(): Promise<OpenPage> {
    return this.#untilStarted(async (url, signal) => {
      for (; ; await sleep(POLL_MS, undefined, { signal })) {
        const page = await this.#pages.current(url, signal);
        const state = await unlessClosed(page.api.state());
        if (!state || state.program !== (await this.project.build())?.program) continue;
        if (state.failure) throw new AppError(state.failure);
        if (state.hasStarted) return page;
      }
    });
  }

  async #untilStarted(find: (url: string, signal: AbortSignal) => Promise<OpenPage>): Promise<OpenPage> {
    if (this.project.isRelease)
      throw new AppError("a release build cannot be inspected; start `paxc run` without --release");
    const { url } = await this.build();
    const ended = new AbortController();
    return this.wait("start", find(url, ended.signal)).finally(() => ended.abort());
  }
}

export async function unlessClosed<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error: unknown) => (error instanceof ChannelClosed ? undefined : Promise.reject(error)));
}
