import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { hasErrorCode } from "./errors.ts";
import { fromProc } from "./from-proc.ts";
import { isWindows } from "./windows/is-windows.ts";
import { isPresent, showPresence } from "./windows/presence.ts";

/** Asking `ps` takes a process, and a waiter asks many times a second. */
const PS_REMEMBERED_MS = 5_000;
/** `ps` gives whole seconds. */
const PS_PRECISION_MS = 1_000;

/** Linux only. `start` is in clock ticks since boot, so no change to the clock moves it. */
function statusOf(pid: number): { state: string; start: number } | undefined {
  const stat = fromProc(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields && { state: fields[0]!, start: Number(fields[19]) };
}

let lastAsked: { pid: number; at: number; start: number } | undefined;

/** In milliseconds since 1970, or NaN if `ps` cannot tell. */
export function startAccordingToPs(pid: number): number {
  if (lastAsked?.pid !== pid || Date.now() - lastAsked.at > PS_REMEMBERED_MS) {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const options = { env: { LC_ALL: "C", TZ: "UTC" }, encoding: "latin1" } as const;
    const text = spawnSync("/bin/ps", ["-o", "lstart=", "-p", String(pid)], options).stdout?.trim();
    lastAsked = { pid, at: Date.now(), start: text ? Date.parse(`${text} UTC`) : NaN };
  }
  return lastAsked.start;
}

/** When this process began, in the unit that `isRunning` takes. It tells us from a later owner of our id. */
export function ownStart(): number {
  const start = statusOf(process.pid)?.start ?? Math.ceil(performance.timeOrigin);
  if (isWindows) showPresence(start);
  return start;
}

/** A suspended process counts. With `start`, another process that was given the same id does not. */
export function isRunning(pid: number, start?: number): boolean {
  if (!(pid > 0)) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (!hasErrorCode(error, "EPERM")) return false;
  }
  if (isWindows) return start === undefined || isPresent(pid, start);
  if (process.platform !== "linux")
    return start === undefined || !(startAccordingToPs(pid) > start + PS_PRECISION_MS);
  const status = statusOf(pid);
  // In a container with no init, a killed process stays in the table for good.
  return !status || (status.state !== "Z" && (start === undefined || status.start === start));
}

/** Process ids can be compared only within one of these. Containers that share a cache each have their own. */
export function pidSpace(): string {
  const boot = fromProc(() => readFileSync("/proc/sys/kernel/random/boot_id", "latin1"));
  return (boot ?? hostname()) + (fromProc(() => readlinkSync("/proc/self/ns/pid")) ?? "");
}
