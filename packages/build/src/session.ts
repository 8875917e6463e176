import { resolveProject, type Project } from "@paxc/cargo";
import type { Expressions, Profile } from "@paxc/cartridge";
import { applyPolicy, distinct, hasErrors, lookUpCode, ProjectError, UsageError } from "@paxc/diagnostics";
import type { Diagnostic, WarningPolicy } from "@paxc/diagnostics";
import type { Memo } from "@paxc/rust";
import { diskMemo, Runner, type KeptRecords } from "@paxc/steps";
import { cachePath, realPathOf, withLock } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { AppOptions, BuildEvent, BuildResult, ProjectOptions, StepName } from "./api.ts";
import { compilerId } from "./compiler-id.ts";
import { pruneCache, MEMO_FOLDER, useProjectFolder } from "@paxc/store";
import { requireCrate } from "./require-crate.ts";
import { isEngineKind, readSettings } from "./settings.ts";

/** What the steps of one command share. */
export interface Session {
  readonly project: Project;
  readonly runner: Runner;
  readonly memo: Memo;
  readonly jobs: number | undefined;
  /** Undefined leaves it to the profile. */
  readonly expressions: Expressions | undefined;
  /** It builds the crate's gallery, and not its app. */
  readonly isGallery: boolean;
  readonly signal: AbortSignal;
  /** A path among what the cache keeps for this project, target and profile. */
  statePath(name: string): string;
  /** The same project for another of its target's triples, with steps of its own. */
  forTriple(triple: string): Promise<Session>;
  /** The same crate for this machine, with its tests and dev-dependencies. */
  forTests(): Promise<Project>;
  /** What a step that is always run is busy with. */
  progress(step: StepName, message: string): void;
  /** Shown under `--verbose`. */
  note(message: string): void;
  /** Always shown. */
  notice(message: string): void;
  /** Ends the command if a warning so far, or one of `more`, is denied. */
  stopIfDenied(more?: readonly Diagnostic[]): void;
  withLock<T>(path: string, subject: string, step: StepName, work: () => Promise<T>): Promise<T>;
}

/** How one command's session differs from the usual. */
export interface SessionHooks {
  /** Whether the project's own `deny-warnings` applies. By default, in a release build. */
  readonly appliesDenyWarnings?: boolean;
  /** False for a command that reads no Rust or templates itself, and so need not run build scripts first. */
  readonly readsSources?: boolean;
  /** Resolves the crate for this machine, with its tests. It need not use Pax. */
  readonly forTests?: boolean;
  /** Takes the place of the folder that other commands share, for what the steps keep. */
  stateFolder?(shared: string): string;
  /** Keeps the steps' records, in place of that folder. */
  readonly records?: KeptRecords | undefined;
  /** Wraps the memo that is kept on disk. */
  memo?(disk: Memo): Memo;
  /** Called before any step runs, so that a watcher can start before the sources are read. */
  onResolved?(session: Session): void;
}

function checkOptions({ allow = [], engine, jobs }: ProjectOptions): void {
  for (const code of allow) {
    if (lookUpCode(code).severity === "error") {
      throw new UsageError(`\`${code}\` is an error, and only warnings can be allowed`);
    }
  }
  if (engine !== undefined && !isEngineKind(engine)) {
    throw new UsageError(`the engine must be \`tuned\` or \`stock\`, not \`${String(engine)}\``);
  }
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs > 0)) {
    throw new UsageError(`the number of jobs must be a whole number above 0, not ${jobs}`);
  }
}

/** Resolves the project, lets `work` run steps on it, and turns the project's faults into data. */
export async function inSession<Produced extends object>(
  options: ProjectOptions &
    Pick<AppOptions, "expressions" | "gallery"> & { readonly triple?: string | undefined },
  defaultProfile: Profile,
  work: (session: Session) => Promise<Produced>,
  {
    appliesDenyWarnings = options.profile === "release",
    forTests = false,
    readsSources = !forTests,
    memo = (disk) => disk,
    stateFolder = (shared) => shared,
    records,
    onResolved,
  }: SessionHooks = {},
): Promise<BuildResult & Partial<Produced>> {
  checkOptions(options);
  const { target = "web", profile = defaultProfile, features, engine, jobs, expressions } = options;
  const signal = options.signal ?? new AbortController().signal;
  const onEvent = (event: BuildEvent) => options.onEvent?.(event);
  const progress = (step: StepName) => (message: string) => onEvent({ kind: "progress", step, message });
  const directory = realPathOf(options.directory);
  requireCrate(directory);
  const runner = new Runner({ compiler: compilerId, directory, signal, onEvent, records });

  let policy: WarningPolicy = options;
  // Each architecture of a native app gives the same warnings.
  const judged = (more: readonly Diagnostic[] = []) =>
    applyPolicy(distinct([...runner.diagnostics, ...more]), policy);
  const stopIfDenied = (more: readonly Diagnostic[] = []) => {
    if (hasErrors(judged(more))) throw new ProjectError(more);
  };

  try {
    const onStatus = progress("resolve");
    const resolve = (triple: string | undefined, isTested = forTests) =>
      runner.delegate("resolve", (onResolve) =>
        resolveProject(directory, {
          target,
          triple,
          forTests: isTested,
          profile,
          features,
          engine,
          signal,
          onResolve,
          onStatus,
          onWait: onStatus,
        }),
      );
    const project = await resolve(options.triple);
    const settings = readSettings(project);
    runner.diagnostics.push(...settings.diagnostics);
    policy = {
      checks: settings.checks,
      allow: [...settings.allow, ...(options.allow ?? [])],
      denyWarnings: options.denyWarnings ?? (settings.denyWarnings && appliesDenyWarnings),
    };

    const isGallery = options.gallery ?? false;
    const state = stateFolder(
      join(useProjectFolder(project.directory), `${isGallery ? "gallery" : target}-${profile}`),
    );
    const session: Session = {
      project,
      runner,
      jobs,
      expressions,
      isGallery,
      signal,
      stopIfDenied,
      memo: memo(diskMemo(cachePath(MEMO_FOLDER), compilerId)),
      statePath: (name) => join(state, name),
      forTests: async () => (forTests ? project : resolve(undefined, true)),
      progress: (step, message) => progress(step)(message),
      note: (message) => onEvent({ kind: "note", message }),
      notice: (message) => onEvent({ kind: "notice", message }),
      withLock: (path, subject, step, locked) =>
        withLock(path, subject, { signal, onWait: progress(step) }, locked),
      forTriple: async (triple) => ({
        ...session,
        project: triple === project.triple ? project : await resolve(triple),
        statePath: (name) => join(state, `${name}-${triple}`),
      }),
    };
    onResolved?.(session);
    const produced =
      readsSources && project.hasBuildScripts
        ? await (await import("./steps/build-scripts.ts")).afterBuildScripts(session, work)
        : await work(session);
    stopIfDenied();
    if (runner.reports.some(({ outcome }) => outcome === "ran")) await pruneCache();
    return { ...produced, success: true, diagnostics: judged(), steps: runner.reports };
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof ProjectError)) throw error;
    const nothing: Partial<Produced> = {};
    return { ...nothing, success: false, diagnostics: judged(error.diagnostics), steps: runner.reports };
  }
}
