import { supports } from "@paxc/cargo-model";
import { run, type RunOptions, type Waiting } from "@paxc/system";
import { join } from "@paxc/system/path";
import { libraryPathOf } from "./library-path.ts";
import type { Toolchain } from "./rust.ts";

export interface CargoProgress {
  /** Counted in cargo's units: crates and their build scripts. */
  readonly done: number;
  readonly total: number;
  /** The crates being compiled now. */
  readonly active: readonly string[];
}

export interface CargoOptions extends Waiting {
  readonly jobs?: number;
  readonly onProgress?: (progress: CargoProgress) => void;
  /** Cargo's own status lines, such as `Downloaded kurbo v0.11.1`. */
  readonly onStatus?: (line: string) => void;
}

export interface CargoRunOptions extends CargoOptions, Pick<RunOptions, "cwd" | "env" | "onStdoutLine"> {
  /** The folder of a workspace of ours. Cargo keeps its lock file there, wherever the user's lies. */
  readonly workspace?: string;
  /** Cargo may start git, which may have to ask for a password. */
  readonly mayPrompt?: boolean;
}

/** Those that {@link runCargo} sets for cargo's own sake. */
export const CARGO_OUTPUT_VARIABLES = [
  ...["NET_RETRY", "BUILD_JOBS", "RESOLVER_LOCKFILE_PATH"],
  ...["COLOR", "QUIET", "VERBOSE", "PROGRESS_WHEN", "PROGRESS_WIDTH", "PROGRESS_TERM_INTEGRATION"].map(
    (it) => `TERM_${it}`,
  ),
].map((name) => `CARGO_${name}`);

export interface CargoResult {
  readonly ok: boolean;
  readonly stdout: string;
  /** Cargo's errors, without its progress and warnings. */
  readonly cause: string;
  readonly isNetworkFailure: boolean;
}

const BAR = /^\s*Building \[.*\] +(\d+)\/(\d+)(?:: (.*))?/;
const STATUS = /^\s*(Updating|Downloading|Downloaded|Blocking) (?!\[|\d+ crates?[, ])/;
const NETWORK =
  /spurious network error|failed to download from|download of .* failed|network failure|\[\d+\] (Could|Timeout|SSL)/;

export async function runCargo(
  toolchain: Toolchain,
  args: readonly string[],
  options: CargoRunOptions,
): Promise<CargoResult> {
  const { jobs, onProgress, onStatus, workspace } = options;
  const said: string[] = [];
  function onStderrLine(line: string): void {
    const [, done, total, names = ""] = BAR.exec(line) ?? [];
    if (done !== undefined) {
      const active = names.split(",").map((name) => name.trim().replace(/\(.*|\.\.\.$|…$/, ""));
      onProgress?.({ done: Number(done), total: Number(total), active: active.filter(Boolean) });
    } else if (STATUS.test(line)) onStatus?.(line.trim());
    else if (line.trim() !== "" && !/^\s*Compiling \S+ v\d/.test(line)) said.push(line.trimEnd());
  }

  const env = {
    // Cargo's three retries keep a user with no network waiting for a quarter of a minute.
    CARGO_NET_RETRY: process.env["CARGO_NET_RETRY"] ?? "1",
    RUSTC: toolchain.rustc,
    ...libraryPathOf(toolchain),
    CARGO_TERM_COLOR: "never",
    CARGO_TERM_QUIET: "false",
    CARGO_TERM_VERBOSE: "false",
    // Its progress bar is the only place where cargo tells how much work there is.
    CARGO_TERM_PROGRESS_WHEN: onProgress ? "always" : "never",
    CARGO_TERM_PROGRESS_WIDTH: "200",
    CARGO_TERM_PROGRESS_TERM_INTEGRATION: "false",
    ...(jobs === undefined ? {} : { CARGO_BUILD_JOBS: String(jobs) }),
    ...(workspace !== undefined && movesLockfile(toolchain)
      ? { CARGO_RESOLVER_LOCKFILE_PATH: join(workspace, "Cargo.lock") }
      : {}),
    ...options.env,
  };
  // Only when it is needed: a cargo that Ctrl-Z can suspend may hold its package cache against every other build.
  const sharesTerminal = options.mayPrompt === true && process.stdin.isTTY === true;
  const { ok, stdout, killedBy } = await run(toolchain.cargo, args, {
    ...options,
    env,
    sharesTerminal,
    onStderrLine,
  });
  const firstError = said.findIndex((line) => line.startsWith("error"));
  const cause = killedBy
    ? `cargo was killed by ${killedBy}`
    : said
        .slice(Math.max(firstError, 0))
        .filter((line) => !line.startsWith("warning: build failed, waiting"))
        .join("\n")
        .replace(/^error: /, "");
  return { ok, stdout, cause, isNetworkFailure: !ok && NETWORK.test(cause) };
}

function movesLockfile({ version }: Toolchain): boolean {
  return supports({ cargoVersion: version }, "lockfilePath") !== false;
}
