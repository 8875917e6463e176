// Windows has no process groups and no signals. When we die, Node's job object ends our children, and cargo's own
// ends cargo's, so no watchdog is needed.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { native } from "../path.ts";
import { findPrograms } from "../programs.ts";
import { systemProgram } from "./folders.ts";

type Environment = Readonly<Record<string, string | undefined>>;

/** Names ignore case, so `PATH` has to replace `Path`. */
export function mergedEnvironment(base: Environment, changes: Environment = {}): Environment {
  const changed = new Set(Object.keys(changes).map((name) => name.toUpperCase()));
  const kept = Object.entries(base).filter(([name]) => !changed.has(name.toUpperCase()));
  return { ...Object.fromEntries(kept), ...changes };
}

/** The function that starts `command`. A script such as npm.cmd needs cmd.exe, whose quoting cross-spawn knows. */
export async function starterOf(
  command: string,
): Promise<(args: readonly string[], options: SpawnOptions) => ChildProcess> {
  const program = native(findPrograms(command)[0] ?? command);
  const spawn = /\.(?:cmd|bat)$/i.test(program)
    ? (await import("cross-spawn")).default
    : process.getBuiltinModule("node:child_process").spawn;
  return (args, options) =>
    spawn(program, args, {
      ...options,
      cwd: typeof options.cwd === "string" ? native(options.cwd) : undefined,
      env: mergedEnvironment(process.env, options.env),
    });
}

/** Ends a running child and all its descendants, at once. */
export function endTree(child: ChildProcess): void {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const options = { stdio: "ignore", windowsHide: true } as const;
  spawnSync(systemProgram("taskkill"), ["/pid", String(child.pid), "/t", "/f"], options);
  child.kill();
}
