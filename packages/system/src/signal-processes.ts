/**
 * Signals a child and its descendants. As for `kill`, a negative `target` is a process group; the descendants
 * of any other are looked up. Gives the targets that it signalled, so that orphans can be signalled again.
 *
 * The watchdog runs this function's text, so it may use nothing else from its module.
 */
export function signalProcesses(target: number, signal: "SIGTERM" | "SIGKILL"): number[] {
  const targets = [target];
  if (target > 0) {
    const { existsSync, readdirSync, readFileSync } = process.getBuiltinModule("node:fs");
    const parents = new Map<number, number>();
    if (existsSync("/proc/self/stat")) {
      for (const name of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
        try {
          const stat = readFileSync(`/proc/${name}/stat`, "latin1");
          parents.set(Number(name), Number(stat.slice(stat.lastIndexOf(")")).split(" ")[2]));
        } catch {
          // It has ended since the listing.
        }
      }
    } else {
      const { spawnSync } = process.getBuiltinModule("node:child_process");
      const table = spawnSync("/bin/ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "latin1" }).stdout;
      for (const row of (table ?? "").matchAll(/(\d+) +(\d+)/g)) parents.set(Number(row[1]), Number(row[2]));
    }
    for (const found of targets) for (const [pid, parent] of parents) if (parent === found) targets.push(pid);
  }
  return targets.filter((pid) => {
    try {
      process.kill(pid, signal);
      // A suspended process acts on a signal only once it runs.
      process.kill(pid, "SIGCONT");
      return true;
    } catch {
      return false;
    }
  });
}
