import { ToolError } from "@paxc/diagnostics";
import { run, type RunOptions, type RunResult } from "@paxc/system";
import { findExecutables, INSTALL_XCODE } from "@paxc/toolchain";

/** Runs one of a Mac's tools. Failure is a result. */
export function tryTool(name: string, args: readonly string[], options: RunOptions): Promise<RunResult> {
  const [path] = findExecutables(name);
  if (!path) throw new ToolError(`this needs a Mac with Xcode: there is no ${name} on PATH`, INSTALL_XCODE);
  return run(path, args, options);
}

/** Gives its standard output. `purpose` completes "cannot". */
export async function runTool(
  purpose: string,
  [name, ...args]: readonly [string, ...string[]],
  options: RunOptions,
): Promise<string> {
  const { ok, stdout, stderr, killedBy } = await tryTool(name, args, options);
  if (!ok)
    throw new ToolError(
      `cannot ${purpose}: ${stderr.trim() || stdout.trim() || `${name} failed${killedBy ? ` with ${killedBy}` : ""}`}`,
    );
  return stdout;
}
