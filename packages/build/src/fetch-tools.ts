import { PLATFORMS } from "@paxc/cargo";
import type { BuildResult, ProjectOptions } from "./api.ts";
import type { Platform } from "./platform.ts";
import { inSession } from "./session.ts";
import { describeProgress } from "./steps/cargo.ts";

export function fetchToolsFor(platform: Platform, options: ProjectOptions): Promise<BuildResult> {
  return inSession(
    options,
    "debug",
    ({ project, runner, signal, jobs, notice }) =>
      runner.delegate("tools", async (started) => {
        const { publishedCrate } = await import("./steps/tools.ts");
        const onStatus = (message: string) => {
          started("they are not in the cache");
          options.onEvent?.({ kind: "progress", step: "tools", message });
        };
        const watching = { signal, jobs, onStatus, onWait: onStatus };
        await publishedCrate(project, PLATFORMS[project.target].hostCrate, watching);
        await platform.fetchTools?.(project, {
          ...watching,
          onNotice: notice,
          onProgress: (state) => onStatus(describeProgress(state)),
        });
        return {};
      }),
    { readsSources: false },
  );
}
