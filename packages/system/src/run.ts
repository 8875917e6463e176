import { ToolError } from "@paxc/diagnostics";
import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { causeOf } from "./errors.ts";
import { isFolder } from "./read.ts";
import { signalProcesses } from "./signal-processes.ts";
import { endWithUs, GRACE_MS, startWatchdog } from "./watchdog.ts";
import { isWindows } from "./windows/is-windows.ts";
import { endTree, starterOf } from "./windows/processes.ts";

export interface RunOptions {
  readonly cwd?: string;
  /** Added to ours. An undefined value removes the variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
  /**
   * Leaves the command in our session, so that git and ssh can ask for a password, and Ctrl-Z suspends it.
   * The price is that a descendant whose parent has ended can no longer be found, and so is not ended.
   */
  readonly sharesTerminal?: boolean;
  /** The command writes straight to our standard error, and the result has none of it. */
  readonly inheritsStderr?: boolean;
  /** For a server that speaks over standard input and output. The result then has none of its output. */
  readonly connect?: (output: Readable, input: Writable) => void;
  readonly onStdoutLine?: (line: string) => void;
  /** A carriage return ends a line too, so each state of a progress bar arrives as it is drawn. */
  readonly onStderrLine?: (line: string) => void;
}

export interface RunResult {
  readonly ok: boolean;
  readonly timedOut: boolean;
  /** The signal that killed it, if one did. */
  readonly killedBy: string | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

/**
 * Runs a command to its end, with no shell. Failure is a result, even a failure to start;
 * cancellation throws the signal's reason. Neither the command nor its descendants outlive us.
 */
export async function run(
  command: string,
  args: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const { cwd, signal, onStdoutLine, onStderrLine } = options;
  signal?.throwIfAborted();
  let child: ChildProcess;
  try {
    child = isWindows ? await startOnWindows(command, args, options) : start(command, args, options);
    if (child.pid === undefined) await new Promise((_, reject) => child.on("error", reject));
  } catch (error) {
    if (cwd !== undefined && !isFolder(cwd))
      throw new ToolError(`cannot run ${command}: there is no folder ${cwd}`);
    const stderr = `cannot run ${command}: ${causeOf(error as Error)}`;
    onStderrLine?.(stderr);
    return { ok: false, timedOut: false, killedBy: undefined, stdout: "", stderr };
  }
  options.connect?.(child.stdout!, child.stdin!);
  const stdout = collect(options.connect ? null : child.stdout, onStdoutLine);
  const stderr = collect(child.stderr, onStderrLine);
  const { timedOut } = await supervise(child, options);
  signal?.throwIfAborted();
  const killedBy = child.signalCode ?? undefined;
  return { ok: child.exitCode === 0, timedOut, killedBy, stdout: stdout(), stderr: stderr() };
}

function start(command: string, args: readonly string[], options: RunOptions): ChildProcess {
  // On demand, since a build with nothing to do starts no process.
  const { spawn } = process.getBuiltinModule("node:child_process");
  startWatchdog();
  return spawn(command, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    detached: !options.sharesTerminal,
    stdio: streamsOf(options),
  });
}

async function startOnWindows(
  command: string,
  args: readonly string[],
  options: RunOptions,
): Promise<ChildProcess> {
  const { cwd, env, sharesTerminal } = options;
  const starter = await starterOf(command);
  return starter(args, { cwd, env, windowsHide: !sharesTerminal, stdio: streamsOf(options) });
}

function streamsOf({ inheritsStderr, connect }: RunOptions): StdioOptions {
  return [connect ? "pipe" : "ignore", "pipe", inheritsStderr ? "inherit" : "pipe"];
}

/** Waits for the child and its output to end, and stops it on an abort or a timeout. */
async function supervise(
  child: ChildProcess,
  { signal, timeoutMs, sharesTerminal }: RunOptions,
): Promise<{ timedOut: boolean }> {
  const target = sharesTerminal ? child.pid! : -child.pid!;
  const release = isWindows ? undefined : endWithUs(target);
  let timedOut = false;
  let stopping: number[] = [];
  let grace: NodeJS.Timeout | undefined;

  const kill = (): void => stopping.splice(0).forEach((each) => signalProcesses(each, "SIGKILL"));
  const stop = (): void => {
    if (grace) return;
    const hasEnded = child.exitCode !== null || child.signalCode !== null;
    // A group keeps its id while it has members, but a process's id is free for reuse.
    if (isWindows && !hasEnded) endTree(child);
    if (!isWindows && !(sharesTerminal && hasEnded)) stopping = signalProcesses(target, "SIGTERM");
    grace = setTimeout(() => {
      kill();
      // A daemon that has left the group may still hold the pipes. What is in them is read first.
      setImmediate(() => [child.stdout, child.stderr].forEach((stream) => stream?.destroy()));
    }, GRACE_MS);
  };
  const expire = (): void => {
    timedOut = true;
    stop();
  };

  const timeout = timeoutMs === undefined ? undefined : setTimeout(expire, timeoutMs);
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  child.on("exit", () => {
    clearTimeout(timeout);
    stop();
  });
  await new Promise((resolve) => child.on("close", resolve));
  // The caller may now release a lock, so nothing may go on writing.
  kill();
  release?.();
  clearTimeout(grace);
  signal?.removeEventListener("abort", stop);
  return { timedOut };
}

/** Gives the means to get all of a stream's text, once it has closed. */
function collect(stream: Readable | null, onLine: ((line: string) => void) | undefined): () => string {
  let text = "";
  let unfinished = "";
  let afterReturn = false;
  stream?.setEncoding("utf8").on("data", (chunk: string) => {
    const isSplitLineEnd = afterReturn && chunk.startsWith("\n");
    afterReturn = chunk.endsWith("\r");
    text += chunk;
    if (!onLine) return;
    const lines = chunk.slice(Number(isSplitLineEnd)).split(/\r\n|[\r\n]/);
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    for (const line of lines) onLine(line);
  });
  return () => {
    if (unfinished) onLine?.(unfinished);
    return text;
  };
}
