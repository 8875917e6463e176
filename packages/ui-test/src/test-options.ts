import { checkProxyAddress } from "@paxc/dev-server";
import { ToolError, UsageError } from "@paxc/diagnostics";
import { isFolder } from "@paxc/system";

/** What `paxc test` and the `test` executor take, beside the options of a build. */
export interface TestChoices {
  readonly only?: "rust" | "ui" | undefined;
  /** Runs only the tests whose names contain this. */
  readonly filter?: string | undefined;
  /** Saves the screenshots that differ. */
  readonly update?: boolean | undefined;
  /** The back end that answers for the app's server-owned prefixes. */
  readonly proxy?: string | undefined;
  readonly headed?: boolean | undefined;
  /** Runs the UI tests in Playwright's inspector. */
  readonly debug?: boolean | undefined;
  readonly trace?: boolean | undefined;
  /** The file for a JUnit report of all the tests. */
  readonly junit?: string | undefined;
  /** `N/M`: the Nth of M parts of the tests. */
  readonly shard?: string | undefined;
}

export interface RunOptions extends TestChoices {
  readonly color: boolean;
  /** Receives each line that the test runners print. */
  readonly onLine: (line: string) => void;
}

/** Refuses wrong options before anything is built. */
export function checkChoices({ proxy, shard, junit }: TestChoices): void {
  if (proxy !== undefined) checkProxyAddress(proxy);
  if (shard !== undefined) shardNumber(shard);
  if (junit !== undefined && isFolder(junit))
    throw new UsageError(`--junit takes a file, and ${junit} is a folder`);
}

export function shardNumber(shard: string): number {
  const [, part = 0, parts = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.map(Number) ?? [];
  if (part >= 1 && part <= parts) return part;
  throw new UsageError(`--shard takes N/M with N from 1 to M, such as 2/3, not \`${shard}\``);
}

/** Without this, each test would fail in turn with the browser's whole log. */
export function checkDisplay({ headed, debug }: TestChoices): void {
  const hasDisplay = process.platform !== "linux" || process.env["DISPLAY"] || process.env["WAYLAND_DISPLAY"];
  if ((headed || debug) && !hasDisplay)
    throw new ToolError(
      `${debug ? "--debug" : "--headed"} opens a window, and there is no display: DISPLAY is not set`,
    );
}
