import { paxcOk, type PaxcOptions } from "../support/paxc.ts";
import type { ScratchProject } from "../support/projects.ts";

/** Room for a few links of an app, on a busy machine, once the engine is built. */
export const BUILD_TIMEOUT = 600_000;

export const SITE = ".pax/build/debug/web";

export interface Build {
  /** The steps that were not fresh, but for `resolve`. */
  readonly ran: readonly string[];
  readonly stdout: string;
  readonly stderr: string;
}

export async function build(
  project: Pick<ScratchProject, "directory">,
  args: readonly string[] = [],
  options?: PaxcOptions,
): Promise<Build> {
  const { stdout, stderr } = await paxcOk(["build", project.directory, "-v", "--timings", ...args], options);
  const ran = [...stderr.matchAll(/^ *([a-z-]+) ran /gm)].map(([, step]) => step!);
  return { ran: ran.filter((step) => step !== "resolve"), stdout, stderr };
}
