import { ToolError } from "@paxc/diagnostics";
import type { Readable } from "node:stream";

export interface RunOptions {
  readonly cwd?: string;
  /** Added to ours. An undefined value removes the variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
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
 * The command runs in a process group of its own, beside a watcher that ends the group when our end of its
 * input closes. The kernel closes that however we die, so no compiler outlives even a SIGKILL.
 */
const TETHER = `exec 3<&0 </dev/null
(read -r _ <&3; kill -TERM 0) >/dev/null 2>&1 &
exec "$@" 3<&-`;

/** Runs a command to its end. Failure is a result; cancellation throws the signal's reason. */
export async function run(
  command: string,
  args: readonly string[],
  { cwd, env, signal, timeoutMs, onStdoutLine, onStderrLine }: RunOptions = {},
): Promise<RunResult> {
  // Loading execa takes longer than a whole build with nothing to do.
  const { execa } = await import("execa");
  signal?.throwIfAborted();
  const child = execa("/bin/sh", ["-c", TETHER, "paxc", command, ...args], {
    cwd,
    env: { ...process.env, ...env },
    extendEnv: false,
    detached: true,
    reject: false,
    stripFinalNewline: false,
    maxBuffer: 500_000_000,
  });
  if (onStdoutLine) forEachLine(child.stdout, onStdoutLine);
  if (onStderrLine) forEachLine(child.stderr, onStderrLine);

  let timedOut = false;
  const stop = (): void => void child.stdin.end();
  const expire = (): void => {
    timedOut = true;
    stop();
  };
  const timer = timeoutMs === undefined ? undefined : setTimeout(expire, timeoutMs);
  signal?.addEventListener("abort", stop);
  const result = await child;
  clearTimeout(timer);
  signal?.removeEventListener("abort", stop);
  signal?.throwIfAborted();

  if (result.exitCode === undefined && result.signal === undefined) {
    throw new ToolError(`cannot run ${command}: ${result.originalMessage}`);
  }
  const { exitCode, stdout, stderr } = result;
  return { ok: exitCode === 0, timedOut, killedBy: result.signal, stdout, stderr };
}

function forEachLine(stream: Readable, onLine: (line: string) => void): void {
  const decoder = new TextDecoder();
  let unfinished = "";
  stream.on("data", (chunk: Uint8Array) => {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split(/\r\n|[\r\n]/);
    unfinished = lines.pop()!;
    for (const line of lines) onLine(line);
  });
  stream.on("end", () => unfinished && onLine(unfinished));
}
