// The Windows that the tests run on: this machine, or else Wine.
import { execa } from "execa";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { devCache } from "../support/dev-cache.ts";
import { entering, inRoot, PREFIX, PROJECTS, ROOT, TRUSTED } from "./wine/root.ts";

export const isWine = process.platform !== "win32";

/** Every project lies under this, with its space and its accent. */
export const HOME = join(isWine ? inRoot(PROJECTS) : devCache("windows"), "café apps");

/** Enough for the engine's first build, under Wine on a busy machine. */
export const HANG_MS = 60 * 60_000;

const VARIABLES = {
  BROWSER: "none",
  NX_DAEMON: "false",
  NX_NO_CLOUD: "true",
  NX_TUI: "false",
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  npm_config_update_notifier: "false",
  ...(isWine && {
    NODE_EXTRA_CA_CERTS: `Z:${TRUSTED}`,
    // Wine has no revocation lists to consult.
    CARGO_HTTP_CHECK_REVOKE: "false",
  }),
};

export const WINE_CACHE = inRoot(PREFIX, "drive_c/users/root/AppData/Local/paxc");

/** Windows' name for a path under {@link HOME}. */
export function onWindows(path: string): string {
  return isWine ? `D:\\${relative(inRoot(PROJECTS), path).replaceAll("/", "\\")}` : path;
}

export interface Finished {
  readonly status: number | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Started {
  readonly finished: Promise<Finished>;
  /** Waits until it has printed a match, and gives that. */
  printed(pattern: RegExp): Promise<string>;
  /** Ends it as the Task Manager would, with no chance to clear up. */
  kill(): Promise<Finished>;
}

type Variables = Readonly<Record<string, string>>;

/** Its output goes to files, since Node under Wine cannot write to Linux's pipes. */
export function start([program, ...args]: readonly string[], cwd: string, added: Variables = {}): Started {
  const folder = mkdtempSync(join(tmpdir(), "paxc-windows-"));
  const files = [join(folder, "stdout"), join(folder, "stderr")] as const;
  const [stdout, stderr] = files.map((path) => openSync(path, "a")) as [1, 2];
  const env = { ...VARIABLES, ...added };
  const options = { stdio: ["ignore", stdout, stderr], reject: false } as const;
  const child = isWine
    ? execa(...entering(["wine", program!, ...args], `/${relative(ROOT, cwd)}`, env), options)
    : execa(program!, args, { ...options, cwd, env });
  [stdout, stderr].forEach((descriptor) => closeSync(descriptor));

  const read = () => files.map((path) => readFileSync(path, "utf8")) as [string, string];
  let result: Finished | undefined;
  const finished = child.then(({ exitCode }) => {
    const [stdout, stderr] = read();
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    return (result = { status: exitCode, stdout, stderr });
  });
  return {
    finished,
    async printed(pattern) {
      for (; ; await sleep(100)) {
        const all = (result ? [result.stdout, result.stderr] : read()).join("\n");
        const [found] = pattern.exec(all) ?? [];
        if (found !== undefined) return found;
        if (result) throw new Error(`${program} ended before it printed ${pattern}:\n${all}`);
      }
    },
    kill: () => (child.kill("SIGKILL"), finished),
  };
}

/** Runs a command to its end, and throws what it printed unless it succeeds. */
export async function succeed(command: readonly string[], cwd: string, env?: Variables): Promise<Finished> {
  const result = await start(command, cwd, env).finished;
  if (result.status === 0) return result;
  throw new Error(`${command.join(" ")} gave ${result.status}:\n${result.stdout}\n${result.stderr}`);
}

/** Ends whatever still runs under this Wine. */
export async function shutDown(): Promise<void> {
  if (isWine) await execa(...entering(["wineserver", "--kill"]), { reject: false, stdio: "ignore" });
}
