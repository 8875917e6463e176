import type { AppOptions, ResolutionListener } from "@paxc/build";
import { NativeBuilder, type Launcher, type NativeApp, type NativeResult } from "@paxc/platform-apple";
import { EditLoop, type Follower, type FollowOptions } from "../edit-loop.ts";
import type { Effect } from "../effect.ts";
import { RunningApp, type Outcome } from "./running-app.ts";

export interface NativeOptions extends FollowOptions {
  /** A line that the app has printed. */
  onOutput(line: string): void;
}

export async function runNativeProject(options: NativeOptions): Promise<boolean> {
  return new NativeProject(options, await NativeBuilder.prepare(options)).run();
}

/** Builds a native app after each edit, and has the running app take it or start again. */
class NativeProject implements Follower<NativeResult> {
  readonly #options: NativeOptions;
  readonly #builder: NativeBuilder;
  readonly #loop: EditLoop<NativeResult>;
  readonly #ending = new AbortController();
  readonly #obstacle: string | undefined;
  #running: RunningApp | undefined;
  /** The last sound package, and what the running app has made of it. */
  #offered: { readonly app: NativeApp; readonly outcome: Outcome } | undefined;
  #hasLaunched = false;
  #hasTakenEdit = false;
  /** Whether the app has ended well, or why it could not be launched. */
  #result: boolean | Error = false;

  constructor(options: NativeOptions, builder: NativeBuilder) {
    const { profile, expressions } = options;
    const follow = profile === "release" || !builder.isOnThisMac ? "off" : options.follow;
    const signal = AbortSignal.any([options.signal, this.#ending.signal]);
    this.#options = options;
    this.#builder = builder;
    this.#loop = new EditLoop({ ...options, follow, signal }, this);
    if (follow === "off") this.#obstacle = "edits are not followed";
    else if (expressions === "compiled") this.#obstacle = "its expressions are compiled";
  }

  async run(): Promise<boolean> {
    try {
      await this.#loop.follow(() => void (this.#loop.isStuck && this.#onFailure()));
    } finally {
      await this.#running?.stop();
    }
    this.#options.signal.throwIfAborted();
    if (this.#result instanceof Error) throw this.#result;
    return this.#result;
  }

  build(options: AppOptions, { onResolved }: ResolutionListener): Promise<NativeResult> {
    const needsBundle = async (app: NativeApp) => {
      const outcome = (await this.#running?.take(app)) ?? { reason: "it had ended" };
      this.#offered = { app, outcome };
      return "reason" in outcome;
    };
    return this.#builder.build(options, { onResolved, needsBundle, takesEdits: !this.#obstacle });
  }

  async conclude({ success, launch }: NativeResult): Promise<Effect | undefined> {
    if (!success) return void this.#onFailure();
    const { app, outcome } = this.#offered!;
    if (!("reason" in outcome)) {
      this.#hasTakenEdit ||= outcome.isChanged;
      return outcome.isChanged ? { verb: "Updated" } : undefined;
    }
    // Only now, so that the old app stays while the new one is built, and if that fails.
    await this.#running?.stop();
    this.#hasTakenEdit = this.#hasLaunched;
    this.#hasLaunched = true;
    this.#launch(app, launch!);
    return { verb: "Restarted", reason: outcome.reason };
  }

  /** With no app yet to put edits into, the command fails as `paxc build` would. */
  #onFailure(): void {
    if (!this.#hasLaunched) this.#ending.abort();
  }

  #launch(app: NativeApp, launch: Launcher): void {
    const { onOutput } = this.#options;
    const onSpoilt = () => this.#loop.buildAgain();
    this.#running = new RunningApp(app, launch, { obstacle: this.#obstacle, onOutput, onSpoilt });
    void this.#running.ended
      .catch((error: Error) => error)
      .then((result) => result === undefined || this.#onEnd(result));
  }

  /** An app that an edit has broken is about to be mended, so that alone does not end the command. */
  #onEnd(result: boolean | Error): void {
    this.#running = undefined;
    if (result === true || !this.#hasTakenEdit) {
      this.#result = result;
      return this.#ending.abort();
    }
    if (result instanceof Error) this.#loop.console.say("error", "Failed", result.message);
    this.#loop.console.say("warning", "Waiting", "for an edit, since the app has failed");
  }
}
