import type { Diagnostic } from "@paxc/diagnostics";
import { digestOf } from "@paxc/system";
import type { BuildEvent, StepName, StepReport } from "./events.ts";
import { readEntry, writeEntry, type EntryFault } from "./entry.ts";
import { checkFreshness, digestEnvironment, digestSettings } from "./freshness.ts";
import type { Digests, StepRecord } from "./freshness.ts";
import type { Observation } from "./observation.ts";
import type { Step, StepResult } from "./step.ts";
import { Tracker } from "./tracker.ts";

const REASONS_SHOWN = 3;

/** On demand, since it brings in streams that a build with nothing to do has no use for. */
const v8 = () => process.getBuiltinModule("node:v8");

const FAULTS: Record<EntryFault, string> = {
  missing: "it has not run before",
  damaged: "its cache entry is damaged",
  foreign: "another version of paxc ran it last",
};

export interface RunnerOptions {
  /** Identifies this compiler's code. */
  readonly compiler: string;
  /** Paths in reasons are relative to this. */
  readonly directory: string;
  readonly signal: AbortSignal;
  readonly onEvent: (event: BuildEvent) => void;
  /** Keeps the records in place of the disk, for a process that shares them with no other. */
  readonly records?: KeptRecords | undefined;
}

/** By the path that each would have. */
export type KeptRecords = Map<string, { readonly head: StepRecord<unknown>; readonly detail: unknown }>;

interface LastRun<Summary, Detail> {
  readonly head: StepRecord<Summary>;
  detail(): Detail;
  rewrite(head: StepRecord<Summary>): void;
}

function summarize(reasons: readonly string[]): string {
  const more = reasons.length - REASONS_SHOWN;
  return [...reasons.slice(0, REASONS_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])].join(", ");
}

/**
 * Runs the steps of one command, skipping the fresh ones. A record is written atomically, after its step
 * has succeeded, so a build that is killed leaves no partial record.
 */
export class Runner {
  readonly reports: StepReport[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The files that the steps so far depend on. For one that failed, those of its last good run too. */
  readonly filesRead = new Set<string>();
  readonly #options: RunnerOptions;
  readonly #began = performance.now();

  constructor(options: RunnerOptions) {
    this.#options = options;
  }

  async run<Summary, Detail>(step: Step<Summary, Detail>): Promise<StepResult<Summary, Detail>> {
    const { directory, signal, onEvent } = this.#options;
    signal.throwIfAborted();
    const finish = this.#stopwatch(step.name);

    const settings = digestSettings(step.settings);
    const entry = this.#read(step);
    const last =
      typeof entry === "string"
        ? undefined
        : { ...entry, ...checkFreshness(entry.head, settings, directory, step.canIgnore) };
    if (last?.reasons.length === 0) {
      const { head, observations, detail, rewrite } = last;
      // New stamps spare the next build from hashing files that were touched but not changed.
      if (observations.some(({ stamp }, index) => stamp !== head.observations[index]!.stamp)) {
        rewrite({ ...head, observations });
      }
      this.diagnostics.push(...head.diagnostics);
      finish("fresh");
      return {
        summary: head.summary,
        digest: head.digest,
        inputs: this.#noteInputs(observations),
        detail,
      };
    }

    const reason = last ? summarize(last.reasons) : FAULTS[entry as EntryFault];
    onEvent({ kind: "started", step: step.name, reason });
    const disk = new Tracker(last?.observations);
    try {
      const result = await this.#execute(step, settings, disk);
      finish("ran", reason);
      return result;
    } catch (error) {
      this.#noteInputs([...(last?.observations ?? []), ...disk.observations]);
      finish("failed", reason);
      throw error;
    }
  }

  /** Reports on work that keeps its own cache. It calls `started` if it finds that it has something to do. */
  async delegate<T>(step: StepName, work: (started: (reason: string) => void) => Promise<T>): Promise<T> {
    const finish = this.#stopwatch(step);
    let reason: string | undefined;
    try {
      const result = await work((why) => {
        if (reason === undefined) this.#options.onEvent({ kind: "started", step, reason: (reason = why) });
      });
      finish(reason === undefined ? "fresh" : "ran", reason);
      return result;
    } catch (error) {
      finish("failed", reason);
      throw error;
    }
  }

  #read<Summary, Detail>({ record }: Step<Summary, Detail>): LastRun<Summary, Detail> | EntryFault {
    const { compiler, records } = this.#options;
    if (records) {
      const kept = records.get(record);
      if (!kept) return "missing";
      const rewrite = (head: StepRecord<Summary>) => void records.set(record, { ...kept, head });
      return { head: kept.head as StepRecord<Summary>, detail: () => kept.detail as Detail, rewrite };
    }
    const entry = readEntry<StepRecord<Summary>>(record, compiler);
    if (typeof entry === "string") return entry;
    let detail: Detail | undefined;
    return {
      head: entry.head,
      detail: () => (detail ??= v8().deserialize(entry.body)),
      rewrite: (head) => writeEntry(record, compiler, { head, body: entry.body }),
    };
  }

  #noteInputs(observations: readonly Observation[]): Observation[] {
    for (const { kind, path } of observations) if (kind === "file") this.filesRead.add(path);
    return observations.filter(({ kind }) => kind !== "output");
  }

  #stopwatch(step: StepName): (outcome: StepReport["outcome"], reason?: string) => void {
    const start = performance.now() - this.#began;
    return (outcome, reason) => {
      const report = { step, outcome, reason, start, duration: performance.now() - this.#began - start };
      this.reports.push(report);
      this.#options.onEvent({ kind: "finished", ...report });
    };
  }

  async #execute<Summary, Detail>(
    step: Step<Summary, Detail>,
    settings: Digests,
    disk: Tracker,
  ): Promise<StepResult<Summary, Detail>> {
    const { compiler, signal, onEvent, records } = this.#options;
    const environment = {};
    const {
      summary,
      detail,
      digestOfDetail,
      diagnostics = [],
    } = await step.run({
      disk,
      signal,
      progress: (message) => onEvent({ kind: "progress", step: step.name, message }),
      dependOnEnvironment: (names) => void Object.assign(environment, digestEnvironment(names)),
    });
    const body = records && digestOfDetail ? undefined : v8().serialize(detail);
    const digest = body ? digestOf(body) : digestOfDetail!();
    const head = { settings, environment, observations: disk.observations, summary, digest, diagnostics };
    if (records) records.set(step.record, { head, detail });
    else writeEntry<StepRecord<Summary>>(step.record, compiler, { head, body: body! });
    this.diagnostics.push(...diagnostics);
    return { summary, digest, inputs: this.#noteInputs(head.observations), detail: () => detail as Detail };
  }
}
