import { PLATFORMS } from "@paxc/cargo";
import type { EjectedInterface } from "@paxc/platform-web";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { inSession } from "./session.ts";

/** Copies Pax's host, with its page or its Xcode project, into the project, for it to change. It replaces no file. */
export async function ejectProject(
  options: ProjectOptions,
): Promise<BuildResult & { ejected?: EjectedInterface }> {
  return inSession(options, "debug", async ({ project, signal }) => {
    const { target, directory: projectFolder } = project;
    const { publishedCrate } = await import("./steps/tools.ts");
    const hostCrate = await publishedCrate(project, PLATFORMS[target].hostCrate, { signal });
    if (target !== "web") {
      return {
        ejected: (await import("@paxc/platform-apple")).ejectHost({ target, projectFolder, hostCrate }),
      };
    }
    const { ejectInterface, hostFolderOf } = await import("@paxc/platform-web");
    return { ejected: ejectInterface({ projectFolder, hostFolder: hostFolderOf(hostCrate) }) };
  });
}
