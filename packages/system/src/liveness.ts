import { existsSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  return !isZombie(pid);
}

/** In a container with no init, a killed process stays in the table for good. */
function isZombie(pid: number): boolean {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    return stat[stat.lastIndexOf(")") + 2] === "Z";
  } catch {
    return false;
  }
}

/** Process ids can be compared only within one of these. Containers that share a cache each have their own. */
export function pidSpace(): string {
  const namespace = "/proc/self/ns/pid";
  return hostname() + (existsSync(namespace) ? readlinkSync(namespace) : "");
}
