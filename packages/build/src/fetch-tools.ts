import { PLATFORMS } from "@paxc/cargo";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { inSession } from "./session.ts";
import { describeProgress } from "./steps/cargo.ts";

/** Fetches a project's crates, Pax's host and for the web wasm-bindgen, so that it then builds offline. */
export function fetchProjectTools(options: ProjectOptions): Promise<BuildResult> {
  return inSession(options, "debug", ({ project, runner, signal, jobs }) =>
    runner.delegate("tools", async (started) => {
      const { ensureWasmBindgen, publishedCrate } = await import("./steps/tools.ts");
      const onStatus = (message: string) => {
        started("they are not in the cache");
        options.onEvent?.({ kind: "progress", step: "tools", message });
      };
      const watching = { signal, jobs, onStatus, onWait: onStatus };
      await publishedCrate(project, PLATFORMS[project.target].hostCrate, watching);
      if (project.target !== "web") return {};
      await ensureWasmBindgen(project, {
        ...watching,
        onProgress: (state) => onStatus(describeProgress(state)),
      });
      return {};
    }),
  );
}
