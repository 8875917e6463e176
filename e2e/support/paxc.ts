import { execa, type ResultPromise } from "execa";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** The bundled command line, as users run it. `npm run bundle` brings it up to date. */
export const paxcBin = fileURLToPath(new URL("../../bin/paxc.js", import.meta.url));

export interface PaxcOptions {
  readonly cwd?: string;
  /** Added to this process's environment; undefined removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Starts a process group, so that paxc and its children can be killed together. */
  readonly detached?: boolean;
}

export interface PaxcResult {
  readonly status: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

export function startPaxc(
  args: readonly string[],
  { cwd, env, detached }: PaxcOptions = {},
): ResultPromise<{ reject: false }> {
  return execa(process.execPath, [paxcBin, ...args], {
    cwd,
    detached,
    reject: false,
    stdin: "ignore",
    extendEnv: false,
    env: { ...process.env, PAXC_OPTIONS: undefined, FORCE_COLOR: undefined, ...env },
  });
}

/** Runs paxc to its end, whatever its exit status. */
export async function paxc(args: readonly string[], options?: PaxcOptions): Promise<PaxcResult> {
  const { exitCode, stdout, stderr } = await startPaxc(args, options);
  return { status: exitCode, stdout, stderr };
}

/** Runs paxc, and throws what it printed unless it succeeds. */
export async function paxcOk(args: readonly string[], options?: PaxcOptions): Promise<PaxcResult> {
  const result = await paxc(args, options);
  if (result.status !== 0) throw new Error(`paxc ${args.join(" ")} gave ${result.status}:\n${result.stderr}`);
  return result;
}

export interface RunningApp {
  readonly url: string;
  /** Interrupts the server, and gives its exit status. */
  stop(): Promise<number | undefined>;
}

/** Starts `paxc run` or `paxc preview` on a free port, and waits for its address. */
export function paxcRun(
  args: readonly string[],
  options?: PaxcOptions,
  command = "run",
): Promise<RunningApp> {
  const server = startPaxc([command, "--port", "0", ...args], options);
  const stop = async () => {
    server.kill("SIGINT");
    return (await server).exitCode;
  };
  return new Promise((resolve, reject) => {
    let printed = "";
    server.stdout.on("data", (chunk) => {
      const url = /http:\/\/127\.0\.0\.1:\d+\/\S*(?=\n)/.exec((printed += chunk))?.[0];
      if (url) resolve({ url, stop });
    });
    // With errors in its first build, it waits for an edit that never comes.
    server.stderr.on("data", (chunk) => String(chunk).includes("for an edit, on port") && void stop());
    void server.then(({ stderr }) => reject(new Error(`paxc run ended early:\n${stderr}`)));
  });
}
