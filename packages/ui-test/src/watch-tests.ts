import { SourceWatcher } from "@paxc/build";
import { isInside } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import { SAVED_SCREENSHOTS } from "./screenshots.ts";
import type { TestResult } from "./test-project.ts";

export interface WatchOptions {
  readonly directory: string;
  readonly junit?: string | undefined;
  readonly signal: AbortSignal;
}

/** Calls `runOnce` now and after each edit, until the signal aborts. */
export async function watchTests(
  { directory, junit, signal }: WatchOptions,
  runOnce: () => Promise<Pick<TestResult, "sources">>,
): Promise<void> {
  // What a run writes, and the folders that it makes for that, must not start another run.
  const written = [resolve(directory, SAVED_SCREENSHOTS), ...(junit === undefined ? [] : [resolve(junit)])];
  const watcher = new SourceWatcher(
    ({ path, isRepeat }) => isRepeat || written.some((own) => isInside(own, path) || isInside(path, own)),
  );
  const watched = new Set([resolve(directory)]);
  try {
    // Watching starts first, so that an edit made during a run is not missed.
    watcher.cover([...watched], []);
    while (!signal.aborted) {
      for (const path of (await runOnce()).sources) watched.add(path);
      watcher.cover([...watched], []);
      process.stderr.write("    Watching for edits until Ctrl-C\n");
      await watcher.nextChange(signal);
    }
  } finally {
    watcher.close();
  }
}
