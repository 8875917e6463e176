import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { parse } from "./path.ts";
import { signalProcesses } from "./signal-processes.ts";

/** How long a process has to end by itself after SIGTERM. */
export const GRACE_MS = 3_000;
/** A server that starts no tool for this long does without the second process. */
const IDLE_MS = 60_000;

/** Each line of its input lists all that is running. The kernel closes that input however we die. */
const PROGRAM = `// paxc's watchdog
const signal = ${signalProcesses};
let input = "";
process.stdin.on("data", (chunk) => (input = (input + chunk).split("\\n").slice(-2).join("\\n")));
process.stdin.on("close", () => {
  const left = JSON.parse(input.split("\\n").at(-2) ?? "[]").flatMap((target) => signal(target, "SIGTERM"));
  if (left.length > 0) setTimeout(() => left.forEach((target) => signal(target, "SIGKILL")), ${GRACE_MS});
});`;

const targets = new Set<number>();
let watchdog: ChildProcess | undefined;
let idle: NodeJS.Timeout | undefined;

function start(): ChildProcess {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn(process.execPath, ["-e", PROGRAM], {
    cwd: parse(process.execPath).root,
    // Only what Node may need to start. NODE_OPTIONS and extra certificates would slow it, or stop it.
    env: { LD_LIBRARY_PATH: process.env["LD_LIBRARY_PATH"], ELECTRON_RUN_AS_NODE: "1" },
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const forget = (): void => {
    if (watchdog === child) watchdog = undefined;
  };
  child.on("error", forget).on("exit", forget).unref();
  (child.stdin as Socket | undefined)?.on("error", forget).unref();
  return child;
}

function dismiss(): void {
  watchdog?.stdin?.end();
  watchdog = undefined;
}

function report(): void {
  watchdog?.stdin?.write(`${JSON.stringify([...targets])}\n`);
  clearTimeout(idle);
  if (targets.size === 0) idle = setTimeout(dismiss, IDLE_MS).unref();
}

/** Called before a child starts, so that hardly any time passes in which the child is unguarded. */
export function startWatchdog(): void {
  watchdog ??= start();
  report();
}

/** Has `target`, as `signalProcesses` takes it, ended if we die, even by SIGKILL. Gives the means to undo that. */
export function endWithUs(target: number): () => void {
  targets.add(target);
  report();
  return () => {
    targets.delete(target);
    report();
  };
}
