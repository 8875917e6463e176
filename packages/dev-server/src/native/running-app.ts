import type { Launcher, NativeApp } from "@paxc/platform-apple";
import { setTimeout as sleep } from "node:timers/promises";
import { swapBetween } from "../swap-between.ts";
import { openChannel, type Connection } from "./channel.ts";
import { encodeSwap } from "./wire.ts";

type Root = NativeApp["roots"][number];

export interface RunningOptions {
  /** Why it cannot take templates, if that is known from the start. Then no port is opened. */
  readonly obstacle: string | undefined;
  onOutput(line: string): void;
  /** It has failed to take an edit, and has to start again. */
  onSpoilt(): void;
}

/** What an edit has done to the app, or else why the app has to start again. */
export type Outcome = { readonly isChanged: boolean } | { readonly reason: string };

/** An app that is slower, as one that is stopped in a debugger, catches up without holding the next build. */
const PATIENCE_MS = 1500;
const UNSWAPPABLE = "the root's handlers or transitions, or a route's metadata, have changed";

/** One process of a native app, from its launch to its end. */
export class RunningApp {
  /** Gives whether it ended well, or nothing if it was stopped. */
  readonly ended: Promise<boolean | undefined>;
  readonly #options: RunningOptions;
  readonly #launched: NativeApp;
  readonly #stopping = new AbortController();
  /** What each of its engines shows, once that has taken all that it was sent. */
  readonly #shown = new Map<Connection, Root>();
  #latest: NativeApp;
  #spoiltBecause: string | undefined;

  constructor(app: NativeApp, launch: Launcher, options: RunningOptions) {
    this.#launched = this.#latest = app;
    this.#options = options;
    this.ended = this.#run(launch);
  }

  async take(app: NativeApp): Promise<Outcome> {
    const isChanged = app.roots.some(({ program }) => !rootWith(program, this.#latest));
    const reason = this.#spoiltBecause ?? this.#obstacleTo(app, isChanged);
    if (reason !== undefined) return { reason };
    this.#latest = app;
    const answers = Promise.all([...this.#shown.keys()].map((connection) => this.#update(connection)));
    await Promise.race([answers, sleep(PATIENCE_MS, undefined, { ref: false })]);
    return this.#spoiltBecause === undefined ? { isChanged } : { reason: this.#spoiltBecause };
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.ended.catch(() => {});
  }

  async #run(launch: Launcher): Promise<boolean | undefined> {
    const { signal } = this.#stopping;
    const { obstacle, onOutput } = this.#options;
    const channel = obstacle
      ? undefined
      : await openChannel({ onOpen: (it) => this.#admit(it), onClose: (it) => this.#shown.delete(it) });
    try {
      return await launch({ signal, onOutput, env: channel?.env ?? {} });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      channel?.close();
    }
  }

  #obstacleTo({ codeKey, packageKey }: NativeApp, isChanged: boolean): string | undefined {
    if (codeKey !== this.#launched.codeKey) return "its compiled Rust has changed";
    if (packageKey !== this.#launched.packageKey) return "its assets, metadata or host have changed";
    if (!isChanged || this.#shown.size > 0) return undefined;
    return this.#options.obstacle ?? "it had not connected to paxc";
  }

  /** An engine starts with the bundle's templates, however many edits have come since. */
  #admit(connection: Connection): void {
    // Another build may have replaced the bundle. Patches would then be for templates that the app does not have.
    const root = rootWith(connection.program, this.#launched);
    if (!root) return;
    this.#shown.set(connection, root);
    void this.#update(connection);
  }

  async #update(connection: Connection): Promise<void> {
    const before = this.#shown.get(connection)!;
    const now = this.#latest.roots.find(({ name }) => name === before.name)!;
    if (Buffer.compare(before.program, now.program) === 0) return;
    const swap = swapBetween(before.manifest, now.manifest);
    if (!swap) return this.#spoil(UNSWAPPABLE);
    this.#shown.set(connection, now);
    const fault = await connection.ask(encodeSwap(Buffer.from(swap.program, "base64"), swap.patches));
    if (fault !== undefined) this.#spoil(`the edit could not be applied in place: ${fault}`);
  }

  #spoil(reason: string): void {
    if (this.#spoiltBecause !== undefined) return;
    this.#spoiltBecause = reason;
    this.#options.onSpoilt();
  }
}

function rootWith(program: Uint8Array, { roots }: NativeApp): Root | undefined {
  return roots.find((root) => Buffer.compare(root.program, program) === 0);
}
