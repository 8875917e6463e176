import { PLATFORMS } from "@paxc/cargo";
import type { BuildResult, ProjectOptions } from "./api.ts";
import type { EjectedInterface, Platform } from "./platform.ts";
import { inSession } from "./session.ts";

export function ejectFor(
  platform: Platform,
  options: ProjectOptions,
): Promise<BuildResult & { ejected?: EjectedInterface }> {
  return inSession(
    options,
    "debug",
    async ({ project, signal }) => {
      const { publishedCrate } = await import("./steps/tools.ts");
      const hostCrate = await publishedCrate(project, PLATFORMS[project.target].hostCrate, { signal });
      return { ejected: await platform.eject(project, hostCrate) };
    },
    { readsSources: false },
  );
}
